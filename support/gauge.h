/* The memory of this process and its forks together, cheap enough to read every millisecond. */
#ifndef SUPPORT_GAUGE_H
#define SUPPORT_GAUGE_H

#include <stddef.h>
#include <sys/types.h>

/* A zeroed Gauge is ready for use. */
typedef struct {
  size_t processes;   /* at the last exact reading */
  double overcount;   /* by how much the quick reading exceeded it */
  double trust_until; /* by clock_now */
} Gauge;

/* Megabytes, with shared pages counted once. A reading above `limit` is exact. */
double gauge_read(Gauge *gauge, const pid_t *processes, size_t count, double limit);

/* How long one may look away from processes that may take `headroom` more megabytes: 1 to 10. */
int gauge_milliseconds_to_fill(double headroom);

#endif
