/* A context that moves through the constraint from head to head, and holds what is assumed there
 * under a model. A call is unfolded when its binder is entered. */
#ifndef SOLVER_ENGINES_NESTED_LIQUID_WALK_H
#define SOLVER_ENGINES_NESTED_LIQUID_WALK_H

#include "logic/smt/context.h"
#include "solver/check/unfold.h"

typedef struct {
  const Constraint *binder;
  size_t facts; /* in the context before it */
} Level;

typedef struct {
  Smt *smt;
  const Model *model;
  Unfolder unfolder;
  Context context;
  VECTOR(Level) path;
  bool finds_signs; /* for its owner to set: it also assumes which variables are never negative */
} Walk;

void walk_init(Walk *walk, Smt *smt, const Problem *problem, const Model *model);
void walk_release(Walk *walk);

void walk_to(Walk *walk, const Constraint *head);

/* Out of the innermost binder. */
void walk_leave(Walk *walk);

#endif
