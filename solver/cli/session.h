/* Answers one input, under hard limits.
 *
 * The library runs on a thread with a large stack. It stops its workers at the limits by itself,
 * but cannot stop Z3 in its own process; so the main thread watches, and if a limit is passed
 * anyway, answers `unknown` and ends the program. */
#ifndef SOLVER_CLI_SESSION_H
#define SOLVER_CLI_SESSION_H

#include "solver/api/include/ehc.h"

/* Reads from the descriptor `input`, and returns the exit status. */
int session_run(Ehc *ehc, const char *name, int input);

#endif
