/* Turns an asserted formula into a constraint. Any formula over the predicates will do, Horn or
 * not:
 *
 * - a disjunction of predicates in a body gets an auxiliary predicate;
 * - a disjunction of predicates in a head becomes an `exists` over a Boolean that picks a side. */
#ifndef PARSER_SMTLIB_ASSERTION_H
#define PARSER_SMTLIB_ASSERTION_H

#include "parser/smtlib/elaborator.h"

/* Adds one assertion, closed over the variables of `declare-var`. `name` may be NULL. */
bool assertion_add(Elaborator *e, Term formula, const char *name, const Sexp *place);

#endif
