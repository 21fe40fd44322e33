/* Answers one input, under hard limits.
 *
 * The library runs on a thread with a large stack. It stops a check at the limits by itself, but
 * cannot stop what runs in its own process: the reading, and the first steps of the last check. So
 * the main thread watches, and if a limit is passed there, answers `unknown` and ends the program.
 */
#ifndef SOLVER_CLI_SESSION_H
#define SOLVER_CLI_SESSION_H

#include "solver/api/include/ehc.h"

/* Reads from the descriptor `input`, and returns the exit status. A `hard_timeout` other than 0 is
 * Z3's: after so many seconds, waiting included, the program prints `timeout` and ends. */
int session_run(Ehc *ehc, const char *name, int input, double hard_timeout);

#endif
