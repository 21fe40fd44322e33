/* ehc_next: reads up to the next request, and passes it on. */
#include "logic/smt/globals.h"
#include "solver/api/evidence.h"
#include "solver/api/reply.h"
#include "solver/api/single.h"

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
  ehc->patrol.deadline = state_deadline(ehc);
  patrol_start(&ehc->patrol);
  if (!ehc->script && !evidence_withdraw(ehc, &ehc->reply)) {
    ehc->has_reply = ehc->ended = true;
    return;
  }
  if (!ehc->script)
    start_script(ehc);
  Request request = script_next(ehc->script);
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
}

const EhcReply *ehc_next(Ehc *ehc) {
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
  driver_release(&ehc->driver);
  return &refusal;
}
