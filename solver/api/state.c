#include "solver/api/state.h"

#include "solver/api/standin.h"
#include "solver/driver/allowance.h"
#include "support/clock.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

Ehc *ehc_new(void) {
  Ehc *ehc = calloc(1, sizeof(Ehc));
  if (!ehc)
    return NULL;
  ehc->run = (Run){&ehc->smt, &ehc->options, .observer = {patrol_tell, &ehc->patrol}};
  ehc->driver.portfolio.run = &ehc->run;
  ehc->deputy = ehc->evaluator = (Deputy){&ehc->driver, &ehc->run, .patrol = &ehc->patrol};
  ehc->file = ehc->model_file = -1;
  return ehc;
}

void state_forget_script(Ehc *ehc) {
  deputy_release(&ehc->deputy);
  deputy_release(&ehc->evaluator);
  driver_release(&ehc->driver);
  ehc->driver = (Driver){.portfolio.run = &ehc->run};
  if (ehc->script)
    script_free(ehc->script);
  ehc->script = NULL;
  if (ehc->smt.z3)
    smt_release(&ehc->smt);
  ehc->smt = (Smt){0};
  source_release(&ehc->source);
  ehc->source = (Source){ehc->source.name, ehc->source.fetch, .data = ehc->source.data};
  arena_release(&ehc->terms);
  arena_release(&ehc->former);
  ehc->ended = false;
}

void ehc_free(Ehc *ehc) {
  standin_free(ehc->standin);
  state_forget_script(ehc);
  if (ehc->file >= 0)
    close(ehc->file);
  if (ehc->model_file >= 0)
    close(ehc->model_file);
  source_release(&ehc->model_source);
  source_release(&ehc->hint_source);
  arena_release(&ehc->lasting);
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
  Arena *arena = &e->ehc->lasting;
  const char *kept = e->value ? arena_copy(arena, e->value, strlen(e->value)) : NULL;
  Text error = {0};
  if (!options_set(&e->ehc->options, e->name, kept, &error))
    e->result = text_finish(&error, arena);
}

const char *ehc_set_option(Ehc *ehc, const char *name, const char *value) {
  Errand errand = {ehc, name, .value = value};
  return memory_try(set_option, &errand) ? errand.result : "out of memory";
}

double ehc_get_option(const Ehc *ehc, const char *name) {
  return options_number(&ehc->options, name);
}

static void describe_options(void *errand) {
  Errand *e = errand;
  Text text = {0};
  options_describe(&text);
  e->result = text_finish(&text, &e->ehc->lasting);
}

const char *ehc_describe_options(Ehc *ehc) {
  Errand errand = {.ehc = ehc};
  return memory_try(describe_options, &errand) ? errand.result : NULL;
}

static void describe_version(void *errand) {
  Errand *e = errand;
  e->result =
      arena_format(&e->ehc->lasting, "ehcsolve %s (%s)", EHC_VERSION, Z3_get_full_version());
}

const char *ehc_version(Ehc *ehc) {
  Errand errand = {.ehc = ehc};
  return memory_try(describe_version, &errand) ? errand.result : NULL;
}

/* Input and limits */

static ptrdiff_t fetch_unless_stopped(void *data, char *buffer, size_t size) {
  Ehc *ehc = data;
  if (ehc->script && !script_may_ask_witness(ehc->script))
    deputy_dismiss(&ehc->deputy);
  if (!patrol_stops_reading(&ehc->patrol, ehc->script && !ehc_input_is_ehc(ehc)))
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

double state_deadline(const Ehc *ehc) {
  return ehc->options.timeout > 0 ? ehc->clock_start + ehc->options.timeout : HUGE_VAL;
}

void ehc_restart_clock(Ehc *ehc) {
  ehc->clock_start = clock_now();
  ehc->patrol.deadline = state_deadline(ehc);
}

void ehc_trust_z3_parameters(Ehc *ehc) {
  ehc->trusts_parameters = true;
}

void ehc_guard_last_check(Ehc *ehc) {
  ehc->guarded = true;
}

bool ehc_keeps_limits(const Ehc *ehc) {
  return ehc->keeps_limits;
}

bool ehc_input_is_ehc(const Ehc *ehc) {
  return ehc->script && script_dialect(ehc->script) == DIALECT_EHC;
}

double state_check_timeout(const Ehc *ehc, const Request *request) {
  return request->timeout > 0 || !request->problem ? request->timeout : ehc->options.check_timeout;
}

void state_start_run(Ehc *ehc, const Request *request) {
  Run *run = &ehc->run;
  run->verbose = ehc->options.verbose;
  run->without_spacer = ehc->options.no_engine & 1U << ENGINE_SPACER;
  run->rlimit = request->sets_rlimit ? request->rlimit : ehc->options.rlimit;
  run->start = clock_now();
  run->deadline = state_deadline(ehc);
  double timeout = state_check_timeout(ehc, request);
  if (timeout > 0)
    run->deadline = fmin(run->deadline, run->start + timeout);
  double exhaustion = run->start + allowance_of_seconds(run);
  ehc->deadline_is_rlimit = exhaustion < run->deadline;
  ehc->patrol.deadline = run->deadline = fmin(run->deadline, exhaustion);
}

Outcome state_delegate(Ehc *ehc, Deputy *deputy, Work *work, void *data) {
  ehc->keeps_limits = !ehc->in_place;
  if (ehc->in_place)
    deputy_dismiss(deputy);
  Outcome outcome = ehc->in_place ? work(data) : deputy_do(deputy, work, data);
  if (outcome.answer.verdict != VERDICT_UNKNOWN || outcome.validity != VALIDITY_UNKNOWN)
    return outcome;
  if (ehc->deadline_is_rlimit && clock_now() >= ehc->run.deadline)
    outcome.answer.reason = METER_SPENT;
  else if (ehc->patrol.reason)
    outcome.answer.reason = ehc->patrol.reason;
  deputy->answer.reason = outcome.answer.reason;
  return outcome;
}
