/* The order in which predicates can be solved. A predicate depends on the binders around its heads,
 * and a binder on the predicates that it assumes; so the graph is no larger than the constraint. */
#ifndef SOLVER_LIQUID_COMPONENTS_H
#define SOLVER_LIQUID_COMPONENTS_H

#include "parser/problem.h"

/* The strongly connected components, numbered from 1, each after those that it depends on. */
typedef struct {
  size_t count;
  size_t *of_binder; /* by Constraint.first; 0 for one on which no predicate depends */
  size_t *of_predicate;
} Components;

Components components_of(Smt *smt, const Problem *problem);

#endif
