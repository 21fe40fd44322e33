#include "logic/smt/propagation.h"
#include "logic/smt/term.h"
#include "tests/unit/harness.h"

static Smt context;
static Smt *const smt = &context;

/* Whether 50 increments of x are found to give x + `sum`. They are stated last first. */
static bool add_up_to(int sum) {
  Term last = smt_variable(smt, "x", Z3_mk_int_sort(smt->z3));
  Term first = last;
  Terms formulas = {0};
  for (int i = 0; i < 50; i++) {
    Term before = smt_variables_like(smt, TERMS(first)).at[0];
    PUSH(smt->arena, formulas,
         term_equal(smt, first, term_plus(smt, before, term_integer(smt, 1))));
    first = before;
  }
  PUSH(smt->arena, formulas,
       term_not(smt, term_equal(smt, last, term_plus(smt, first, term_integer(smt, sum)))));
  return term_is_false(smt, propagation_reduce(smt, term_and(smt, formulas)));
}

static void only_what_follows_from_the_assignments_is_proved(void) {
  CHECK(add_up_to(50));
  CHECK(!add_up_to(49));
}

int main(void) {
  Arena arena = {0};
  smt_init(smt, &arena);
  RUN(only_what_follows_from_the_assignments_is_proved);
  smt_release(smt);
  arena_release(&arena);
  return harness_status();
}
