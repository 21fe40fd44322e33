/* What the parts of one solve share. */
#ifndef SOLVER_ENGINES_RUN_H
#define SOLVER_ENGINES_RUN_H

#include "logic/smt/smt.h"

/* Told at intervals, in one line, what the workers are doing. Returns false to stop them. */
typedef struct {
  bool (*tell)(void *data, const char *activity);
  void *data;
} Observer;

typedef struct {
  Smt *smt;
  const struct Options *options; /* the driver's alone */
  double start, deadline;        /* by clock_now; no deadline is infinity */
  Observer observer;             /* zero if there is none */
  bool verbose, without_spacer;
  unsigned rlimit;           /* of the check, in units of Z3's effort; or 0 */
  struct Exchange *exchange; /* of invariants on the clauses that an engine is given, or NULL */
} Run;

/* With --verbose, writes one line to standard error. */
void run_log(const Run *run, const char *module, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Logs a defect of ours that costs no verdict, such as a wrong witness. It is also added to the
 * file that the environment variable EHC_DEFECT_LOG names, so that it cannot hide from a test. */
void run_report_defect(const Run *run, const char *module, const char *what);

#endif
