#include "logic/smt/comparison.h"

static bool is_order(Z3_decl_kind op) {
  return op == Z3_OP_LE || op == Z3_OP_LT || op == Z3_OP_GE || op == Z3_OP_GT;
}

static Comparison negation(Comparison c) {
  if (c.relation == RELATION_EQUAL || c.relation == RELATION_DISTINCT)
    return (Comparison){c.left, c.right,
                        c.relation == RELATION_EQUAL ? RELATION_DISTINCT : RELATION_EQUAL};
  return (Comparison){c.right, c.left,
                      c.relation == RELATION_BELOW ? RELATION_AT_MOST : RELATION_BELOW};
}

bool comparison_read(Smt *smt, Term literal, Comparison *comparison) {
  Z3_decl_kind op = term_operator(smt, literal);
  if (op == Z3_OP_NOT) {
    if (!comparison_read(smt, term_arg(smt, literal, 0), comparison))
      return false;
    *comparison = negation(*comparison);
    return true;
  }
  if ((!is_order(op) && op != Z3_OP_EQ && op != Z3_OP_DISTINCT) || term_arity(smt, literal) != 2)
    return false;
  bool descending = op == Z3_OP_GE || op == Z3_OP_GT;
  comparison->left = term_arg(smt, literal, descending);
  comparison->right = term_arg(smt, literal, !descending);
  if (!is_order(op)) {
    comparison->relation = op == Z3_OP_EQ ? RELATION_EQUAL : RELATION_DISTINCT;
    return term_is_number(smt, comparison->left);
  }
  comparison->relation = op == Z3_OP_LT || op == Z3_OP_GT ? RELATION_BELOW : RELATION_AT_MOST;
  return true;
}

bool comparison_is_order(Smt *smt, Term term) {
  return is_order(term_operator(smt, term));
}

Terms comparison_split_equations(Smt *smt, Terms literals) {
  Terms halves = {0};
  EACH (i, literals) {
    Comparison c;
    if (comparison_read(smt, literals.at[i], &c) && c.relation == RELATION_EQUAL) {
      PUSH(smt->arena, halves, Z3_mk_le(smt->z3, c.left, c.right));
      PUSH(smt->arena, halves, Z3_mk_ge(smt->z3, c.left, c.right));
    } else {
      PUSH(smt->arena, halves, literals.at[i]);
    }
  }
  return halves;
}
