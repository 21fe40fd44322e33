/* What the parts of one solve share. */
#ifndef SOLVER_RUN_H
#define SOLVER_RUN_H

#include "solver/options.h"
#include "support/smt/smt.h"

typedef struct {
  Smt *smt;
  const Options *options;
  double start, deadline; /* by clock_now; no deadline is infinity */
} Run;

/* With --verbose, writes one line to standard error. */
void run_log(const Run *run, const char *module, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

#endif
