/* The algorithm of Tondwalkar, Kolosick and Jhala, "Refinements of Futures Past" (ECOOP 2021), on
 * the nested constraint. elim_choose is its steps 1 and 3, and elim_solve its step 2. Step 4, the
 * validity check, is the checker's test of the model that these give.
 *
 * Once the choices are made, a problem is an ordinary Horn problem. So a separable one is split
 * by giving the recursive rest to another engine (transform_flatten). */
#ifndef SOLVER_ENGINES_NESTED_ELIM_ELIM_H
#define SOLVER_ENGINES_NESTED_ELIM_ELIM_H

#include "logic/problem/branch.h"
#include "logic/problem/witness.h"
#include "qe/qe.h"

/* The strongest solution of every predicate under `choices`, which may be NULL if the problem has
 * no `exists`. Each cycle is cut at one predicate, which is taken to be `true`. */
Model elim_solve(Smt *smt, const Problem *problem, const Choice *choices);
Model elim_around_cuts(Smt *smt, const Problem *problem, const Dependencies *dependencies,
                       const Choice *choices);

/* Makes those of the choices that are still open. Returns false if the formulas grow too large. */
bool elim_choose(Smt *smt, const Problem *problem, const QeStrategy *strategy, Choice *choices);

#endif
