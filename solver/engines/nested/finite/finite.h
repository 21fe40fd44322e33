/* Declared sorts may have any size, but the engines treat them as large: their models do not use
 * that a sort is small, and their refutations may use elements that it need not have. This looks by
 * turns for a model with small sorts, and for a refutation that holds for every size. */
#ifndef SOLVER_ENGINES_NESTED_FINITE_FINITE_H
#define SOLVER_ENGINES_NESTED_FINITE_FINITE_H

#include "logic/problem/witness.h"
#include "solver/engines/engine.h"

/* Whether the problem has a declared sort whose size is the solver's to choose. */
bool finite_applies(Smt *smt, const Problem *problem);

/* Proposes a model with a `universe`, or instances; or gives up. */
NestedEngine finite_solve;

#endif
