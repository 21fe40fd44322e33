/* What must be settled before the engines get the problem of a `query`. */
#ifndef SOLVER_DRIVER_QUERY_H
#define SOLVER_DRIVER_QUERY_H

#include "parser/reader/request.h"
#include "solver/driver/portfolio.h"

/* Returns false, with an error at a rule on it, if there is a cycle through a negation. */
bool query_is_stratified(Smt *smt, const Problem *problem, Diagnostic *error);

/* The answer to a REQUEST_QUERY: VERDICT_UNSAT only if the goal itself is derived. If another
 * clause is false, or negation is not stratified, that is an error instead. `withheld` gets the
 * reason, if the witness cannot be shown later. */
Answer query_solve(Portfolio *portfolio, const Request *request, Diagnostic *error,
                   const char **withheld);

#endif
