/* Children that run a part of this program, and leave no trace on whatever else it does. */
#ifndef SUPPORT_PROCESS_H
#define SUPPORT_PROCESS_H

#include <sys/types.h>

/* Like fork(2), with a socket between the two, of which each gets its end in `channel`.
 *
 * The child dies with the calling thread. It has none of the caller's signal handlers, and none of
 * its descriptors but standard error, to which its standard output goes as well. */
pid_t process_fork(int *channel);

/* In such a child, the process that made it. Otherwise 0. */
pid_t process_parent(void);

/* These must alternate. A paused child sleeps, and is not stopped: Linux hangs up on a whole job if
 * its launcher exits while one of its processes is stopped. */
void process_pause(pid_t child);
void process_resume(pid_t child);

/* A fork has only the thread that made it, so a lock that another thread held at that moment, such
 * as one of Z3's, is never released. It passes that lock on to its own forks. If they get stuck, it
 * ends with this, and its parent should make it again. */
_Noreturn void process_exit_stuck(void);

enum { PROCESS_STUCK = -1 };

/* Kills the child if it still lives, and waits until it is gone. Returns the signal that ended it,
 * PROCESS_STUCK, or 0 if it exited otherwise. */
int process_end(pid_t child);

#endif
