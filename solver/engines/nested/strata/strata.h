/* Stratified negation. The relations that are negated are evaluated bottom-up, and the checker
 * confirms the result. With that in the place of each negation, what is left are Horn clauses. */
#ifndef SOLVER_ENGINES_NESTED_STRATA_STRATA_H
#define SOLVER_ENGINES_NESTED_STRATA_STRATA_H

#include "logic/problem/witness.h"
#include "solver/engines/run.h"

/* A predicate that negates a relation which depends on it, or NULL if the problem is stratified. */
const Predicate *strata_find_cycle(Smt *smt, const Problem *problem);

/* Requires a stratified problem. Returns one without negation, over the same predicates and with
 * the same last part of its root. Its models give the negated relations, and those that they depend
 * on, their least solutions. Or returns NULL, and sets `reason`.
 *
 * Unless `keep_rules`, those solutions replace their rules. The problem is then easier, but its
 * refutations do not show how their tuples are derived. */
const Problem *strata_resolve(const Run *run, const Problem *problem, bool keep_rules,
                              const char **reason);

#endif
