/* Has a check, or other work that may be long, done in a fork, the deputy, from which the workers
 * are forked in turn. So every step can be killed at a limit, a crash costs one answer, and all
 * that the check allocates goes with its process. After a verdict the deputy stays, in case its
 * witness is asked for. */
#ifndef SOLVER_API_DEPUTY_H
#define SOLVER_API_DEPUTY_H

#include "solver/api/patrol.h"
#include "support/message.h"

#include <sys/types.h>

/* Set the first three, and zero the rest. */
typedef struct {
  Driver *driver; /* idle in this process */
  Run *run;
  Patrol *patrol;
  Answer answer; /* to the latest problem */
  Arena arena;   /* what has been heard about that problem */
  pid_t process; /* 0 once it has been waited for */
  int channel;
  bool dismissed;
  const char *obstacle; /* to showing the witness, once it is dismissed */
  Message received;
} Deputy;

/* It runs in the fork. If its outcome has a verdict, that must be the driver's latest. */
typedef Outcome Work(void *data);

/* The outcome is valid until the next one. */
Outcome deputy_do(Deputy *deputy, Work *work, void *data);

/* Gives `deputy->answer` its witness. Returns NULL, or why there is none. */
const char *deputy_explain(Deputy *deputy);

/* Has it stop, end its workers and exit, and does not wait for that. */
void deputy_dismiss(Deputy *deputy);

/* Waits for it too. The first keeps the outcome, and the second forgets it. */
void deputy_end(Deputy *deputy);
void deputy_release(Deputy *deputy);

#endif
