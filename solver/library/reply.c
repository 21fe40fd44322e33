#include "solver/library/reply.h"

#include "parser/print.h"
#include "solver/claims.h"
#include "solver/library/query.h"
#include "solver/report/report.h"
#include "support/clock.h"

#include <string.h>

/* Gives the latest answer its witness. Returns NULL, or why there is none. */
static const char *explain(Ehc *ehc) {
  if (ehc->answer.witness)
    return NULL;
  if (ehc->withheld)
    return ehc->withheld;
  if (!ehc->portfolio.winner)
    return "it could not be certified";
  Answer explained = portfolio_explain(&ehc->portfolio);
  portfolio_release(&ehc->portfolio);
  ehc->answer.witness = explained.witness;
  return explained.witness ? NULL : explained.reason;
}

static void add_solutions(Ehc *ehc, const Problem *problem, const LiquidSolution *solution,
                          EhcReply *reply) {
  const char **lambdas = report_solutions(&ehc->smt, problem, &solution->model);
  EhcSolution *solutions = NEW_ARRAY(&ehc->arena, EhcSolution, problem->predicates.count);
  EACH (i, problem->predicates)
    if (lambdas[i])
      solutions[reply->solution_count++] =
          (EhcSolution){problem->predicates.at[i]->name, lambdas[i], solution->cut[i]};
  reply->solutions = solutions;
}

const char *reply_remarks(Ehc *ehc, const Problem *problem, const char *note) {
  Text text = {0};
  EACH (i, problem->doubts)
    diagnostic_warn(&problem->doubts.at[i], &ehc->source, &text);
  if (note)
    text_format(&text, "%s: note: %s\n", ehc->source.name, note);
  return text.length ? text_finish(&text, &ehc->arena) : NULL;
}

static EhcReply solve(Ehc *ehc, const Request *request) {
  portfolio_release(&ehc->portfolio);
  Findings findings = {0};
  Diagnostic error = {0};
  ehc->withheld = NULL;
  if (ehc_input_is_ehc(ehc))
    findings = claims_solve(&ehc->portfolio, request->problem);
  else if (request->kind == REQUEST_QUERY)
    findings.answer = query_solve(ehc, request, &error);
  else
    findings.answer = portfolio_solve(&ehc->portfolio, request->problem, NULL);
  if (findings.answer.verdict == VERDICT_UNSAT)
    error = request->if_unsat;
  if (error.message) {
    ehc->ended = true;
    return reply_error(ehc, &ehc->source, &error);
  }
  ehc->answer = findings.answer;
  if (ehc->answer.verdict == VERDICT_UNKNOWN && ehc->patrol.reason)
    ehc->answer.reason = ehc->patrol.reason;
  const Answer *answer = &ehc->answer;
  EhcReply reply = {EHC_REPLY_VERDICT,
                    EHC_UNKNOWN,
                    .reason = answer->reason,
                    .head_count = request->problem->heads.count,
                    .failure_count = findings.failures.count,
                    .failures = findings.failures.at,
                    .remarks = reply_remarks(ehc, request->problem, findings.note)};
  if (findings.solution.cut && ehc->options.fixpoint && ehc->options.json)
    add_solutions(ehc, request->problem, &findings.solution, &reply);
  if (answer->verdict != VERDICT_UNKNOWN) {
    bool sat = answer->verdict == VERDICT_SAT;
    if (sat ? request->wants_model : request->wants_refutation)
      explain(ehc);
    reply.verdict = sat == (request->kind == REQUEST_CHECK) ? EHC_SAT : EHC_UNSAT;
    reply.engine = answer->engine;
    *(sat ? &reply.model : &reply.counterexample) = answer->witness;
  }
  reply.seconds = clock_now() - ehc->run.start;
  return reply;
}

/* The line `before"message"after`. */
static EhcReply quote(Ehc *ehc, const char *before, const char *message, const char *after) {
  Text line = {0};
  text_add(&line, before);
  print_string(&line, message);
  text_format(&line, "%s\n", after);
  return (EhcReply){EHC_REPLY_TEXT, .text = text_finish(&line, &ehc->arena)};
}

static EhcReply show_witness(Ehc *ehc, Verdict needed, const char *name) {
  const char *obstacle = ehc->answer.verdict == needed ? explain(ehc) : "the last answer has none";
  if (obstacle)
    return quote(ehc, "(error ",
                 arena_format(&ehc->arena, "%s is not available: %s", name, obstacle), ")");
  return (EhcReply){EHC_REPLY_TEXT, .text = ehc->answer.witness};
}

static EhcReply show_reason(Ehc *ehc) {
  const char *reason =
      ehc->answer.verdict == VERDICT_UNKNOWN && ehc->answer.reason ? ehc->answer.reason : "";
  return quote(ehc, "(:reason-unknown ", arena_copy(&ehc->arena, reason, strcspn(reason, "\n")),
               ")");
}

/* Work that is stopped leaves an error behind, which is no fault of the text. */
EhcReply reply_error(Ehc *ehc, const Source *source, const Diagnostic *error) {
  if (ehc->patrol.reason)
    return (EhcReply){EHC_REPLY_VERDICT, EHC_UNKNOWN, .reason = ehc->patrol.reason};
  Text text = {0};
  diagnostic_render(error, source, &text);
  const char *reason = arena_format(&ehc->arena, "%s:%u:%u: %s", source->name, error->position.line,
                                    error->position.column, error->message);
  return (EhcReply){EHC_REPLY_ERROR, .reason = reason, .text = text_finish(&text, &ehc->arena),
                    .syntax_error = error->syntactic};
}

EhcReply reply_to(Ehc *ehc, const Request *request) {
  state_start_run(ehc, request);
  switch (request->kind) {
  case REQUEST_CHECK:
  case REQUEST_QUERY:
    return solve(ehc, request);
  case REQUEST_MODEL:
    return show_witness(ehc, VERDICT_SAT, "model");
  case REQUEST_PROOF:
    return show_witness(ehc, VERDICT_UNSAT, "proof");
  case REQUEST_REASON:
    return show_reason(ehc);
  case REQUEST_PRINT:
    return (EhcReply){EHC_REPLY_TEXT, .text = arena_format(&ehc->arena, "%s\n", request->text)};
  default:
    return reply_error(ehc, &ehc->source, &request->error);
  }
}
