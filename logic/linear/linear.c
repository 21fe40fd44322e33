#include "logic/linear/linear.h"

#include <gmp.h>

typedef struct {
  Term unknown; /* NULL for the constant */
  mpq_t coefficient;
} Monomial;

typedef struct {
  Smt *smt;
  VECTOR(Monomial *) monomials;
} Sum;

static void add_monomial(Sum *sum, Term unknown, const mpq_t amount) {
  size_t i = 0;
  while (i < sum->monomials.count && sum->monomials.at[i]->unknown != unknown)
    i++;
  if (i == sum->monomials.count) {
    PUSH(sum->smt->arena, sum->monomials, NEW(sum->smt->arena, Monomial));
    LAST(sum->monomials)->unknown = unknown;
    mpq_init(LAST(sum->monomials)->coefficient);
  }
  mpq_add(sum->monomials.at[i]->coefficient, sum->monomials.at[i]->coefficient, amount);
}

static bool read_numeral(Smt *smt, Term term, mpq_t value) {
  return term_operator(smt, term) == Z3_OP_ANUM &&
         mpq_set_str(value, Z3_get_numeral_string(smt->z3, term), 10) == 0;
}

/* Adds `factor` times a term that Z3 has simplified. */
static void add_term(Sum *sum, Term term, const mpq_t factor) {
  Smt *smt = sum->smt;
  Z3_decl_kind op = term_operator(smt, term);
  mpq_t product;
  mpq_init(product);
  if (op == Z3_OP_ADD || op == Z3_OP_TO_REAL) {
    for (unsigned i = 0; i < term_arity(smt, term); i++)
      add_term(sum, term_arg(smt, term, i), factor);
  } else if (read_numeral(smt, term, product)) {
    mpq_mul(product, product, factor);
    add_monomial(sum, NULL, product);
  } else if (op == Z3_OP_MUL && term_arity(smt, term) == 2 &&
             read_numeral(smt, term_arg(smt, term, 0), product)) {
    mpq_mul(product, product, factor);
    add_term(sum, term_arg(smt, term, 1), product);
  } else {
    add_monomial(sum, term, factor);
  }
  mpq_clear(product);
}

static Term as_numeral(Smt *smt, const mpq_t value) {
  size_t size = mpz_sizeinbase(mpq_numref(value), 10) + mpz_sizeinbase(mpq_denref(value), 10) + 3;
  char *digits = mpq_get_str(NEW_ARRAY(smt->arena, char, size), 10, value);
  return Z3_mk_numeral(smt->z3, digits, Z3_mk_real_sort(smt->z3));
}

static Row make_row(Smt *smt, Term small, Term large, Relation relation) {
  Sum sum = {.smt = smt};
  mpq_t amount;
  mpq_init(amount);
  bool tighten = relation == RELATION_BELOW && term_sort_kind(smt, small) == Z3_INT_SORT;
  mpq_set_si(amount, tighten, 1);
  add_monomial(&sum, NULL, amount);
  mpq_set_si(amount, 1, 1);
  add_term(&sum, term_simplify(smt, term_minus(smt, small, large)), amount);
  mpq_clear(amount);
  Row row = {.relation = tighten ? RELATION_AT_MOST : relation};
  EACH (i, sum.monomials) {
    Monomial *monomial = sum.monomials.at[i];
    if (!monomial->unknown) {
      row.constant = as_numeral(smt, monomial->coefficient);
    } else if (mpq_sgn(monomial->coefficient)) {
      PUSH(smt->arena, row.unknowns, monomial->unknown);
      PUSH(smt->arena, row.coefficients, as_numeral(smt, monomial->coefficient));
    }
    mpq_clear(monomial->coefficient);
  }
  return row;
}

bool linear_row(Smt *smt, Term literal, Row *row) {
  Comparison c;
  if (!comparison_read(smt, literal, &c) || c.relation == RELATION_DISTINCT)
    return false;
  /* Either way round would do for an equation. */
  *row = c.relation == RELATION_EQUAL ? make_row(smt, c.right, c.left, c.relation)
                                      : make_row(smt, c.left, c.right, c.relation);
  return true;
}
