#include "solver/api/patrol.h"

#include "support/clock.h"

static const double seconds_between_reports = 0.05;

/* After the timeout, a script's remaining checks are still read, and each is answered at once. */
static const double seconds_to_read_a_check = 0.12;

void patrol_start(Patrol *p) {
  p->start = p->last_told = clock_now();
  p->reason = NULL;
}

bool patrol_tell(void *patrol, const char *activity) {
  Patrol *p = patrol;
  p->last_told = clock_now();
  if (!p->reason && p->observer.tell && !p->observer.tell(p->observer.data, activity))
    p->reason = "cancelled";
  return !p->reason;
}

static bool stops(Patrol *p, const char *activity, double least_seconds) {
  double now = clock_now();
  if (!p->reason && now >= p->deadline && now >= p->start + least_seconds)
    p->reason = "timeout";
  if (now >= p->last_told + seconds_between_reports)
    patrol_tell(p, activity);
  return p->reason != NULL;
}

bool patrol_stops_reading(Patrol *patrol) {
  return stops(patrol, "reading", seconds_to_read_a_check);
}

bool patrol_stops_solving(void *patrol) {
  return stops(patrol, "first steps", 0);
}

bool patrol_stops_waiting(Patrol *patrol, const char *activity) {
  return stops(patrol, activity, 0);
}
