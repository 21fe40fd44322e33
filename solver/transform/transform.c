#include "solver/transform/transform.h"

static void simplify_and_slice(Smt *smt, Horn *horn, Undos *undo) {
  PUSH(smt->arena, *undo, transform_simplify(smt, horn));
  PUSH(smt->arena, *undo, transform_prune(smt, horn));
  PUSH(smt->arena, *undo, transform_slice(smt, horn));
}

/* Slicing first spares the records that do not matter, and slicing again the fields. */
void transform_tidy(Smt *smt, Horn *horn, Undos *undo) {
  simplify_and_slice(smt, horn, undo);
  Undo split = transform_split_records(smt, horn);
  if (!split.lift)
    return;
  PUSH(smt->arena, *undo, split);
  simplify_and_slice(smt, horn, undo);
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
