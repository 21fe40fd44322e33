/* The operators that cost Z3 the most: products and quotients of variables, and conversions between
 * integers and bit-vectors. Many proofs need to know only that they are functions. */
#ifndef LOGIC_SMT_OPAQUE_H
#define LOGIC_SMT_OPAQUE_H

#include "logic/smt/term.h"

bool opaque_has_conversion(Smt *smt, Terms terms);
bool opaque_has_any(Smt *smt, Terms terms);

/* With an uninterpreted function for each. If that is unsatisfiable, so is the formula. */
Term opaque_abstraction(Smt *smt, Term formula);

#endif
