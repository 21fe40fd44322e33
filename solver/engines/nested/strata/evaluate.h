/* Semi-naive evaluation of rules. Sets of tuples are formulas, so a wide sort costs nothing where a
 * relation is small, or is the complement of a small one. */
#ifndef SOLVER_ENGINES_NESTED_STRATA_EVALUATE_H
#define SOLVER_ENGINES_NESTED_STRATA_EVALUATE_H

#include "logic/problem/components.h"
#include "logic/problem/witness.h"

/* Proposes the least model of the negated relations. The problem has no `exists`, and in `order` a
 * negation comes after its relation. Returns NULL, or a predicate on which it gave up. */
const Predicate *strata_evaluate(Smt *smt, const Problem *problem, Components order,
                                 LeastModel *least);

#endif
