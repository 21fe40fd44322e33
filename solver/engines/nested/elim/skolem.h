/* A problem with a Skolem predicate in place of each `exists`, and its other predicates eliminated.
 * It answers one question: when does a value of one `exists` lead to a failed claim? */
#ifndef SOLVER_ENGINES_NESTED_ELIM_SKOLEM_H
#define SOLVER_ENGINES_NESTED_ELIM_SKOLEM_H

#include "logic/problem/witness.h"
#include "qe/qe.h"

typedef struct Skolemized Skolemized;

Skolemized *skolemize(Smt *smt, const Problem *problem);

/* How many `exists` depend on the value of this one. */
size_t skolem_dependents(Skolemized *s, size_t existential);

/* The negation of the paper's defining constraint. Other Skolem predicates are read as their
 * solutions, or as `true` while they have none; so is a second use of this one. The goal's visible
 * variables are those in scope. Returns false if it would be too large. */
bool skolem_goal(Skolemized *s, size_t existential, QeGoal *goal);

/* Records the solution of a Skolem predicate. */
void skolem_settle(Skolemized *s, size_t existential, const QeResult *result);

#endif
