#include "support/machine.h"

#include <fcntl.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { PAGE = 4096, PATH = 64 };

/* What follows the first `label` in a small file, or "". It takes no lock and allocates nothing,
 * so another thread may fork meanwhile. */
static const char *text_after(const char *path, const char *label, char text[PAGE]) {
  int file = open(path, O_RDONLY | O_CLOEXEC);
  if (file < 0)
    return "";
  ssize_t length = read(file, text, PAGE - 1);
  close(file);
  text[length > 0 ? length : 0] = '\0';
  const char *found = strstr(text, label);
  return found ? found + strlen(label) : "";
}

static double number_after(const char *path, const char *label) {
  char text[PAGE];
  return strtod(text_after(path, label, text), NULL);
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

static const char *path_of(pid_t process, const char *file, char path[PATH]) {
  snprintf(path, PATH, "/proc/%d/%s", (int)process, file);
  return path;
}

static double megabytes(pid_t process, const char *file, const char *label) {
  char path[PATH];
  return number_after(path_of(process, file, path), label) / 1024;
}

double machine_resident_memory(pid_t process) {
  return megabytes(process, "status", "\nVmRSS:");
}

double machine_file_memory(pid_t process) {
  return megabytes(process, "status", "\nRssFile:");
}

double machine_data_memory(pid_t process) {
  return megabytes(process, "status", "\nRssAnon:");
}

/* Linux tells it since version 5.3. */
double machine_data_share(pid_t process) {
  double share = megabytes(process, "smaps_rollup", "\nPss_Anon:");
  return share > 0 ? share : machine_data_memory(process);
}

bool machine_is_asleep(pid_t process) {
  char path[PATH];
  char text[PAGE];
  return *text_after(path_of(process, "status", path), "\nState:\t", text) == 'S';
}
