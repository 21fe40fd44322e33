/* Numbers, bit-vectors and strings. */
#ifndef PARSER_SMTLIB_LITERAL_H
#define PARSER_SMTLIB_LITERAL_H

#include "parser/smtlib/elaborator.h"

/* As in Z3, a symbol such as `-5` is a number unless it has been given another meaning. */
bool literal_is(const Elaborator *e, const Sexp *sexp);
Term literal_read(Elaborator *e, const Sexp *sexp);

#endif
