/* Weakens the cut predicates to a fixed point, one component at a time, with one context that moves
 * through the constraint from head to head. */
#include "solver/engines/nested/liquid/liquid.h"

#include "logic/problem/components.h"
#include "logic/smt/differences.h"
#include "logic/smt/sieve.h"
#include "solver/engines/nested/elim/elim.h"
#include "solver/engines/nested/liquid/walk.h"
#include "support/clock.h"

/* How many definitions one assumed call may unfold to. */
enum { QUICK_UNFOLDING = 6, THOROUGH_UNFOLDING = 5000 };

enum { NEIGHBOURHOOD = 60 /* binders around a claim */, WIDER_REACH = 8 };

enum { MANY_CANDIDATES = 1000 }; /* Z3 takes a few milliseconds for fewer */

typedef struct {
  const Run *run;
  Model *model;
  Terms *candidates; /* by predicate: those that are left */
  size_t reach;      /* for context_keep_implied */
  bool evident;      /* Z3 is not asked */
  Components components;
  Walk walk;
} Inference;

/* These heads are under one binder, so a counter-model serves them all. Returns whether a predicate
 * has lost a candidate. */
static bool weaken(Inference *n, Constraints heads) {
  Smt *smt = n->run->smt;
  Terms goals = {0};
  EACH (i, heads) {
    Call call = heads.at[i]->call;
    APPEND(smt->arena, goals,
           term_substitute_all(smt, n->candidates[call.predicate->index],
                               n->model->predicates[call.predicate->index].parameters, call.args));
  }
  if (!goals.count)
    return false;
  walk_to(&n->walk, heads.at[0]);
  Context *context = &n->walk.context;
  if (!(n->evident ? context_keep_evident(context, goals)
                   : context_keep_implied(context, goals, n->reach)))
    return false;
  EACH (i, heads) {
    size_t predicate = heads.at[i]->call.predicate->index;
    Terms own = {goals.at, .count = n->candidates[predicate].count};
    goals.at += own.count;
    if (sieve_remove_dropped(&n->candidates[predicate], own))
      n->model->predicates[predicate].body = differences_conjoin(smt, n->candidates[predicate]);
  }
  return true;
}

/* From `start`, the heads under one binder whose predicates come in their order, as in a chain. */
static Constraints siblings_from(Constraints heads, size_t start) {
  size_t end = start + 1;
  while (end < heads.count && heads.at[end]->outer == heads.at[start]->outer &&
         heads.at[end]->call.predicate->index > heads.at[end - 1]->call.predicate->index)
    end++;
  return (Constraints){heads.at + start, .count = end - start};
}

static bool lies_in(const Inference *n, const Constraint *binder, size_t component) {
  return binder && n->components.of_binder[binder->first] == component;
}

static bool is_over(const Run *run) {
  return clock_now() >= run->deadline || smt_is_stopped(run->smt);
}

/* Within a round the context may hold what a predicate was, which is stronger; so nothing is
 * dropped that should stay. The last round changes nothing. Returns false if the run is over. */
static bool settle(Inference *n, size_t component, Constraints heads) {
  bool cyclic = false;
  EACH (i, heads)
    cyclic |= lies_in(n, heads.at[i]->outer, component);
  for (bool changed = heads.count; changed;) {
    changed = false;
    for (size_t i = 0; i < heads.count; i += siblings_from(heads, i).count) {
      if (is_over(n->run))
        return false;
      changed |= weaken(n, siblings_from(heads, i));
    }
    while (n->walk.path.count && lies_in(n, LAST(n->walk.path).binder, component))
      walk_leave(&n->walk);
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
  EACH (i, problem->predicates) {
    if (!chosen[i])
      continue;
    PUSH(smt->arena, n.candidates[i], term_false(smt));
    n.model->predicates[i].body = term_false(smt);
  }
  walk_init(&n.walk, smt, problem, n.model);
  n.walk.finds_signs = n.reach > 0;
  if (!settle_all(&n, problem, chosen))
    solution->cut = NULL;
  solution->hasty |= n.walk.context.narrowed;
  walk_release(&n.walk);
}

/* By Flux's usual qualifiers, which compare the main argument with each other one. */
static bool has_many_candidates(Smt *smt, const Problem *problem, const bool *cut) {
  size_t count = 0;
  EACH (i, problem->predicates)
    if (cut[i])
      count += Z3_get_domain_size(smt->z3, problem->predicates.at[i]->symbol);
  return count * problem->qualifiers.count / 2 > MANY_CANDIDATES;
}

LiquidSolution liquid_solve(const Run *run, const Problem *problem, LiquidPass pass) {
  Smt *smt = run->smt;
  Dependencies dependencies = dependencies_cutting(
      smt, problem, pass <= LIQUID_QUICK ? QUICK_UNFOLDING : THOROUGH_UNFOLDING, false);
  const bool *cut = dependencies.cut;
  if (pass == LIQUID_EVIDENT && !has_many_candidates(smt, problem, cut))
    pass = LIQUID_QUICK;
  LiquidSolution solution = {elim_around_cuts(smt, problem, &dependencies, NULL), cut, pass,
                             .hasty = dependencies.cut_for_size};
  EACH (i, problem->predicates)
    solution.has_cuts |= cut[i];
  if (solution.has_cuts)
    infer(run, problem, &solution, cut,
          (Inference){.candidates = liquid_candidates(smt, problem, &solution.model, cut,
                                                      pass == LIQUID_INVENTIVE),
                      .reach = pass == LIQUID_QUICK || pass == LIQUID_INVENTIVE,
                      .evident = pass == LIQUID_EVIDENT,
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
  solution.pass = LIQUID_LOCAL;
  solution.model = model_copy(smt, solution.model, problem->predicates.count);
  infer(run, problem, &solution, chosen,
        (Inference){.candidates = liquid_candidates(smt, problem, &solution.model, chosen, false),
                    .reach = WIDER_REACH,
                    .components = components});
  return solution;
}
