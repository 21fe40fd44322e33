#include "logic/smt/sum.h"

#include <stdlib.h>

enum { LARGEST_FACTOR = 1024 };

static bool add_unknown(Sum *sum, Term term, int64_t factor) {
  unsigned i = 0;
  while (i < sum->count && sum->terms[i] != term)
    i++;
  if (i == MOST_SUMMANDS)
    return false;
  sum->count += i == sum->count;
  sum->terms[i] = term;
  sum->factors[i] += factor;
  return llabs(sum->factors[i]) <= LARGEST_FACTOR;
}

static bool is_numeral(Smt *smt, Term term, int64_t limit, int64_t *value) {
  return term_operator(smt, term) == Z3_OP_ANUM && Z3_get_numeral_int64(smt->z3, term, value) &&
         *value >= -limit && *value <= limit;
}

static bool add_term(Smt *smt, Sum *sum, Term term, int64_t factor, unsigned *steps) {
  Z3_decl_kind op = term_operator(smt, term);
  int64_t value = 0;
  if (++*steps > MOST_SUMMANDS * MOST_SUMMANDS || llabs(factor) > LARGEST_FACTOR)
    return false;
  if (op == Z3_OP_ANUM) {
    bool small = is_numeral(smt, term, SUM_LARGEST, &value);
    sum->constant += small ? factor * value : 0;
    return small;
  }
  for (unsigned i = 0; op == Z3_OP_MUL && term_arity(smt, term) == 2 && i < 2; i++)
    if (is_numeral(smt, term_arg(smt, term, i), LARGEST_FACTOR, &value))
      return add_term(smt, sum, term_arg(smt, term, 1 - i), factor * value, steps);
  if (op != Z3_OP_ADD && op != Z3_OP_SUB && op != Z3_OP_UMINUS)
    return add_unknown(sum, term, factor);
  for (unsigned i = 0; i < term_arity(smt, term); i++)
    if (!add_term(smt, sum, term_arg(smt, term, i),
                  op == Z3_OP_ADD || (op == Z3_OP_SUB && !i) ? factor : -factor, steps))
      return false;
  return true;
}

Sum sum_negated(Sum sum) {
  for (unsigned i = 0; i < sum.count; i++)
    sum.factors[i] = -sum.factors[i];
  sum.constant = -sum.constant;
  return sum;
}

bool sum_read(Smt *smt, Term term, Sum *sum) {
  *sum = (Sum){0};
  return add_term(smt, sum, term, 1, &(unsigned){0});
}

bool sum_read_comparison(Smt *smt, Term literal, Sum *sum, Relation *relation) {
  Comparison c;
  if (!comparison_read(smt, literal, &c) || term_sort_kind(smt, c.left) != Z3_INT_SORT)
    return false;
  *relation = c.relation;
  return sum_read(smt, c.left, sum) && add_term(smt, sum, c.right, -1, &(unsigned){0});
}
