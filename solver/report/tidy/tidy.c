#include "solver/report/tidy/tidy.h"

#include "logic/smt/meter.h"
#include "solver/report/report.h"

/* In Z3's units, of which it spends a few million in a second. */
enum { EFFORT_TO_WEAKEN = 30000000, EFFORT_TO_PROJECT = 2000000, EFFORT_TO_SHORTEN = 1500000 };

void report_polish_model(Smt *smt, const Problem *problem, Model *model, double deadline) {
  static const struct {
    void (*take)(Smt *, const Problem *, Model *);
    unsigned effort;
  } steps[] = {{tidy_weaken, EFFORT_TO_WEAKEN},
               {tidy_project, EFFORT_TO_PROJECT},
               {tidy_shorten, EFFORT_TO_SHORTEN}};
  report_tidy_model(smt, problem, model);
  for (size_t i = 0; i < LENGTH(steps); i++) {
    Meter meter;
    meter_start(&meter, smt, steps[i].effort);
    meter.deadline = deadline;
    steps[i].take(smt, problem, model);
    meter_stop(&meter);
  }
}
