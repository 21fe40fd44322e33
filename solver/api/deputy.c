#include "solver/api/deputy.h"

#include "logic/smt/globals.h"
#include "solver/api/dispatch.h"
#include "solver/driver/options.h"
#include "support/clock.h"
#include "support/gauge.h"
#include "support/machine.h"
#include "support/process.h"

#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

enum { MILLISECONDS_TO_LEAVE = 1000, LONGEST_ACTIVITY = 512 };

/* How long the deputy has, once it should stop, to say what it has found by then. */
static const double grace_seconds = 0.12;

/* It sleeps for no longer than this, but when it waits for a worker's memory to be freed. */
static const double longest_nap = 0.5;

/* After a longer gap, as when the job was suspended, nothing is known of the time between. */
static const double longest_look = 0.02;

/* In the deputy. Its channel brings a deadline if the witness is wanted, and ends on dismissal. */

typedef struct {
  Deputy *deputy;
  Work *work;
  void *data;
} Mission;

static bool pass_activity(void *deputy, const char *activity) {
  const Deputy *d = deputy;
  dispatch_send((Dispatch){.activity = activity}, d->channel);
  return poll(&(struct pollfd){d->channel, POLLIN, 0}, 1, 0) != 1;
}

static void answer_parent(void *mission) {
  const Mission *m = mission;
  Deputy *d = m->deputy;
  dispatch_send((Dispatch){.outcome = m->work(m->data)}, d->channel);
  if (recv(d->channel, &d->run->deadline, sizeof(double), MSG_WAITALL) != sizeof(double))
    return;
  d->patrol->deadline = d->run->deadline;
  patrol_start(d->patrol);
  const char *obstacle = driver_explain(d->driver);
  Answer answer = obstacle ? (Answer){.reason = obstacle} : d->driver->answer;
  dispatch_send((Dispatch){.outcome.answer = answer}, d->channel);
}

/* The fork must never run its caller's code: neither the observer, nor what follows a failure. */
static _Noreturn void serve(Mission mission) {
  Deputy *d = mission.deputy;
  d->patrol->observer = (Observer){pass_activity, d};
  globals_reset();
  if (!memory_try(answer_parent, &mission))
    dispatch_send((Dispatch){.outcome.answer.reason = "out of memory"}, d->channel);
  driver_release(d->driver);
  _exit(0);
}

/* In the parent. */

void deputy_dismiss(Deputy *d) {
  if (d->process && !d->dismissed)
    shutdown(d->channel, SHUT_WR);
  d->dismissed = true;
}

/* Returns what process_end does. A deputy that leaves by itself has waited for its workers, which
 * would otherwise be left to init. */
static int bury(Deputy *d) {
  if (!d->process)
    return 0;
  deputy_dismiss(d);
  poll(&(struct pollfd){d->channel, 0, 0}, 1, MILLISECONDS_TO_LEAVE);
  int ending = process_end(d->process);
  close(d->channel);
  message_release(&d->received);
  d->process = 0;
  return ending;
}

void deputy_end(Deputy *d) {
  bury(d);
}

void deputy_release(Deputy *d) {
  bury(d);
  arena_release(&d->arena);
  d->answer = (Answer){0};
}

/* The wait for one outcome. */
typedef struct {
  Deputy *deputy;
  Gauge gauge;
  double headroom;
  double start, last_look; /* by clock_now */
  double last_moment;      /* likewise: then it is killed */
  double nap;              /* for how long it has been seen asleep, without a word */
  char activity[LONGEST_ACTIVITY];
  Outcome outcome;
  bool over, stuck;
} Vigil;

static void give_up(Vigil *v, const char *reason) {
  v->outcome.answer.reason = reason;
  v->over = true;
}

/* The answer does not wait until it is gone. */
static void kill_for(Vigil *v, const char *reason) {
  kill(v->deputy->process, SIGKILL);
  give_up(v, reason);
}

static void post_mortem(Vigil *v) {
  int ending = bury(v->deputy);
  v->stuck = ending == PROCESS_STUCK;
  give_up(v, v->stuck ? "the worker got stuck"
                      : arena_format(&v->deputy->arena, "the worker crashed (%s)",
                                     ending ? strsignal(ending) : "it exited"));
}

static void hear(Vigil *v) {
  Deputy *d = v->deputy;
  Arrival arrival = message_receive(&d->received, d->channel, &d->arena);
  v->nap = 0;
  if (arrival == MESSAGE_LOST)
    post_mortem(v);
  if (arrival != MESSAGE_ARRIVED)
    return;
  Dispatch dispatch = dispatch_read(&d->received);
  v->outcome = dispatch.outcome;
  v->over = !dispatch.activity;
  if (dispatch.activity) {
    snprintf(v->activity, sizeof v->activity, "%s", dispatch.activity);
    patrol_tell(d->patrol, v->activity);
  }
}

/* On a lock that it has inherited; see process_exit_stuck. Freeing memory takes less time than
 * filling it did. */
static bool seems_stuck(Vigil *v) {
  double now = clock_now();
  double seen = fmin(now - v->last_look, longest_look);
  v->last_look = now;
  v->nap = machine_is_asleep(v->deputy->process) ? v->nap + seen : 0;
  return v->nap > longest_nap + (now - v->nap - v->start);
}

/* The workers are the deputy's to watch. */
static void enforce_limits(Vigil *v) {
  Deputy *d = v->deputy;
  if (patrol_stops_waiting(d->patrol, v->activity)) {
    deputy_dismiss(d);
    v->last_moment = fmin(v->last_moment, clock_now() + grace_seconds);
  }
  v->headroom = gauge_headroom(&v->gauge, (pid_t[]){getpid(), d->process}, 2);
  v->stuck = seems_stuck(v);
  if (clock_now() >= v->last_moment)
    kill_for(v, d->patrol->reason);
  else if (v->headroom < 0)
    kill_for(v, "out of memory");
  else if (v->stuck)
    kill_for(v, "the worker got stuck");
}

static Outcome await_outcome(Deputy *d, const char *activity, bool *stuck) {
  double limit = d->run->options->memory;
  double now = clock_now();
  Vigil v = {d,
             .gauge = {limit, .last_resort = true},
             .headroom = limit > 0 ? 0 : HUGE_VAL,
             .start = now,
             .last_look = now,
             .last_moment = HUGE_VAL};
  snprintf(v.activity, sizeof v.activity, "%s", activity);
  while (!v.over) {
    struct pollfd channel = {d->channel, POLLIN, 0};
    if (poll(&channel, 1, gauge_milliseconds_to_fill(v.headroom)) == 1)
      hear(&v);
    else
      enforce_limits(&v);
  }
  *stuck = v.stuck;
  return v.outcome;
}

static Outcome run_deputy(Mission mission, bool *stuck) {
  Deputy *d = mission.deputy;
  *stuck = false;
  if (patrol_stops_solving(d->patrol))
    return (Outcome){0};
  deputy_release(d);
  pid_t process = process_fork(&d->channel);
  if (process == 0)
    serve(mission);
  if (process < 0)
    return (Outcome){.answer.reason = "no process could be started"};
  d->process = process;
  d->dismissed = false;
  d->obstacle = "the script has gone on";
  return await_outcome(d, "first steps", stuck);
}

Outcome deputy_do(Deputy *d, Work *work, void *data) {
  Outcome outcome = {0};
  for (bool stuck = true; stuck;)
    outcome = run_deputy((Mission){d, work, data}, &stuck);
  patrol_stops_solving(d->patrol); /* the deputy may have met the deadline before we looked */
  if (outcome.answer.verdict == VERDICT_UNKNOWN || outcome.answer.witness)
    deputy_dismiss(d);
  d->answer = outcome.answer;
  return outcome;
}

const char *deputy_explain(Deputy *d) {
  if (d->answer.witness)
    return NULL;
  if (d->dismissed)
    return d->obstacle;
  send(d->channel, &d->run->deadline, sizeof(double), MSG_NOSIGNAL);
  bool stuck = false;
  Answer explained = await_outcome(d, "certifying", &stuck).answer;
  deputy_dismiss(d);
  d->answer.witness = explained.witness;
  d->obstacle = explained.witness ? NULL : explained.reason;
  return d->obstacle;
}
