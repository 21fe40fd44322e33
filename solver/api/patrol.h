/* Decides when the work on one reply must stop: at the deadline, or when the observer says so.
 * Reading and the first steps ask as they go, and give up. What does not is killed. */
#ifndef SOLVER_API_PATROL_H
#define SOLVER_API_PATROL_H

#include "solver/driver/driver.h"

/* Set `observer` and `deadline`, and zero the rest. */
typedef struct {
  Observer observer; /* the caller's */
  double deadline;   /* by clock_now; no deadline is infinity */
  double start, last_told;
  const char *reason; /* "timeout" or "cancelled" once the work has been stopped, or NULL */
} Patrol;

/* Begins the work on another reply. */
void patrol_start(Patrol *patrol);

/* An Observer's function. It passes the activity on, until the caller has cancelled. */
bool patrol_tell(void *patrol, const char *activity);

/* Whether SMT-LIB should from now on only be skimmed; see script.h. */
bool patrol_reading_is_late(const Patrol *patrol, bool at_once);

/* These are cheap, and may be asked often. */
bool patrol_stops_reading(Patrol *patrol, bool skims);
bool patrol_stops_solving(void *patrol);
bool patrol_stops_waiting(Patrol *patrol, const char *activity);

#endif
