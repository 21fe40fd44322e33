#include "logic/smt/term.h"
#include "tests/unit/harness.h"

static Smt context;
static Smt *const smt = &context;
static Term x, y, z;

static Term integer(const char *name) {
  return smt_variable(smt, name, Z3_mk_int_sort(smt->z3));
}

static Term less(Term left, Term right) {
  return Z3_mk_lt(smt->z3, left, right);
}

/* An uninterpreted function, which Z3 leaves as it is. */
static Term pair(Term left, Term right) {
  Terms args = TERMS(left, right);
  return term_apply(smt, smt_symbol(smt, "pair", term_sorts(smt, args), term_sort(smt, left)),
                    args);
}

static bool same(Terms left, Terms right) {
  return left.count == right.count && memcmp(left.at, right.at, left.count * sizeof(Term)) == 0;
}

static void variables_differ_whatever_their_names(void) {
  Term other = integer("x");
  CHECK(other != x);
  CHECK_STRING(smt_variable_name(smt, other), "x");
  CHECK(smt_is_variable(smt, other));
  Symbol constant = smt_symbol(smt, "x", (Sorts){0}, term_sort(smt, x));
  CHECK(!smt_is_variable(smt, term_apply(smt, constant, (Terms){0})));
}

static void connectives_fold_constants(void) {
  Term p = less(x, y);
  CHECK(term_is_true(smt, term_and(smt, (Terms){0})));
  CHECK(term_is_false(smt, term_or(smt, (Terms){0})));
  CHECK(term_and(smt, TERMS(term_true(smt), p)) == p);
  CHECK(term_is_false(smt, term_and(smt, TERMS(p, term_false(smt)))));
  CHECK(term_is_true(smt, term_or(smt, TERMS(p, term_true(smt)))));
  CHECK(term_not(smt, term_not(smt, p)) == p);
}

static void conjuncts_are_found_under_negation(void) {
  Term p = less(x, y), q = less(y, z), r = less(z, x);
  Term formula = term_and(smt, TERMS(p, term_not(smt, Z3_mk_implies(smt->z3, q, r))));
  CHECK(same(term_conjuncts(smt, formula), TERMS(p, q, term_not(smt, r))));
}

static void substitution_is_simultaneous(void) {
  CHECK(term_substitute(smt, pair(x, y), TERMS(x, y), TERMS(y, x)) == pair(y, x));
  Terms swapped = term_substitute_all(smt, TERMS(x, pair(y, z)), TERMS(x, y), TERMS(y, x));
  CHECK(same(swapped, TERMS(y, pair(x, z))));
}

static void binders_keep_their_variables_in_order(void) {
  Term binder = term_exists(smt, TERMS(x, y), less(x, pair(y, z)));
  CHECK(term_is_exists(smt, binder));
  CHECK(same(term_bound_variables(smt, binder), TERMS(x, y)));
  CHECK(same(term_variables(smt, TERMS(binder)), TERMS(z)));
  CHECK(term_instantiate(smt, binder, TERMS(y, x)) == less(y, pair(x, z)));
}

static Term x_to_y(void *steps, Term term) {
  ++*(unsigned *)steps;
  return term == x ? y : term;
}

/* As a tree, it has 2^height leaves. */
static Term tower(Term leaf, unsigned height) {
  for (unsigned i = 0; i < height; i++)
    leaf = pair(leaf, leaf);
  return leaf;
}

static void walks_visit_a_shared_subterm_once(void) {
  Terms subterms = term_subterms(smt, TERMS(tower(x, 100)));
  CHECK(subterms.count == 101 && subterms.at[0] == x && LAST(subterms) == tower(x, 100));
  unsigned steps = 0;
  CHECK(term_rewrite(smt, tower(x, 100), x_to_y, &steps) == tower(y, 100));
  CHECK(steps == 101);
}

static void a_failed_call_leaves_its_reason(void) {
  CHECK(!Z3_mk_not(smt->z3, x));
  CHECK(smt_error(smt));
  CHECK(less(x, y) && !smt_error(smt));
}

int main(void) {
  Arena arena = {0};
  smt_init(smt, &arena);
  x = integer("x");
  y = integer("y");
  z = integer("z");
  RUN(variables_differ_whatever_their_names);
  RUN(connectives_fold_constants);
  RUN(conjuncts_are_found_under_negation);
  RUN(substitution_is_simultaneous);
  RUN(binders_keep_their_variables_in_order);
  RUN(walks_visit_a_shared_subterm_once);
  RUN(a_failed_call_leaves_its_reason);
  smt_release(smt);
  arena_release(&arena);
  return harness_status();
}
