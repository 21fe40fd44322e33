#include "support/gauge.h"

#include "support/clock.h"
#include "support/machine.h"

enum {
  SHORTEST_PAUSE = 1,
  LONGEST_PAUSE = 10,
  MEGABYTES_IN_A_MILLISECOND = 4, /* more than a core can get from the kernel */
  /* An exact reading walks the page tables, so it is followed by a rest this many times as long. */
  REST = 20
};

/* The forks map the same files, so the one that has loaded the most of them stands for all. */
static double sum(const pid_t *processes, size_t count, double (*data_of)(pid_t)) {
  double data = 0;
  double files = 0;
  for (size_t i = 0; i < count; i++) {
    double mapped = machine_file_memory(processes[i]);
    files = mapped > files ? mapped : files;
    data += data_of(processes[i]);
  }
  return data + files;
}

double gauge_read(Gauge *gauge, const pid_t *processes, size_t count, double limit) {
  double quick = sum(processes, count, machine_data_memory);
  double estimate = quick - gauge->overcount;
  if (count == gauge->processes && clock_now() < gauge->trust_until && estimate <= limit)
    return estimate;
  double start = clock_busy();
  double exact = sum(processes, count, machine_data_share);
  *gauge = (Gauge){count, quick - exact, clock_now() + REST * (clock_busy() - start)};
  return exact;
}

int gauge_milliseconds_to_fill(double headroom) {
  double pause = headroom / MEGABYTES_IN_A_MILLISECOND;
  if (pause < SHORTEST_PAUSE)
    return SHORTEST_PAUSE;
  return pause > LONGEST_PAUSE ? LONGEST_PAUSE : (int)pause;
}
