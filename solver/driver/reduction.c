#include "solver/driver/reduction.h"

#include "solver/engines/horn/hinted.h"

enum { MOST_REPETITIONS = 8 }; /* of a node, on average */

const Reduction *reduction_of(Smt *smt, const Problem *problem, const Choice *choices) {
  Reduction *reduction = NEW(smt->arena, Reduction);
  Reduced *shortened = &reduction->shortened;
  PUSH(smt->arena, shortened->undo, transform_flatten(smt, problem, choices, &shortened->horn));
  reduction->clauses = shortened->horn.clauses.count;
  if (problem->hints)
    hinted_shorten(smt, problem, &shortened->horn, &shortened->undo);
  else
    transform_shorten(smt, &shortened->horn, &shortened->undo);
  reduction->tidied.horn = shortened->horn;
  APPEND(smt->arena, reduction->tidied.undo, shortened->undo);
  transform_tidy(smt, &reduction->tidied.horn, &reduction->tidied.undo);
  return reduction;
}

bool reduction_is_linear(const Problem *problem) {
  size_t allowance = MOST_REPETITIONS * problem->root->last;
  EACH (i, problem->heads)
    for (const Constraint *binder = problem->heads.at[i]->outer; binder; binder = binder->outer)
      if (allowance-- == 0)
        return false;
  return true;
}
