/* Checks a refutation: every step's guards hold of its values, every call is what an earlier step
 * derived, and the last claim is false. */
#include "solver/check/check.h"
#include "support/smt/prover.h"

enum { UNFOLDING_EFFORT = 1000000 };

typedef struct {
  Smt *smt;
  const Problem *problem;
  Calls derived; /* by step; the arguments, then the values of the predicate's scope */
  Terms conditions;
} Replay;

/* A scope's variables are the first of those around any of its calls. */
static Call instantiate(Replay *r, Call call, Terms variables, Terms values) {
  call.args = term_substitute_all(r->smt, call.args, variables, values);
  Terms scope = constraint_scope(r->smt, call.predicate->scope);
  EACH (i, scope)
    PUSH(r->smt->arena, call.args, values.at[i]);
  return call;
}

static const char *replay_premises(Replay *r, const Step *step, Calls calls, Terms variables) {
  if (calls.count != step->premises.count)
    return "a step has the wrong number of premises";
  EACH (i, calls) {
    size_t premise = step->premises.at[i];
    if (premise >= r->derived.count || r->derived.at[premise].predicate != calls.at[i].predicate)
      return "a premise is not derived by an earlier step";
    Call needed = instantiate(r, calls.at[i], variables, step->values);
    PUSH(r->smt->arena, r->conditions,
         term_all_equal(r->smt, needed.args, r->derived.at[premise].args));
  }
  return NULL;
}

static const char *replay_step(Replay *r, const Step *step, bool last) {
  Smt *smt = r->smt;
  if (step->head >= r->problem->heads.count)
    return "a step names no clause";
  const Constraint *head = r->problem->heads.at[step->head];
  if (last != (head->kind == CONSTRAINT_CLAIM))
    return "the last step, and no other, must be a query";
  Terms variables = constraint_scope(smt, head->outer);
  if (!term_same_sorts(smt, variables, step->values))
    return "a step's values do not fit its variables";

  Terms guards = {0};
  Calls calls = {0};
  Constraints path = constraint_path(smt, head->outer);
  EACH (i, path) {
    if (path.at[i]->kind == CONSTRAINT_EXISTS)
      return "a step assumes the value of an `exists`";
    PUSH(smt->arena, guards, path.at[i]->guard);
    APPEND(smt->arena, calls, path.at[i]->calls);
  }
  if (last)
    PUSH(smt->arena, guards, term_not(smt, head->claim));
  PUSH(smt->arena, r->conditions,
       term_substitute(smt, term_and(smt, guards), variables, step->values));
  const char *objection = replay_premises(r, step, calls, variables);
  if (!last)
    PUSH(smt->arena, r->derived, instantiate(r, head->call, variables, step->values));
  return objection;
}

/* Z3 can seldom build a model of recursive equations. But what follows from them holds in every
 * model, and they are trusted to have one unless their instances soon show otherwise. */
static bool follows_from_equations(Smt *smt, Term equations, Term conditions) {
  Term rest = term_substitute(smt, conditions, TERMS(equations), TERMS(term_true(smt)));
  Z3_lbool answers[2];
  for (int negated = 0; negated <= 1; negated++) {
    Prover prover;
    prover_init_for(&prover, smt, LOGIC_TRIGGERS);
    prover_limit(&prover, UNFOLDING_EFFORT);
    prover_assume(&prover, term_and(smt, TERMS(equations, negated ? term_not(smt, rest) : rest)));
    answers[negated] = prover_guess(&prover);
    prover_release(&prover);
  }
  return answers[0] != Z3_L_FALSE && answers[1] == Z3_L_FALSE;
}

static const char *check_conditions(Smt *smt, const Problem *problem, Term conditions) {
  if (problem->equations && follows_from_equations(smt, problem->equations, conditions))
    return NULL;
  if (problem->meaning == FUNCTIONS_ARBITRARY)
    return smt_decide(smt, conditions) == Z3_L_TRUE ? NULL : "the steps could not be replayed";
  Term escape = term_not(smt, check_without_elements(smt, conditions));
  if (smt_decide(smt, escape) == Z3_L_FALSE)
    return NULL;
  return "the steps do not hold under every meaning of the unspecified functions";
}

const char *check_refutation(Smt *smt, const Problem *problem, Refutation refutation) {
  if (!refutation.count)
    return "the refutation is empty";
  Replay replay = {.smt = smt, .problem = problem};
  EACH (i, refutation) {
    const char *objection = replay_step(&replay, &refutation.at[i], i + 1 == refutation.count);
    if (objection)
      return objection;
  }
  return check_conditions(smt, problem, term_and(smt, replay.conditions));
}
