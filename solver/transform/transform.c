#include "solver/transform/transform.h"

void transform_reduce(Smt *smt, Horn *horn, Undos *undo) {
  static Transformation *const pipeline[] = {transform_simplify, transform_prune, transform_inline,
                                             transform_simplify, transform_prune, transform_slice};
  for (size_t i = 0; i < LENGTH(pipeline); i++)
    PUSH(smt->arena, *undo, pipeline[i](smt, horn));
}

bool transform_undo(Smt *smt, Undos *undo, Witness *witness) {
  for (; undo->count; undo->count--)
    if (!LAST(*undo).lift(smt, LAST(*undo).notes, witness))
      return false;
  return true;
}
