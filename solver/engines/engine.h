/* The engines. Each proposes a witness, which counts for nothing until the checker accepts it.
 * They do not know each other, and have no deadline: the portfolio stops them. */
#ifndef SOLVER_ENGINES_ENGINE_H
#define SOLVER_ENGINES_ENGINE_H

#include "logic/problem/horn.h"
#include "solver/engines/run.h"

/* `settings` tune an engine, as `name=value` words with spaces between; they come from the
 * schedule. An engine that gives up returns VERDICT_UNKNOWN, and logs why. */
typedef Witness HornEngine(const Run *run, const Horn *horn, const char *settings);

/* Works on the constraint tree. `choices` are a strategy's, or NULL if there is no `exists`. */
typedef Witness NestedEngine(const Run *run, const Problem *problem, const Choice *choices);

HornEngine spacer_solve, houdini_solve, induction_solve, bmc_solve, pdr_solve, reach_solve,
    leap_solve, lemmas_solve;

#endif
