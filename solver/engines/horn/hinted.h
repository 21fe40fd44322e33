/* Puts a problem's hints to use on its clauses. Houdini keeps those that are inductive, and the
 * clauses then assume them, so that every engine starts from what they prove. */
#ifndef SOLVER_ENGINES_HORN_HINTED_H
#define SOLVER_ENGINES_HORN_HINTED_H

#include "logic/problem/hints.h"
#include "solver/transform/transform.h"

typedef struct {
  Hints hints;        /* those that are left */
  size_t tried, kept; /* lemmas, for the predicates that inlining leaves */
} Sifting;

/* In the place of transform_shorten, for the flattened clauses of a problem that has hints. If they
 * prove every query, no clause is left. */
Sifting hinted_shorten(Smt *smt, const Problem *problem, Horn *horn, Undos *undo);

#endif
