/* The engines. Each proposes a witness, which counts for nothing until the checker accepts it.
 * They do not know each other, and have no deadline: the portfolio stops them. */
#ifndef SOLVER_ENGINE_ENGINE_H
#define SOLVER_ENGINE_ENGINE_H

#include "solver/horn.h"
#include "solver/run.h"

typedef enum { ENGINE_ELIM, ENGINE_SPACER, ENGINE_HOUDINI, ENGINE_BMC, ENGINE_COUNT } EngineId;

/* `settings` tune an engine, as `name=value` words with spaces between; they come from the
 * schedule. An engine that gives up returns VERDICT_UNKNOWN, and logs why. */
typedef Witness HornEngine(const Run *run, const Horn *horn, const char *settings);

/* An engine works on flat clauses or, if it has `solve_nested`, on the constraint tree. */
typedef struct {
  const char *name, *summary;
  HornEngine *solve;
  Model (*solve_nested)(Smt *smt, const Problem *problem, const Choice *choices);
} Engine;

extern const Engine engines[ENGINE_COUNT];

HornEngine spacer_solve, houdini_solve, bmc_solve;

#endif
