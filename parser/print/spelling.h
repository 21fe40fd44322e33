/* How Z3's constants and functions are written in SMT-LIB. For the printers. */
#ifndef PARSER_PRINT_SPELLING_H
#define PARSER_PRINT_SPELLING_H

#include "logic/smt/term.h"
#include "support/text.h"

/* An equivalent term, with loose binders, and without those of Z3's internal functions that the
 * standard can express. */
Term spelling_standardize(Smt *smt, Term term);

/* The bare name of a function. */
const char *spelling_name(Smt *smt, Symbol symbol);

/* What stands between the quotes of a string literal. Every backslash starts a `\u{...}`. */
void spelling_characters(Smt *smt, Text *out, Term string);

/* A constant, or the function of an application with any indices and sort that it needs. */
void spelling_head(Smt *smt, Text *out, const Map *aliases, Term term);

#endif
