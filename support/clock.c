#include "support/clock.h"

#include <time.h>

static double seconds_by(clockid_t clock) {
  struct timespec now;
  clock_gettime(clock, &now);
  return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

double clock_now(void) {
  return seconds_by(CLOCK_MONOTONIC);
}

double clock_busy(void) {
  return seconds_by(CLOCK_THREAD_CPUTIME_ID);
}
