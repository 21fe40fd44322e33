/* Numeric bounds that a formula implies. */
#ifndef LOGIC_SMT_BOUNDS_H
#define LOGIC_SMT_BOUNDS_H

#include "logic/smt/prover.h"

/* Bounds on the integers among `variables` and on their differences from `others`, proved from
 * `formula`. The prover must have no assumptions. NULL if it gives up, and then it is of no further
 * use. */
Term bounds_implied(Prover *prover, Term formula, Terms variables, Terms others);

#endif
