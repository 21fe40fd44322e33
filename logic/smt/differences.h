/* Comparisons of integers that differ only in a constant, such as `x < y` and `x <= y + 1`. */
#ifndef LOGIC_SMT_DIFFERENCES_H
#define LOGIC_SMT_DIFFERENCES_H

#include "logic/smt/smt.h"

/* The conjunction of the formulas, skipping NULL, without the comparisons that others make
 * needless. */
Term differences_conjoin(Smt *smt, Terms formulas);

#endif
