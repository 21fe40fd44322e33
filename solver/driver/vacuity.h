/* Proofs that rest on assumptions which cannot be met.
 *
 * A probe is the claim `true` with a tag `file:line:col: warning: ...`. It asks for that warning if
 * the binder around it can be reached, but its guard can never hold there. */
#ifndef SOLVER_DRIVER_VACUITY_H
#define SOLVER_DRIVER_VACUITY_H

#include "logic/problem/witness.h"

/* The warnings that are due under a model that has passed the checker, each ending in a newline;
 * NULL if there is none. A probe that takes much effort to decide gives none. */
const char *vacuity_warnings(Smt *smt, const Problem *problem, const Model *model);

#endif
