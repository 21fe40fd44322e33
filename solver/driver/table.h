/* The table of engines, from which come the schedule, the options and `--help`. */
#ifndef SOLVER_DRIVER_TABLE_H
#define SOLVER_DRIVER_TABLE_H

#include "solver/engines/engine.h"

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
  ENGINE_LIQUID,
  ENGINE_FINITE,
  ENGINE_LEMMAS,
  ENGINE_COUNT
} EngineId;

/* An engine has one of the two functions. */
typedef struct {
  const char *name, *summary;
  HornEngine *solve;
  NestedEngine *solve_nested;
  bool unsliced; /* it needs every argument: for loops in its refutations, or to see functions */
  bool ignores_claims; /* its models satisfy the calls, and the check shows what else they do */
} Engine;

extern const Engine engines[ENGINE_COUNT];

#endif
