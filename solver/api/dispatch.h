/* What a deputy sends to the process that made it. */
#ifndef SOLVER_API_DISPATCH_H
#define SOLVER_API_DISPATCH_H

#include "solver/driver/driver.h"
#include "support/message.h"

typedef struct {
  const char *activity; /* a line for the observer; if it is NULL, the work is done */
  Outcome outcome;
} Dispatch;

void dispatch_send(Dispatch dispatch, int channel);

/* From a message that has arrived, which is then released. */
Dispatch dispatch_read(Message *message);

#endif
