/* Model-based term selection, after Farzan and Kincaid, "Linear Arithmetic Satisfiability via
 * Strategy Improvement" (IJCAI 2016): turns the values that a model gives to some variables into
 * terms over the others, which work for many models like it.
 *
 * Each function needs a prover whose last check answered true, with a model of `formula`. */
#ifndef LOGIC_SMT_SELECTION_H
#define LOGIC_SMT_SELECTION_H

#include "logic/smt/prover.h"

/* Literals without `ite` that hold in the model, and together imply the formula. */
Terms selection_implicant(Prover *prover, Term formula);

/* The literals, with each disequation of numbers replaced by the inequality that holds. */
Terms selection_convex(Prover *prover, Terms literals);

/* A term for each of `variables` that mentions none of them. `*formula` becomes a conjunction that
 * holds in the model and implies the formula's instance on those terms. In linear arithmetic only
 * finitely many answers are possible. Where no equation or bound helps, the term is a value. */
Terms selection_select(Prover *prover, Term *formula, Terms variables);

#endif
