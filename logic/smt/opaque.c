#include "logic/smt/opaque.h"

#include "logic/smt/propagation.h"
#include "logic/smt/prover.h"

enum { EFFORT = 300000, FEW_VALUES = 40, MOST_CASES = 80, MOST_PIVOTS = 12 };

static bool is_conversion(Smt *smt, Term term) {
  Z3_decl_kind op = term_operator(smt, term);
  return (op == Z3_OP_INT2BV || op == Z3_OP_BV2INT) &&
         !Z3_is_numeral_ast(smt->z3, term_arg(smt, term, 0));
}

bool opaque_has_conversion(Smt *smt, Terms terms) {
  Terms subterms = term_subterms(smt, terms);
  EACH (i, subterms)
    if (is_conversion(smt, subterms.at[i]))
      return true;
  return false;
}

bool opaque_has_any(Smt *smt, Terms terms) {
  return term_is_nonlinear(smt, terms) || opaque_has_conversion(smt, terms);
}

static Term hide(void *data, Term term) {
  Smt *smt = data;
  if (!is_conversion(smt, term) && !term_is_nonlinear_step(smt, term))
    return term;
  const char *name = arena_format(smt->arena, "|operator %d", term_operator(smt, term));
  return term_apply_new(smt, Z3_mk_string_symbol(smt->z3, name), term_args(smt, term),
                        term_sort(smt, term));
}

static void assume_abstractly(Prover *prover, Smt *smt, Term formula) {
  prover_init_for(prover, smt, LOGIC_TRIGGERS);
  prover_limit(prover, EFFORT);
  prover_assume(prover, term_rewrite(smt, formula, hide, smt));
}

static bool is_refuted_whole(Smt *smt, Term formula) {
  Prover prover;
  assume_abstractly(&prover, smt, propagation_reduce(smt, formula));
  Z3_lbool answer = prover_check(&prover, (Terms){0});
  prover_release(&prover);
  return answer == Z3_L_FALSE;
}

static Z3_lbool can_stray(Prover *prover, Term term, Term value) {
  Smt *smt = prover->smt;
  Term few = term_integer(smt, FEW_VALUES);
  Term above = Z3_mk_ge(smt->z3, term_minus(smt, term, value), few);
  Term below = Z3_mk_ge(smt->z3, term_minus(smt, value, term), few);
  return prover_try(prover, term_or(smt, TERMS(above, below)));
}

/* Those of the integers that the prover's assumptions leave few values. It must have a model. */
static Terms with_few_values(Prover *prover, Terms integers) {
  Smt *smt = prover->smt;
  Terms hidden = term_args(smt, term_rewrite(smt, term_tuple(smt, integers), hide, smt));
  Terms values = prover_values(prover, hidden);
  Terms few = {0};
  EACH (i, integers) {
    Z3_lbool strays = can_stray(prover, hidden.at[i], values.at[i]);
    if (strays == Z3_L_UNDEF)
      return (Terms){0};
    if (strays == Z3_L_FALSE)
      PUSH(smt->arena, few, integers.at[i]);
  }
  return few;
}

static bool is_refuted_by_cases(Smt *smt, Term formula, Terms integers) {
  Prover prover;
  assume_abstractly(&prover, smt, formula);
  Z3_lbool answer = prover_check(&prover, (Terms){0});
  Terms few = answer == Z3_L_TRUE ? with_few_values(&prover, integers) : (Terms){0};
  Terms hidden = term_args(smt, term_rewrite(smt, term_tuple(smt, few), hide, smt));
  for (size_t i = 0;
       few.count && i < MOST_CASES && (answer = prover_check(&prover, (Terms){0})) == Z3_L_TRUE;
       i++) {
    Terms values = prover_values(&prover, hidden);
    if (!is_refuted_whole(smt, term_and(smt, TERMS(term_all_equal(smt, few, values), formula))))
      break;
    prover_assume(&prover, term_not(smt, term_all_equal(smt, hidden, values)));
  }
  prover_release(&prover);
  return answer == Z3_L_FALSE;
}

/* The divisors, the last factors and the integers that are converted, the latest first. */
static Terms pivots_of(Smt *smt, Term formula) {
  Terms pivots = {0};
  Terms subterms = term_has_binder(smt, formula) ? pivots : term_subterms(smt, TERMS(formula));
  for (size_t i = subterms.count; i-- > 0 && pivots.count < MOST_PIVOTS;) {
    Term term = subterms.at[i];
    if (!is_conversion(smt, term) && !term_is_nonlinear_step(smt, term))
      continue;
    Term last = term_arg(smt, term, term_arity(smt, term) - 1);
    if (term_sort_kind(smt, last) == Z3_INT_SORT && !term_among(smt, pivots, TERMS(last)).count)
      PUSH(smt->arena, pivots, last);
  }
  return pivots;
}

bool opaque_refutes(Smt *smt, Terms formulas) {
  Term whole = term_and(smt, formulas);
  if (is_refuted_whole(smt, whole))
    return true;
  Terms pivots = pivots_of(smt, whole);
  return pivots.count && is_refuted_by_cases(smt, whole, pivots);
}
