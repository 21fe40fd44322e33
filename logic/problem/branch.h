/* The parts of the constraint tree that derive each predicate, from its scope downwards. */
#ifndef LOGIC_PROBLEM_BRANCH_H
#define LOGIC_PROBLEM_BRANCH_H

#include "logic/problem/problem.h"

/* A head; or a binder, with the branches below it that lead to a head of the predicate. */
typedef struct Branch Branch;
typedef VECTOR(Branch *) Branches;
struct Branch {
  const Constraint *node;
  Branches below;
};

typedef struct {
  Branches *branches;      /* by predicate */
  const Constraint **tops; /* by predicate: the binder under which its branches start, or NULL */
  bool shortened;          /* some start below their predicate's scope */
  size_t *leaders;         /* by predicate; see chain.h. A chain is cut as a whole or not at all. */
  Indices order;           /* every predicate, after those it depends on that are not cut */
  bool *cut;               /* by predicate; every cycle has one that is */
  bool cut_for_size;       /* some predicate is */
} Dependencies;

Dependencies dependencies_of(Smt *smt, const Problem *problem);

/* Whether it is in a chain, and not the first. Such a one counts as depending on nothing. */
bool dependencies_follows(const Dependencies *dependencies, const Predicate *predicate);

/* Whether some predicate depends on itself. */
bool problem_is_recursive(Smt *smt, const Problem *problem);

/* Unless `most` is 0, also cuts the predicates that ask for it, and those that would unfold to more
 * than so many.
 *
 * With `shortening`, a predicate that is denied a scope is still derived from there downwards, and
 * not along the whole way from the root. That is much less work, but may lose derivations. */
Dependencies dependencies_cutting(Smt *smt, const Problem *problem, size_t most, bool shortening);

#endif
