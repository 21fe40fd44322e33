/* Irrational numbers, as Z3 prints them: `(root-obj POLYNOMIAL N)` is the N-th smallest real root
 * of a polynomial in `x`. */
#ifndef PARSER_SMTLIB_ALGEBRAIC_H
#define PARSER_SMTLIB_ALGEBRAIC_H

#include "parser/smtlib/elaborator.h"

Term algebraic_read(Elaborator *e, const Sexp *form);

#endif
