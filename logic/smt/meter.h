/* A bound on all the effort of a piece of work, in the units that Z3 counts for its `rlimit`. Once
 * it is spent, the Smt is stopped. */
#ifndef LOGIC_SMT_METER_H
#define LOGIC_SMT_METER_H

#include "logic/smt/smt.h"

/* Z3's words for it. */
#define METER_SPENT "max. resource limit exceeded"

typedef struct Meter {
  Smt *smt;
  struct Meter *outer;
  Z3_solver dial; /* an empty one, whose statistics have the context's count */
  unsigned reading;
  uint64_t allowed, spent;
  double deadline; /* for its owner to set: by clock_now, it then counts as spent; 0 for none */
} Meter;

/* With 0 `units`, both do nothing. Meters nest, and work counts on the innermost alone. The second
 * returns whether the units were used up. */
void meter_start(Meter *meter, Smt *smt, uint64_t units);
bool meter_stop(Meter *meter);

bool meter_is_spent(Meter *meter);

/* The limit for a query that asks for `effort`: at most what is left. 0 is no limit. */
unsigned meter_cap(Smt *smt, unsigned effort);

#endif
