/* Checks a refutation: every step's guards hold of its values, every call is what an earlier step
 * derived, and the last claim is false. A loop is checked by induction on its counter. */
#include "logic/smt/prover.h"
#include "solver/check/check.h"

enum { UNFOLDING_EFFORT = 1000000 };

typedef struct {
  Smt *smt;
  const Problem *problem;
  Refutation steps;
  Loops loops;
  size_t opened;          /* how many of the loops */
  Terms counters, rounds; /* of the open loops, and a variable for the current round of each */
  Calls derived;          /* by step; the arguments, then the values of the predicate's scope */
  Terms conditions;
  size_t current; /* the step that was replayed last */
  Terms filed;    /* the conditions of the steps so far, by step */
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

static const char *replay_up_to(Replay *r, size_t last);

static Term in_open_rounds(Replay *r, Term term) {
  return r->counters.count ? term_substitute(r->smt, term, r->counters, r->rounds) : term;
}

static Terms before_round(Smt *smt, Terms derived, Term round, Term which) {
  Term previous = term_minus(smt, which, Z3_mk_int(smt->z3, 1, term_sort(smt, round)));
  return term_substitute_all(smt, derived, TERMS(round), TERMS(previous));
}

/* Replays one round, from the fact `assumed`. Its conditions are left in `r`, and no others. */
static const char *replay_round(Replay *r, const Loop *loop, Term round, Terms assumed) {
  Call entered = r->derived.at[loop->entry];
  r->conditions = (Terms){0};
  r->derived.at[loop->entry].args = assumed;
  PUSH(r->smt->arena, r->counters, loop->counter);
  PUSH(r->smt->arena, r->rounds, round);
  const char *objection = replay_up_to(r, loop->last);
  r->counters.count--;
  r->rounds.count--;
  r->derived.at[loop->entry] = entered;
  if (!objection && LAST(r->derived).predicate != entered.predicate)
    return "a loop does not end with the predicate that it starts from";
  return objection;
}

/* The base is that the first round can start from the entry, and the step that each later one can
 * start from what the round before it derives. */
static const char *replay_loop(Replay *r, const Loop *loop) {
  Smt *smt = r->smt;
  Term zero = term_integer(smt, 0);
  if (!term_same_sorts(smt, TERMS(loop->counter, loop->rounds), TERMS(zero, zero)))
    return "a loop is not counted by integers";
  Term round = smt_variable(smt, "round", term_sort(smt, zero));
  Term rounds = in_open_rounds(r, loop->rounds);
  Terms entered = r->derived.at[loop->entry].args;
  Terms assumed = {0};
  EACH (i, entered)
    PUSH(smt->arena, assumed, smt_variable(smt, "before", term_sort(smt, entered.at[i])));
  Terms outside = r->conditions;
  const char *objection = replay_round(r, loop, round, assumed);
  if (objection)
    return objection;

  Terms derived = LAST(r->derived).args;
  Term holds = term_and(smt, r->conditions);
  Term base = term_substitute(smt, term_substitute(smt, holds, TERMS(round), TERMS(zero)), assumed,
                              entered);
  Term step = term_substitute(smt, holds, assumed, before_round(smt, derived, round, round));
  Term later =
      term_and(smt, TERMS(Z3_mk_lt(smt->z3, zero, round), Z3_mk_lt(smt->z3, round, rounds)));
  r->conditions = outside;
  APPEND(smt->arena, r->conditions,
         TERMS(Z3_mk_lt(smt->z3, zero, rounds), base,
               term_forall(smt, TERMS(round), Z3_mk_implies(smt->z3, later, step))));
  for (size_t i = loop->entry + 1; i < loop->last; i++)
    r->derived.at[i].predicate = NULL;
  LAST(r->derived).args = before_round(smt, derived, round, rounds);
  return NULL;
}

static const char *replay_next_step(Replay *r) {
  size_t index = r->current = r->derived.count;
  Step step = r->steps.at[index];
  if (r->counters.count)
    step.values = term_substitute_all(r->smt, step.values, r->counters, r->rounds);
  return replay_step(r, &step, index + 1 == r->steps.count);
}

static void file_conditions(Replay *r) {
  while (r->filed.count < r->current)
    PUSH(r->smt->arena, r->filed, term_true(r->smt));
  PUSH(r->smt->arena, r->filed, term_and(r->smt, r->conditions));
  r->conditions = (Terms){0};
}

/* Replays the steps that derive a fact, from the next to `last`, with the loops among them. */
static const char *replay_up_to(Replay *r, size_t last) {
  const char *objection = NULL;
  while (!objection && r->derived.count <= last) {
    const Loop *loop = r->opened < r->loops.count ? &r->loops.at[r->opened] : NULL;
    if (!loop || loop->entry >= r->derived.count) {
      objection = replay_next_step(r);
    } else if (loop->entry + 1 == r->derived.count && loop->entry < loop->last &&
               loop->last <= last) {
      r->opened++;
      objection = replay_loop(r, loop);
    } else {
      objection = "the loops are not nested";
    }
    if (!r->counters.count)
      file_conditions(r);
  }
  return objection;
}

/* Z3 can seldom build a model of recursive equations. But what follows from them holds in every
 * model, and the reader has proved that they have one, or else the verdict says that it assumes so.
 */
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

const char *check_conditions(Smt *smt, const Problem *problem, Term conditions) {
  if (problem->equations && follows_from_equations(smt, problem->equations, conditions))
    return NULL;
  conditions = check_without_elements(smt, conditions);
  bool chosen = problem->meaning == FUNCTIONS_CHOSEN;
  if (chosen && smt_decide(smt, term_not(smt, conditions)) == Z3_L_FALSE) {
    Terms terms =
        recursive_terms(smt, recursive_needed(smt, problem->definitions, TERMS(conditions)));
    PUSH(smt->arena, terms, conditions);
    return check_array_indices(smt, terms);
  }
  Z3_lbool possible = smt_decide(smt, conditions);
  if (possible == Z3_L_FALSE)
    return "the steps do not hold";
  if (chosen)
    return "the steps could not be proved for every meaning of the unspecified functions";
  return possible == Z3_L_TRUE ? NULL : "the steps could not be replayed";
}

Replayed check_replay(Smt *smt, const Problem *problem, Refutation refutation, Loops loops) {
  if (!refutation.count)
    return (Replayed){.objection = "the refutation is empty"};
  Replay replay = {.smt = smt, .problem = problem, .steps = refutation, .loops = loops};
  const char *objection = refutation.count > 1 ? replay_up_to(&replay, refutation.count - 2) : NULL;
  if (!objection)
    objection = replay.opened < loops.count ? "a loop has no steps" : replay_next_step(&replay);
  file_conditions(&replay);
  return (Replayed){objection, replay.current, replay.filed};
}

const char *check_refutation(Smt *smt, const Problem *problem, Refutation refutation, Loops loops) {
  Replayed replayed = check_replay(smt, problem, refutation, loops);
  return replayed.objection ? replayed.objection
                            : check_conditions(smt, problem, term_and(smt, replayed.conditions));
}
