#include "solver/api/single.h"

#include "parser/emit/emit.h"
#include "parser/model/counterexample.h"
#include "parser/model/match.h"
#include "solver/api/reply.h"
#include "solver/driver/query.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>

/* The first from `request` on that has a problem, is an error or is the end. */
static Request skip_to_problem(Ehc *ehc, Request request) {
  while (!request.problem && request.kind != REQUEST_ERROR && request.kind != REQUEST_END)
    request = script_next(ehc->script);
  return request;
}

static bool find_problem(Ehc *ehc, Request *request, Diagnostic *error) {
  *request = skip_to_problem(ehc, *request);
  *error = request->error;
  if (request->problem)
    return query_is_stratified(&ehc->smt, request->problem, error);
  return diagnostic_set(error, &ehc->arena, (Position){1, 1},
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

EhcReply single_emit(Ehc *ehc, Request request) {
  Diagnostic error = {0};
  if (!find_problem(ehc, &request, &error) || !read_to_end(ehc, "--emit", &error))
    return reply_error(ehc, &ehc->source, &error);
  Text text = {0};
  OptionFormat format = ehc->options.emit;
  const char *obstacle = emit_problem(&ehc->smt, &request, format, &ehc->source, &text);
  EhcReply reply = {EHC_REPLY_TEXT, .text = text_finish(&text, &ehc->arena),
                    .remarks = reply_remarks(ehc, request.problem, &(Outcome){.note = NULL})};
  if (!obstacle)
    return reply;
  diagnostic_set(&error, &ehc->arena, request.position, "%s cannot express %s",
                 format == FORMAT_EHC ? ".ehc" : "SMT-LIB", obstacle);
  return reply_error(ehc, &ehc->source, &error);
}

static bool read_exhibit(Ehc *ehc, Request *request, Exhibit *exhibit, Diagnostic *error) {
  const Problem *problem = request->problem;
  const char *path = ehc->options.check_cex ? ehc->options.check_cex : ehc->options.check_model;
  ehc->model_source = (Source){path, fetch_from_descriptor, .data = &ehc->model_file};
  ehc->model_file = open(path, O_RDONLY | O_CLOEXEC);
  if (ehc->model_file < 0)
    return diagnostic_set(error, &ehc->arena, (Position){1, 1}, "cannot open it: %s",
                          strerror(errno));
  if (ehc->options.check_cex)
    return counterexample_read(&ehc->smt, &ehc->model_source, ehc->script, problem, exhibit, error);
  Listing listing = {.to_check = true};
  if (!listing_read(&ehc->smt, &ehc->model_source, ehc->script, problem, &listing, error))
    return false;
  request->problem = review_problem_for(&ehc->smt, problem, &listing);
  exhibit->model = listing_match(&ehc->smt, request->problem, &listing, error);
  return exhibit->model;
}

typedef struct {
  Driver *driver;
  const Problem *problem;
  const Exhibit *exhibit;
} Case;

static Outcome have_checked(void *data) {
  const Case *c = data;
  return driver_check(c->driver, c->problem, c->exhibit);
}

static EhcReply judge(Ehc *ehc, const Request *request, const Exhibit *exhibit) {
  static const EhcVerdict verdicts[] = {[VALIDITY_UNKNOWN] = EHC_UNKNOWN,
                                        [VALIDITY_VALID] = EHC_VALID,
                                        [VALIDITY_INVALID] = EHC_INVALID};
  state_start_run(ehc, request);
  ehc->in_place = false;
  Outcome outcome = state_delegate(ehc, &ehc->deputy, have_checked,
                                   &(Case){&ehc->driver, request->problem, exhibit});
  deputy_end(&ehc->deputy);
  EhcReply reply = reply_of(ehc, request->problem, &outcome);
  reply.verdict = verdicts[outcome.validity];
  reply.engine = outcome.validity == VALIDITY_UNKNOWN ? NULL : "checker";
  return reply;
}

/* The witness is read while the names of the script are still those of the problem. */
EhcReply single_check(Ehc *ehc, Request request) {
  Diagnostic error = {0};
  if (!find_problem(ehc, &request, &error))
    return reply_error(ehc, &ehc->source, &error);
  Exhibit exhibit = {0};
  if (!read_exhibit(ehc, &request, &exhibit, &error))
    return reply_error(ehc, &ehc->model_source, &error);
  if (!read_to_end(ehc, ehc->options.check_cex ? "--check-cex" : "--check-model", &error))
    return reply_error(ehc, &ehc->source, &error);
  return judge(ehc, &request, &exhibit);
}
