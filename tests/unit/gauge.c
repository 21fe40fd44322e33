/* The room that a machine leaves, on made-up /proc and /sys. */
#include "support/gauge.h"
#include "support/machine.h"
#include "tests/unit/harness.h"

#include <ftw.h>
#include <limits.h>
#include <math.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MEGABYTE = 1 << 20, OPEN_FOLDERS = 8 };

static char root[] = P_tmpdir "/ehc-XXXXXX";

static void put(const char *file, const char *text) {
  char path[PATH_MAX];
  snprintf(path, sizeof path, "%s/%s", root, file);
  for (char *slash = path + strlen(root); (slash = strchr(slash + 1, '/'));) {
    *slash = '\0';
    mkdir(path, S_IRWXU);
    *slash = '/';
  }
  FILE *stream = fopen(path, "w");
  fputs(text, stream);
  fclose(stream);
}

static bool has_room(double total, double spare) {
  Room room = machine_room(root);
  return room.total == total && room.spare == spare;
}

static void the_tightest_limit_counts(void) {
  CHECK(has_room(HUGE_VAL, HUGE_VAL));
  put("proc/meminfo", "MemTotal: 8388608 kB\nMemFree: 1024 kB\nMemAvailable: 4194304 kB\n");
  CHECK(has_room(8192, 4096));

  put("proc/self/cgroup", "0::/outer/inner\n");
  put("sys/fs/cgroup/outer/inner/memory.max", "max\n");
  CHECK(has_room(8192, 4096));
  put("sys/fs/cgroup/outer/memory.max", "2147483648\n");
  put("sys/fs/cgroup/outer/memory.current", "1073741824\n");
  put("sys/fs/cgroup/outer/memory.stat", "anon 1\ninactive_file 2097152\nactive_file 1048576\n");
  CHECK(has_room(2048, 1027));

  put("proc/self/cgroup", "5:cpu:/other\n4:memory:/not/visible\n0::/\n");
  put("sys/fs/cgroup/memory/memory.limit_in_bytes", "1073741824\n");
  put("sys/fs/cgroup/memory/memory.usage_in_bytes", "536870912\n");
  put("sys/fs/cgroup/memory/memory.stat", "inactive_file 7\ntotal_inactive_file 1048576\n");
  CHECK(has_room(1024, 513));
}

static double headroom(Gauge gauge) {
  gauge.root = root;
  return gauge_headroom(&gauge, (pid_t[]){getpid()}, 1);
}

static void a_reserve_is_left(void) {
  enum { BALLAST = 100 * MEGABYTE, PAGE = 4096 };
  CHECK(headroom((Gauge){0}) == 513 - 64);
  CHECK(headroom((Gauge){.limit = 100}) < 100);

  put("sys/fs/cgroup/memory/memory.usage_in_bytes", "1024458752\n"); /* 48 MB are spare */
  CHECK(headroom((Gauge){0}) > 0); /* so small a process is not to blame */
  volatile char *ballast = malloc(BALLAST);
  for (size_t i = 0; i < BALLAST; i += PAGE)
    ballast[i] = 1;
  CHECK(headroom((Gauge){0}) < 0);
  CHECK(headroom((Gauge){.limit = 4000}) < 0);
  CHECK(headroom((Gauge){.last_resort = true}) == 48 - 32);
  free((void *)ballast);
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk) {
  (void)status;
  (void)type;
  (void)walk;
  return remove(path);
}

int main(void) {
  if (!CHECK(mkdtemp(root) != NULL))
    return harness_status();
  RUN(the_tightest_limit_counts);
  RUN(a_reserve_is_left);
  nftw(root, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
  return harness_status();
}
