#include "logic/smt/opaque.h"

#include "logic/smt/prover.h"

enum { EFFORT = 300000, FEW_VALUES = 16 };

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
  assume_abstractly(&prover, smt, smt_propagate_values(smt, formula));
  Z3_lbool answer = prover_check(&prover, (Terms){0});
  prover_release(&prover);
  return answer == Z3_L_FALSE;
}

static bool stays_near(Prover *prover, Term term, Term value) {
  Smt *smt = prover->smt;
  Term few = term_integer(smt, FEW_VALUES);
  Term above = Z3_mk_ge(smt->z3, term_minus(smt, term, value), few);
  Term below = Z3_mk_ge(smt->z3, term_minus(smt, value, term), few);
  return prover_try(prover, term_or(smt, TERMS(above, below))) == Z3_L_FALSE;
}

static bool is_refuted_by_cases(Smt *smt, Term formula, Term integer) {
  Prover prover;
  assume_abstractly(&prover, smt, formula);
  Term hidden = term_rewrite(smt, integer, hide, smt);
  Z3_lbool answer = Z3_L_TRUE;
  for (bool first = true; (answer = prover_check(&prover, (Terms){0})) == Z3_L_TRUE;
       first = false) {
    Term value = prover_value(&prover, hidden);
    if ((first && !stays_near(&prover, hidden, value)) ||
        !is_refuted_whole(smt, term_and(smt, TERMS(term_equal(smt, integer, value), formula))))
      break;
    prover_assume(&prover, term_not(smt, term_equal(smt, hidden, value)));
  }
  prover_release(&prover);
  return answer == Z3_L_FALSE;
}

/* The divisor or the last factor of the outermost step that is not linear; or NULL. */
static Term pivot_of(Smt *smt, Term formula) {
  if (term_has_binder(smt, formula))
    return NULL;
  Terms subterms = term_subterms(smt, TERMS(formula));
  for (size_t i = subterms.count; i-- > 0;) {
    Term term = subterms.at[i];
    if (term_is_nonlinear_step(smt, term) && term_sort_kind(smt, term) == Z3_INT_SORT)
      return term_arg(smt, term, term_arity(smt, term) - 1);
  }
  return NULL;
}

bool opaque_refutes(Smt *smt, Terms formulas) {
  Term whole = term_and(smt, formulas);
  if (is_refuted_whole(smt, whole))
    return true;
  Term pivot = pivot_of(smt, LAST(formulas));
  return pivot && is_refuted_by_cases(smt, whole, pivot);
}
