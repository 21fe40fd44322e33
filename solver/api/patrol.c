#include "solver/api/patrol.h"

#include "support/clock.h"

#include <math.h>

static const double seconds_between_reports = 0.05;

/* After the timeout, a script's remaining checks are still read, and each is answered at once. What
 * takes longer to read is skimmed, and what takes too long even so ends the script. */
static const double seconds_to_read = 0.03, seconds_to_skim = 0.11;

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

static bool stops(Patrol *p, const char *activity, double deadline) {
  double now = clock_now();
  if (!p->reason && now >= deadline)
    p->reason = "timeout";
  if (now >= p->last_told + seconds_between_reports)
    patrol_tell(p, activity);
  return p->reason != NULL;
}

bool patrol_reading_is_late(const Patrol *p, bool at_once) {
  return p->deadline < HUGE_VAL &&
         clock_now() >= (at_once ? p->deadline : fmax(p->deadline, p->start + seconds_to_read));
}

bool patrol_stops_reading(Patrol *p, bool skims) {
  return stops(p, "reading",
               fmax(p->deadline + (skims ? seconds_to_skim : 0), p->start + seconds_to_skim));
}

bool patrol_stops_solving(void *patrol) {
  Patrol *p = patrol;
  return stops(p, "first steps", p->deadline);
}

bool patrol_stops_waiting(Patrol *p, const char *activity) {
  return stops(p, activity, p->deadline);
}
