/* Each way of violating the goal is a cube of linear constraints, and is found only when the
 * current witnesses fall into it. By Farkas' lemma (Motzkin's, with strict inequalities) a cube has
 * no real solution just when some combination of its rows is a false statement about numerals. A
 * cube without real solutions has no integer ones, so this is sound for both.
 *
 * With templates in the place of the chosen variables, that condition multiplies a template by its
 * weight in the combination. It stays linear because the weights come from a short list; for one
 * variable this loses nothing, since a combination can be scaled. */
#include "qe/affine.h"

#include "logic/linear/linear.h"
#include "logic/smt/selection.h"

enum { MOST_CUBES = 60, HEAVIEST = 2, EFFORT = 1000000 };

typedef struct {
  Smt *smt;
  Z3_context z3;
  const QeGoal *goal;
  Terms basis;
  Terms *templates; /* by chosen variable: a coefficient for each of `basis`, then the constant */
  Prover system;    /* the conditions on them */
} Affine;

static Term real(const Affine *a, int value) {
  return Z3_mk_real(a->z3, value, 1);
}

static Term as_real(const Affine *a, Term term) {
  return term_sort_kind(a->smt, term) == Z3_INT_SORT ? Z3_mk_int2real(a->z3, term) : term;
}

/* A combination of rows: a total for each unknown, and for the constant under the key `true`. */
typedef struct {
  Terms unknowns;
  Map totals;
  Term strictness; /* the sum of the multipliers of strict rows */
} Combination;

static Term total_of(const Affine *a, const Combination *c, Term unknown) {
  Term total = map_get(&c->totals, unknown);
  return total ? total : real(a, 0);
}

static void add_to(const Affine *a, Combination *c, Term unknown, Term amount) {
  if (!map_get(&c->totals, unknown) && !term_is_true(a->smt, unknown))
    PUSH(a->smt->arena, c->unknowns, unknown);
  map_put(&c->totals, unknown, term_plus(a->smt, total_of(a, c, unknown), amount));
}

static void add_row(Affine *a, Combination *c, const Row *row) {
  Term multiplier = smt_variable(a->smt, "lambda", Z3_mk_real_sort(a->z3));
  if (row->relation != RELATION_EQUAL)
    prover_assume(&a->system, Z3_mk_ge(a->z3, multiplier, real(a, 0)));
  if (row->relation == RELATION_BELOW)
    c->strictness = term_plus(a->smt, c->strictness, multiplier);
  add_to(a, c, term_true(a->smt), term_times(a->smt, row->constant, multiplier));
  EACH (i, row->unknowns)
    add_to(a, c, row->unknowns.at[i], term_times(a->smt, row->coefficients.at[i], multiplier));
}

/* Moves the total of a chosen variable to the unknowns of its template. */
static void substitute_template(Affine *a, Combination *c, size_t chosen) {
  Smt *smt = a->smt;
  Term weight = total_of(a, c, a->goal->chosen.at[chosen]);
  map_put(&c->totals, a->goal->chosen.at[chosen], real(a, 0));
  int heaviest = a->goal->chosen.count == 1 ? 1 : HEAVIEST;
  Terms weights = {0};
  for (int w = -heaviest; w <= heaviest; w++)
    PUSH(smt->arena, weights, Z3_mk_eq(a->z3, weight, real(a, w)));
  prover_assume(&a->system, term_or(smt, weights));
  Terms pattern = a->templates[chosen];
  EACH (i, pattern) {
    Term amount = real(a, 0);
    EACH (k, weights)
      amount = Z3_mk_ite(a->z3, weights.at[k],
                         term_times(a->smt, real(a, (int)k - heaviest), as_real(a, pattern.at[i])),
                         amount);
    add_to(a, c, i < a->basis.count ? a->basis.at[i] : term_true(smt), amount);
  }
}

static void exclude(Affine *a, Terms cube) {
  Smt *smt = a->smt;
  Combination c = {.totals.arena = smt->arena, .strictness = real(a, 0)};
  Row row;
  EACH (i, cube)
    if (linear_row(smt, cube.at[i], &row))
      add_row(a, &c, &row);
  EACH (i, a->goal->chosen)
    substitute_template(a, &c, i);
  EACH (i, c.unknowns)
    prover_assume(&a->system, Z3_mk_eq(a->z3, total_of(a, &c, c.unknowns.at[i]), real(a, 0)));
  Term constant = total_of(a, &c, term_true(smt));
  prover_assume(&a->system, Z3_mk_ge(a->z3, constant, real(a, 0)));
  prover_assume(&a->system, Z3_mk_gt(a->z3, term_plus(a->smt, constant, c.strictness), real(a, 0)));
}

/* An integer has integer coefficients, and none for a real. */
static Terms new_template(Affine *a, Term variable) {
  Smt *smt = a->smt;
  Sort sort = term_sort(smt, variable);
  Terms pattern = {0};
  EACH (i, a->basis)
    PUSH(smt->arena, pattern,
         term_sort_kind(smt, variable) == Z3_REAL_SORT || term_sort(smt, a->basis.at[i]) == sort
             ? smt_variable(smt, "coefficient", sort)
             : Z3_mk_int(a->z3, 0, sort));
  PUSH(smt->arena, pattern, smt_variable(smt, "constant", sort));
  return pattern;
}

static Terms read_witnesses(Affine *a) {
  Smt *smt = a->smt;
  Terms witnesses = {0};
  EACH (i, a->goal->chosen) {
    Terms parts = prover_values(&a->system, a->templates[i]);
    bool is_real = term_sort_kind(smt, a->goal->chosen.at[i]) == Z3_REAL_SORT;
    EACH (k, a->basis)
      if (is_real || term_sort_kind(smt, a->basis.at[k]) == Z3_INT_SORT)
        parts.at[k] =
            term_times(a->smt, parts.at[k], is_real ? as_real(a, a->basis.at[k]) : a->basis.at[k]);
    PUSH(smt->arena, witnesses,
         term_simplify(smt, Z3_mk_add(a->z3, (unsigned)parts.count, parts.at)));
  }
  return witnesses;
}

/* If the witnesses violate the goal, excludes the cube in which they do. */
static Z3_lbool challenge(Affine *a, Prover *opponent, Term violation, Terms witnesses) {
  prover_push(opponent);
  prover_assume(opponent, term_all_equal(a->smt, a->goal->chosen, witnesses));
  Z3_lbool violated = prover_check(opponent, (Terms){0});
  if (violated == Z3_L_TRUE)
    exclude(a, selection_convex(opponent, selection_implicant(opponent, violation)));
  prover_pop(opponent);
  return violated;
}

Terms affine_witnesses(Smt *smt, const QeGoal *goal, Terms basis, Term region) {
  Affine a = {smt, smt->z3, goal, basis,
              .templates = NEW_ARRAY(smt->arena, Terms, goal->chosen.count)};
  EACH (i, goal->chosen)
    a.templates[i] = new_template(&a, goal->chosen.at[i]);
  Term violation = term_and(smt, TERMS(region, goal->violation));
  Prover opponent;
  prover_init(&opponent, smt);
  prover_limit(&opponent, EFFORT);
  prover_assume(&opponent, violation);
  prover_init(&a.system, smt);
  prover_limit(&a.system, EFFORT);
  Terms witnesses = {0};
  Z3_lbool violated = Z3_L_TRUE;
  for (int cubes = 0; violated == Z3_L_TRUE && cubes < MOST_CUBES &&
                      prover_check(&a.system, (Terms){0}) == Z3_L_TRUE;
       cubes++) {
    witnesses = read_witnesses(&a);
    violated = challenge(&a, &opponent, violation, witnesses);
  }
  prover_release(&a.system);
  prover_release(&opponent);
  return violated == Z3_L_FALSE ? witnesses : (Terms){0};
}
