/* A fork that tries to refute the open claims on the other cores, while this process tries to prove
 * them. It unrolls each, and then asks the portfolio. Only the gate's answers come back. */
#ifndef SOLVER_DRIVER_SCOUT_H
#define SOLVER_DRIVER_SCOUT_H

#include "solver/driver/inquiry.h"

typedef struct {
  Inquiry *inquiry;
  pid_t process; /* 0 if there is none */
  int channel;
  Message received;
  double deadline; /* after which it starts no further unrolling */
  bool unrolled;
  bool settled; /* no claim is open */
  Stop former;
} Scout;

/* From now on its refutations are recorded before each query, and the Smt is stopped once no claim
 * is open. With no core to spare, or under a limit that a fork would escape, the unrolling is done
 * here and now. */
void scout_send(Scout *scout, Inquiry *q);

/* Lets it finish the unrolling, if a claim is still open. */
void scout_recall(Scout *scout);

#endif
