/* The engines. Each proposes a witness, which counts for nothing until the checker accepts it.
 * They do not know each other, and have no deadline: the portfolio stops them. */
#ifndef SOLVER_ENGINE_ENGINE_H
#define SOLVER_ENGINE_ENGINE_H

#include "solver/horn.h"
#include "solver/run.h"

typedef enum {
  ENGINE_ELIM,
  ENGINE_SPACER,
  ENGINE_HOUDINI,
  ENGINE_INDUCTION,
  ENGINE_BMC,
  ENGINE_PDR,
  ENGINE_REACH,
  ENGINE_LEAP,
  ENGINE_DUEL,
  ENGINE_GAME,
  ENGINE_SYNTH,
  ENGINE_COUNT
} EngineId;

/* `settings` tune an engine, as `name=value` words with spaces between; they come from the
 * schedule. An engine that gives up returns VERDICT_UNKNOWN, and logs why. */
typedef Witness HornEngine(const Run *run, const Horn *horn, const char *settings);

/* Works on the constraint tree. `choices` are a strategy's, or NULL if there is no `exists`. */
typedef Witness NestedEngine(const Run *run, const Problem *problem, const Choice *choices);

/* An engine has one of the two functions. */
typedef struct {
  const char *name, *summary;
  HornEngine *solve;
  NestedEngine *solve_nested;
  bool loops; /* its refutations may have some */
} Engine;

extern const Engine engines[ENGINE_COUNT];

HornEngine spacer_solve, houdini_solve, induction_solve, bmc_solve, pdr_solve, reach_solve,
    leap_solve;

#endif
