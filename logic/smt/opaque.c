#include "logic/smt/opaque.h"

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

Term opaque_abstraction(Smt *smt, Term formula) {
  return term_rewrite(smt, formula, hide, smt);
}
