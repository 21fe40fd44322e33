#include "support/machine.h"

#include <fcntl.h>
#include <limits.h>
#include <math.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { PAGE = 4096, PATH = 64, KILOBYTE = 1 << 10, MEGABYTE = 1 << 20 };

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

/* Where a version of control groups tells about memory. */
typedef struct {
  const char *label; /* before the group's path, in /proc/self/cgroup */
  const char *mount, *limit, *usage;
  const char *active_files, *inactive_files; /* in memory.stat */
} Hierarchy;

static const Hierarchy hierarchies[] = {{":memory:", "/sys/fs/cgroup/memory",
                                         "memory.limit_in_bytes", "memory.usage_in_bytes",
                                         "\ntotal_active_file ", "\ntotal_inactive_file "},
                                        {"0::", "/sys/fs/cgroup", "memory.max", "memory.current",
                                         "\nactive_file ", "\ninactive_file "}};

static const char *text_in(const char *folder, const char *file, const char *label,
                           char text[PAGE]) {
  char path[PATH_MAX];
  bool fits = snprintf(path, sizeof path, "%s/%s", folder, file) < PATH_MAX;
  return fits ? text_after(path, label, text) : "";
}

static double number_in(const char *folder, const char *file, const char *label) {
  char text[PAGE];
  return strtod(text_in(folder, file, label, text), NULL);
}

static void narrow(Room *room, double total, double spare) {
  room->total = total < room->total ? total : room->total;
  room->spare = spare < room->spare ? spare : room->spare;
}

static void narrow_to_group(Room *room, const Hierarchy *h, const char *group) {
  double limit = number_in(group, h->limit, "");
  if (limit <= 0)
    return;
  double used = number_in(group, h->usage, "") - number_in(group, "memory.stat", h->active_files) -
                number_in(group, "memory.stat", h->inactive_files);
  narrow(room, limit / MEGABYTE, (limit - used) / MEGABYTE);
}

/* A container may have its own group at the mount, and none of the path. */
static void narrow_to_hierarchy(Room *room, const Hierarchy *h, const char *root) {
  char text[PAGE];
  const char *path = text_in(root, "proc/self/cgroup", h->label, text);
  char group[PATH_MAX];
  snprintf(group, sizeof group, "%s%s%.*s/", root, h->mount, (int)strcspn(path, "\n"), path);
  size_t top = strnlen(group, strlen(root) + strlen(h->mount));
  for (char *slash; *path && (slash = strrchr(group + top, '/'));) {
    *slash = '\0';
    narrow_to_group(room, h, group);
  }
}

Room machine_room(const char *root) {
  Room room = {HUGE_VAL, HUGE_VAL};
  char text[PAGE];
  const char *available = text_in(root, "proc/meminfo", "\nMemAvailable:", text);
  if (*available)
    narrow(&room, number_in(root, "proc/meminfo", "MemTotal:") / KILOBYTE,
           strtod(available, NULL) / KILOBYTE);
  for (size_t i = 0; i < sizeof hierarchies / sizeof hierarchies[0]; i++)
    narrow_to_hierarchy(&room, &hierarchies[i], root);
  return room;
}

static const char *path_of(pid_t process, const char *file, char path[PATH]) {
  snprintf(path, PATH, "/proc/%d/%s", (int)process, file);
  return path;
}

static double megabytes(pid_t process, const char *file, const char *label) {
  char path[PATH];
  return number_after(path_of(process, file, path), label) / KILOBYTE;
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
