#include "solver/engines/horn/variants.h"

#include <stdlib.h>

/* Small enough to be negated, and to have neighbours. */
static bool read_numeral(Smt *smt, Term term, int64_t *value) {
  Z3_decl_kind op = term_operator(smt, term);
  return (op == Z3_OP_ANUM || op == Z3_OP_BNUM) && Z3_get_numeral_int64(smt->z3, term, value) &&
         *value > -INT64_MAX && *value < INT64_MAX;
}

Terms variants_numerals(Smt *smt, Terms terms) {
  Terms subterms = term_subterms(smt, terms);
  Terms numerals = {0};
  EACH (i, subterms)
    if (read_numeral(smt, subterms.at[i], &(int64_t){0}))
      PUSH(smt->arena, numerals, subterms.at[i]);
  return numerals;
}

/* The sign is the lemma's own: `x < 10` in a clause may be `-9 <= -x` there. */
static void add_replacements(Smt *smt, Term lemma, Term numeral, Term constant, Terms *variants) {
  int64_t former = 0;
  int64_t value = 0;
  read_numeral(smt, numeral, &former);
  read_numeral(smt, constant, &value);
  for (int64_t step = -1; step <= 1; step++) {
    int64_t size = llabs(value) + step;
    Term other = Z3_mk_int64(smt->z3, former < 0 ? -size : size, term_sort(smt, numeral));
    if (size > 0 && other != numeral)
      PUSH(smt->arena, *variants, term_substitute(smt, lemma, TERMS(numeral), TERMS(other)));
  }
}

void variants_add(Smt *smt, Term lemma, Terms constants, size_t most, Terms *variants) {
  Terms numerals = variants_numerals(smt, TERMS(lemma));
  EACH (i, constants)
    EACH (k, numerals)
      if (variants->count < most &&
          term_sort(smt, constants.at[i]) == term_sort(smt, numerals.at[k]))
        add_replacements(smt, lemma, numerals.at[k], constants.at[i], variants);
}
