/* Children that run a part of this program, and leave no trace on whatever else it does. */
#ifndef SUPPORT_PROCESS_H
#define SUPPORT_PROCESS_H

#include <sys/types.h>

/* Like fork(2), with a socket between the two, of which each gets its end in `channel`.
 *
 * The child dies with the calling thread. It has none of the caller's signal handlers, and none of
 * its descriptors but standard error, to which its standard output goes as well. */
pid_t process_fork(int *channel);

/* Kills the child if it still lives, and waits until it is gone. Returns the signal that ended it,
 * or 0 if it exited. */
int process_end(pid_t child);

#endif
