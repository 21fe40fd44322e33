#include "logic/smt/loose.h"
#include "logic/smt/term.h"
#include "tests/unit/harness.h"

static Smt context;
static Smt *const smt = &context;
static Term x, y, z;

static Term less(Term left, Term right) {
  return Z3_mk_lt(smt->z3, left, right);
}

static Term both(Term left, Term right) {
  return term_and(smt, TERMS(left, right));
}

static Term tight(Term term) {
  return loose_to_z3(smt, term, &(Map){.arena = smt->arena});
}

/* `x < y` occurs at two depths, and under two binders of one depth. */
static void a_nest_becomes_what_z3_makes_of_it(void) {
  Term shared = less(x, y);
  Term inner = both(shared, less(y, z));
  Term loose = both(shared, both(loose_bind(smt, LOOSE_EXISTS, TERMS(z), inner),
                                 loose_bind(smt, LOOSE_FORALL, TERMS(z), inner)));
  Term own =
      both(shared, both(term_exists(smt, TERMS(z), inner), term_forall(smt, TERMS(z), inner)));
  CHECK(tight(loose_bind(smt, LOOSE_FORALL, TERMS(x, y), loose)) ==
        term_forall(smt, TERMS(x, y), own));
  CHECK(tight(loose_bind(smt, LOOSE_FORALL, TERMS(y), loose)) == term_forall(smt, TERMS(y), own));
}

static void a_result_is_not_kept_past_its_binder(void) {
  Term body = less(x, y);
  Term loose = both(loose_bind(smt, LOOSE_EXISTS, TERMS(x, y), body),
                    loose_bind(smt, LOOSE_EXISTS, TERMS(y, x), body));
  Term own = both(term_exists(smt, TERMS(x, y), body), term_exists(smt, TERMS(y, x), body));
  CHECK(tight(loose_bind(smt, LOOSE_FORALL, TERMS(z), loose)) == term_forall(smt, TERMS(z), own));
}

static void a_binder_of_z3_may_be_inside(void) {
  Term inner = term_exists(smt, TERMS(z), both(less(x, z), less(z, y)));
  CHECK(tight(loose_bind(smt, LOOSE_FORALL, TERMS(x, y), inner)) ==
        term_forall(smt, TERMS(x, y), inner));
}

static void loosening_gives_new_variables(void) {
  Term outer =
      loose_from_z3(smt, term_forall(smt, TERMS(x), term_exists(smt, TERMS(y), less(x, y))));
  Term inner = loose_body(smt, outer);
  CHECK(loose_kind(smt, outer) == LOOSE_FORALL && loose_kind(smt, inner) == LOOSE_EXISTS);
  Term first = loose_variables(smt, outer).at[0];
  CHECK(first != x);
  CHECK(loose_body(smt, inner) == less(first, loose_variables(smt, inner).at[0]));
}

/* Written out, it would have 2^100 binders. */
static void shared_binders_stay_shared(void) {
  Term nest = less(x, y);
  for (int i = 0; i < 100; i++) {
    Terms own = smt_variables_like(smt, TERMS(z));
    Term body = both(nest, less(x, own.at[0]));
    nest = both(loose_bind(smt, LOOSE_FORALL, own, body), loose_bind(smt, LOOSE_EXISTS, own, body));
  }
  Term closed = tight(loose_bind(smt, LOOSE_FORALL, TERMS(x), nest));
  CHECK(term_subterms(smt, TERMS(closed)).count < 1000);
  CHECK(term_subterms(smt, TERMS(loose_from_z3(smt, closed))).count < 2000);
}

int main(void) {
  Arena arena = {0};
  smt_init(smt, &arena);
  x = smt_variable(smt, "x", Z3_mk_int_sort(smt->z3));
  y = smt_variable(smt, "y", Z3_mk_int_sort(smt->z3));
  z = smt_variable(smt, "z", Z3_mk_int_sort(smt->z3));
  RUN(a_nest_becomes_what_z3_makes_of_it);
  RUN(a_result_is_not_kept_past_its_binder);
  RUN(a_binder_of_z3_may_be_inside);
  RUN(loosening_gives_new_variables);
  RUN(shared_binders_stay_shared);
  smt_release(smt);
  arena_release(&arena);
  return harness_status();
}
