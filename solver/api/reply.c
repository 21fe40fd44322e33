#include "solver/api/reply.h"

#include "parser/model/value.h"
#include "parser/print/print.h"
#include "solver/api/data.h"
#include "solver/api/hint_file.h"
#include "support/clock.h"

#include <string.h>

const char *reply_remarks(Ehc *ehc, const Problem *problem, const Outcome *outcome) {
  Text text = {0};
  EACH (i, problem->doubts)
    diagnostic_warn(&problem->doubts.at[i], &ehc->source, &text);
  EACH (i, problem->warnings)
    diagnostic_warn(&problem->warnings.at[i], &ehc->source, &text);
  if (outcome->answer.verdict == VERDICT_SAT && outcome->answer.reason)
    text_add(&text, outcome->answer.reason);
  if (outcome->text)
    text_add(&text, outcome->text);
  ehc->warned |= text.length > 0;
  if (outcome->note)
    text_format(&text, "%s: note: %s\n", ehc->source.name, outcome->note);
  const char *remarks = text_finish(&text, &ehc->arena);
  return *remarks ? remarks : NULL;
}

EhcReply reply_of(Ehc *ehc, const Problem *problem, const Outcome *outcome) {
  VECTOR(EhcFailure) failures = {0};
  EACH (i, outcome->failures) {
    FailedClaim claim = outcome->failures.at[i];
    PUSH(&ehc->arena, failures,
         (EhcFailure){claim.origin.number, claim.origin.position.line, claim.origin.name,
                      claim.refuted});
  }
  VECTOR(EhcSolution) solutions = {0};
  EACH (i, outcome->solutions) {
    Solution solution = outcome->solutions.at[i];
    PUSH(&ehc->arena, solutions, (EhcSolution){solution.unknown, solution.lambda, solution.cut});
  }
  return (EhcReply){EHC_REPLY_VERDICT,
                    EHC_UNKNOWN,
                    .reason =
                        outcome->answer.verdict == VERDICT_SAT ? NULL : outcome->answer.reason,
                    .seconds = clock_now() - ehc->run.start,
                    .head_count = problem->heads.count,
                    .failure_count = failures.count,
                    .solution_count = solutions.count,
                    .failures = failures.at,
                    .solutions = solutions.at,
                    .remarks = reply_remarks(ehc, problem, outcome)};
}

typedef struct {
  Ehc *ehc;
  const Request *request;
} Order;

static Outcome have_solved(void *order) {
  const Order *o = order;
  if (o->ehc->options.hints)
    return hint_file_solve(o->ehc, *o->request);
  return driver_solve(&o->ehc->driver, o->request, ehc_input_is_ehc(o->ehc));
}

static EhcReply solve(Ehc *ehc, const Request *request) {
  ehc->meaning = request->problem->meaning;
  Outcome outcome = {.error_in_hints = true};
  if (hint_file_fetch(ehc, &outcome.error))
    outcome = state_delegate(ehc, &ehc->deputy, have_solved, &(Order){ehc, request});
  if (outcome.error.message) {
    ehc->ended = true;
    return reply_error(ehc, outcome.error_in_hints ? &ehc->hint_source : &ehc->source,
                       &outcome.error);
  }
  const Answer *answer = &outcome.answer;
  if (answer->verdict == VERDICT_UNKNOWN && ehc_input_is_ehc(ehc))
    outcome.answer.reason = driver_list_open(&ehc->arena, request->problem, &outcome);
  EhcReply reply = reply_of(ehc, request->problem, &outcome);
  if (answer->verdict != VERDICT_UNKNOWN) {
    bool sat = answer->verdict == VERDICT_SAT;
    reply.verdict = sat == (request->kind == REQUEST_CHECK) ? EHC_SAT : EHC_UNSAT;
    reply.engine = answer->engine;
    *(sat ? &reply.model : &reply.counterexample) = answer->witness;
    reply.certificate = answer->certificate;
    if (ehc->options.json)
      data_add(&reply, answer->witness, &ehc->arena);
  }
  return reply;
}

static EhcReply forgo(Ehc *ehc, const char *reason) {
  deputy_release(&ehc->deputy);
  ehc->deputy.answer.reason = reason;
  ehc_withdraw_certificate(ehc);
  return (EhcReply){EHC_REPLY_VERDICT, EHC_UNKNOWN, .reason = reason};
}

/* The line `before"message"after`. */
static EhcReply quote(Ehc *ehc, const char *before, const char *message, const char *after) {
  Text line = {0};
  text_add(&line, before);
  print_string(&line, message);
  text_format(&line, "%s\n", after);
  return (EhcReply){EHC_REPLY_TEXT, .text = text_finish(&line, &ehc->arena)};
}

/* Returns NULL, or why the last answer has no witness of this kind. */
static const char *fetch_witness(Ehc *ehc, Verdict needed) {
  ehc->keeps_limits = true;
  return ehc->deputy.answer.verdict == needed ? deputy_explain(&ehc->deputy)
                                              : "the last answer has none";
}

static EhcReply regret(Ehc *ehc, const char *name, const char *obstacle) {
  return quote(ehc, "(error ", arena_format(&ehc->arena, "%s is not available: %s", name, obstacle),
               ")");
}

static EhcReply show_witness(Ehc *ehc, Verdict needed, const char *name) {
  const char *obstacle = fetch_witness(ehc, needed);
  if (obstacle)
    return regret(ehc, name, obstacle);
  EhcReply reply = {EHC_REPLY_TEXT, .text = ehc->deputy.answer.witness};
  if (ehc->options.json)
    data_add(&reply, reply.text, &ehc->arena);
  return reply;
}

static Outcome have_evaluated(void *order) {
  const Order *o = order;
  Ehc *ehc = o->ehc;
  Diagnostic error = {0};
  const char *text = value_reply(&ehc->smt, ehc->script, ehc->meaning, ehc->deputy.answer.witness,
                                 o->request->probes, &error);
  return (Outcome){.answer.reason = error.message, .text = text};
}

static EhcReply show_values(Ehc *ehc, const Request *request) {
  const char *obstacle = fetch_witness(ehc, VERDICT_SAT);
  if (obstacle)
    return regret(ehc, "model", obstacle);
  Outcome outcome = state_delegate(ehc, &ehc->evaluator, have_evaluated, &(Order){ehc, request});
  deputy_end(&ehc->evaluator);
  return outcome.answer.reason ? regret(ehc, "value", outcome.answer.reason)
                               : (EhcReply){EHC_REPLY_TEXT, .text = outcome.text};
}

static EhcReply show_reason(Ehc *ehc) {
  const char *reason = ehc->deputy.answer.verdict == VERDICT_UNKNOWN && ehc->deputy.answer.reason
                           ? ehc->deputy.answer.reason
                           : "";
  return quote(ehc, "(:reason-unknown ", arena_copy(&ehc->arena, reason, strcspn(reason, "\n")),
               ")");
}

/* Work that is stopped leaves an error behind, which is no fault of the text. */
EhcReply reply_error(Ehc *ehc, const Source *source, const Diagnostic *error) {
  if (ehc->patrol.reason) {
    ehc_withdraw_certificate(ehc);
    return (EhcReply){EHC_REPLY_VERDICT, EHC_UNKNOWN, .reason = ehc->patrol.reason};
  }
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
  case REQUEST_UNREAD:
    return forgo(ehc, request->text);
  case REQUEST_MODEL:
    return show_witness(ehc, VERDICT_SAT, "model");
  case REQUEST_PROOF:
    return show_witness(ehc, VERDICT_UNSAT, "proof");
  case REQUEST_VALUES:
    return show_values(ehc, request);
  case REQUEST_REASON:
    return show_reason(ehc);
  case REQUEST_PRINT:
    return (EhcReply){EHC_REPLY_TEXT, .text = arena_format(&ehc->arena, "%s\n", request->text)};
  default:
    return reply_error(ehc, &ehc->source, &request->error);
  }
}
