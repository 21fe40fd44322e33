/* Flat Horn clauses: the form on which the transformations and most engines work.
 * A system lives in the Smt's arena, and is not changed once it is built. */
#ifndef LOGIC_PROBLEM_HORN_H
#define LOGIC_PROBLEM_HORN_H

#include "logic/problem/witness.h"

/* forall variables. guard and body => head. A query has no head predicate, and concludes `false`.
 * Different clauses may use the same variables. */
typedef struct {
  Terms variables;
  Term guard;
  Calls body;
  Call head;
} Clause;
typedef VECTOR(Clause) Clauses;

/* In a refutation of a system, Step.head is the index of a clause. */
typedef struct {
  Predicates predicates; /* without scopes; each keeps its index through every transformation */
  Clauses clauses;
  Symbols functions;
  FunctionMeaning meaning;
  Qualifiers qualifiers;
} Horn;

/* The same clauses as a constraint tree, for the checker. */
const Problem *horn_as_problem(Smt *smt, const Horn *horn);

/* Whether no body has more than one call. */
bool horn_is_linear(const Horn *horn);

/* For each predicate, the clauses with it as head; after them, the queries. */
Indices *horn_definers(Smt *smt, const Horn *horn);

/* For each predicate, the clauses with it in their body, once for each call. */
Indices *horn_users(Smt *smt, const Horn *horn);

/* A predicate named after `original`, with another index and parameters of the sorts of `args`. */
Predicate *horn_predicate_like(Smt *smt, const Predicate *original, size_t index, Terms args);

/* The guard, then the arguments of the body and of the head. */
Terms clause_terms(Smt *smt, const Clause *clause);

/* The clause with `terms` in the places that clause_terms lists. */
Clause clause_with_terms(Smt *smt, const Clause *clause, Terms terms);

/* A copy over `variables`, which differ from each other; and one over new variables. */
Clause clause_over(Smt *smt, const Clause *clause, Terms variables);
Clause clause_renamed(Smt *smt, const Clause *clause);

/* Makes a refutation independent of the accidents of one Z3 model. A variable that is an argument
 * of a call takes the very term that the premise derived, so `(div 1 0)` stays itself; and where
 * the solver chooses the uninterpreted sorts, each gets a single element. */
void horn_link_refutation(Smt *smt, const Horn *horn, Refutation refutation);

#endif
