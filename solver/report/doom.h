/* A claim that fails if it is reached, though no derivation says that it is. */
#ifndef SOLVER_REPORT_DOOM_H
#define SOLVER_REPORT_DOOM_H

#include "logic/problem/problem.h"

/* As report_failure, with values for the claim's own variables. */
const char *report_doomed(Smt *smt, const Constraint *claim, Terms variables, Terms values);

#endif
