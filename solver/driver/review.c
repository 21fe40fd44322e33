#include "solver/driver/review.h"

#include "logic/problem/complete.h"
#include "solver/check/check.h"
#include "solver/report/report.h"

enum { EFFORT = 20000000 };

/* That the node is false where everything around it is assumed. */
static Term failure_of(Smt *smt, const Model *model, const Constraint *node) {
  Terms parts = check_universe_axioms(smt, model->universe);
  for (const Constraint *binder = node->outer; binder; binder = binder->outer) {
    PUSH(smt->arena, parts,
         binder->kind == CONSTRAINT_EXISTS ? model->choices[binder->index].allowed : binder->guard);
    EACH (i, binder->calls)
      PUSH(smt->arena, parts, model_says_of_call(smt, model, binder->calls.at[i]));
  }
  PUSH(smt->arena, parts, term_not(smt, model_says_of(smt, model, node)));
  return definitions_apply(smt, model->functions, term_and(smt, parts));
}

/* For the variables in scope at a node that fails; none if Z3 does not find them soon. */
static Terms falsifying_values(Smt *smt, const Model *model, const Constraint *node) {
  Prover prover;
  prover_init(&prover, smt);
  prover_limit(&prover, EFFORT);
  prover_assume(&prover, failure_of(smt, model, node));
  Terms values = {0};
  if (prover_check(&prover, (Terms){0}) == Z3_L_TRUE)
    values = prover_values(&prover, constraint_scope(smt, node->outer));
  prover_release(&prover);
  return values;
}

/* The node itself, or the first head under it. An `exists` without heads cannot fail. */
static const Constraint *head_for(const Problem *problem, const Constraint *node) {
  EACH (i, problem->heads)
    if (constraint_encloses(node, problem->heads.at[i]))
      return problem->heads.at[i];
  return NULL;
}

Review review_model(Smt *smt, const Problem *problem, Model *model) {
  model_complete(smt, problem, model);
  Objection objection = check_model_in_detail(smt, problem, model);
  if (!objection.message)
    return (Review){.valid = Z3_L_TRUE};
  const Constraint *head = head_for(problem, objection.node);
  if (!head)
    return (Review){Z3_L_UNDEF, .reason = objection.message};
  if (!objection.refuted)
    return (Review){Z3_L_UNDEF, report_undecided(smt, head), head->index};
  Terms values = falsifying_values(smt, model, objection.node);
  return (Review){Z3_L_FALSE, report_falsified(smt, head, objection.node, values), head->index};
}
