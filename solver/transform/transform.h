/* Transformations of Horn systems. Each replaces `*horn`, and returns its way back: a function that
 * turns a witness for the new system into one for the old. Undo them newest first. */
#ifndef SOLVER_TRANSFORM_TRANSFORM_H
#define SOLVER_TRANSFORM_TRANSFORM_H

#include "solver/horn.h"

typedef struct {
  /* Returns false if the witness says nothing of the old system. */
  bool (*lift)(Smt *smt, const void *notes, Witness *witness);
  const void *notes; /* lives in the Smt's arena */
} Undo;

typedef Undo Transformation(Smt *smt, Horn *horn);

/* Makes one clause of each head. An `exists` becomes a `forall` over the values that its choice
 * allows, and a query that there are some; with no `choices`, it is left out with all below it. */
Undo transform_flatten(Smt *smt, const Problem *problem, const Choice *choices, Horn *horn);

/* Fixes the declared functions so that the clauses without predicates hold, if it can. */
Transformation transform_fix_functions;

/* Removes the variables that guards define, and the clauses whose guard is `false`. */
Transformation transform_simplify;

/* Removes the clauses that can never fire, or never lead to a query. */
Transformation transform_prune;

/* Resolves predicates away, where that does not make the system much larger. */
Transformation transform_inline;

/* Removes the arguments on which no query depends. A model that is to be lifted through this must
 * not have definitions that call each other, so it comes after transform_inline. */
Transformation transform_slice;

#endif
