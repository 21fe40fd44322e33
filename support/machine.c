#include "support/machine.h"

#include <fcntl.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The number after the first `label` in a small file, or 0. It takes no lock and allocates
 * nothing, so another thread may fork meanwhile. */
static double number_after(const char *path, const char *label) {
  char text[4096] = {0};
  int file = open(path, O_RDONLY | O_CLOEXEC);
  if (file < 0)
    return 0;
  const char *found = read(file, text, sizeof text - 1) > 0 ? strstr(text, label) : NULL;
  close(file);
  return found ? strtod(found + strlen(label), NULL) : 0;
}

unsigned machine_cores(void) {
  cpu_set_t allowed;
  int cores = sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
  double quota = number_after("/sys/fs/cgroup/cpu.max", "");
  double period = number_after("/sys/fs/cgroup/cpu.max", " ");
  if (quota > 0 && quota < period * cores)
    return (unsigned)((quota + period - 1) / period);
  return (unsigned)cores;
}

static double megabytes(pid_t process, const char *file, const char *label) {
  char path[64];
  snprintf(path, sizeof path, "/proc/%d/%s", (int)process, file);
  return number_after(path, label) / 1024;
}

double machine_resident_memory(pid_t process) {
  return megabytes(process, "status", "\nVmRSS:");
}

double machine_proportional_memory(pid_t process) {
  double share = megabytes(process, "smaps_rollup", "\nPss:");
  return share > 0 ? share : machine_resident_memory(process);
}
