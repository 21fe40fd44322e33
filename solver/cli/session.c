#include "solver/cli/session.h"

#include "solver/cli/farewell.h"
#include "solver/cli/heap.h"
#include "solver/cli/live.h"
#include "solver/cli/z3.h"
#include "support/clock.h"
#include "support/gauge.h"

#include <errno.h>
#include <math.h>
#include <poll.h>
#include <pthread.h>
#include <stdio.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

enum {
  MILLISECOND = 1000000,
  SECOND = 1000000000,
  SMALLEST_STACK = 1 << 23,
  LARGE_INPUT = 1 << 17
};

/* How long the library has, after the timeout, to answer by itself. */
static const double grace_seconds = 0.12;

typedef struct {
  Ehc *ehc;
  int input;
  double timeout, memory;
  bool z3;
  double hard_deadline; /* by clock_now */
  Gauge gauge;          /* of this process alone */
  double headroom;      /* by its last reading */
  size_t bytes_read, bytes_expected;
  pthread_mutex_t lock; /* guards the rest, and the output streams */
  Output output;
  LiveLine live;
  double clock_start, last_reply;
  double last_excused; /* when the library was last seen to keep the limits by itself */
  bool waiting;        /* for input, which the clock does not count */
  bool drained;        /* there was no more input when the last reply was given */
  bool finished;
  int status;
} Session;

static void set_waiting(Session *s, bool waiting) {
  pthread_mutex_lock(&s->lock);
  s->waiting = waiting;
  live_reset(&s->live);
  s->clock_start = clock_now();
  pthread_mutex_unlock(&s->lock);
  ehc_restart_clock(s->ehc);
}

/* Huge pages would fill the memory faster than a limit on it is watched. */
static void note_growth(Session *s, size_t count) {
  s->bytes_read += count;
  if (s->bytes_read > s->bytes_expected && s->memory == 0) {
    s->bytes_expected = 2 * s->bytes_read;
    heap_expect(s->bytes_expected);
  }
}

static bool input_comes_within(const Session *s, int milliseconds) {
  return poll(&(struct pollfd){s->input, POLLIN, 0}, 1, milliseconds) != 0;
}

/* The clock starts again after every wait for input, so each request to a co-process gets the whole
 * timeout, while the commands of a file share one. A client may be so quick with its next request
 * that there is no wait, and must not lose by that. */
static ptrdiff_t read_input(void *session, char *buffer, size_t size) {
  Session *s = session;
  pthread_mutex_lock(&s->lock);
  s->output.ehc = ehc_input_is_ehc(s->ehc);
  pthread_mutex_unlock(&s->lock);
  if (s->drained || !input_comes_within(s, 0)) {
    s->drained = false;
    set_waiting(s, true);
    input_comes_within(s, -1);
    set_waiting(s, false);
  }
  ptrdiff_t count = read(s->input, buffer, size);
  while (count < 0 && errno == EINTR)
    count = read(s->input, buffer, size);
  if (count > 0)
    note_growth(s, (size_t)count);
  if (count == 0)
    ehc_guard_last_check(s->ehc);
  return count;
}

static bool note_activity(void *session, const char *activity) {
  Session *s = session;
  pthread_mutex_lock(&s->lock);
  live_describe(&s->live, activity);
  pthread_mutex_unlock(&s->lock);
  return true;
}

/* Returns the exit status that the replies so far call for. Z3 goes on after a faulty command. */
static int print_reply(const Session *s, const EhcReply *reply) {
  if (!s->z3)
    return output_reply(&s->output, reply);
  int status = z3_print_reply(reply);
  return status == STATUS_OK ? s->status : status;
}

static void *answer_all(void *session) {
  Session *s = session;
  while (!s->finished) {
    const EhcReply *reply = ehc_next(s->ehc);
    pthread_mutex_lock(&s->lock);
    s->output.ehc = ehc_input_is_ehc(s->ehc);
    live_reset(&s->live);
    s->drained = !input_comes_within(s, 0);
    if (reply)
      s->status = print_reply(s, reply);
    s->last_reply = clock_now();
    s->finished = !reply || s->status >= STATUS_BAD_INPUT;
    pthread_mutex_unlock(&s->lock);
  }
  return NULL;
}

/* After the timeout the library answers each remaining check at once, and is left to do so. */
static const char *limit_passed(Session *s) {
  if (s->finished || s->waiting)
    return NULL;
  double now = clock_now();
  if (ehc_keeps_limits(s->ehc)) {
    s->last_excused = now;
    return NULL;
  }
  if (s->timeout > 0 && now > s->clock_start + s->timeout + grace_seconds &&
      now > fmax(s->last_reply, s->last_excused) + grace_seconds)
    return "timeout";
  s->headroom = gauge_headroom(&s->gauge, (pid_t[]){getpid()}, 1);
  return s->headroom < 0 ? "out of memory" : NULL;
}

static void watch(Session *s) {
  pthread_mutex_lock(&s->lock);
  if (!s->finished && clock_now() >= s->hard_deadline)
    _exit(z3_print_timeout());
  const char *reason = limit_passed(s);
  if (reason) {
    live_reset(&s->live);
    ehc_withdraw_certificate(s->ehc);
    _exit(print_reply(s, &(EhcReply){EHC_REPLY_VERDICT, EHC_UNKNOWN, .reason = reason}));
  }
  if (!s->finished && !s->waiting) {
    live_refresh(&s->live);
    farewell_if_unheard(clock_now() - fmax(s->clock_start, s->last_reply));
  }
  pthread_mutex_unlock(&s->lock);
}

static bool joined_shortly(pthread_t thread, const Session *s) {
  long pause = (long)gauge_milliseconds_to_fill(s->headroom) * MILLISECOND;
  struct timespec until;
  clock_gettime(CLOCK_REALTIME, &until);
  until.tv_sec += (until.tv_nsec + pause) / SECOND;
  until.tv_nsec = (until.tv_nsec + pause) % SECOND;
  return pthread_timedjoin_np(thread, NULL, &until) == 0;
}

/* Under a cap on the address space, a smaller stack must do. */
static bool start_thread(pthread_t *thread, Session *s) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  bool started = false;
  for (size_t size = EHC_STACK_SIZE; !started && size >= SMALLEST_STACK; size /= 4) {
    pthread_attr_setstacksize(&attributes, size);
    started = pthread_create(thread, &attributes, answer_all, s) == 0;
  }
  pthread_attr_destroy(&attributes);
  return started;
}

int session_run(Ehc *ehc, const char *name, int input, double hard_timeout) {
  Session s = {ehc,
               input,
               ehc_get_option(ehc, "timeout"),
               ehc_get_option(ehc, "memory"),
               ehc_get_option(ehc, "z3") > 0,
               hard_timeout > 0 ? clock_now() + hard_timeout : HUGE_VAL,
               .bytes_expected = LARGE_INPUT,
               .lock = PTHREAD_MUTEX_INITIALIZER,
               .output = {.json = ehc_get_option(ehc, "json") > 0,
                          .stats = ehc_get_option(ehc, "stats") > 0,
                          .fixpoint = ehc_get_option(ehc, "fixpoint") > 0,
                          .quiet = ehc_get_option(ehc, "quiet") > 0,
                          .emitting = ehc_get_option(ehc, "emit") > 0,
                          .checking = ehc_get_option(ehc, "check-model") > 0 ||
                                      ehc_get_option(ehc, "check-cex") > 0},
               .clock_start = clock_now()};
  s.gauge = (Gauge){s.memory, .last_resort = true};
  s.headroom = s.memory > 0 ? 0 : HUGE_VAL;
  if (ehc_get_option(ehc, "verbose") == 0 && !s.z3)
    s.live = live_new();
  ehc_observe(ehc, note_activity, &s);
  ehc_open(ehc, name, read_input, &s);
  struct stat file;
  if (fstat(input, &file) == 0 && S_ISREG(file.st_mode))
    ehc_guard_last_check(ehc);
  pthread_t thread;
  if (!start_thread(&thread, &s)) {
    fputs("ehcsolve: error: cannot start a thread\n", stderr);
    return STATUS_BAD_INPUT;
  }
  while (!joined_shortly(thread, &s))
    watch(&s);
  return s.status;
}
