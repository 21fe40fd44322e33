/* What Linux tells about the cores and memory in use. */
#ifndef SUPPORT_MACHINE_H
#define SUPPORT_MACHINE_H

#include <sys/types.h>

/* The cores that this process may use, by its affinity and its control group's quota. */
unsigned machine_cores(void);

/* Megabytes in memory, or 0 if the process is gone. The first is quick, and counts shared pages in
 * full. The second divides them among their users, so that it can be summed over processes. */
double machine_resident_memory(pid_t process);
double machine_proportional_memory(pid_t process);

#endif
