#include "solver/include/ehc.h"

#include "parser/print.h"
#include "parser/script.h"
#include "solver/claims.h"
#include "solver/emit/emit.h"
#include "solver/report/report.h"
#include "support/clock.h"
#include "support/fetch.h"

#include <fcntl.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

struct Ehc {
  Arena arena;
  Options options;
  Source source;
  UnreadBytes string; /* after ehc_open_string */
  int file;           /* after ehc_open_file, or -1 */
  Smt smt;
  Script *script; /* NULL until the first reply; the Smt starts with it */
  bool ended;
  double clock_start;
  Run run;
  Portfolio portfolio;
  Answer answer; /* to the latest problem */
  EhcReply reply;
};

Ehc *ehc_new(void) {
  Ehc *ehc = memory_zeroed(1, sizeof(Ehc));
  ehc->run = (Run){.smt = &ehc->smt, .options = &ehc->options};
  ehc->portfolio.run = &ehc->run;
  ehc->file = -1;
  return ehc;
}

void ehc_free(Ehc *ehc) {
  portfolio_release(&ehc->portfolio);
  if (ehc->script) {
    script_free(ehc->script);
    smt_release(&ehc->smt);
  }
  if (ehc->file >= 0)
    close(ehc->file);
  source_release(&ehc->source);
  arena_release(&ehc->arena);
  free(ehc);
}

const char *ehc_set_option(Ehc *ehc, const char *name, const char *value) {
  Text error = {0};
  return options_set(&ehc->options, name, value, &error) ? NULL : text_finish(&error, &ehc->arena);
}

double ehc_get_option(const Ehc *ehc, const char *name) {
  return options_number(&ehc->options, name);
}

const char *ehc_describe_options(Ehc *ehc) {
  Text text = {0};
  options_describe(&text);
  return text_finish(&text, &ehc->arena);
}

const char *ehc_version(Ehc *ehc) {
  return arena_format(&ehc->arena, "ehcsolve %s (%s)", EHC_VERSION, Z3_get_full_version());
}

void ehc_open(Ehc *ehc, const char *name, EhcRead *read, void *data) {
  ehc->source = (Source){.name = name, .fetch = read, .data = data};
  ehc_restart_clock(ehc);
}

void ehc_open_string(Ehc *ehc, const char *name, const char *text) {
  ehc->string = (UnreadBytes){text, strlen(text)};
  ehc_open(ehc, name, fetch_from_memory, &ehc->string);
}

bool ehc_open_file(Ehc *ehc, const char *path) {
  ehc->file = open(path, O_RDONLY | O_CLOEXEC);
  if (ehc->file < 0)
    return false;
  ehc_open(ehc, path, fetch_from_descriptor, &ehc->file);
  return true;
}

void ehc_observe(Ehc *ehc, EhcObserve *observe, void *data) {
  ehc->run.observer = (Observer){observe, data};
}

void ehc_restart_clock(Ehc *ehc) {
  ehc->clock_start = clock_now();
}

bool ehc_input_is_ehc(const Ehc *ehc) {
  return ehc->script && script_dialect(ehc->script) == DIALECT_EHC;
}

static void start_run(Ehc *ehc, const Request *request) {
  Run *run = &ehc->run;
  run->start = clock_now();
  run->deadline = ehc->options.timeout > 0 ? ehc->clock_start + ehc->options.timeout : HUGE_VAL;
  if (request->timeout > 0 && run->start + request->timeout < run->deadline)
    run->deadline = run->start + request->timeout;
}

/* Gives the latest answer its witness. Returns NULL, or why there is none. */
static const char *explain(Ehc *ehc) {
  if (ehc->answer.witness)
    return NULL;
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

static EhcReply solve(Ehc *ehc, const Request *request) {
  portfolio_release(&ehc->portfolio);
  Findings findings = {0};
  if (ehc_input_is_ehc(ehc))
    findings = claims_solve(&ehc->run, request->problem);
  else
    findings.answer = portfolio_solve(&ehc->portfolio, request->problem);
  ehc->answer = findings.answer;
  const Answer *answer = &ehc->answer;
  EhcReply reply = {EHC_REPLY_VERDICT,
                    EHC_UNKNOWN,
                    .reason = answer->reason,
                    .head_count = request->problem->heads.count,
                    .failure_count = findings.failures.count,
                    .failures = findings.failures.at};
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

static EhcReply show_error(Ehc *ehc, const Diagnostic *error) {
  Text text = {0};
  diagnostic_render(error, &ehc->source, &text);
  const char *reason = arena_format(&ehc->arena, "%s:%u:%u: %s", ehc->source.name,
                                    error->position.line, error->position.column, error->message);
  return (EhcReply){EHC_REPLY_ERROR, .reason = reason, .text = text_finish(&text, &ehc->arena),
                    .syntax_error = error->syntactic};
}

/* Reads on to the end, so that nothing is printed of an input that is refused. */
static EhcReply emit(Ehc *ehc, Request request) {
  Request only = {0};
  Diagnostic error = {0};
  for (; request.kind != REQUEST_END; request = script_next(ehc->script)) {
    if (request.kind == REQUEST_ERROR)
      return show_error(ehc, &request.error);
    if (request.problem && only.problem) {
      diagnostic_set(&error, &ehc->arena, request.position,
                     "--emit takes one problem, and this is a second");
      return show_error(ehc, &error);
    }
    if (request.problem)
      only = request;
  }
  Text text = {0};
  OptionFormat format = ehc->options.emit;
  const char *obstacle = emit_problem(&ehc->smt, &only, format, &ehc->source, &text);
  EhcReply reply = {EHC_REPLY_TEXT, .text = text_finish(&text, &ehc->arena)};
  if (!obstacle)
    return reply;
  diagnostic_set(&error, &ehc->arena, only.position, "%s cannot express %s",
                 format == FORMAT_EHC ? ".ehc" : "SMT-LIB", obstacle);
  return show_error(ehc, &error);
}

static EhcReply serve(Ehc *ehc, const Request *request) {
  start_run(ehc, request);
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
    return show_error(ehc, &request->error);
  }
}

const EhcReply *ehc_next(Ehc *ehc) {
  if (ehc->ended)
    return NULL;
  if (!ehc->script) {
    smt_init(&ehc->smt, &ehc->arena);
    ehc->smt.seed = ehc->options.seed;
    ehc->script = script_new(&ehc->smt, &ehc->source,
                             (ScriptSettings){ehc->options.pragma, ehc->options.fixpoint});
  }
  Request request = script_next(ehc->script);
  ehc->ended = request.kind == REQUEST_END || request.kind == REQUEST_ERROR || ehc->options.emit;
  if (request.kind == REQUEST_END)
    return NULL;
  ehc->reply = ehc->options.emit ? emit(ehc, request) : serve(ehc, &request);
  return &ehc->reply;
}
