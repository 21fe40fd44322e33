/* What Linux tells about the cores, and about processes. */
#ifndef SUPPORT_MACHINE_H
#define SUPPORT_MACHINE_H

#include <stdbool.h>
#include <sys/types.h>

/* The cores that this process may use, by its affinity and its control group's quota. */
unsigned machine_cores(void);

/* In megabytes. Cached files, which Linux would drop, count as spare; swap does not. */
typedef struct {
  double total, spare;
} Room;

/* The least that the machine, this process's control group and those around it allow; or infinity.
 * /proc and /sys are looked for under `root`, which is "" but in tests. */
Room machine_room(const char *root);

/* Megabytes in memory, or 0 if the process is gone: those of mapped files, and the rest.
 * These are quick, and count shared pages in full. */
double machine_file_memory(pid_t process);
double machine_data_memory(pid_t process);

/* As machine_data_memory, but slow, and with each page divided among the forks that share it. */
double machine_data_share(pid_t process);

/* Whether it waits for something other than a core or the disk. */
bool machine_is_asleep(pid_t process);

#endif
