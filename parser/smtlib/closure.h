/* Takes the definition of an auxiliary predicate out of the clause in which it was found. */
#ifndef PARSER_SMTLIB_CLOSURE_H
#define PARSER_SMTLIB_CLOSURE_H

#include "logic/problem/problem.h"

/* `definition` mentions the variables `outer` of that clause, and calls `predicate` without
 * arguments. Makes those variables its arguments, and binds new ones in their place. Changes both
 * the definition and the predicate. */
Constraint *closure_of(Smt *smt, Constraint *definition, Predicate *predicate, Terms outer);

/* Renames variables in place, so that no two binders under `root` have one in common. */
void closure_separate(Smt *smt, Constraint *root);

#endif
