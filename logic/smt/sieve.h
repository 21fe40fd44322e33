/* The inner loop of Houdini: which of many goals follow from a prover's assumptions. One
 * counter-model drops every goal that it falsifies, so there are far fewer queries than goals. */
#ifndef LOGIC_SMT_SIEVE_H
#define LOGIC_SMT_SIEVE_H

#include "logic/smt/prover.h"

/* Sets the goals that can fail to NULL, and returns Z3_L_FALSE once none of the others can. After
 * Z3_L_UNDEF those are undecided: Z3 gave up, or its model falsified none. */
Z3_lbool sieve_by_models(Prover *prover, Terms goals);

/* Removes the candidates whose goals, at the same indices, are NULL. Returns whether there was one.
 */
bool sieve_remove_dropped(Terms *candidates, Terms goals);

#endif
