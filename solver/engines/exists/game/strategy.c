/* The opponent plays down the layers against choices that satisfy the instances so far. Each play
 * ends at a failed claim and adds its instances, until no choices are left. Every move is a term
 * over the state, so that one play defeats many choices. */
#include "solver/engines/exists/game/strategy.h"

#include "logic/smt/selection.h"
#include "solver/check/check.h"

typedef struct {
  const Attractor *attractor;
  Smt *smt;
  Prover player;   /* has the instances; its model gives the choices */
  Prover opponent; /* finds one move at a time */
  Refutation instances;
  Map seen;
} Match;

static bool holds(Match *m, Term formula, Terms variables, Terms terms) {
  return term_is_true(m->smt,
                      prover_value(&m->player, term_substitute(m->smt, formula, variables, terms)));
}

/* Appends terms for `variables` that make `goal` true, where `given` stand for `terms`. */
static bool move(Match *m, Terms variables, Term goal, Terms given, Terms terms, Terms *scope) {
  Smt *smt = m->smt;
  prover_push(&m->opponent);
  prover_assume(&m->opponent, term_all_equal(smt, given, prover_values(&m->player, terms)));
  prover_assume(&m->opponent, goal);
  bool found = prover_check(&m->opponent, (Terms){0}) == Z3_L_TRUE;
  if (found) {
    Terms moves = selection_select(&m->opponent, &goal, variables);
    APPEND(smt->arena, *scope,
           term_simplify_all(smt, term_substitute_all(smt, moves, given, terms)));
  }
  prover_pop(&m->opponent);
  return found;
}

static void record(Match *m, const Constraint *head, Terms scope) {
  Step instance = {.head = head->index};
  APPEND(m->smt->arena, instance.values, scope);
  if (map_add(&m->seen, check_instance(m->smt, m->attractor->problem, &instance)))
    PUSH(m->smt->arena, m->instances, instance);
}

/* The claims beside a move bound the choice, so they are recorded too. */
static const Constraint *failing_part(Match *m, const Layer *layer, const Constraint *node,
                                      Terms scope) {
  Terms variables = constraint_scope(m->smt, node->outer);
  const Constraint *failing = NULL;
  EACH (i, node->parts) {
    const Constraint *part = node->parts.at[i];
    if (part->kind == CONSTRAINT_CLAIM)
      record(m, part, scope);
    if (!failing && holds(m, map_get(&layer->failing, part), variables, scope))
      failing = part;
  }
  return failing;
}

/* Follows a node that fails down to a head, and extends `scope` on the way. NULL if it is lost. */
static const Constraint *descend(Match *m, const Layer *layer, const Constraint *node,
                                 Terms *scope) {
  Smt *smt = m->smt;
  if (!node || node->kind == CONSTRAINT_CLAIM || node->kind == CONSTRAINT_CALL)
    return node;
  if (node->kind == CONSTRAINT_AND)
    return descend(m, layer, failing_part(m, layer, node, *scope), scope);
  Terms around = *scope;
  if (node->kind == CONSTRAINT_EXISTS) {
    EACH (i, node->variables)
      PUSH(smt->arena, *scope, witness_skolem(smt, node, i, around));
  } else if (node->variables.count) {
    Term goal = term_and(smt, TERMS(node->guard, map_get(&layer->failing, node->body)));
    if (!move(m, node->variables, goal, constraint_scope(smt, node->outer), around, scope))
      return NULL;
  }
  return descend(m, layer, node->body, scope);
}

static Terms parameters_of(const Match *m, const Predicate *predicate) {
  return predicate ? m->attractor->model.predicates[predicate->index].parameters : (Terms){0};
}

/* The earliest layer with the state, among the first `count`. */
static const Layer *layer_of(Match *m, Call state, size_t count) {
  for (const Layer *layer = m->attractor->layers.at; count--; layer++)
    if (layer->rule->call.predicate == state.predicate &&
        holds(m, layer->states, parameters_of(m, state.predicate), state.args))
      return layer;
  return NULL;
}

static void play(Match *m) {
  Call state = {0};
  for (const Layer *layer = &LAST(m->attractor->layers); layer;) {
    Terms scope = {0};
    if (!move(m, layer->rule->variables, attractor_attack(m->attractor, layer),
              parameters_of(m, state.predicate), state.args, &scope))
      return;
    const Constraint *head = descend(m, layer, layer->rule->body, &scope);
    if (head)
      record(m, head, scope);
    if (!head || head->kind == CONSTRAINT_CLAIM)
      return;
    state = (Call){
        head->call.predicate,
        term_substitute_all(m->smt, head->call.args, constraint_scope(m->smt, head->outer), scope)};
    layer = layer_of(m, state, (size_t)(layer - m->attractor->layers.at));
  }
}

Witness strategy_refute(const Attractor *attractor) {
  Smt *smt = attractor->smt;
  Match m = {attractor, smt, .seen.arena = smt->arena};
  prover_init(&m.player, smt);
  prover_init(&m.opponent, smt);
  Z3_lbool survives = Z3_L_UNDEF;
  for (size_t known = 0; (survives = prover_check(&m.player, (Terms){0})) == Z3_L_TRUE;) {
    play(&m);
    if (known == m.instances.count)
      break;
    for (; known < m.instances.count; known++)
      prover_assume(&m.player, check_instance(smt, attractor->problem, &m.instances.at[known]));
  }
  prover_release(&m.opponent);
  prover_release(&m.player);
  return survives == Z3_L_FALSE ? (Witness){VERDICT_UNSAT, .instances = m.instances} : (Witness){0};
}
