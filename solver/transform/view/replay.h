/* Tries the refutation of an abstraction on the system that it stands for. */
#ifndef SOLVER_TRANSFORM_VIEW_REPLAY_H
#define SOLVER_TRANSFORM_VIEW_REPLAY_H

#include "logic/problem/horn.h"

/* Keeps the clause and the premises of each step, and finds new values for them all. Returns false
 * if there are none. */
bool replay_refutation(Smt *smt, const Horn *horn, Refutation refutation);

#endif
