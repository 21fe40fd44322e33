/* Candidate invariants: instances of the input's qualifiers, the atoms of the clauses, and a few
 * comparisons of the arguments. */
#ifndef SOLVER_ENGINES_HORN_CANDIDATES_H
#define SOLVER_ENGINES_HORN_CANDIDATES_H

#include "logic/problem/horn.h"

/* For each predicate, formulas over its parameters in `model`. `false` is always among them. */
Terms *candidates_find(Smt *smt, const Horn *horn, const Model *model);

#endif
