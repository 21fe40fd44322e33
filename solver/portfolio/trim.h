/* Shortens a refutation, so that it names only the clauses that are to blame. */
#ifndef SOLVER_PORTFOLIO_TRIM_H
#define SOLVER_PORTFOLIO_TRIM_H

#include "solver/witness.h"

/* Drops those of the witness's instances that are soon found to be needless. */
void trim_instances(Smt *smt, const Problem *problem, Witness *witness);

#endif
