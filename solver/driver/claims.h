/* Finds out about every claim of an .ehc problem, not only the first that fails, by asking again
 * about those that are left.
 *
 * Liquid inference comes first (passes.h). While it tries harder to prove the claims that are left,
 * a scout tries to refute them (scout.h). What is still open then goes to the
 * portfolio. Every witness goes through the gate. The solutions of Horn clauses are closed under
 * conjunction, so different claims may be proved by different models. */
#ifndef SOLVER_DRIVER_CLAIMS_H
#define SOLVER_DRIVER_CLAIMS_H

#include "solver/driver/portfolio.h"
#include "solver/engines/nested/liquid/liquid.h"

typedef struct {
  Origin origin;
  bool refuted; /* or else undecided */
} FailedClaim;
typedef VECTOR(FailedClaim) FailedClaims;

typedef struct {
  Answer answer;           /* its reason lists every claim that fails */
  FailedClaims failures;   /* in the order of the text */
  LiquidSolution solution; /* with the options "fixpoint" and "json"; or else no `cut` */
  const char *note;        /* on how the input could be made to hold, or NULL */
} Findings;

/* The portfolio must be idle, and is left so. */
Findings claims_solve(Portfolio *portfolio, const Problem *problem);

#endif
