/* Which engines to run on a problem, and how much time each gets. */
#ifndef SOLVER_PORTFOLIO_SCHEDULE_H
#define SOLVER_PORTFOLIO_SCHEDULE_H

#include "qe/qe.h"
#include "solver/engine/engine.h"

typedef struct {
  const char *name;
  EngineId engine;
  const char *settings;
  const QeStrategy *strategy; /* makes the choices; without one, each `exists` is left out */
  bool fix_functions;
  double share; /* of the time, relative to the other tasks */
  bool cheap;   /* worth a short try in the calling process, before any worker starts */
} Task;
typedef VECTOR(Task) Tasks;

/* The most promising first. */
Tasks schedule_plan(const Run *run, const Problem *problem);

#endif
