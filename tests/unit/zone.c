#include "logic/smt/zone.h"

#include "logic/smt/prover.h"
#include "tests/unit/harness.h"

enum { VARIABLES = 4, ROUNDS = 300, FACTS = 4, GOALS = 12 };

static Smt context;
static Smt *const smt = &context;
static Term variables[VARIABLES], flag;
static Zone zone;

static unsigned below(unsigned limit) {
  static uint64_t state = 1;
  state = (state * 6364136223846793005U) + 1442695040888963407U;
  return (unsigned)(state >> 33) % limit;
}

static Term random_sum(unsigned depth) {
  switch (below(depth ? 7 : 3)) {
  case 0:
    return term_integer(smt, (int64_t)below(7) - 3);
  case 3:
    return term_plus(smt, random_sum(depth - 1), random_sum(depth - 1));
  case 4:
    return term_minus(smt, random_sum(depth - 1), random_sum(depth - 1));
  case 5:
    return term_times(smt, term_integer(smt, (int64_t)below(7) - 3), random_sum(depth - 1));
  default:
    return variables[below(VARIABLES)];
  }
}

static Term random_formula(unsigned depth) {
  typedef Term Binary(Z3_context, Term, Term);
  static Binary *const relations[] = {Z3_mk_le, Z3_mk_lt, Z3_mk_ge, Z3_mk_gt, Z3_mk_eq};
  switch (below(depth ? 14 : 8)) {
  case 0:
    return flag;
  case 8:
  case 9:
    return term_not(smt, random_formula(depth - 1));
  case 10:
    return term_and(smt, TERMS(random_formula(depth - 1), random_formula(depth - 1)));
  case 11:
    return term_or(smt, TERMS(random_formula(depth - 1), random_formula(depth - 1)));
  case 12:
    return Z3_mk_implies(smt->z3, random_formula(depth - 1), random_formula(depth - 1));
  case 13:
    return Z3_mk_eq(smt->z3, random_formula(depth - 1), random_formula(depth - 1));
  default:
    return relations[below(LENGTH(relations))](smt->z3, random_sum(1), random_sum(1));
  }
}

static void z3_proves_whatever_a_zone_implies(void) {
  Prover prover;
  prover_init(&prover, smt);
  size_t implied = 0;
  for (size_t round = 0; round < ROUNDS; round++) {
    zone_init(&zone);
    prover_push(&prover);
    for (size_t i = 0; i < FACTS; i++) {
      Term fact = random_formula(2);
      zone_assume(smt, &zone, fact);
      prover_assume(&prover, fact);
    }
    for (size_t i = 0; i < GOALS; i++) {
      Term goal = random_formula(1);
      if (!zone_implies(smt, &zone, goal))
        continue;
      CHECK(prover_try(&prover, term_not(smt, goal)) == Z3_L_FALSE);
      implied += !zone.empty;
    }
    prover_pop(&prover);
  }
  CHECK(implied > ROUNDS);
  prover_release(&prover);
}

static void a_join_keeps_what_its_cases_share(void) {
  Term x = variables[0];
  Term y = variables[1];
  zone_init(&zone);
  zone_assume(smt, &zone, Z3_mk_ge(smt->z3, x, term_integer(smt, 2)));
  zone_assume(smt, &zone,
              term_or(smt, TERMS(term_equal(smt, y, term_plus(smt, x, x)),
                                 term_equal(smt, y, term_plus(smt, x, term_integer(smt, 3))))));
  CHECK(zone_most(smt, &zone, term_minus(smt, x, y)) == -2);
  CHECK(zone_most(smt, &zone, term_minus(smt, y, x)) == ZONE_UNBOUNDED);
}

static void a_chain_may_be_longer_than_the_slots(void) {
  Term last = variables[0];
  zone_init(&zone);
  zone_assume(smt, &zone, term_equal(smt, last, term_integer(smt, 0)));
  for (int i = 0; i < 3 * ZONE_SLOTS; i++) {
    Term next = smt_variable(smt, "x", term_sort(smt, last));
    zone_assume(smt, &zone, Z3_mk_lt(smt->z3, next, last));
    last = next;
  }
  CHECK(zone_most(smt, &zone, last) == (int64_t)-3 * ZONE_SLOTS);
}

static void a_long_case_leaves_what_was_known(void) {
  Term x = variables[0];
  Term zero = term_integer(smt, 0);
  Terms crowd = {0};
  for (int i = 0; i < ZONE_SLOTS; i++)
    PUSH(smt->arena, crowd, term_equal(smt, smt_variable(smt, "x", term_sort(smt, x)), zero));
  zone_init(&zone);
  zone_assume(smt, &zone, Z3_mk_lt(smt->z3, x, zero));
  zone_assume(smt, &zone, term_or(smt, TERMS(flag, term_and(smt, crowd))));
  CHECK(zone_most(smt, &zone, x) == -1);
}

static void bounds_that_double_never_overflow(void) {
  Term last = variables[0];
  zone_init(&zone);
  zone_assume(smt, &zone, term_equal(smt, last, term_integer(smt, 1)));
  for (int i = 0; i < 100; i++) {
    Term next = smt_variable(smt, "x", term_sort(smt, last));
    zone_assume(smt, &zone, term_equal(smt, next, term_plus(smt, last, last)));
    last = next;
  }
  CHECK(!zone.empty && zone_most(smt, &zone, last) == ZONE_UNBOUNDED);
  CHECK(zone_implies(smt, &zone, Z3_mk_gt(smt->z3, last, term_integer(smt, INT32_MAX))));
}

int main(void) {
  Arena arena = {0};
  smt_init(smt, &arena);
  for (size_t i = 0; i < VARIABLES; i++)
    variables[i] = smt_variable(smt, "x", Z3_mk_int_sort(smt->z3));
  flag = smt_literal(smt);
  RUN(z3_proves_whatever_a_zone_implies);
  RUN(a_join_keeps_what_its_cases_share);
  RUN(a_chain_may_be_longer_than_the_slots);
  RUN(a_long_case_leaves_what_was_known);
  RUN(bounds_that_double_never_overflow);
  smt_release(smt);
  arena_release(&arena);
  return harness_status();
}
