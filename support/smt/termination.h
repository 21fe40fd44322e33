/* Whether recursive definitions terminate. Z3 believes whatever definition it is given, and one
 * such as `f(x) = f(x) + 1` would let it prove anything. */
#ifndef SUPPORT_SMT_TERMINATION_H
#define SUPPORT_SMT_TERMINATION_H

#include "support/smt/term.h"

/* symbol(parameters) = body. The symbol is uninterpreted, and any of the bodies may apply it. */
typedef struct {
  Symbol symbol;
  Terms parameters;
  Term body;
} Equation;
typedef VECTOR(Equation) Equations;

/* NULL if all are proved to terminate, and otherwise one that is not.
 *
 * Among functions that call each other, the argument at one position must shrink in every call,
 * given the conditions of the `ite`s around it: from a datatype's value to one within it, or from
 * an integer that is not negative to a smaller one. No body may have a quantifier. */
const Equation *termination_doubt(Smt *smt, Equations equations);

#endif
