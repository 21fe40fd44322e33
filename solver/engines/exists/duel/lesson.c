/* The variables of a counterexample are put in the order of play. From the last to the first, each
 * of the opponent's becomes a term over those before it, by term selection. Then, from the first to
 * the last, each of the player's becomes a Skolem function of those terms. */
#include "solver/engines/exists/duel/lesson.h"

#include "logic/smt/selection.h"
#include "solver/engines/exists/duel/sweep.h"

/* The variables of one binder, in one step. */
typedef struct {
  const Constraint *binder;
  Terms scope, variables; /* new ones */
  Terms values;
  Terms terms; /* what the variables stand for; known from the start at a visited point */
} Move;

typedef struct {
  Lessons *lessons;
  Smt *smt;
  Map played; /* a binder with the values up to it, as one term -> Move */
  VECTOR(Move *) moves;
  Terms conditions; /* under which the steps are a counterexample */
} Play;

static const Constraint *node_of(const Problem *problem, const Step *step) {
  return step->head < problem->heads.count
             ? problem->heads.at[step->head]
             : problem->existentials.at[step->head - problem->heads.count];
}

static Terms slice(Terms terms, size_t start, size_t count) {
  return (Terms){.at = count ? terms.at + start : NULL, .count = count};
}

/* Steps that agree on the values down to a binder share its move. `*key` stands for them. */
static Move *move_at(Play *p, const Constraint *binder, Terms scope, Terms values, Term *key) {
  Smt *smt = p->smt;
  Terms parts = {0};
  APPEND(smt->arena, parts,
         TERMS(*key, Z3_mk_unsigned_int64(smt->z3, binder->first, Z3_mk_int_sort(smt->z3))));
  APPEND(smt->arena, parts, values);
  *key = term_tuple(smt, parts);
  Move *move = map_get(&p->played, *key);
  if (!move) {
    move = NEW(smt->arena, Move);
    *move = (Move){binder, slice(scope, 0, scope.count), smt_variables_like(smt, binder->variables),
                   .values = values};
    map_put(&p->played, *key, move);
    PUSH(smt->arena, p->moves, move);
  }
  return move;
}

/* Returns the step's new variables. */
static Terms add_moves(Play *p, const Step *step) {
  const Constraint *node = node_of(p->lessons->problem, step);
  Constraints path = constraint_path(p->smt, node->outer);
  Terms scope = {0};
  Term key = term_true(p->smt);
  EACH (i, path) {
    Terms values = slice(step->values, scope.count, path.at[i]->variables.count);
    APPEND(p->smt->arena, scope, move_at(p, path.at[i], scope, values, &key)->variables);
  }
  if (node->kind == CONSTRAINT_EXISTS)
    move_at(p, node, scope, (Terms){0}, &key);
  return scope;
}

static Terms arguments_of(Smt *smt, Call call, Terms from, Terms to) {
  Terms args = {0};
  APPEND(smt->arena, args, call.args);
  APPEND(smt->arena, args, constraint_scope(smt, call.predicate->scope));
  return term_substitute_all(smt, args, from, to);
}

/* Returns what the step derives. `derived` has that of the earlier steps. */
static Terms add_conditions(Play *p, const Step *step, Terms scope, const Terms *derived) {
  Smt *smt = p->smt;
  const Constraint *node = node_of(p->lessons->problem, step);
  Terms own = constraint_scope(smt, node->outer);
  Constraints path = constraint_path(smt, node->outer);
  Terms guards = {0};
  size_t premise = 0;
  EACH (i, path) {
    PUSH(smt->arena, guards, path.at[i]->guard);
    EACH (k, path.at[i]->calls)
      PUSH(smt->arena, p->conditions,
           term_all_equal(smt, arguments_of(smt, path.at[i]->calls.at[k], own, scope),
                          derived[step->premises.at[premise++]]));
  }
  if (node->kind == CONSTRAINT_CLAIM)
    PUSH(smt->arena, guards, term_not(smt, node->claim));
  PUSH(smt->arena, p->conditions, term_substitute(smt, term_and(smt, guards), own, scope));
  return node->kind == CONSTRAINT_CALL ? arguments_of(smt, node->call, own, scope) : (Terms){0};
}

static void assume_values(Play *p, Prover *prover) {
  Smt *smt = p->smt;
  EACH (i, p->moves)
    if (p->moves.at[i]->values.count)
      prover_assume(prover, term_all_equal(smt, p->moves.at[i]->variables, p->moves.at[i]->values));
  EACH (i, p->lessons->points) {
    const Point *point = &p->lessons->points.at[i];
    prover_assume(prover, term_all_equal(smt, point->choice_values, point->choice));
  }
}

static const Point *find_point(Play *p, Prover *prover, const Move *move) {
  EACH (i, p->lessons->points) {
    const Point *point = &p->lessons->points.at[i];
    if (point->existential == move->binder && point->choice_values.count &&
        term_is_true(
            p->smt, prover_value(prover, term_all_equal(p->smt, move->scope, point->scope_values))))
      return point;
  }
  return NULL;
}

static void know(Map *known, Terms variables, Terms terms) {
  EACH (i, variables)
    if (!map_get(known, variables.at[i]))
      map_put(known, variables.at[i], terms.at[i]);
}

/* Going back to a point keeps its terms, so that old and new instances speak of one choice. */
static void recognize(Play *p, Prover *prover, const Move *move, Map *known) {
  const Point *point = find_point(p, prover, move);
  if (point) {
    know(known, move->scope, point->scope);
    know(known, move->variables, point->choice);
  }
}

static bool is_known(const Map *known, const Move *move) {
  return !move->variables.count || map_get(known, move->variables.at[0]);
}

/* Gives terms to the opponent's moves. Those before any choice simply keep their values. */
static void select_terms(Play *p, Prover *prover, Term formula) {
  Smt *smt = p->smt;
  Map known = {.arena = smt->arena};
  size_t first_choice = p->moves.count;
  for (size_t i = p->moves.count; i-- > 0;) {
    if (p->moves.at[i]->binder->kind == CONSTRAINT_EXISTS) {
      recognize(p, prover, p->moves.at[i], &known);
      first_choice = i;
    }
  }
  if (p->lessons->problem->meaning == FUNCTIONS_CHOSEN && p->lessons->problem->functions.count)
    first_choice = 0;
  formula = term_and(smt, selection_implicant(prover, formula));
  for (size_t i = p->moves.count; i-- > 0;) {
    Move *move = p->moves.at[i];
    if (move->binder->kind == CONSTRAINT_FORALL && i >= first_choice && !is_known(&known, move)) {
      move->terms = selection_select(prover, &formula, move->variables);
      continue;
    }
    EACH (k, move->variables) {
      Term term = map_get(&known, move->variables.at[k]);
      PUSH(smt->arena, move->terms, term ? term : prover_value(prover, move->variables.at[k]));
    }
    formula = term_substitute(smt, formula, move->variables, move->terms);
  }
}

static Terms visit(Lessons *l, const Constraint *existential, Terms scope) {
  Point point = {existential, .scope = scope};
  EACH (i, existential->variables)
    PUSH(l->smt->arena, point.choice, witness_skolem(l->smt, existential, i, scope));
  EACH (i, l->points)
    if (l->points.at[i].existential == existential &&
        term_is_true(l->smt, term_all_equal(l->smt, l->points.at[i].scope, scope)))
      return point.choice;
  PUSH(l->smt->arena, l->points, point);
  return point.choice;
}

/* Returns what each variable stands for. */
static Map replay(Play *p) {
  Smt *smt = p->smt;
  Map meaning = {.arena = smt->arena};
  EACH (i, p->moves) {
    const Move *move = p->moves.at[i];
    Terms terms = {0};
    bool choice = move->binder->kind == CONSTRAINT_EXISTS;
    Terms sources = choice ? move->scope : move->terms;
    EACH (k, sources) {
      Term term = term_replace(smt, sources.at[k], &meaning);
      PUSH(smt->arena, terms, choice ? term : term_simplify(smt, term));
    }
    if (choice)
      terms = visit(p->lessons, move->binder, terms);
    EACH (k, terms)
      map_put(&meaning, move->variables.at[k], terms.at[k]);
  }
  return meaning;
}

static void add_instance(Lessons *l, Step instance) {
  Term head = Z3_mk_unsigned_int64(l->smt->z3, instance.head, Z3_mk_int_sort(l->smt->z3));
  if (map_add(&l->seen, term_tuple(l->smt, TERMS(head, term_tuple(l->smt, instance.values)))))
    PUSH(l->smt->arena, l->instances, instance);
}

static const Constraint *outermost_existential(const Constraint *node) {
  const Constraint *found = NULL;
  for (; node; node = node->outer)
    if (node->kind == CONSTRAINT_EXISTS)
      found = node;
  return found;
}

static void know_step(Lessons *l, Map *known, const Step *step) {
  Terms variables = constraint_scope(l->smt, node_of(l->problem, step)->outer);
  EACH (i, variables)
    map_put(known, variables.at[i], step->values.at[i]);
}

/* Adds the steps, and then sweeps below each outermost choice that they pass. */
static void add_instances(Lessons *l, Refutation steps) {
  Smt *smt = l->smt;
  Map known = {.arena = smt->arena};
  EACH (i, steps) {
    know_step(l, &known, &steps.at[i]);
    if (steps.at[i].head < l->problem->heads.count)
      add_instance(l, steps.at[i]);
  }
  Map swept = {.arena = smt->arena};
  for (size_t i = steps.count; i-- > 0;) {
    const Constraint *existential = outermost_existential(node_of(l->problem, &steps.at[i]));
    if (!existential)
      continue;
    Terms scope = slice(steps.at[i].values, 0, constraint_scope(smt, existential->outer).count);
    if (!map_add(&swept, witness_skolem(smt, existential, 0, scope)))
      continue;
    know_step(l, &known, &steps.at[i]);
    Refutation neighbours = sweep_below(smt, l->problem, existential, &known);
    EACH (k, neighbours)
      add_instance(l, neighbours.at[k]);
  }
}

/* In .ehc the first counterexample decides how the opponent interprets the functions. */
static bool find_model(Play *p, Prover *prover, Term formula) {
  Lessons *l = p->lessons;
  assume_values(p, prover);
  prover_assume(prover, formula);
  EACH (i, l->functions)
    if (!l->functions.at[i].parameters.count)
      prover_assume(prover,
                    term_equal(p->smt, term_apply(p->smt, l->functions.at[i].symbol, (Terms){0}),
                               l->functions.at[i].body));
  if (prover_check(prover, (Terms){0}) != Z3_L_TRUE)
    return false;
  if (!l->functions.count)
    l->functions = definitions_from_model(prover, l->problem->functions);
  return true;
}

/* Selection may move a new point. This says that all are where the counterexample had them. */
static Term points_in_place(Play *p, Prover *prover) {
  Terms equations = {0};
  EACH (i, p->moves) {
    const Move *move = p->moves.at[i];
    if (move->binder->kind == CONSTRAINT_EXISTS && !find_point(p, prover, move))
      PUSH(p->smt->arena, equations,
           term_all_equal(p->smt, move->scope, prover_values(prover, move->scope)));
  }
  return term_and(p->smt, equations);
}

static bool learn(Lessons *l, Refutation counterexample, bool in_place) {
  Smt *smt = l->smt;
  Play p = {l, smt, .played.arena = smt->arena};
  Terms *scopes = NEW_ARRAY(smt->arena, Terms, counterexample.count);
  Terms *derived = NEW_ARRAY(smt->arena, Terms, counterexample.count);
  EACH (i, counterexample) {
    scopes[i] = add_moves(&p, &counterexample.at[i]);
    derived[i] = add_conditions(&p, &counterexample.at[i], scopes[i], derived);
  }
  Term formula = term_and(smt, p.conditions);
  if (l->problem->meaning == FUNCTIONS_ARBITRARY)
    formula = definitions_apply(smt, l->functions, formula);
  Prover prover;
  prover_init(&prover, smt);
  bool found = find_model(&p, &prover, formula);
  if (found)
    select_terms(&p, &prover,
                 in_place ? term_and(smt, TERMS(points_in_place(&p, &prover), formula)) : formula);
  prover_release(&prover);
  if (!found)
    return false;
  size_t before = l->points.count + l->instances.count;
  Map meaning = replay(&p);
  Refutation steps = {0};
  EACH (i, counterexample) {
    PUSH(smt->arena, steps, (Step){.head = counterexample.at[i].head});
    EACH (k, scopes[i])
      PUSH(smt->arena, LAST(steps).values, map_get(&meaning, scopes[i].at[k]));
  }
  add_instances(l, steps);
  return l->points.count + l->instances.count > before;
}

bool lessons_learn(Lessons *l, Refutation counterexample) {
  return learn(l, counterexample, false) || learn(l, counterexample, true);
}
