#include "solver/engines/exists/duel/player.h"

#include "solver/check/check.h"

void player_init(Player *player, Lessons *lessons, const Choice *opening) {
  *player = (Player){lessons, .opening = opening};
  prover_init(&player->prover, lessons->smt);
}

void player_release(Player *player) {
  prover_release(&player->prover);
}

/* Returns a new literal that implies the formula. */
static Term offer(Player *p, Term formula) {
  Smt *smt = p->lessons->smt;
  if (p->lessons->problem->meaning == FUNCTIONS_ARBITRARY)
    formula = definitions_apply(smt, p->lessons->functions, formula);
  Term literal = smt_literal(smt);
  prover_assume(&p->prover, Z3_mk_implies(smt->z3, literal, formula));
  return literal;
}

static Term keeps_to_opening(Player *p, const Point *point) {
  Smt *smt = p->lessons->smt;
  Terms values = {0};
  APPEND(smt->arena, values, point->scope);
  APPEND(smt->arena, values, point->choice);
  Term allowed = p->opening[point->existential->index].allowed;
  if (term_has_binder(smt, allowed))
    return term_true(smt);
  return term_substitute(smt, allowed, constraint_scope(smt, point->existential), values);
}

static Terms catch_up(Player *p) {
  Lessons *l = p->lessons;
  while (p->obeyed.count < l->instances.count)
    PUSH(l->smt->arena, p->obeyed,
         offer(p, check_instance(l->smt, l->problem, &l->instances.at[p->obeyed.count])));
  Terms preferences = {0};
  EACH (i, l->points) {
    if (!l->points.at[i].as_opened)
      l->points.at[i].as_opened = offer(p, keeps_to_opening(p, &l->points.at[i]));
    PUSH(l->smt->arena, preferences, l->points.at[i].as_opened);
  }
  return preferences;
}

static void read_answer(Player *p) {
  Lessons *l = p->lessons;
  EACH (i, l->points) {
    Point *point = &l->points.at[i];
    point->scope_values = prover_values(&p->prover, point->scope);
    point->choice_values = prover_values(&p->prover, point->choice);
  }
  if (l->problem->meaning == FUNCTIONS_CHOSEN)
    l->functions = definitions_from_model(&p->prover, l->problem->functions);
}

/* Gives up the opening at one point at a time, the latest first. */
Z3_lbool player_answer(Player *p) {
  Smt *smt = p->lessons->smt;
  Terms preferences = catch_up(p);
  for (;;) {
    Terms literals = {0};
    APPEND(smt->arena, literals, p->obeyed);
    APPEND(smt->arena, literals, preferences);
    Z3_lbool answer = prover_check(&p->prover, literals);
    if (answer == Z3_L_TRUE)
      read_answer(p);
    Terms blamed =
        answer == Z3_L_FALSE ? term_among(smt, preferences, prover_core(&p->prover)) : (Terms){0};
    if (!blamed.count)
      return answer;
    preferences = term_except(smt, preferences, TERMS(LAST(blamed)));
  }
}

Refutation player_concede(Player *p) {
  Smt *smt = p->lessons->smt;
  Map needed = term_set(smt, prover_core(&p->prover));
  Refutation instances = {0};
  EACH (i, p->obeyed)
    if (map_get(&needed, p->obeyed.at[i]))
      PUSH(smt->arena, instances, p->lessons->instances.at[i]);
  return instances;
}

static void patch(Smt *smt, Choice *choice, const Point *point) {
  const Constraint *binder = point->existential;
  Term here = term_all_equal(smt, constraint_scope(smt, binder->outer), point->scope_values);
  Term chosen = term_all_equal(smt, binder->variables, point->choice_values);
  choice->allowed = term_or(smt, TERMS(term_and(smt, TERMS(here, chosen)),
                                       term_and(smt, TERMS(term_not(smt, here), choice->allowed))));
  choice->inhabited = term_or(smt, TERMS(here, choice->inhabited));
  Terms witnesses = {0};
  EACH (i, choice->witnesses)
    PUSH(smt->arena, witnesses,
         term_is_true(smt, here)
             ? point->choice_values.at[i]
             : Z3_mk_ite(smt->z3, here, point->choice_values.at[i], choice->witnesses.at[i]));
  choice->witnesses = witnesses;
}

const Choice *player_choices(Player *p, Reach reach) {
  Lessons *l = p->lessons;
  Smt *smt = l->smt;
  Choice *choices = NEW_ARRAY(smt->arena, Choice, l->problem->existentials.count);
  Choice nowhere = {term_false(smt), .inhabited = term_true(smt)};
  EACH (i, l->problem->existentials)
    choices[i] = reach == REACH_VISITED_POINTS ? nowhere : p->opening[i];
  for (size_t i = 0; reach == REACH_UNVISITED_EXISTS && i < l->points.count; i++)
    choices[l->points.at[i].existential->index] = nowhere;
  EACH (i, l->points)
    patch(smt, &choices[l->points.at[i].existential->index], &l->points.at[i]);
  return choices;
}
