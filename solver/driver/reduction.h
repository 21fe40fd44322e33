/* A problem as few, small Horn clauses, with the way back. */
#ifndef SOLVER_DRIVER_REDUCTION_H
#define SOLVER_DRIVER_REDUCTION_H

#include "solver/transform/transform.h"

typedef struct {
  Horn horn;
  Undos undo;
} Reduced;

typedef struct {
  size_t clauses;    /* before it */
  Reduced shortened; /* as far as a refutation with loops can be lifted */
  Reduced tidied;    /* all the way */
} Reduction;

const Reduction *reduction_of(Smt *smt, const Problem *problem, const Choice *choices);

/* Whether its clauses are about as large as the problem. Flattening repeats each guard for every
 * head under it, which is quadratic where binders nest deeply. */
bool reduction_is_linear(const Problem *problem);

#endif
