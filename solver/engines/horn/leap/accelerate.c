/* A path is made a function of the state, by fixing its free choices as the model has them. Each
 * number is then fitted with a polynomial in the count of rounds, by Newton's forward differences,
 * and every other argument must stay as it is. The leap asks that the guard hold in the first and
 * the last round; it is kept if Z3 proves that all rounds between them then go as predicted. */
#include "solver/engines/horn/leap/accelerate.h"

#include "logic/smt/equations.h"
#include "logic/smt/selection.h"

enum { EFFORT = 300000 };

typedef struct {
  Smt *smt;
  Prover *prover;
  Cycle cycle;
  Terms next;   /* the state after a round */
  Terms sample; /* its value in the model */
  Terms guard;  /* conjuncts, over the state */
} Path;

static Term times(Smt *smt, Term count, Term step) {
  if (term_sort_kind(smt, step) == Z3_REAL_SORT)
    count = Z3_mk_int2real(smt->z3, count);
  return term_times(smt, count, step);
}

/* A term over the state for each of `variables`. What no equation defines is an input. */
static Terms determine(Path *p, Terms variables, Term *formula) {
  Smt *smt = p->smt;
  Terms terms = equations_solve(smt, variables, formula);
  Terms values = prover_values(p->prover, variables);
  *formula = term_simplify(smt, term_substitute(smt, *formula, variables, values));
  return term_simplify_all(smt, term_substitute_all(smt, terms, variables, values));
}

/* The equations that link the steps come first, so that each body is defined by the step before. */
static void follow(Path *p, Uses round) {
  Smt *smt = p->smt;
  p->cycle.state = smt_parameters(smt, LAST(round).move->clause.head.predicate->symbol);
  Terms links = {0};
  Terms literals = {0};
  Terms variables = {0};
  Terms args = p->cycle.state;
  EACH (i, round) {
    Clause clause = use_clause(smt, round.at[i]);
    PUSH(smt->arena, links, term_all_equal(smt, clause.body.at[0].args, args));
    APPEND(smt->arena, literals,
           selection_convex(p->prover, selection_implicant(p->prover, clause.guard)));
    APPEND(smt->arena, variables, clause.variables);
    args = clause.head.args;
  }
  p->sample = prover_values(p->prover, args);
  Term formula = term_and(smt, TERMS(term_and(smt, links), term_and(smt, literals)));
  Terms terms = determine(p, variables, &formula);
  p->guard = term_conjuncts(smt, formula);
  p->next = term_substitute_all(smt, args, variables, terms);
  EACH (i, round) {
    Use part = {round.at[i].move, term_substitute_all(smt, round.at[i].values, variables, terms)};
    PUSH(smt->arena, p->cycle.round, part);
  }
}

/* By how much a round changes the term. */
static Term difference(Path *p, Term term) {
  Term later = term_substitute(p->smt, term, p->cycle.state, p->next);
  return term_simplify(p->smt, term_minus(p->smt, later, term));
}

static Term sampled(Path *p, Term term) {
  return term_simplify(p->smt, term_substitute(p->smt, term, p->cycle.state, p->sample));
}

/* If the next round would leave the term alone, returns its value, and requires it to keep it. */
static Term constant_value(Path *p, Term term) {
  Term value = sampled(p, term);
  if (value != sampled(p, term_substitute(p->smt, term, p->cycle.state, p->next)))
    return NULL;
  PUSH(p->smt->arena, p->guard, term_equal(p->smt, term, value));
  return value;
}

/* A parabola is followed on one side of its vertex, where bounds on it are convex. */
static Term fit_parabola(Path *p, Term variable, Term slope, Term bend) {
  Smt *smt = p->smt;
  Term count = p->cycle.count;
  Term zero = Z3_mk_int(smt->z3, 0, term_sort(smt, slope));
  Term rising = Z3_mk_ge(smt->z3, slope, zero);
  PUSH(smt->arena, p->guard,
       term_is_true(smt, sampled(p, rising)) ? rising : Z3_mk_le(smt->z3, slope, zero));
  Term pairs = Z3_mk_div(smt->z3, times(smt, count, term_plus(smt, count, term_integer(smt, -1))),
                         term_integer(smt, 2));
  return term_plus(smt, term_plus(smt, variable, times(smt, count, slope)),
                   times(smt, pairs, bend));
}

/* The argument after `count` rounds, or NULL. */
static Term fit(Path *p, size_t index) {
  Smt *smt = p->smt;
  Term variable = p->cycle.state.at[index];
  if (!term_is_number(smt, variable)) {
    PUSH(smt->arena, p->guard, term_equal(smt, variable, p->next.at[index]));
    return variable;
  }
  Term slope = difference(p, variable);
  Term step = constant_value(p, slope);
  if (step)
    return term_simplify(smt, term_plus(smt, variable, times(smt, p->cycle.count, step)));
  Term bend = constant_value(p, difference(p, slope));
  return bend ? fit_parabola(p, variable, slope, bend) : NULL;
}

static Terms state_after(Path *p, Term rounds) {
  return term_substitute_all(p->smt, p->cycle.reached, TERMS(p->cycle.count), TERMS(rounds));
}

static Term guard_after(Path *p, Term rounds) {
  Smt *smt = p->smt;
  return term_substitute(smt, term_and(smt, p->guard), p->cycle.state, state_after(p, rounds));
}

/* Whether `guard` allows more than a few rounds, and makes each go as predicted. */
static bool is_sound_and_useful(Path *p, Term guard) {
  Smt *smt = p->smt;
  Term round = smt_variable(smt, "round", Z3_mk_int_sort(smt->z3));
  Terms next = term_substitute_all(smt, p->next, p->cycle.state, state_after(p, round));
  Terms predicted = state_after(p, term_plus(smt, round, term_integer(smt, 1)));
  Term goes = term_and(smt, TERMS(guard_after(p, round), term_all_equal(smt, next, predicted)));
  Term strays = term_and(smt, TERMS(Z3_mk_ge(smt->z3, round, term_integer(smt, 0)),
                                    Z3_mk_lt(smt->z3, round, p->cycle.count), term_not(smt, goes)));
  Prover prover;
  prover_init(&prover, smt);
  prover_limit(&prover, EFFORT);
  prover_assume(&prover, guard);
  bool good =
      prover_try(&prover, term_equal(smt, p->cycle.count, term_integer(smt, 3))) == Z3_L_TRUE &&
      prover_try(&prover, term_simplify(smt, strays)) == Z3_L_FALSE;
  prover_release(&prover);
  return good;
}

static Move *make_leap(Path *p, const Predicate *predicate, Term guard) {
  Smt *smt = p->smt;
  Clause clause = {.guard = guard, .head = {predicate, p->cycle.reached}};
  APPEND(smt->arena, clause.variables, p->cycle.state);
  PUSH(smt->arena, clause.variables, p->cycle.count);
  PUSH(smt->arena, clause.body, (Call){predicate, p->cycle.state});
  Cycle *cycle = NEW(smt->arena, Cycle);
  *cycle = p->cycle;
  Move *leap = move_new(smt, clause);
  leap->cycle = cycle;
  return leap;
}

Move *accelerate(Prover *prover, Uses round, Map *tried) {
  Smt *smt = prover->smt;
  Path p = {smt, prover, .cycle.count = smt_variable(smt, "rounds", Z3_mk_int_sort(smt->z3))};
  follow(&p, round);
  EACH (i, p.cycle.state) {
    PUSH(smt->arena, p.cycle.reached, fit(&p, i));
    if (!LAST(p.cycle.reached))
      return NULL;
  }
  if (!term_among(smt, term_variables(smt, p.cycle.reached), TERMS(p.cycle.count)).count)
    return NULL;
  const Predicate *predicate = LAST(round).move->clause.head.predicate;
  Term first = term_and(smt, p.guard);
  Term key = term_tuple(smt, TERMS(first, term_apply(smt, predicate->symbol, p.next)));
  if (!map_add(tried, term_shape(smt, p.cycle.state, key)))
    return NULL;
  Term last = guard_after(&p, term_plus(smt, p.cycle.count, term_integer(smt, -1)));
  Term guard = term_simplify(
      smt,
      term_and(smt, TERMS(Z3_mk_ge(smt->z3, p.cycle.count, term_integer(smt, 1)), first, last)));
  return is_sound_and_useful(&p, guard) ? make_leap(&p, predicate, guard) : NULL;
}
