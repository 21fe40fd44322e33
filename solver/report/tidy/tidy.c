#include "solver/report/tidy/tidy.h"

#include "logic/smt/meter.h"
#include "solver/report/report.h"
#include "support/clock.h"

#include <math.h>

/* In Z3's units, of which it spends a few million in a second. */
enum {
  EFFORT_TO_WEAKEN = 30000000,
  EFFORT_TO_PROJECT = 2000000,
  EFFORT_TO_SHORTEN = 1500000,
  EFFORT_TO_CHECK = 40000000
};

/* The clock is read only between queries, so one must be short beside the time that is left. */
enum { EFFORT_PER_QUERY = 4000000, EFFORT_PER_SECOND_LEFT = 200000 };

static void simplify(Smt *smt, const Problem *problem, Model *model, double deadline) {
  static const struct {
    void (*take)(Smt *, const Problem *, Model *);
    unsigned effort;
  } steps[] = {{tidy_weaken, EFFORT_TO_WEAKEN},
               {tidy_project, EFFORT_TO_PROJECT},
               {tidy_shorten, EFFORT_TO_SHORTEN}};
  report_tidy_model(smt, problem, model);
  for (size_t i = 0; i < LENGTH(steps) && !model->theory.functions.count; i++) {
    Meter meter;
    meter_start(&meter, smt, steps[i].effort);
    meter.deadline = deadline;
    steps[i].take(smt, problem, model);
    meter_stop(&meter);
  }
}

static const char *check_again(Smt *smt, const Problem *problem, Brief brief, const Model *model,
                               double deadline) {
  if (brief.fails) /* the caller's are about the model that it gave */
    brief.fails = NEW_ARRAY(smt->arena, Z3_lbool, problem->heads.count);
  Meter meter;
  meter_start(&meter, smt, EFFORT_TO_CHECK);
  meter.deadline = deadline;
  Objection objection = check_model_as_briefed(smt, problem, model, brief);
  meter_stop(&meter);
  return objection.message;
}

const char *report_polish_model(Smt *smt, const Problem *problem, Brief brief, Model *model,
                                double deadline) {
  double start = clock_now();
  double left = fmax(deadline - start, 0);
  Smt limited =
      smt_within(smt, (unsigned)fmin(EFFORT_PER_QUERY, 1 + (left * EFFORT_PER_SECOND_LEFT)));
  Model simpler = model_copy(smt, *model, problem->predicates.count);
  simplify(&limited, problem, &simpler, start + (left / 3));
  const char *objection = check_again(&limited, problem, brief, &simpler, start + (left / 2));
  if (!objection)
    *model = simpler;
  return objection;
}
