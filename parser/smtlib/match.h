/* `match`, as a chain of `ite` over testers and selectors. */
#ifndef PARSER_SMTLIB_MATCH_H
#define PARSER_SMTLIB_MATCH_H

#include "parser/smtlib/elaborator.h"

Term match_read(Elaborator *e, const Sexp *sexp);

#endif
