/* The linked Z3's own interpreter of SMT-LIB. It runs in a fork, so its parameters stay its own,
 * and it can be stopped. Nothing that it says is checked. */
#ifndef SOLVER_API_GUEST_H
#define SOLVER_API_GUEST_H

#include "solver/api/state.h"

/* Set `ehc`, which gives the limits and the parameters, and zero the rest. */
typedef struct {
  Ehc *ehc;
  pid_t process; /* 0 until it is first asked */
  int channel;
} Guest;

/* The strings live in the arena of the reply. */
typedef struct {
  const char *output; /* NULL if it has been stopped, and must not be asked again */
  const char *reason; /* why; or that the output reports an error; or NULL */
} Saying;

/* Has it carry out the commands. Its messages take them to start on this line. */
Saying guest_ask(Guest *guest, const char *commands, unsigned line);

void guest_release(Guest *guest);

#endif
