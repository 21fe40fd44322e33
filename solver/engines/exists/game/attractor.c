#include "solver/engines/exists/game/attractor.h"

#include "qe/projection.h"

enum { MOST_CASES = 2000 };

static bool is_free_of_calls(const Constraint *node) {
  if (node->kind == CONSTRAINT_AND) {
    EACH (i, node->parts)
      if (!is_free_of_calls(node->parts.at[i]))
        return false;
    return true;
  }
  return node->kind == CONSTRAINT_CLAIM || node->kind == CONSTRAINT_CALL ||
         (!node->calls.count && is_free_of_calls(node->body));
}

/* `above` holds what the binders around the node assume. */
static bool add_rules(Smt *smt, const Constraint *node, Rule above, Rules *rules) {
  if (is_free_of_calls(node)) {
    above.variables = constraint_scope(smt, node->outer);
    above.body = node;
    PUSH(smt->arena, *rules, above);
    return true;
  }
  if (node->kind == CONSTRAINT_AND) {
    EACH (i, node->parts)
      if (!add_rules(smt, node->parts.at[i], above, rules))
        return false;
    return true;
  }
  if (node->kind == CONSTRAINT_EXISTS || node->calls.count + (above.call.predicate != NULL) > 1)
    return false;
  above.guard = term_and(smt, TERMS(above.guard, node->guard));
  if (node->calls.count)
    above.call = node->calls.at[0];
  return add_rules(smt, node->body, above, rules);
}

bool attractor_find_rules(Smt *smt, const Problem *problem, Rules *rules) {
  EACH (i, problem->predicates)
    if (problem->predicates.at[i]->scope)
      return false;
  return !problem->functions.count &&
         add_rules(smt, problem->root, (Rule){.guard = term_true(smt)}, rules);
}

void attractor_init(Attractor *a, Smt *smt, const Problem *problem) {
  *a = (Attractor){smt, problem, .model = model_empty(smt, problem->predicates),
                   .lost = NEW_ARRAY(smt->arena, Term, problem->predicates.count)};
  attractor_find_rules(smt, problem, &a->rules);
  EACH (i, problem->predicates)
    a->lost[i] = term_false(smt);
}

Attractor attractor_copy(const Attractor *a) {
  Attractor copy = *a;
  copy.layers.capacity = copy.layers.count;
  copy.lost = NEW_ARRAY(a->smt->arena, Term, a->problem->predicates.count);
  EACH (i, a->problem->predicates)
    copy.lost[i] = a->lost[i];
  return copy;
}

/* `exists variables. body` without the quantifier, or NULL. */
static Term eliminate(Smt *smt, Terms variables, Term body) {
  if (!variables.count)
    return body;
  if (variables.count > 1 || term_sort_kind(smt, variables.at[0]) != Z3_BOOL_SORT)
    return qe_project(smt, variables, body, term_false(smt), MOST_CASES);
  return term_simplify(
      smt, term_or(smt, TERMS(term_substitute(smt, body, variables, TERMS(term_true(smt))),
                              term_substitute(smt, body, variables, TERMS(term_false(smt))))));
}

static Term fails(const Attractor *a, const Constraint *node, Map *failing);

static Term binder_fails(const Attractor *a, const Constraint *binder, Map *failing) {
  Smt *smt = a->smt;
  Term body = fails(a, binder->body, failing);
  if (!body)
    return NULL;
  if (binder->kind == CONSTRAINT_FORALL)
    return eliminate(smt, binder->variables, term_and(smt, TERMS(binder->guard, body)));
  Term holds = eliminate(smt, binder->variables, term_not(smt, body));
  return holds ? term_not(smt, holds) : NULL;
}

static Term any_fails(const Attractor *a, Constraints parts, Map *failing) {
  Terms cases = {0};
  EACH (i, parts) {
    PUSH(a->smt->arena, cases, fails(a, parts.at[i], failing));
    if (!LAST(cases))
      return NULL;
  }
  return term_or(a->smt, cases);
}

/* NULL if an elimination does not end. */
static Term fails(const Attractor *a, const Constraint *node, Map *failing) {
  Term where = NULL;
  if (node->kind == CONSTRAINT_CLAIM) {
    where = term_not(a->smt, node->claim);
  } else if (node->kind == CONSTRAINT_CALL) {
    size_t callee = node->call.predicate->index;
    where = term_substitute(a->smt, a->lost[callee], a->model.predicates[callee].parameters,
                            node->call.args);
  } else {
    where = node->kind == CONSTRAINT_AND ? any_fails(a, node->parts, failing)
                                         : binder_fails(a, node, failing);
  }
  map_put(failing, node, where);
  return where;
}

Term attractor_attack(const Attractor *a, const Layer *layer) {
  const Rule *rule = layer->rule;
  Terms parameters = rule->call.predicate
                         ? a->model.predicates[rule->call.predicate->index].parameters
                         : (Terms){0};
  return term_and(a->smt, TERMS(term_all_equal(a->smt, rule->call.args, parameters), rule->guard,
                                map_get(&layer->failing, rule->body)));
}

static Growth apply_rule(Attractor *a, const Rule *rule) {
  Smt *smt = a->smt;
  Layer layer = {rule, .failing.arena = smt->arena};
  if (!fails(a, rule->body, &layer.failing))
    return GROWTH_FAILED;
  const Predicate *predicate = rule->call.predicate;
  Term known = predicate ? a->lost[predicate->index] : term_false(smt);
  layer.states = qe_project(smt, rule->variables, attractor_attack(a, &layer), known, MOST_CASES);
  if (!layer.states || term_is_false(smt, layer.states))
    return layer.states ? GROWTH_ENDED : GROWTH_FAILED;
  PUSH(smt->arena, a->layers, layer);
  if (!predicate)
    return GROWTH_REACHED_START;
  a->lost[predicate->index] = term_or(smt, TERMS(known, layer.states));
  return GROWTH_GOES_ON;
}

/* Clauses tend to be written in the order of play, and losses spread against it. */
Growth attractor_grow(Attractor *a) {
  Growth growth = GROWTH_ENDED;
  for (size_t i = a->rules.count; i-- > 0;) {
    Growth outcome = apply_rule(a, &a->rules.at[i]);
    if (outcome == GROWTH_REACHED_START || outcome == GROWTH_FAILED)
      return outcome;
    if (outcome == GROWTH_GOES_ON)
      growth = outcome;
  }
  return growth;
}

Witness attractor_model(Attractor *a) {
  Smt *smt = a->smt;
  Map failing = {.arena = smt->arena};
  EACH (i, a->rules)
    if (!fails(a, a->rules.at[i].body, &failing))
      return (Witness){0};
  Choice *choices = NEW_ARRAY(smt->arena, Choice, a->problem->existentials.count);
  EACH (i, a->problem->existentials) {
    const Constraint *binder = a->problem->existentials.at[i];
    QeResult safe = {.allowed = term_not(smt, map_get(&failing, binder->body)),
                     .inhabited = term_not(smt, map_get(&failing, binder))};
    qe_find_witnesses(smt, binder->variables, &safe);
    choices[i] = (Choice){safe.allowed, safe.inhabited, safe.witnesses};
  }
  EACH (i, a->problem->predicates)
    a->model.predicates[i].body = term_simplify(smt, term_not(smt, a->lost[i]));
  a->model.choices = choices;
  return (Witness){VERDICT_SAT, .model = a->model};
}
