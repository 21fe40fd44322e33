/* The operators that cost Z3 the most: products and quotients of variables, and conversions between
 * integers and bit-vectors. Many proofs need to know only that they are functions. */
#ifndef LOGIC_SMT_OPAQUE_H
#define LOGIC_SMT_OPAQUE_H

#include "logic/smt/term.h"

bool opaque_has_conversion(Smt *smt, Terms terms);
bool opaque_has_any(Smt *smt, Terms terms);

/* Whether the formulas contradict each other with an uninterpreted function for each such operator.
 * Where their operands have only a few possible values, those are tried in turn. */
bool opaque_refutes(Smt *smt, Terms formulas);

#endif
