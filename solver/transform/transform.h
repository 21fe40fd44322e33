/* Transformations of Horn systems. Each replaces `*horn`, and returns its way back: a function that
 * turns a witness for the new system into one for the old. Undo them newest first. */
#ifndef SOLVER_TRANSFORM_TRANSFORM_H
#define SOLVER_TRANSFORM_TRANSFORM_H

#include "logic/problem/horn.h"

typedef struct {
  /* Returns false if the witness says nothing of the old system. */
  bool (*lift)(Smt *smt, const void *notes, Witness *witness);
  const void *notes; /* lives in the Smt's arena */
} Undo;
typedef VECTOR(Undo) Undos;

typedef Undo Transformation(Smt *smt, Horn *horn);

/* Applies all the transformations below that make a system smaller. */
void transform_reduce(Smt *smt, Horn *horn, Undos *undo);

/* Those of them that can lift a refutation with loops. */
void transform_shorten(Smt *smt, Horn *horn, Undos *undo);

/* Those of them that give a model neither calls nor locals on its way back. */
void transform_tidy(Smt *smt, Horn *horn, Undos *undo);

/* Lifts the witness through all of `undo`, which it uses up. */
bool transform_undo(Smt *smt, Undos *undo, Witness *witness);

/* Makes one clause of each head. An `exists` becomes a `forall` over the values that its choice
 * allows, and a query that there are some; with no `choices`, it is left out with all below it.
 * On the way back, a step on such a query names `heads.count` plus the index of its `exists`. */
Undo transform_flatten(Smt *smt, const Problem *problem, const Choice *choices, Horn *horn);

/* Replaces declared functions by their definitions. */
Undo transform_fix_functions(Smt *smt, Definitions functions, Horn *horn);

/* Removes the variables that guards define, and the clauses whose guard is `false`. */
Transformation transform_simplify;

/* Removes the clauses that can never fire, or never lead to a query. */
Transformation transform_prune;

/* Resolves predicates away, where that does not make the system much larger. */
Transformation transform_inline;

/* Removes the arguments on which no query depends. A model that is to be lifted through this must
 * not have definitions that call each other, so it comes after transform_inline. */
Transformation transform_slice;

/* Replaces the variables and arguments that are records (logic/smt/record.h) by their fields. It
 * asks the same of a model as transform_slice. If there is no record, the Undo has no `lift`. */
Transformation transform_split_records;

#endif
