/* How a problem's predicates depend on each other. A predicate depends on the binders around its
 * heads, and a binder on the predicates that it assumes; so the graph is no larger than the
 * constraint. */
#ifndef LOGIC_PROBLEM_COMPONENTS_H
#define LOGIC_PROBLEM_COMPONENTS_H

#include "logic/problem/problem.h"

/* The strongly connected components, numbered from 1, each after those that it depends on. */
typedef struct {
  size_t count;
  size_t *of_binder; /* by Constraint.first; 0 for one on which no predicate depends */
  size_t *of_predicate;
  bool *recursive; /* by predicate: it lies on a cycle */
} Components;

/* Of an indexed problem. */
Components components_of(Arena *arena, const Problem *problem);

#endif
