/* Numbers and strings, as terms. */
#ifndef PARSER_EHC_LITERAL_H
#define PARSER_EHC_LITERAL_H

#include "parser/ehc/elaborator.h"

/* The value of an atom that is not a symbol, and its type. Reports a bad one and returns NULL. */
Term fix_literal_value(FixElaborator *fix, const Sexp *atom);
FixType *fix_literal_type(FixElaborator *fix, const Sexp *atom);

/* The value of `(lit "TEXT" SORT)`: a bit-vector, an int or a real. Likewise. */
Term fix_literal_spelled(FixElaborator *fix, const Sexp *text, FixType *type);

#endif
