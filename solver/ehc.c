#include "solver/include/ehc.h"

#include "parser/print.h"
#include "parser/script.h"
#include "solver/claims.h"
#include "solver/emit/emit.h"
#include "solver/patrol.h"
#include "solver/report/report.h"
#include "solver/review/review.h"
#include "support/clock.h"
#include "support/fetch.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

struct Ehc {
  Arena arena;
  Options options;
  EhcRead *read;
  void *read_data;
  Source source;
  UnreadBytes string;  /* after ehc_open_string */
  int file;            /* after ehc_open_file, or -1 */
  Source model_source; /* with the option "check-model" */
  int model_file;      /* or -1 */
  Smt smt;             /* zero until the first reply */
  Script *script;      /* likewise */
  bool ended;
  double clock_start;
  Patrol patrol;
  Run run;
  Portfolio portfolio;
  Answer answer; /* to the latest problem */
  EhcReply reply;
  bool has_reply;
};

static const char no_memory[] = "out of memory";

Ehc *ehc_new(void) {
  Ehc *ehc = calloc(1, sizeof(Ehc));
  if (!ehc)
    return NULL;
  ehc->run = (Run){&ehc->smt, &ehc->options, .observer = {patrol_tell, &ehc->patrol}};
  ehc->portfolio.run = &ehc->run;
  ehc->file = ehc->model_file = -1;
  return ehc;
}

void ehc_free(Ehc *ehc) {
  portfolio_release(&ehc->portfolio);
  if (ehc->script)
    script_free(ehc->script);
  if (ehc->smt.z3)
    smt_release(&ehc->smt);
  if (ehc->file >= 0)
    close(ehc->file);
  if (ehc->model_file >= 0)
    close(ehc->model_file);
  source_release(&ehc->source);
  source_release(&ehc->model_source);
  arena_release(&ehc->arena);
  free(ehc);
}

/* Options */

/* A call that returns a string, as work for memory_try. */
typedef struct {
  Ehc *ehc;
  const char *name, *value;
  const char *result;
} Errand;

static void set_option(void *errand) {
  Errand *e = errand;
  Arena *arena = &e->ehc->arena;
  const char *kept = e->value ? arena_copy(arena, e->value, strlen(e->value)) : NULL;
  Text error = {0};
  if (!options_set(&e->ehc->options, e->name, kept, &error))
    e->result = text_finish(&error, arena);
}

const char *ehc_set_option(Ehc *ehc, const char *name, const char *value) {
  Errand errand = {ehc, name, .value = value};
  return memory_try(set_option, &errand) ? errand.result : no_memory;
}

double ehc_get_option(const Ehc *ehc, const char *name) {
  return options_number(&ehc->options, name);
}

static void describe_options(void *errand) {
  Errand *e = errand;
  Text text = {0};
  options_describe(&text);
  e->result = text_finish(&text, &e->ehc->arena);
}

const char *ehc_describe_options(Ehc *ehc) {
  Errand errand = {.ehc = ehc};
  return memory_try(describe_options, &errand) ? errand.result : NULL;
}

static void describe_version(void *errand) {
  Errand *e = errand;
  e->result = arena_format(&e->ehc->arena, "ehcsolve %s (%s)", EHC_VERSION, Z3_get_full_version());
}

const char *ehc_version(Ehc *ehc) {
  Errand errand = {.ehc = ehc};
  return memory_try(describe_version, &errand) ? errand.result : NULL;
}

/* Input and limits */

static ptrdiff_t fetch_unless_stopped(void *data, char *buffer, size_t size) {
  Ehc *ehc = data;
  if (!patrol_stops_reading(&ehc->patrol))
    return ehc->read(ehc->read_data, buffer, size);
  errno = ECANCELED;
  return -1;
}

void ehc_open(Ehc *ehc, const char *name, EhcRead *read, void *data) {
  ehc->read = read;
  ehc->read_data = data;
  ehc->source = (Source){.name = name, .fetch = fetch_unless_stopped, .data = ehc};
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
  ehc->patrol.observer = (Observer){observe, data};
}

static double usual_deadline(const Ehc *ehc) {
  return ehc->options.timeout > 0 ? ehc->clock_start + ehc->options.timeout : HUGE_VAL;
}

void ehc_restart_clock(Ehc *ehc) {
  ehc->clock_start = clock_now();
  ehc->patrol.deadline = usual_deadline(ehc);
}

bool ehc_input_is_ehc(const Ehc *ehc) {
  return ehc->script && script_dialect(ehc->script) == DIALECT_EHC;
}

static void start_run(Ehc *ehc, const Request *request) {
  Run *run = &ehc->run;
  run->start = clock_now();
  run->deadline = usual_deadline(ehc);
  if (request->timeout > 0 && run->start + request->timeout < run->deadline)
    run->deadline = run->start + request->timeout;
  ehc->patrol.deadline = run->deadline;
}

/* Replies */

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
    findings = claims_solve(&ehc->portfolio, request->problem);
  else
    findings.answer = portfolio_solve(&ehc->portfolio, request->problem);
  ehc->answer = findings.answer;
  if (ehc->answer.verdict == VERDICT_UNKNOWN && ehc->patrol.reason)
    ehc->answer.reason = ehc->patrol.reason;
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

/* Work that is stopped leaves an error behind, which is no fault of the text. */
static EhcReply show_error(Ehc *ehc, const Source *source, const Diagnostic *error) {
  if (ehc->patrol.reason)
    return (EhcReply){EHC_REPLY_VERDICT, EHC_UNKNOWN, .reason = ehc->patrol.reason};
  Text text = {0};
  diagnostic_render(error, source, &text);
  const char *reason = arena_format(&ehc->arena, "%s:%u:%u: %s", source->name, error->position.line,
                                    error->position.column, error->message);
  return (EhcReply){EHC_REPLY_ERROR, .reason = reason, .text = text_finish(&text, &ehc->arena),
                    .syntax_error = error->syntactic};
}

/* Options that take one problem, and do not solve it */

/* The first from `request` on that has a problem, is an error or is the end. */
static Request skip_to_problem(Ehc *ehc, Request request) {
  while (!request.problem && request.kind != REQUEST_ERROR && request.kind != REQUEST_END)
    request = script_next(ehc->script);
  return request;
}

static bool find_problem(Ehc *ehc, Request *request, Diagnostic *error) {
  *request = skip_to_problem(ehc, *request);
  *error = request->error;
  return request->problem || diagnostic_set(error, &ehc->arena, (Position){1, 1},
                                            "the input has no check-sat or query");
}

/* So that nothing is said of an input that is refused. */
static bool read_to_end(Ehc *ehc, const char *option, Diagnostic *error) {
  Request next = skip_to_problem(ehc, script_next(ehc->script));
  *error = next.error;
  if (next.problem)
    diagnostic_set(error, &ehc->arena, next.position, "%s takes one problem, and this is a second",
                   option);
  return !error->message;
}

static EhcReply emit(Ehc *ehc, Request request) {
  Diagnostic error = {0};
  if (!find_problem(ehc, &request, &error) || !read_to_end(ehc, "--emit", &error))
    return show_error(ehc, &ehc->source, &error);
  Text text = {0};
  OptionFormat format = ehc->options.emit;
  const char *obstacle = emit_problem(&ehc->smt, &request, format, &ehc->source, &text);
  EhcReply reply = {EHC_REPLY_TEXT, .text = text_finish(&text, &ehc->arena)};
  if (!obstacle)
    return reply;
  diagnostic_set(&error, &ehc->arena, request.position, "%s cannot express %s",
                 format == FORMAT_EHC ? ".ehc" : "SMT-LIB", obstacle);
  return show_error(ehc, &ehc->source, &error);
}

static Model *read_model(Ehc *ehc, const Problem *problem, Diagnostic *error) {
  const char *path = ehc->options.check_model;
  ehc->model_source = (Source){path, fetch_from_descriptor, .data = &ehc->model_file};
  ehc->model_file = open(path, O_RDONLY | O_CLOEXEC);
  if (ehc->model_file < 0) {
    diagnostic_set(error, &ehc->arena, (Position){1, 1}, "cannot open it: %s", strerror(errno));
    return NULL;
  }
  Listing listing = {0};
  return listing_read(&ehc->smt, &ehc->model_source, ehc->script, problem, &listing, error)
             ? review_match(&ehc->smt, problem, &listing, error)
             : NULL;
}

static EhcReply judge_model(Ehc *ehc, const Request *request, Model *model) {
  static const EhcVerdict verdicts[] = {
      [VERDICT_UNKNOWN] = EHC_UNKNOWN, [VERDICT_SAT] = EHC_VALID, [VERDICT_UNSAT] = EHC_INVALID};
  start_run(ehc, request);
  Answer answer = portfolio_check(&ehc->portfolio, request->problem, model);
  portfolio_release(&ehc->portfolio);
  EhcReply reply = {EHC_REPLY_VERDICT,
                    verdicts[answer.verdict],
                    answer.engine,
                    answer.reason,
                    .seconds = clock_now() - ehc->run.start,
                    .head_count = request->problem->heads.count};
  if (reply.verdict == EHC_INVALID) {
    Origin origin = request->problem->heads.at[answer.blamed]->origin;
    EhcFailure *failure = NEW(&ehc->arena, EhcFailure);
    *failure = (EhcFailure){origin.number, origin.position.line, origin.name, true};
    reply.failures = failure;
    reply.failure_count = 1;
  }
  return reply;
}

/* The model is read while the names of the script are still those of the problem. */
static EhcReply check_given_model(Ehc *ehc, Request request) {
  Diagnostic error = {0};
  if (!find_problem(ehc, &request, &error))
    return show_error(ehc, &ehc->source, &error);
  Model *model = read_model(ehc, request.problem, &error);
  if (!model)
    return show_error(ehc, &ehc->model_source, &error);
  if (!read_to_end(ehc, "--check-model", &error))
    return show_error(ehc, &ehc->source, &error);
  return judge_model(ehc, &request, model);
}

/* The main loop */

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
    return show_error(ehc, &ehc->source, &request->error);
  }
}

static void start_script(Ehc *ehc) {
  smt_init(&ehc->smt, &ehc->arena);
  ehc->smt.seed = ehc->options.seed;
  ehc->smt.stop = (Stop){patrol_stops_solving, &ehc->patrol};
  ehc->script = script_new(&ehc->smt, &ehc->source,
                           (ScriptSettings){ehc->options.pragma, ehc->options.fixpoint});
}

static void make_reply(void *data) {
  Ehc *ehc = data;
  const Options *options = &ehc->options;
  ehc->patrol.deadline = usual_deadline(ehc);
  patrol_start(&ehc->patrol);
  if (!ehc->script)
    start_script(ehc);
  Request request = script_next(ehc->script);
  ehc->has_reply = request.kind != REQUEST_END;
  ehc->ended = !ehc->has_reply || request.kind == REQUEST_ERROR || ehc->patrol.reason ||
               options->emit || options->check_model;
  if (options->check_model)
    ehc->reply = check_given_model(ehc, request);
  else if (options->emit)
    ehc->reply = emit(ehc, request);
  else if (ehc->has_reply)
    ehc->reply = serve(ehc, &request);
}

const EhcReply *ehc_next(Ehc *ehc) {
  static const EhcReply refusal = {EHC_REPLY_ERROR, .reason = no_memory,
                                   .text = "error: out of memory\n"};
  if (ehc->ended)
    return NULL;
  if (memory_try(make_reply, ehc))
    return ehc->has_reply ? &ehc->reply : NULL;
  ehc->ended = true;
  portfolio_release(&ehc->portfolio);
  return &refusal;
}
