/* Refutation without search: Z3 solves the equations among the formulas, and rewrites the rest by
 * what is then known. On a long row of assignments that is many times faster than a solver. */
#ifndef LOGIC_SMT_PROPAGATION_H
#define LOGIC_SMT_PROPAGATION_H

#include "logic/smt/smt.h"

/* If so, the formulas contradict each other. Otherwise nothing is known. */
bool propagation_refutes(Smt *smt, Terms formulas);

#endif
