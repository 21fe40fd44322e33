#include "solver/driver/gate.h"

#include "solver/check/summary.h"
#include "solver/check/vacuity.h"
#include "solver/report/report.h"

Answer gate_give_up(const Run *run, const char *engine, const char *reason) {
  run_log(run, engine, "%s", reason);
  return (Answer){.engine = engine, .reason = reason};
}

static bool is_excused(const Proposal *p) {
  const Constraint *node = p->objection.node;
  return p->excuse == EXCUSE_ALL ||
         (p->excuse == EXCUSE_CLAIMS && node && node->kind != CONSTRAINT_CALL);
}

static Answer reject(const Run *run, const Proposal *p) {
  const char *kind = p->witness.verdict == VERDICT_SAT ? "model" : "refutation";
  const char *reason = arena_format(run->smt->arena, "%s rejected: %s", kind, p->objection.message);
  if (p->objection.refuted && !is_excused(p))
    run_report_defect(run, p->engine, reason);
  return gate_give_up(run, p->engine, reason);
}

/* What is shown must be what was checked. A tidy model lacks some hints, so it may fail to pass
 * where the model itself does; then that is shown. */
static void tidy_if_it_passes(Smt *smt, const Question *question, Witness *witness) {
  Witness tidy = *witness;
  tidy.model = model_copy(smt, witness->model, question->input->predicates.count);
  report_tidy_model(smt, question->input, &tidy.model);
  witness->model.functions = tidy.model.functions; /* any will do where the model has none */
  if (!check_witness_in_detail(smt, question->input, &tidy, question->brief).message)
    *witness = tidy;
}

Answer gate_pass(const Run *run, const Question *question, Proposal *p, bool shown) {
  Smt *smt = run->smt;
  Question with_summaries = {0};
  if (p->summarized) {
    with_summaries = question_whole(summary_problem(smt, question->input));
    question = &with_summaries;
  }
  const Problem *input = question->input;
  if (!transform_undo(smt, &p->undo, &p->witness))
    return gate_give_up(run, p->engine, "no clause outside `exists` fails");
  bool is_model = p->witness.verdict == VERDICT_SAT;
  shown |= is_model ? run->options->model : run->options->cex;
  p->objection = check_witness_in_detail(smt, input, &p->witness, question->brief);
  if (p->objection.message)
    return reject(run, p);
  run_log(run, p->engine, "witness checked on the input");
  Answer answer = {.verdict = p->witness.verdict, .engine = p->engine};
  answer.reason = is_model ? vacuity_warnings(smt, input, &p->witness.model)
                           : report_failure(smt, input, &p->witness, &answer.blamed);
  if (run->options->certificate)
    answer.certificate = report_certificate(smt, input, &p->witness);
  if (shown && is_model)
    tidy_if_it_passes(smt, question, &p->witness);
  if (shown)
    answer.witness = report_witness(smt, input, &p->witness);
  return answer;
}
