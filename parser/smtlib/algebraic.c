#include "parser/smtlib/algebraic.h"

enum { HIGHEST_POWER = 256 };

static Term read_power(Elaborator *e, const Sexp *form, Term x) {
  unsigned exponent = 0;
  if (sexp_mismatch(form, "ssn") || !sexp_is(form->items.at[1], "x"))
    return REFUSE_NULL(e, form, "expected (^ x NUMERAL)");
  if (!elaborator_count(e, form->items.at[2], &exponent))
    return NULL;
  if (!exponent || exponent > HIGHEST_POWER)
    return REFUSE_NULL(e, form->items.at[2], "expected a power from 1 to %d", HIGHEST_POWER);
  Term power = x;
  while (--exponent)
    power = term_times(e->smt, power, x);
  return power;
}

static Term read_polynomial(Elaborator *e, const Sexp *sexp, Term x) {
  Smt *smt = e->smt;
  if (sexp->kind == SEXP_NUMERAL)
    return Z3_mk_numeral(smt->z3, sexp->text, term_sort(smt, x));
  if (sexp_is(sexp, "x"))
    return x;
  if (sexp_starts(sexp, "^"))
    return read_power(e, sexp, x);
  bool negation = sexp_starts(sexp, "-") && sexp->items.count == 2;
  bool sum = sexp_starts(sexp, "+");
  if (!negation && !((sum || sexp_starts(sexp, "*")) && sexp->items.count > 1))
    return REFUSE_NULL(e, sexp, "expected a polynomial in x, with integer coefficients");
  Term result = read_polynomial(e, sexp->items.at[1], x);
  for (size_t i = 2; result && i < sexp->items.count; i++) {
    Term next = read_polynomial(e, sexp->items.at[i], x);
    result = next ? (sum ? term_plus : term_times)(smt, result, next) : NULL;
  }
  return result && negation ? Z3_mk_unary_minus(smt->z3, result) : result;
}

Term algebraic_read(Elaborator *e, const Sexp *form) {
  Z3_context z3 = e->smt->z3;
  unsigned index = 0;
  if (!elaborator_expect(e, form, "s.n", "(root-obj POLYNOMIAL NUMERAL)") ||
      !elaborator_count(e, form->items.at[2], &index))
    return NULL;
  Term polynomial = read_polynomial(e, form->items.at[1], Z3_mk_bound(z3, 0, Z3_mk_real_sort(z3)));
  Z3_ast_vector roots = polynomial ? Z3_algebraic_roots(z3, polynomial, 0, NULL) : NULL;
  if (!roots)
    return NULL;
  Z3_ast_vector_inc_ref(z3, roots);
  unsigned count = Z3_ast_vector_size(z3, roots);
  Term root = index && index <= count ? Z3_ast_vector_get(z3, roots, index - 1) : NULL;
  root = root ? term_simplify(e->smt, root) : NULL; /* which keeps it beyond the vector's end */
  Z3_ast_vector_dec_ref(z3, roots);
  return root ? root
              : REFUSE_NULL(e, form->items.at[2], "the polynomial has %u real root%s", count,
                            text_plural(count));
}
