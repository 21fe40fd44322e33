/* Shortens a refutation, so that it names only the clauses that are to blame. */
#ifndef SOLVER_DRIVER_TRIM_H
#define SOLVER_DRIVER_TRIM_H

#include "logic/problem/witness.h"

/* Drops those of the witness's instances that are soon found to be needless. */
void trim_instances(Smt *smt, const Problem *problem, Witness *witness);

#endif
