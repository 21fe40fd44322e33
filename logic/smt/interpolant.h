/* Formulas over some of the variables of others, by model-based projection. The search ends in
 * linear arithmetic, and often elsewhere. A result has no quantifier. It is NULL if it would need
 * too many cases, or if Z3 gives up. */
#ifndef LOGIC_SMT_INTERPOLANT_H
#define LOGIC_SMT_INTERPOLANT_H

#include "logic/smt/term.h"

/* A formula over `shared` that follows from `premise` and contradicts `denial`, in the manner of
 * Chockler, Ivrii and Matsliah, "Computing Interpolants without Proofs" (HVC 2012). */
Term interpolant_between(Smt *smt, Terms shared, Term premise, Term denial);

/* The strongest one: all that `premise` says of them. */
Term interpolant_strongest(Smt *smt, Terms shared, Term premise, size_t most_cases);

#endif
