#include "solver/driver/polish.h"

#include "logic/smt/meter.h"
#include "solver/report/report.h"
#include "support/clock.h"

#include <math.h>

/* In Z3's units. The clock is read only between queries, so one must be short beside the time that
 * is left, even on a busy machine. */
enum { EFFORT_PER_QUERY = 4000000, EFFORT_PER_SECOND_LEFT = 200000, EFFORT_TO_CHECK = 40000000 };

void polish_if_it_passes(const Run *run, const Question *question, Witness *witness) {
  double start = clock_now();
  double left = fmax(run->deadline - start, 0);
  Smt smt =
      smt_within(run->smt, (unsigned)fmin(EFFORT_PER_QUERY, 1 + (left * EFFORT_PER_SECOND_LEFT)));
  Witness simpler = *witness;
  simpler.model = model_copy(&smt, witness->model, question->input->predicates.count);
  report_polish_model(&smt, question->input, &simpler.model, start + (left / 3));
  run_log(run, "polish", "the model is simplified");
  Brief brief = question->brief;
  if (brief.fails) /* the caller's are for the model that it gave */
    brief.fails = NEW_ARRAY(smt.arena, Z3_lbool, question->input->heads.count);
  Meter meter;
  meter_start(&meter, &smt, EFFORT_TO_CHECK);
  meter.deadline = start + (left / 2);
  Objection objection = check_witness_in_detail(&smt, question->input, &simpler, brief);
  meter_stop(&meter);
  run_log(run, "polish", "%s", objection.message ? objection.message : "it is checked again");
  if (!objection.message)
    *witness = simpler;
}
