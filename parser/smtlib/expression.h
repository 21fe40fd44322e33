/* Terms. Predicates are applied like any other function here; formula.h takes them out again. */
#ifndef PARSER_SMTLIB_EXPRESSION_H
#define PARSER_SMTLIB_EXPRESSION_H

#include "parser/smtlib/elaborator.h"

/* Their binders are loose, for use in a larger term or in an assertion. */
Term expression_read(Elaborator *e, const Sexp *sexp);
Term expression_read_formula(Elaborator *e, const Sexp *sexp);

/* The formula of an assertion or a rule, which must never become part of another's. If it is a
 * `forall`, it shares its variables with other statements that bind the same names and sorts. */
Term expression_read_statement(Elaborator *e, const Sexp *sexp);

/* A finished term, with Z3's binders. It must be of `sort`, or convertible to it. */
Term expression_read_as(Elaborator *e, const Sexp *sexp, Sort sort);

/* Makes a local variable of each `(name Sort)` in the list. The caller restores the locals. */
bool expression_bind_variables(Elaborator *e, const Sexp *list, Terms *variables);

/* The value that follows `keyword` among the attributes, or NULL. */
const Sexp *expression_attribute(Sexps attributes, const char *keyword);

#endif
