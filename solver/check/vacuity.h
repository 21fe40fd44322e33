/* Proofs that rest on assumptions which cannot be met.
 *
 * A probe is the claim `true` with a tag `file:line:col: warning: ...`. It asks for that warning if
 * the binder around it can be reached, but its guard can never hold there. */
#ifndef SOLVER_CHECK_VACUITY_H
#define SOLVER_CHECK_VACUITY_H

#include "logic/problem/witness.h"

/* Whether a head with this tag, which may be NULL, is a probe and so no obligation. */
bool vacuity_is_probe(const char *tag);

/* The warnings that are due under a model that has passed the checker, each ending in a newline;
 * NULL if there is none. A probe that takes much effort to decide gives none. */
const char *vacuity_warnings(Smt *smt, const Problem *problem, const Model *model);

#endif
