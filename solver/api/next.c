/* ehc_next: reads up to the next request, and passes it on. */
#include "logic/smt/globals.h"
#include "solver/api/evidence.h"
#include "solver/api/reply.h"
#include "solver/api/single.h"
#include "solver/api/standin.h"

#include <malloc.h>

static void start_context(Ehc *ehc) {
  smt_init(&ehc->smt, &ehc->terms);
  ehc->smt.seed = ehc->options.seed;
  ehc->smt.stop = (Stop){patrol_stops_solving, &ehc->patrol};
}

static void start_script(Ehc *ehc) {
  start_context(ehc);
  ehc->script = script_new(&ehc->smt, &ehc->source,
                           (ScriptSettings){ehc->options.pragma, ehc->options.fixpoint});
}

/* Z3 frees terms only with their context. This is no fault of the next check, and must not end
 * the script as slow reading would. */
static void renew_context(Ehc *ehc) {
  ehc->keeps_limits = true;
  smt_release(&ehc->smt);
  ehc->former = ehc->terms;
  ehc->terms = (Arena){0};
  start_context(ehc);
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

/* The caller does not know of the timeout of a single check. */
static bool needs_no_deputy(Ehc *ehc, const Request *request) {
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
               options->emit || options->check_model || options->check_cex;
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
  globals_borrow();
  bool made = memory_try(make_reply, ehc);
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
