/* ehc_next: reads up to the next request, and passes it on. */
#include "logic/smt/globals.h"
#include "solver/api/evidence.h"
#include "solver/api/reply.h"
#include "solver/api/single.h"
#include "solver/api/standin.h"
#include "support/clock.h"
#include "support/gauge.h"

#include <malloc.h>
#include <math.h>
#include <unistd.h>

/* Z3's table of terms doubles in one step, so reading stops with half of its room left. */
static const double spare_share = 0.5;

static void start_context(Ehc *ehc) {
  smt_init(&ehc->smt, &ehc->terms);
  ehc->smt.seed = ehc->options.seed;
  ehc->smt.stop = (Stop){patrol_stops_solving, &ehc->patrol};
}

/* If not, every later check needs what is being read, which may then take all the room. */
static bool may_be_taken_back(Ehc *ehc) {
  return !ehc->guarded || script_is_behind(ehc->script) || script_has_pushed(ehc->script);
}

static bool memory_is_short(Ehc *ehc) {
  if (!ehc->options.memory || clock_now() < ehc->next_weighing)
    return false;
  Gauge gauge = {ehc->options.memory, .roomy_until = HUGE_VAL};
  double headroom = gauge_headroom(&gauge, (pid_t[]){getpid()}, 1);
  if (ehc->next_weighing == 0)
    ehc->spare_memory = fmax(0, headroom * spare_share);
  headroom -= ehc->spare_memory;
  ehc->next_weighing = clock_now() + (gauge_milliseconds_to_fill(headroom) / 1000.0);
  return headroom < 0 && may_be_taken_back(ehc);
}

static Overrun check_reading(void *data, bool at_once) {
  Ehc *ehc = data;
  if (patrol_reading_is_late(&ehc->patrol, at_once))
    return OVERRUN_TIME;
  return memory_is_short(ehc) ? OVERRUN_MEMORY : OVERRUN_NONE;
}

/* With these options there is one reply, and so nothing to go on to. */
static bool takes_one_problem(const Options *options) {
  return options->emit || options->check_model || options->check_cex;
}

static void start_script(Ehc *ehc) {
  ReadingLimits limits = {takes_one_problem(&ehc->options) ? NULL : check_reading, ehc};
  start_context(ehc);
  ehc->script = script_new(&ehc->smt, &ehc->source,
                           (ScriptSettings){ehc->options.pragma, ehc->options.fixpoint, limits});
}

/* Z3 frees terms only with their context. This is no fault of the next check, and must not end
 * the script as slow reading would. Catching up is reading, though. */
static void renew_context(Ehc *ehc) {
  ehc->keeps_limits = true;
  smt_release(&ehc->smt);
  ehc->former = ehc->terms;
  ehc->terms = (Arena){0};
  start_context(ehc);
  if (script_is_behind(ehc->script)) {
    malloc_trim(0);
    ehc->keeps_limits = false;
  }
  ehc->script = script_move(ehc->script, &ehc->smt);
  arena_release(&ehc->former);
  malloc_trim(0); /* Z3's large tables may not have fitted where the former ones were */
  patrol_start(&ehc->patrol);
  ehc->keeps_limits = false;
}

static Request next_request(Ehc *ehc) {
  if (!ehc->script)
    start_script(ehc);
  Request request;
  while (!script_next_unless_cluttered(ehc->script, &request))
    renew_context(ehc);
  return request;
}

/* The caller does not know of the timeout of a single check. Nor can it list the open claims of an
 * .ehc input, should Z3 overrun the timeout. */
static bool needs_no_deputy(Ehc *ehc, const Request *request) {
  if (ehc->options.timeout > 0 && ehc_input_is_ehc(ehc))
    return false;
  return ehc->guarded && request->problem && state_check_timeout(ehc, request) == 0 &&
         script_is_at_end(ehc->script);
}

static void make_reply(void *data) {
  Ehc *ehc = data;
  const Options *options = &ehc->options;
  ehc->patrol.deadline = state_deadline(ehc);
  patrol_start(&ehc->patrol);
  ehc->keeps_limits = false;
  arena_release(&ehc->arena);
  if (!ehc->script && !evidence_withdraw(ehc, &ehc->reply)) {
    ehc->has_reply = ehc->ended = true;
    return;
  }
  Request request = next_request(ehc);
  ehc->in_place = needs_no_deputy(ehc, &request);
  ehc->has_reply = request.kind != REQUEST_END;
  ehc->ended = !ehc->has_reply || request.kind == REQUEST_ERROR || ehc->patrol.reason ||
               takes_one_problem(options);
  if (options->check_model || options->check_cex)
    ehc->reply = single_check(ehc, request);
  else if (options->emit)
    ehc->reply = single_emit(ehc, request);
  else if (options->certificate && request.problem)
    ehc->reply = evidence_reply_to(ehc, &request);
  else if (ehc->has_reply)
    ehc->reply = reply_to(ehc, &request);
  ehc->reply.fatal_warning = options->fatal_warnings && ehc->warned;
}

static const EhcReply *our_next(Ehc *ehc) {
  static const EhcReply refusal = {EHC_REPLY_ERROR, .reason = "out of memory",
                                   .text = "error: out of memory\n"};
  if (ehc->ended)
    return NULL;
  bool borrows = !ehc->trusts_parameters || ehc->options.z3;
  if (borrows)
    globals_borrow();
  bool made = memory_try(make_reply, ehc);
  if (borrows)
    globals_give_back();
  if (made)
    return ehc->has_reply ? &ehc->reply : NULL;
  ehc->ended = true;
  deputy_release(&ehc->deputy);
  driver_release(&ehc->driver);
  return &refusal;
}

const EhcReply *ehc_next(Ehc *ehc) {
  return ehc->options.z3 ? standin_next(ehc, our_next) : our_next(ehc);
}
