/* Simplification of one clause, which inlining needs too. */
#ifndef SOLVER_TRANSFORM_SIMPLIFY_H
#define SOLVER_TRANSFORM_SIMPLIFY_H

#include "logic/problem/horn.h"

typedef struct {
  Clause clause; /* equivalent, with the same calls and some of the same variables */
  Terms earlier; /* a term for each variable of the original */
} Simplified;

Simplified simplify_clause(Smt *smt, const Clause *clause);

/* Values for the original's variables, from those for the simplified clause's. */
Terms simplify_lift_values(Smt *smt, const Simplified *simplified, Terms values);

#endif
