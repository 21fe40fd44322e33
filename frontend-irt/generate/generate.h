/* Constraint generation, after the algorithmic rules of Tondwalkar, Kolosick and Jhala,
 * "Refinements of Futures Past" (ECOOP 2021).
 *
 * The program must have been through inference. If the constraint is satisfiable, then in a strict
 * run from left to right no refinement of a signature is violated, given the assumed ones. */
#ifndef FRONTEND_IRT_GENERATE_GENERATE_H
#define FRONTEND_IRT_GENERATE_GENERATE_H

#include "frontend-irt/core/context.h"
#include "frontend-irt/ehc/constraint.h"

/* The constraint comes pruned. */
Constraint generate_program(Context *context, const Program *program);

#endif
