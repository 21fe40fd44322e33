/* Finds out about every claim of an .ehc problem, not only the first that fails, by asking again
 * about those that are left.
 *
 * Liquid inference comes first, in this process. Each claim that it leaves unproved is a suspect.
 * A suspect is refuted by a short unrolling, or proved with more qualifiers, or else given to the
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
  LiquidSolution solution; /* checked; no `cut` unless it alone bears the verdict */
  const char *note;        /* on how the input could be made to hold, or NULL */
} Findings;

/* The portfolio must be idle, and is left so. */
Findings claims_solve(Portfolio *portfolio, const Problem *problem);

#endif
