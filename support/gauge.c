#include "support/gauge.h"

#include "support/clock.h"
#include "support/machine.h"

#include <math.h>

enum {
  SHORTEST_PAUSE = 1,
  LONGEST_PAUSE = 10,
  LONGEST_TRUST = 100,            /* in a reading of the machine, which others fill too */
  MEGABYTES_IN_A_MILLISECOND = 4, /* more than a core can get from the kernel */
  /* An exact reading walks the page tables, so it is followed by a rest this many times as long. */
  REST = 20
};

/* Megabytes, but for the part. */
enum { RESERVED_PART = 16, LEAST_RESERVE = 32, LARGEST_RESERVE = 512, ALWAYS_ALLOWED = 96 };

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

/* A reading above the limit is exact. */
static double megabytes_used(Gauge *gauge, const pid_t *processes, size_t count) {
  double quick = sum(processes, count, machine_data_memory);
  if (count == 1)
    return quick;
  double estimate = quick - gauge->overcount;
  if (count == gauge->processes && clock_now() < gauge->trust_until && estimate <= gauge->limit)
    return estimate;
  double start = clock_busy();
  double exact = sum(processes, count, machine_data_share);
  gauge->processes = count;
  gauge->overcount = quick - exact;
  gauge->trust_until = clock_now() + REST * (clock_busy() - start);
  return exact;
}

static double reserve_of(Room room) {
  double reserve = room.total / RESERVED_PART;
  if (reserve < LEAST_RESERVE)
    return LEAST_RESERVE;
  return reserve > LARGEST_RESERVE ? LARGEST_RESERVE : reserve;
}

static double headroom_in_machine(Gauge *gauge, const pid_t *processes, size_t count) {
  if (clock_now() < gauge->roomy_until)
    return HUGE_VAL;
  Room room = machine_room(gauge->root ? gauge->root : "");
  double headroom = room.spare - reserve_of(room) / (gauge->last_resort ? 2 : 1);
  double milliseconds = headroom / MEGABYTES_IN_A_MILLISECOND / (double)count - LONGEST_PAUSE;
  if (milliseconds > 0)
    gauge->roomy_until =
        clock_now() + (milliseconds < LONGEST_TRUST ? milliseconds : LONGEST_TRUST) / 1000;
  /* If others have filled the machine, a small problem is still solved. */
  return headroom >= 0 ? headroom : ALWAYS_ALLOWED - sum(processes, count, machine_data_share);
}

double gauge_headroom(Gauge *gauge, const pid_t *processes, size_t count) {
  double machine = headroom_in_machine(gauge, processes, count);
  double own = gauge->limit > 0 ? gauge->limit - megabytes_used(gauge, processes, count) : HUGE_VAL;
  return own < machine ? own : machine;
}

int gauge_milliseconds_to_fill(double headroom) {
  double pause = headroom / MEGABYTES_IN_A_MILLISECOND;
  if (pause < SHORTEST_PAUSE)
    return SHORTEST_PAUSE;
  return pause > LONGEST_PAUSE ? LONGEST_PAUSE : (int)pause;
}
