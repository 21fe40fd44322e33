/* What is behind the handle of the public header. */
#ifndef SOLVER_API_STATE_H
#define SOLVER_API_STATE_H

#include "parser/script.h"
#include "solver/api/deputy.h"
#include "solver/api/include/ehc.h"
#include "solver/api/patrol.h"
#include "solver/driver/driver.h"
#include "support/fetch.h"

#include <stdatomic.h>

struct Ehc {
  Arena lasting; /* the options, and what is valid until ehc_free */
  Arena arena;   /* one reply */
  Arena terms;   /* the Smt's, and so the script's */
  Arena former;  /* the same, while the script moves out of it */
  Options options;
  VECTOR(const char *) z3_parameters; /* names and values in turn, in `lasting` */
  struct Standin *standin;            /* with the option "z3", from the first reply */
  EhcRead *read;
  void *read_data;
  Source source;
  UnreadBytes string;  /* after ehc_open_string */
  int file;            /* after ehc_open_file, or -1 */
  Source model_source; /* with "check-model" or "check-cex" */
  int model_file;      /* or -1 */
  Source hint_source;  /* with "hints", from the first check */
  Smt smt;             /* zero until the first reply */
  Script *script;      /* likewise */
  bool ended;
  bool warned; /* in some reply so far */
  double clock_start;
  Patrol patrol;
  double next_weighing; /* by clock_now: when reading next looks at the memory */
  double spare_memory;  /* the megabytes below the limit at which it stops */
  Run run;
  bool deadline_is_rlimit; /* that of the run stands in for work that Z3 does not count */
  Driver driver;
  Deputy deputy;
  Deputy evaluator;        /* for `get-value`, which must leave the other its answer */
  FunctionMeaning meaning; /* of the latest problem */
  bool trusts_parameters;  /* after ehc_trust_z3_parameters */
  bool guarded;            /* after ehc_guard_last_check */
  bool in_place;           /* the present request is solved without a deputy */
  atomic_bool keeps_limits;
  EhcReply reply;
  bool has_reply;
};

/* The deadline that the option "timeout" sets, by clock_now; or infinity. */
double state_deadline(const Ehc *ehc);

/* The seconds that the script, or else the option "check-timeout", allows a check; or 0. */
double state_check_timeout(const Ehc *ehc, const Request *request);

/* Frees the script and its answers. The next reply starts another, on what `read` gives next. */
void state_forget_script(Ehc *ehc);

/* Sets the start and the deadline of the work on a request. */
void state_start_run(Ehc *ehc, const Request *request);

/* Has the deputy do the work of the run, unless that is to be done in place. If a limit has stopped
 * it, the outcome's reason says which. */
Outcome state_delegate(Ehc *ehc, Deputy *deputy, Work *work, void *data);

#endif
