/* What the rules and assertions mean to a `query`, which is not what they mean to `check-sat`:
 *
 * - A negated relation in the body of a rule, or in the goal, is Datalog's negation. It becomes a
 *   call of a predicate that `negates` the relation.
 * - Declared functions are arbitrary. So is a Boolean one that is only used in premises, unless
 *   `declare-rel` has made it a relation. */
#ifndef PARSER_SMTLIB_QUERY_H
#define PARSER_SMTLIB_QUERY_H

#include "parser/smtlib/elaborator.h"

/* The problem of a `query` command. Its root has a part for each statement, and the goal last. */
const Problem *query_problem(Elaborator *e, const Sexp *command);

/* Refuses the first rule that has a negation, for a command that cannot give it its meaning. */
bool query_forbid_negation(Elaborator *e);

#endif
