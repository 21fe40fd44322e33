/* Gives the clauses what is already known of their predicates. */
#ifndef SOLVER_TRANSFORM_ASSUME_H
#define SOLVER_TRANSFORM_ASSUME_H

#include "solver/transform/transform.h"

/* Adds to each guard what `invariants` say of the calls in its body, but for conjuncts with a
 * quantifier or a fold, which would be a burden to every engine. On the way back a model is
 * narrowed to them. They must satisfy every clause that has a head, have neither calls nor locals,
 * and last as long as the Undo. The clauses keep their places. */
Undo transform_assume(Smt *smt, const Model *invariants, Horn *horn);

#endif
