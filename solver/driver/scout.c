#include "solver/driver/scout.h"

#include "logic/smt/globals.h"
#include "support/clock.h"
#include "support/machine.h"
#include "support/process.h"

#include <math.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

enum {
  MILLISECONDS_BEFORE_PORTFOLIO = 100, /* most proofs have ended by then */
  MILLISECONDS_TO_LEAVE = 200,
  MILLISECONDS_BETWEEN_LOOKS = 20
};

static size_t cores_of(const Options *options) {
  return options->jobs ? options->jobs : machine_cores();
}

static bool has_news(int channel, int milliseconds) {
  return poll(&(struct pollfd){channel, POLLIN, 0}, 1, milliseconds) == 1;
}

/* In the scout. An answer without a verdict says that the unrolling is over. */

static void tell(const Scout *scout, Answer answer) {
  Message message = {0};
  answer_carry(&message, &answer);
  message_send(&message, scout->channel);
}

static void unroll_each(const Scout *scout, bool telling) {
  Inquiry *q = scout->inquiry;
  Smt limited = smt_within(q->run->smt, LIQUID_EFFORT);
  Run run = inquiry_run_until(q, scout->deadline);
  run.smt = &limited;
  EACH (i, q->input.heads) {
    Answer answer = inquiry_is_open(q, i) ? inquiry_unroll(q, &run, i) : (Answer){0};
    if (telling && answer.verdict == VERDICT_UNSAT)
      tell(scout, answer);
  }
}

static bool is_wanted(void *scout, const char *activity) {
  (void)activity;
  return !has_news(((const Scout *)scout)->channel, 0);
}

static void search(void *data) {
  Scout *scout = data;
  Inquiry *q = scout->inquiry;
  Options options = *q->run->options;
  options.jobs = (OptionCount)cores_of(&options) - 1;
  Run run = *q->run;
  run.options = &options;
  run.observer = (Observer){is_wanted, scout};
  q->run = &run;
  q->wants_solution = false;
  unroll_each(scout, true);
  tell(scout, (Answer){0});
  if (has_news(scout->channel, MILLISECONDS_BEFORE_PORTFOLIO))
    return;
  for (Indices open; (open = inquiry_open_claims(q)).count;) {
    Answer answer = inquiry_ask(q, open, HUGE_VAL);
    if (answer.verdict != VERDICT_UNSAT)
      return;
    tell(scout, answer);
  }
}

/* The fork must never run its caller's code: neither the observer, nor what follows a failure. */
static _Noreturn void roam(Scout *scout) {
  scout->inquiry->run->smt->stop = (Stop){0};
  globals_reset();
  memory_try(search, scout);
  _exit(0);
}

/* In the parent */

static void listen_to(Scout *scout, int milliseconds) {
  Inquiry *q = scout->inquiry;
  Arrival arrival = MESSAGE_AWAITED;
  for (; arrival != MESSAGE_LOST && has_news(scout->channel, milliseconds); milliseconds = 0) {
    arrival = message_receive(&scout->received, scout->channel, q->run->smt->arena);
    scout->unrolled |= arrival == MESSAGE_LOST;
    if (arrival != MESSAGE_ARRIVED)
      continue;
    Answer answer = {0};
    answer_carry(&scout->received, &answer);
    message_release(&scout->received);
    scout->unrolled |= answer.verdict == VERDICT_UNKNOWN;
    if (answer.verdict == VERDICT_UNSAT)
      inquiry_record(q, answer);
    scout->settled = !inquiry_open_claims(q).count;
  }
}

static bool is_over(void *data) {
  Scout *scout = data;
  listen_to(scout, 0);
  return scout->settled || (scout->former.is_due && scout->former.is_due(scout->former.data));
}

void scout_send(Scout *scout, Inquiry *q) {
  const Options *options = q->run->options;
  *scout = (Scout){q, .deadline = fmin(q->run->deadline, clock_now() + inquiry_patience(q))};
  bool may_fork = cores_of(options) > 1 && !options->memory && !q->run->rlimit;
  pid_t process = may_fork ? process_fork(&scout->channel) : -1;
  if (process == 0)
    roam(scout);
  if (process < 0) {
    unroll_each(scout, false);
    return;
  }
  scout->process = process;
  scout->former = q->run->smt->stop;
  q->run->smt->stop = (Stop){is_over, scout};
}

/* A scout that leaves by itself has waited for its workers, which would otherwise be left to init.
 * It has none while it unrolls. */
void scout_recall(Scout *scout) {
  if (!scout->process)
    return;
  Inquiry *q = scout->inquiry;
  scout->settled = !inquiry_open_claims(q).count;
  while (!is_over(scout) && !scout->unrolled && clock_now() < q->run->deadline)
    listen_to(scout, MILLISECONDS_BETWEEN_LOOKS);
  shutdown(scout->channel, SHUT_WR);
  if (scout->unrolled)
    poll(&(struct pollfd){scout->channel, 0, 0}, 1, MILLISECONDS_TO_LEAVE);
  process_end(scout->process);
  close(scout->channel);
  message_release(&scout->received);
  q->run->smt->stop = scout->former;
}
