#include "logic/smt/bounds.h"

#include "logic/smt/term.h"
#include "logic/smt/zone.h"

#include <limits.h>

enum {
  MOST_VARIABLES = 6,
  MOST_RAISES = 4,
  FAR = 1000 /* a quantity that can exceed its bound by this much is taken to have none */
};

/* quantity <= limit */
typedef struct {
  Term quantity;
  int64_t limit;
  unsigned raises;
} Bound;
typedef VECTOR(Bound) Bounds;

static Terms first_integers(Smt *smt, Terms terms) {
  Terms integers = {0};
  EACH (i, terms)
    if (term_sort_kind(smt, terms.at[i]) == Z3_INT_SORT && integers.count < MOST_VARIABLES)
      PUSH(smt->arena, integers, terms.at[i]);
  return integers;
}

static Bounds bounds_on(Smt *smt, Terms variables, Terms others) {
  PUSH(smt->arena, others, term_integer(smt, 0));
  Bounds bounds = {0};
  EACH (i, variables) {
    EACH (k, others) {
      Term ends[] = {variables.at[i], others.at[k], variables.at[i]};
      PUSH(smt->arena, bounds, (Bound){Z3_mk_sub(smt->z3, 2, ends), .limit = INT_MIN});
      PUSH(smt->arena, bounds, (Bound){Z3_mk_sub(smt->z3, 2, ends + 1), .limit = INT_MIN});
    }
  }
  return bounds;
}

static Term all_within(Smt *smt, Bounds bounds, int64_t margin) {
  Terms atoms = {0};
  EACH (i, bounds)
    PUSH(smt->arena, atoms,
         Z3_mk_le(smt->z3, bounds.at[i].quantity, term_integer(smt, bounds.at[i].limit + margin)));
  return term_and(smt, atoms);
}

/* Raises the bounds to admit the prover's model, or drops them. */
static void admit(Prover *prover, Bounds *bounds) {
  size_t kept = 0;
  EACH (i, *bounds) {
    Bound bound = bounds->at[i];
    int value = 0;
    if (!Z3_get_numeral_int(prover->smt->z3, prover_value(prover, bound.quantity), &value) ||
        (bound.raises && value > bound.limit + FAR))
      continue;
    if (value > bound.limit)
      bound = (Bound){bound.quantity, value, bound.raises + 1};
    if (bound.raises <= MOST_RAISES)
      bounds->at[kept++] = bound;
  }
  bounds->count = kept;
}

static Z3_lbool admit_one(Prover *prover, Bounds *bounds, Term wanted) {
  prover_push(prover);
  prover_assume(prover, wanted);
  Z3_lbool found = prover_check(prover, (Terms){0});
  if (found == Z3_L_TRUE)
    admit(prover, bounds);
  prover_pop(prover);
  return found;
}

static Z3_lbool admit_all(Prover *prover, Bounds *bounds, int64_t margin) {
  Z3_lbool found = Z3_L_TRUE;
  while (found == Z3_L_TRUE)
    found =
        admit_one(prover, bounds, term_not(prover->smt, all_within(prover->smt, *bounds, margin)));
  return found;
}

/* Those of the bounds that a zone finds. */
static Term evident_bounds(Smt *smt, Term formula, Bounds wanted) {
  Zone zone;
  zone_init(&zone);
  zone_assume(smt, &zone, formula);
  if (zone.empty)
    return term_false(smt);
  Bounds found = {0};
  EACH (i, wanted) {
    int64_t limit = zone_most(smt, &zone, wanted.at[i].quantity);
    if (limit < ZONE_UNBOUNDED)
      PUSH(smt->arena, found, (Bound){wanted.at[i].quantity, .limit = limit});
  }
  return all_within(smt, found, 0);
}

Term bounds_implied(Prover *prover, Term formula, Terms variables, Terms others) {
  Smt *smt = prover->smt;
  Bounds bounds = bounds_on(smt, first_integers(smt, variables), first_integers(smt, others));
  if (!bounds.count)
    return term_true(smt);
  /* Most bounds can be read off, and then take one query and not half a dozen. */
  Term evident = evident_bounds(smt, formula, bounds);
  if (!term_is_true(smt, evident))
    return prover_try(prover, term_and(smt, TERMS(formula, term_not(smt, evident)))) == Z3_L_FALSE
               ? evident
               : NULL;
  prover_push(prover);
  prover_assume(prover, formula);
  bool proved = admit_one(prover, &bounds, term_true(smt)) != Z3_L_UNDEF &&
                admit_all(prover, &bounds, FAR) == Z3_L_FALSE &&
                admit_all(prover, &bounds, 0) == Z3_L_FALSE;
  prover_pop(prover);
  return proved ? all_within(smt, bounds, 0) : NULL;
}
