#include "solver/driver/gate.h"

#include "solver/check/summary.h"
#include "solver/check/vacuity.h"
#include "solver/report/report.h"
#include "solver/report/resolution.h"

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

static void polish(const Run *run, const Question *question, Model *model) {
  const char *objection =
      report_polish_model(run->smt, question->input, question->brief, model, run->deadline);
  run_log(run, "polish", "%s", objection ? objection : "the simpler model is checked");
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
  p->objection = check_witness_in_detail(smt, input, &p->witness, question->brief);
  if (p->objection.message)
    return reject(run, p);
  run_log(run, p->engine, "witness checked on the input");
  Answer answer = {.verdict = p->witness.verdict, .engine = p->engine};
  answer.reason = is_model ? vacuity_warnings(smt, input, &p->witness.model)
                           : report_failure(smt, input, &p->witness, &answer.blamed);
  if (shown && is_model)
    polish(run, question, &p->witness.model);
  if (run->options->certificate)
    answer.certificate = report_certificate(smt, input, &p->witness);
  if (shown || (is_model ? run->options->model : run->options->cex))
    answer.witness = (run->options->z3 && !is_model ? report_resolution
                                                    : report_witness)(smt, input, &p->witness);
  return answer;
}
