/* Model-based instantiation (Ge and de Moura, CAV 2009). A variable of a declared sort only takes
 * terms that earlier instances have, so nothing is presumed of the sort but that it is not empty.
 */
#ifndef SOLVER_ENGINES_NESTED_FINITE_HERBRAND_H
#define SOLVER_ENGINES_NESTED_FINITE_HERBRAND_H

#include "logic/problem/witness.h"

typedef struct {
  Smt *smt;
  const Problem *problem;
  Prover prover;
  Refutation instances;
  Terms literals; /* by instance: implies it */
  Terms ground;   /* the terms of declared sorts, oldest first */
  Map seen;       /* the terms that have been searched for those */
  Map stated;     /* the instances' formulas */
} Herbrand;

void herbrand_init(Herbrand *h, Smt *smt, const Problem *problem, Sorts declared, unsigned effort);
void herbrand_release(Herbrand *h);

/* Goes on for at most so many rounds. Returns instances that contradict each other, or none. */
Refutation herbrand_refute(Herbrand *h, size_t rounds);

#endif
