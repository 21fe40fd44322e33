/* Ending the program without keeping anybody waiting. */
#ifndef SOLVER_CLI_FAREWELL_H
#define SOLVER_CLI_FAREWELL_H

#include "solver/api/include/ehc.h"

/* Ends the program by SIGPIPE if nobody reads its output any more, rather than solve in vain.
 * `silence` is the seconds since it last printed: a reader may well leave once it has its answer,
 * and should not get a failure for that. */
void farewell_if_unheard(double silence);

/* The last step before the exit. Frees the solver if it has workers to wait for, unless it is so
 * large that this would take long: Z3 takes its terms apart one by one. */
void farewell_free(Ehc *ehc);

#endif
