/* Weakens the cut predicates to a fixed point, one component at a time, with one context that moves
 * through the constraint from head to head. */
#include "solver/engines/nested/liquid/liquid.h"

#include "logic/problem/components.h"
#include "logic/smt/context.h"
#include "logic/smt/differences.h"
#include "logic/smt/sieve.h"
#include "solver/check/unfold.h"
#include "solver/engines/nested/elim/elim.h"
#include "support/clock.h"
#include <stdlib.h>

/* How many definitions one assumed call may unfold to. */
enum { QUICK_UNFOLDING = 6, THOROUGH_UNFOLDING = 5000 };

enum { SHORT_HISTORY = 12 }; /* in facts */

enum { NEIGHBOURHOOD = 60 /* binders around a claim */, WIDER_REACH = 8 };

typedef struct {
  const Constraint *binder;
  size_t facts; /* in the context before it */
} Level;

typedef struct {
  const Run *run;
  Model *model;
  Terms *candidates; /* by predicate: those that are left */
  size_t reach;      /* for context_keep_implied */
  bool evident;      /* Z3 is not asked */
  Components components;
  Unfolder unfolder;
  Context context;
  VECTOR(Level) path;
} Inference;

/* The sign of a variable sums up a long history, which the nearest facts would otherwise lack. A
 * variable is tried once, after the first fact at or below its binder. */
static void assume_signs(Inference *n) {
  Smt *smt = n->run->smt;
  Terms signs = {0};
  size_t facts = LAST(n->path).facts;
  for (size_t i = n->path.count; i > 0 && n->path.at[i - 1].facts == facts; i--) {
    Terms variables = n->path.at[i - 1].binder->variables;
    EACH (k, variables)
      if (term_sort_kind(smt, variables.at[k]) == Z3_INT_SORT &&
          *smt_variable_name(smt, variables.at[k]) != '_')
        PUSH(smt->arena, signs, Z3_mk_ge(smt->z3, variables.at[k], term_integer(smt, 0)));
  }
  context_keep_implied(&n->context, signs, 1);
  context_assume(&n->context, differences_conjoin(smt, signs));
}

static void leave(Inference *n) {
  context_retract(&n->context, LAST(n->path).facts);
  n->path.count--;
}

static void enter(Inference *n, const Constraint *binder) {
  Smt *smt = n->run->smt;
  if (!binder || (n->path.count && LAST(n->path).binder == binder))
    return;
  enter(n, binder->outer);
  PUSH(smt->arena, n->path, (Level){binder, n->context.facts.count});
  context_assume(&n->context, binder->guard);
  EACH (i, binder->calls)
    context_assume(&n->context,
                   unfold_assumed(&n->unfolder, model_call(smt, n->model, binder->calls.at[i])));
  if (n->reach && !n->evident && n->context.facts.count > LAST(n->path).facts &&
      n->context.facts.count > SHORT_HISTORY)
    assume_signs(n);
}

static void move_to(Inference *n, const Constraint *head) {
  while (n->path.count && !constraint_encloses(LAST(n->path).binder, head))
    leave(n);
  enter(n, head->outer);
}

/* Returns whether the head's predicate has lost a candidate. */
static bool weaken(Inference *n, const Constraint *head) {
  Smt *smt = n->run->smt;
  Definition *definition = &n->model->predicates[head->call.predicate->index];
  Terms *candidates = &n->candidates[head->call.predicate->index];
  if (!candidates->count)
    return false;
  move_to(n, head);
  Terms goals = term_substitute_all(smt, *candidates, definition->parameters, head->call.args);
  if (!(n->evident ? context_keep_evident(&n->context, goals)
                   : context_keep_implied(&n->context, goals, n->reach)))
    return false;
  sieve_remove_dropped(candidates, goals);
  definition->body = differences_conjoin(smt, *candidates);
  return true;
}

static bool lies_in(const Inference *n, const Constraint *binder, size_t component) {
  return binder && n->components.of_binder[binder->first] == component;
}

/* Within a round the context may hold what a predicate was, which is stronger; so nothing is
 * dropped that should stay. The last round changes nothing. Returns false at the deadline. */
static bool settle(Inference *n, size_t component, Constraints heads) {
  bool cyclic = false;
  EACH (i, heads)
    cyclic |= lies_in(n, heads.at[i]->outer, component);
  for (bool changed = heads.count; changed;) {
    changed = false;
    EACH (i, heads) {
      if (clock_now() >= n->run->deadline)
        return false;
      changed |= weaken(n, heads.at[i]);
    }
    while (n->path.count && lies_in(n, LAST(n->path).binder, component))
      leave(n);
    changed &= cyclic;
  }
  return true;
}

static bool settle_all(Inference *n, const Problem *problem, const bool *cut) {
  Arena *arena = n->run->smt->arena;
  Constraints *heads = NEW_ARRAY(arena, Constraints, n->components.count + 1);
  EACH (i, problem->heads) {
    Constraint *head = problem->heads.at[i];
    if (head->kind == CONSTRAINT_CALL && cut[head->call.predicate->index])
      PUSH(arena, heads[n->components.of_predicate[head->call.predicate->index]], head);
  }
  for (size_t component = 1; component <= n->components.count; component++)
    if (!settle(n, component, heads[component]))
      return false;
  return true;
}

/* Solves the chosen predicates afresh. The others stay as they are. */
static void infer(const Run *run, const Problem *problem, LiquidSolution *solution,
                  const bool *chosen, Inference n) {
  Smt *smt = run->smt;
  n.run = run;
  n.model = &solution->model;
  n.context = context_new(smt, problem_logic(smt, problem));
  EACH (i, problem->predicates) {
    if (!chosen[i])
      continue;
    PUSH(smt->arena, n.candidates[i], term_false(smt));
    n.model->predicates[i].body = term_false(smt);
  }
  unfolder_init(&n.unfolder, smt, n.model, problem->predicates.count);
  if (!settle_all(&n, problem, chosen))
    solution->cut = NULL;
  solution->hasty |= n.context.narrowed;
  context_release(&n.context);
}

LiquidSolution liquid_solve(const Run *run, const Problem *problem, LiquidPass pass) {
  Smt *smt = run->smt;
  Dependencies dependencies = dependencies_cutting(
      smt, problem, pass == LIQUID_QUICK ? QUICK_UNFOLDING : THOROUGH_UNFOLDING, false);
  const bool *cut = dependencies.cut;
  LiquidSolution solution = {elim_around_cuts(smt, problem, &dependencies, NULL), cut,
                             .hasty = dependencies.cut_for_size};
  EACH (i, problem->predicates)
    solution.has_cuts |= cut[i];
  if (solution.has_cuts)
    infer(run, problem, &solution, cut,
          (Inference){.candidates = liquid_candidates(smt, problem, &solution.model, cut,
                                                      pass == LIQUID_INVENTIVE),
                      .reach = pass != LIQUID_THOROUGH,
                      .evident = pass == LIQUID_QUICK && getenv("ZONE"),
                      .components = components_of(smt->arena, problem)});
  return solution;
}

Witness liquid_propose(const Run *run, const Problem *problem, const Choice *choices) {
  (void)choices;
  Smt limited = smt_within(run->smt, LIQUID_EFFORT);
  Run within = *run;
  within.smt = &limited;
  LiquidSolution solution = liquid_solve(
      &within, problem, problem->qualifiers.count ? LIQUID_THOROUGH : LIQUID_INVENTIVE);
  return (Witness){solution.cut ? VERDICT_SAT : VERDICT_UNKNOWN, .model = solution.model};
}

static void mark_nearby(const Problem *problem, const Components *components,
                        const Constraint *claim, bool *nearby) {
  const Constraint *start = claim;
  for (size_t i = 0; i < NEIGHBOURHOOD && start->outer; i++)
    start = start->outer;
  for (size_t i = claim->index; i-- > 0 && problem->heads.at[i]->first > start->first;)
    if (problem->heads.at[i]->kind == CONSTRAINT_CALL)
      nearby[components->of_predicate[problem->heads.at[i]->call.predicate->index]] = true;
}

LiquidSolution liquid_repair(const Run *run, const Problem *problem, LiquidSolution solution,
                             Indices claims) {
  Smt *smt = run->smt;
  Components components = components_of(smt->arena, problem);
  bool *nearby = NEW_ARRAY(smt->arena, bool, components.count + 1);
  EACH (i, claims)
    mark_nearby(problem, &components, problem->heads.at[claims.at[i]], nearby);
  bool *chosen = NEW_ARRAY(smt->arena, bool, problem->predicates.count);
  EACH (i, problem->predicates)
    chosen[i] = solution.cut[i] && nearby[components.of_predicate[i]];
  solution.model = model_copy(smt, solution.model, problem->predicates.count);
  infer(run, problem, &solution, chosen,
        (Inference){.candidates = liquid_candidates(smt, problem, &solution.model, chosen, false),
                    .reach = WIDER_REACH,
                    .components = components});
  return solution;
}
