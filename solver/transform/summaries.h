/* The way back from a problem with summaries of its recursive functions. */
#ifndef SOLVER_TRANSFORM_SUMMARIES_H
#define SOLVER_TRANSFORM_SUMMARIES_H

#include "logic/problem/witness.h"

/* A refutation of `summarized`, without loops, as one of `input`: the steps that evaluate a
 * function are left out, since Z3 does that by itself. */
Refutation summaries_lift(Smt *smt, const Problem *input, const Problem *summarized,
                          Refutation steps);

#endif
