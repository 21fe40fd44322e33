#include "solver/driver/review.h"

#include "logic/problem/complete.h"
#include "solver/check/check.h"
#include "solver/check/summary.h"
#include "solver/report/report.h"

#include <string.h>

enum { EFFORT = 20000000 };

const Problem *review_problem_for(Smt *smt, const Problem *input, const Listing *listing) {
  const Problem *summarized = summary_applies(smt, input) ? summary_problem(smt, input) : NULL;
  for (size_t i = 0; summarized && i < listing->entries.count; i++)
    if (strcmp(listing->entries.at[i].name, LAST(summarized->predicates)->name) == 0)
      return summarized;
  return input;
}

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

static Review review_model(Smt *smt, const Problem *problem, Model *model) {
  model_complete(smt, problem, model);
  Objection objection = check_model_in_detail(smt, problem, model);
  if (!objection.message)
    return (Review){.validity = VALIDITY_VALID};
  const Constraint *head = head_for(problem, objection.node);
  if (!head)
    return (Review){VALIDITY_UNKNOWN, .reason = objection.message};
  if (!objection.refuted)
    return (Review){VALIDITY_UNKNOWN, report_undecided(smt, head), head->index};
  Terms values = falsifying_values(smt, model, objection.node);
  return (Review){VALIDITY_INVALID, report_falsified(smt, head, objection.node, values),
                  head->index};
}

/* Counterexamples */

static Review object(const char *objection, size_t head) {
  return (Review){strstr(objection, "could not be") ? VALIDITY_UNKNOWN : VALIDITY_INVALID,
                  objection, head};
}

static Review blame(Smt *smt, const Problem *problem, const Witness *witness, size_t step,
                    const char *objection) {
  size_t head = (witness->instances.count ? witness->instances : witness->refutation).at[step].head;
  Origin origin = problem->heads.at[head]->origin;
  return object(arena_format(smt->arena, "step %zu, of clause %zu on line %u: %s", step + 1,
                             origin.number, origin.position.line, objection),
                head);
}

static const char *check_first(Smt *smt, const Problem *problem, Terms conditions, size_t count) {
  return check_conditions(smt, problem, term_and(smt, (Terms){conditions.at, .count = count}));
}

/* Requires that the conditions fail together. Finds the first step with which they do. */
static Review blame_first(Smt *smt, const Problem *problem, const Witness *witness,
                          Terms conditions) {
  size_t holding = 0;
  for (size_t failing = conditions.count; holding + 1 < failing;) {
    size_t middle = (holding + failing) / 2;
    *(check_first(smt, problem, conditions, middle) ? &failing : &holding) = middle;
  }
  Review review = object(check_first(smt, problem, conditions, holding + 1),
                         witness->refutation.at[holding].head);
  EACH (i, witness->loops) {
    const Loop *loop = &witness->loops.at[i];
    if (loop->last == holding) {
      review.reason = arena_format(smt->arena, "the loop from step %zu to step %zu: %s",
                                   loop->entry + 2, loop->last + 1, review.reason);
      return review;
    }
  }
  const char *unmet = holding + 1 == conditions.count
                          ? "its values do not fit its guard and its premises, or its claim holds"
                          : "its values do not fit its guard and its premises";
  return blame(smt, problem, witness, holding,
               review.validity == VALIDITY_INVALID ? unmet : review.reason);
}

static Review review_derivation(Smt *smt, const Problem *problem, const Witness *witness) {
  Replayed replayed = check_replay(smt, problem, witness->refutation, witness->loops);
  if (replayed.objection)
    return blame(smt, problem, witness, replayed.step, replayed.objection);
  Terms conditions = replayed.conditions;
  EACH (i, conditions)
    conditions.at[i] = definitions_apply(smt, witness->model.functions, conditions.at[i]);
  return check_first(smt, problem, conditions, conditions.count)
             ? blame_first(smt, problem, witness, conditions)
             : (Review){.validity = VALIDITY_VALID};
}

static Review review_moves(Smt *smt, const Problem *problem, const Witness *witness) {
  EACH (i, witness->instances)
    if (!check_instance(smt, problem, &witness->instances.at[i]))
      return blame(smt, problem, witness, i, "it is no instance of the clause");
  const char *objection =
      check_instances(smt, problem, witness->instances, witness->model.functions);
  return objection ? object(objection, LAST(witness->instances).head)
                   : (Review){.validity = VALIDITY_VALID};
}

static Review review_counterexample(Smt *smt, const Problem *problem, const Exhibit *exhibit) {
  const Witness *witness = &exhibit->counterexample;
  Review review = witness->instances.count ? review_moves(smt, problem, witness)
                                           : review_derivation(smt, problem, witness);
  for (size_t i = 0; review.validity == VALIDITY_VALID && i < exhibit->statements.count; i++) {
    Term stated = definitions_apply(smt, witness->model.functions, exhibit->statements.at[i]);
    Term denied = term_simplify(smt, term_not(smt, stated));
    Z3_lbool wrong = term_is_false(smt, denied) ? Z3_L_FALSE : smt_decide(smt, denied);
    if (wrong != Z3_L_FALSE)
      review = blame(smt, problem, witness, i,
                     wrong == Z3_L_TRUE ? "it does not derive the fact that it states"
                                        : "the fact that it states could not be confirmed");
  }
  return review;
}

Review review_exhibit(Smt *smt, const Problem *problem, const Exhibit *exhibit) {
  return exhibit->model ? review_model(smt, problem, exhibit->model)
                        : review_counterexample(smt, problem, exhibit);
}
