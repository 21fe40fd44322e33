#include "logic/smt/interpolant.h"

#include "logic/smt/comparison.h"
#include "logic/smt/equations.h"
#include "logic/smt/fold.h"
#include "logic/smt/selection.h"

enum { MOST_CASES = 120, EFFORT_TO_WIDEN = 100000 };

/* A formula, and the cubes over the shared variables that cover its models so far. */
typedef struct {
  Smt *smt;
  Term formula;
  Prover whole;  /* zero until it is needed */
  bool stubborn; /* its models are hard to find */

  Terms shared, hidden;
  Term spread; /* the formula over the fields of its hidden records; NULL until a cube is sought */
  Prover uncovered;
  Terms cubes;
} Side;

typedef enum { COVER_PARTIAL, COVER_COMPLETE, COVER_FAILED } Cover;

/* Terms are found for a record's fields, where none would be for the record. */
static Term spread(Smt *smt, Term variable) {
  Symbols constructors = fold_constructors(smt, term_sort(smt, variable));
  if (constructors.count != 1)
    return variable;
  Terms fields = smt_parameters(smt, constructors.at[0]);
  EACH (i, fields)
    fields.at[i] = spread(smt, fields.at[i]);
  return term_apply(smt, constructors.at[0], fields);
}

static Terms hidden_in(Smt *smt, Term formula, Terms shared) {
  return term_except(smt, term_variables(smt, TERMS(formula)), shared);
}

static void side_init(Side *side, Smt *smt, Terms shared, Term formula) {
  equations_solve(smt, hidden_in(smt, formula, shared), &formula);
  *side = (Side){smt, formula, .shared = shared};
}

static void start_covering(Side *side) {
  Smt *smt = side->smt;
  Terms hidden = hidden_in(smt, side->formula, side->shared);
  Terms records = {0};
  EACH (i, hidden)
    PUSH(smt->arena, records, spread(smt, hidden.at[i]));
  side->spread = term_simplify(smt, term_substitute(smt, side->formula, hidden, records));
  side->hidden = hidden_in(smt, side->spread, side->shared);
  prover_init(&side->uncovered, smt);
  prover_assume(&side->uncovered, side->spread);
}

static void side_release(Side *side) {
  prover_release(&side->whole);
  prover_release(&side->uncovered);
}

/* Some values in Z3's models mean nothing outside them. */
static bool is_portable(Smt *smt, Term literal) {
  Terms parts = term_subterms(smt, TERMS(literal));
  EACH (i, parts)
    if (term_is_binder(smt, parts.at[i]) || term_is_element(smt, parts.at[i]) ||
        term_operator(smt, parts.at[i]) == Z3_OP_AS_ARRAY)
      return false;
  return true;
}

/* To find that they do not is to find a model, which can be far harder. So this is not asked for
 * long, and never again once Z3 has given up. */
static bool still_contradict(Side *side, Terms literals) {
  if (side->stubborn)
    return false;
  prover_limit(&side->whole, EFFORT_TO_WIDEN);
  Z3_lbool meets = prover_check(&side->whole, literals);
  side->stubborn = meets == Z3_L_UNDEF;
  if (side->stubborn) { /* Z3 4.8.12 can crash in a solver that has run out of effort before */
    prover_release(&side->whole);
    side->whole = (Prover){0};
  }
  return meets == Z3_L_FALSE;
}

/* Each literal gives way to `true` if it can, and an equation of numbers to one of its halves. */
static void loosen(Side *other, Terms literals) {
  Smt *smt = other->smt;
  EACH (i, literals) {
    Term literal = literals.at[i];
    Terms weaker = {0};
    PUSH(smt->arena, weaker, term_true(smt));
    APPEND(smt->arena, weaker, comparison_split_equations(smt, TERMS(literal)));
    PUSH(smt->arena, weaker, literal);
    size_t k = 0;
    do
      literals.at[i] = weaker.at[k++];
    while (literals.at[i] != literal && !still_contradict(other, literals));
  }
}

/* Makes the cube as large as it can be while it contradicts the other side, if it does. */
static bool widen(Side *other, Term *cube) {
  Smt *smt = other->smt;
  Terms all = term_conjuncts(smt, *cube);
  Terms literals = {0};
  EACH (i, all)
    if (is_portable(smt, all.at[i]))
      PUSH(smt->arena, literals, all.at[i]);
  if (!other->whole.solver) {
    prover_init(&other->whole, smt);
    prover_assume(&other->whole, other->formula);
  }
  prover_limit(&other->whole, 0);
  if (prover_check(&other->whole, literals) != Z3_L_FALSE)
    return false;
  literals = term_among(smt, literals, prover_core(&other->whole));
  loosen(other, literals);
  *cube = term_and(smt, literals);
  return true;
}

/* Adds one cube, which is exact if there is no `other` side. */
static Cover cover_more(Side *side, Side *other) {
  Smt *smt = side->smt;
  if (!side->spread)
    start_covering(side);
  Z3_lbool more = prover_check(&side->uncovered, (Terms){0});
  if (more != Z3_L_TRUE)
    return more == Z3_L_FALSE ? COVER_COMPLETE : COVER_FAILED;
  Term cube = side->spread;
  selection_select(&side->uncovered, &cube, side->hidden);
  if (!(other ? widen(other, &cube) : is_portable(smt, cube)))
    return COVER_FAILED;
  PUSH(smt->arena, side->cubes, cube);
  prover_assume(&side->uncovered, term_not(smt, cube));
  return COVER_PARTIAL;
}

/* Either side may have few cubes where the other has no end of them, so they take turns. */
Term interpolant_between(Smt *smt, Terms shared, Term premise, Term denial) {
  Side a;
  Side b;
  side_init(&a, smt, shared, premise);
  side_init(&b, smt, shared, denial);
  Cover of_a = COVER_PARTIAL;
  Cover of_b = COVER_PARTIAL;
  for (size_t round = 0; round < MOST_CASES && of_a != COVER_COMPLETE; round++) {
    if (of_b == COVER_PARTIAL)
      of_b = cover_more(&b, &a);
    if (of_b == COVER_COMPLETE)
      break;
    if (of_a == COVER_PARTIAL && (round > 1 || of_b == COVER_FAILED))
      of_a = cover_more(&a, &b);
  }
  side_release(&a);
  side_release(&b);
  if (of_b == COVER_COMPLETE)
    return term_not(smt, term_or(smt, b.cubes));
  return of_a == COVER_COMPLETE ? term_or(smt, a.cubes) : NULL;
}

Term interpolant_strongest(Smt *smt, Terms shared, Term premise, size_t most_cases) {
  Side side;
  side_init(&side, smt, shared, premise);
  Cover cover = COVER_PARTIAL;
  while (cover == COVER_PARTIAL && side.cubes.count <= most_cases)
    cover = cover_more(&side, NULL);
  side_release(&side);
  return cover == COVER_COMPLETE ? term_or(smt, side.cubes) : NULL;
}
