/* Which engines to run on a problem, and how much time each gets. */
#ifndef SOLVER_DRIVER_SCHEDULE_H
#define SOLVER_DRIVER_SCHEDULE_H

#include "qe/qe.h"
#include "solver/driver/options.h"
#include "solver/driver/question.h"
#include "solver/driver/table.h"
#include "solver/transform/transform.h"

enum { MOST_VIEWS = 3 };

typedef struct {
  const char *name;
  EngineId engine;
  const char *settings;
  Transformation *const *views; /* MOST_VIEWS of them, or fewer and then NULL */
  /* Equations make the choices that they can, and the strategy makes the rest. With neither, each
   * `exists` is left out. */
  bool unify;
  const QeStrategy *strategy;
  bool summarized; /* it solves for summaries of the recursive functions; see check/summary.h */
  double share;    /* of the time, relative to the other tasks */
  double lead;     /* seconds for which it runs before its share counts */
  bool laborious;  /* its witness takes much case analysis to check; never cheap */
  bool cheap;      /* worth a short try in the calling process, before any worker starts */
} Task;
typedef VECTOR(Task) Tasks;

/* The most promising first. */
Tasks schedule_plan(const Run *run, const Question *question);

#endif
