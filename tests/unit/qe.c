/* The strategies, on goals over a visible x, a hidden y and a chosen n. */
#include "qe/qe.h"
#include "logic/smt/prover.h"
#include "tests/unit/harness.h"

static Arena arena;
static Smt smt;
static Term x, y, n;

static Term number(int value) {
  return Z3_mk_int(smt.z3, value, Z3_mk_int_sort(smt.z3));
}

static Term plus(Term left, Term right) {
  return Z3_mk_add(smt.z3, 2, (Term[]){left, right});
}

static Term differ(Term left, Term right) {
  return term_not(&smt, term_equal(&smt, left, right));
}

static bool equivalent(Term left, Term right) {
  return smt_decide(&smt, differ(left, right)) == Z3_L_FALSE;
}

/* The goal `forall y. guard => claim`. */
static QeResult solve(const char *strategy, Term guard, Term claim) {
  QeGoal goal = {TERMS(n), TERMS(y), term_and(&smt, TERMS(guard, term_not(&smt, claim)))};
  return qe_strategy_named(strategy)->solve(&smt, &goal);
}

static void congruence_goes_round_a_hidden_variable(void) {
  QeResult result =
      solve("congruence", term_equal(&smt, y, plus(x, x)), term_equal(&smt, n, plus(y, number(1))));
  CHECK(result.quality == QE_CANDIDATE);
  CHECK(equivalent(result.witnesses.at[0], plus(plus(x, x), number(1))));
}

static void congruence_never_takes_a_hidden_variable(void) {
  QeResult result = solve("congruence", Z3_mk_gt(smt.z3, y, x), term_equal(&smt, n, y));
  CHECK(result.quality == QE_BLIND);
  CHECK(term_variables(&smt, result.witnesses).count == 0);
}

static void congruence_picks_the_candidate_that_works(void) {
  Term claim = term_and(&smt, TERMS(differ(n, number(7)), term_equal(&smt, n, x)));
  QeResult result = solve("congruence", Z3_mk_gt(smt.z3, x, number(9)), claim);
  CHECK(result.witnesses.at[0] == x);
}

static void z3_gives_the_greatest_solution(void) {
  Term below = Z3_mk_lt(smt.z3, n, number(10));
  QeResult result =
      solve("z3", Z3_mk_le(smt.z3, y, x), term_and(&smt, TERMS(Z3_mk_gt(smt.z3, n, y), below)));
  CHECK(result.quality == QE_EXACT);
  CHECK(equivalent(result.allowed, term_and(&smt, TERMS(Z3_mk_gt(smt.z3, n, x), below))));
  CHECK(equivalent(result.inhabited, Z3_mk_le(smt.z3, x, number(8))));
}

static void z3_eliminates_under_div(void) {
  Term half = Z3_mk_div(smt.z3, y, number(2));
  QeResult result = solve("z3", term_equal(&smt, half, x), Z3_mk_ge(smt.z3, n, y));
  CHECK(!term_has_binder(&smt, result.allowed));
  CHECK(equivalent(result.allowed, Z3_mk_gt(smt.z3, n, plus(x, x))));
}

static void farkas_is_tight_over_the_integers(void) {
  Term claim = term_and(&smt, TERMS(Z3_mk_gt(smt.z3, n, y), Z3_mk_le(smt.z3, n, plus(x, x))));
  QeResult result = solve("farkas", Z3_mk_lt(smt.z3, y, plus(x, x)), claim);
  CHECK(result.quality == QE_SUFFICIENT && term_is_true(&smt, result.inhabited));
  CHECK(equivalent(result.witnesses.at[0], plus(x, x)));
}

static void farkas_claims_nothing_where_nothing_fits(void) {
  Term claim = term_and(&smt, TERMS(Z3_mk_gt(smt.z3, n, x), Z3_mk_le(smt.z3, n, number(0))));
  QeResult result = solve("farkas", term_true(&smt), claim);
  CHECK(result.quality == QE_SUFFICIENT);
  CHECK(equivalent(result.inhabited, Z3_mk_lt(smt.z3, x, number(0))));
}

static void auto_goes_on_when_congruence_is_misled(void) {
  QeResult result = solve("auto", term_true(&smt), differ(n, x));
  CHECK(result.quality == QE_EXACT);
  CHECK(equivalent(result.allowed, differ(n, x)));
  CHECK(equivalent(differ(result.witnesses.at[0], x), term_true(&smt)));
}

int main(void) {
  smt_init(&smt, &arena);
  x = smt_variable(&smt, "x", Z3_mk_int_sort(smt.z3));
  y = smt_variable(&smt, "y", Z3_mk_int_sort(smt.z3));
  n = smt_variable(&smt, "n", Z3_mk_int_sort(smt.z3));
  RUN(congruence_goes_round_a_hidden_variable);
  RUN(congruence_never_takes_a_hidden_variable);
  RUN(congruence_picks_the_candidate_that_works);
  RUN(z3_gives_the_greatest_solution);
  RUN(z3_eliminates_under_div);
  RUN(farkas_is_tight_over_the_integers);
  RUN(farkas_claims_nothing_where_nothing_fits);
  RUN(auto_goes_on_when_congruence_is_misled);
  smt_release(&smt);
  arena_release(&arena);
  return harness_status();
}
