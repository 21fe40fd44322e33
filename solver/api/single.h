/* The options that take the single problem of an input, and do not solve it. Each reads the input
 * to its end, from `request` on. */
#ifndef SOLVER_API_SINGLE_H
#define SOLVER_API_SINGLE_H

#include "solver/api/state.h"

EhcReply single_emit(Ehc *ehc, Request request);
EhcReply single_check(Ehc *ehc, Request request); /* a model or a counterexample */

#endif
