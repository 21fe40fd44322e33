/* Turns an asserted formula into a constraint. Any formula over the predicates will do, Horn or
 * not:
 *
 * - a disjunction of predicates in a body gets an auxiliary predicate;
 * - a disjunction of predicates in a head becomes an `exists` over a Boolean that picks a side. */
#ifndef PARSER_SMTLIB_ASSERTION_H
#define PARSER_SMTLIB_ASSERTION_H

#include "parser/smtlib/elaborator.h"

/* Adds one statement, closed over the variables of `declare-var`. If it must be `definite`, a
 * disjunction of predicates in its head is an error. */
bool assertion_add(Elaborator *e, Statement statement, bool definite);

/* The variables of `declare-var` that the formula has, in the order of their declarations. */
Terms assertion_rule_variables(Elaborator *e, Term formula);

#endif
