/* Induction on recursive functions, as Horn clauses. Z3 only unfolds a definition, so it cannot
 * prove even that a length is never negative.
 *
 * The *summary* of a function is a new predicate over its arguments and its result. Each case of
 * the definition becomes a clause: if the summaries hold of the calls, then one holds of the value.
 * Where the recursion is not proved to end, a summary must hold of every result. So by induction it
 * holds of the function's own. The input's clauses may then take any result that the summary
 * allows, in place of a call; and a model of those clauses is a model of the input. */
#ifndef SOLVER_CHECK_SUMMARY_H
#define SOLVER_CHECK_SUMMARY_H

#include "logic/problem/problem.h"

/* Whether the problem calls a recursive function, and has no `exists` and no negation. */
bool summary_applies(Smt *smt, const Problem *problem);

/* The input's predicates and heads keep their indices, and the new ones come after them. */
const Problem *summary_problem(Smt *smt, const Problem *input);

#endif
