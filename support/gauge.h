/* How much more memory this process and its forks may take together. It is cheap enough to read
 * every millisecond. */
#ifndef SUPPORT_GAUGE_H
#define SUPPORT_GAUGE_H

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

/* Set the first three as needed, and zero the rest. */
typedef struct {
  double limit;     /* megabytes, with shared pages counted once; 0 if there is none */
  bool last_resort; /* it leaves the machine half the reserve, so that another gauge acts first */
  const char *root; /* for machine_room, or NULL */

  size_t processes;   /* at the last exact reading */
  double overcount;   /* by how much the quick reading exceeded it */
  double trust_until; /* by clock_now */
  double roomy_until; /* likewise: they cannot fill the machine before */
} Gauge;

/* Megabytes until the processes pass the limit, or leave the machine or their control group less
 * than a reserve. It is negative once they have. */
double gauge_headroom(Gauge *gauge, const pid_t *processes, size_t count);

/* How long one may look away from processes that may take `headroom` more megabytes: 1 to 10. */
int gauge_milliseconds_to_fill(double headroom);

#endif
