/* A refutation in the shape of Z3's proofs, for tools that read those. docs/z3.md describes it. */
#ifndef SOLVER_REPORT_RESOLUTION_H
#define SOLVER_REPORT_RESOLUTION_H

#include "logic/problem/witness.h"

/* The text lives in the Smt's arena. Instances have no such shape, and are printed as they are by
 * report_witness. If the loops have too many rounds to be written out, it is an `(error ...)`. */
const char *report_resolution(Smt *smt, const Problem *problem, const Witness *witness);

#endif
