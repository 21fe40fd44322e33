#include "solver/transform/transform.h"

void transform_tidy(Smt *smt, Horn *horn, Undos *undo) {
  PUSH(smt->arena, *undo, transform_simplify(smt, horn));
  PUSH(smt->arena, *undo, transform_prune(smt, horn));
  PUSH(smt->arena, *undo, transform_slice(smt, horn));
}

void transform_shorten(Smt *smt, Horn *horn, Undos *undo) {
  PUSH(smt->arena, *undo, transform_simplify(smt, horn));
  PUSH(smt->arena, *undo, transform_prune(smt, horn));
  PUSH(smt->arena, *undo, transform_inline(smt, horn));
}

void transform_reduce(Smt *smt, Horn *horn, Undos *undo) {
  transform_shorten(smt, horn, undo);
  transform_tidy(smt, horn, undo);
}

bool transform_undo(Smt *smt, Undos *undo, Witness *witness) {
  for (; undo->count; undo->count--)
    if (!LAST(*undo).lift(smt, LAST(*undo).notes, witness))
      return false;
  return true;
}
