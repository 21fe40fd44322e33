#include "solver/engines/exists/game/hull.h"

#include "logic/gcd.h"
#include "logic/smt/prover.h"

#include <stdlib.h>

enum { MOST_PAIRED = 8, MOST_VALUES = 40, EFFORT = 200000 };

/* A modulus of 0 gives an equation. */
static Term congruent(Smt *smt, Term term, Term value, int modulus) {
  if (!modulus)
    return Z3_mk_eq(smt->z3, term, value);
  Term divisor = Z3_mk_int(smt->z3, modulus, term_sort(smt, term));
  return Z3_mk_eq(smt->z3, Z3_mk_mod(smt->z3, term, divisor), Z3_mk_mod(smt->z3, value, divisor));
}

/* The strongest congruence of `term` that the assumptions imply. */
static Term congruence_of(Prover *states, Term term) {
  Smt *smt = states->smt;
  if (prover_check(states, (Terms){0}) != Z3_L_TRUE)
    return term_true(smt);
  Term first = prover_value(states, term);
  Term difference = term_minus(smt, term, first);
  for (int modulus = 0; modulus != 1;) {
    Term claim = congruent(smt, term, first, modulus);
    prover_push(states);
    prover_assume(states, term_not(smt, claim));
    Z3_lbool broken = prover_check(states, (Terms){0});
    int step = 0;
    bool small = broken == Z3_L_TRUE &&
                 Z3_get_numeral_int(smt->z3, prover_value(states, difference), &step) &&
                 step > -(1 << 30);
    prover_pop(states);
    if (broken == Z3_L_FALSE)
      return claim;
    modulus = small ? (int)gcd_of(modulus, step) : 1;
  }
  return term_true(smt);
}

static int compare_values(const void *left, const void *right) {
  return (*(const int *)left > *(const int *)right) - (*(const int *)left < *(const int *)right);
}

/* The values of `term` in ascending order. Returns how many, or 0 if they are too many or large. */
static size_t list_values(Prover *states, Term term, int values[MOST_VALUES]) {
  Smt *smt = states->smt;
  size_t count = 0;
  Z3_lbool more = Z3_L_UNDEF;
  prover_push(states);
  while (count < MOST_VALUES && (more = prover_check(states, (Terms){0})) == Z3_L_TRUE) {
    Term value = prover_value(states, term);
    if (!Z3_get_numeral_int(smt->z3, value, &values[count]) || labs(values[count++]) >= 1L << 30)
      break;
    prover_assume(states, term_not(smt, Z3_mk_eq(smt->z3, term, value)));
  }
  prover_pop(states);
  qsort(values, count, sizeof *values, compare_values);
  return more == Z3_L_FALSE ? count : 0;
}

/* If the values repeat a pattern of several residues, its continuation; otherwise a congruence. */
static Term pattern_of(Prover *states, Term term) {
  Smt *smt = states->smt;
  int values[MOST_VALUES];
  size_t count = list_values(states, term, values);
  for (size_t length = 1; 2 * length <= count; length++) {
    int period = values[length] - values[0];
    size_t same = length;
    while (same < count && values[same] - values[same - length] == period)
      same++;
    if (same < count)
      continue;
    Terms residues = {0};
    for (size_t i = 0; i < length; i++)
      PUSH(smt->arena, residues,
           congruent(smt, term, Z3_mk_int(smt->z3, values[i], term_sort(smt, term)), period));
    return term_or(smt, residues);
  }
  return congruence_of(states, term);
}

Term hull_of(Smt *smt, Terms variables, Term states) {
  Prover prover;
  prover_init(&prover, smt);
  prover_limit(&prover, EFFORT);
  prover_assume(&prover, states);
  Terms integers = {0};
  Terms facts = {0};
  EACH (i, variables) {
    Term x = variables.at[i];
    if (term_sort_kind(smt, x) != Z3_INT_SORT)
      continue;
    PUSH(smt->arena, facts, pattern_of(&prover, x));
    for (size_t k = 0; k < integers.count && integers.count < MOST_PAIRED; k++) {
      PUSH(smt->arena, facts, congruence_of(&prover, term_minus(smt, x, integers.at[k])));
      PUSH(smt->arena, facts, congruence_of(&prover, term_plus(smt, x, integers.at[k])));
    }
    PUSH(smt->arena, integers, x);
  }
  prover_release(&prover);
  return term_simplify(smt, term_and(smt, facts));
}
