#include "solver/transform/view/words.h"

#include <string.h>

typedef Term Operation(Z3_context, Term, Term);

static unsigned wider_of(Smt *smt, Term left, Term right) {
  return term_width(smt, left) > term_width(smt, right) ? term_width(smt, left)
                                                        : term_width(smt, right);
}

static Term widen(Smt *smt, Term word, unsigned width) {
  return Z3_mk_sign_ext(smt->z3, width - term_width(smt, word), word);
}

static Term restore_numeral(Smt *smt, Term numeral) {
  enum { BITS_PER_DIGIT = 4 };
  int64_t value = 0;
  unsigned width = 1;
  if (Z3_get_numeral_int64(smt->z3, numeral, &value))
    for (value = value < 0 ? ~value : value; value; value /= 2)
      width++;
  else
    width += BITS_PER_DIGIT * (unsigned)strlen(Z3_get_numeral_string(smt->z3, numeral));
  return term_simplify(smt, Z3_mk_int2bv(smt->z3, width, numeral));
}

static Term combine(Smt *smt, Operation *operation, Terms args) {
  Term result = args.at[0];
  for (size_t i = 1; i < args.count; i++) {
    unsigned width = operation == Z3_mk_bvmul
                         ? term_width(smt, result) + term_width(smt, args.at[i])
                         : wider_of(smt, result, args.at[i]) + 1;
    result = operation(smt->z3, widen(smt, result, width), widen(smt, args.at[i], width));
  }
  return result;
}

static Term align(Smt *smt, Operation *operation, Term left, Term right) {
  unsigned width = wider_of(smt, left, right);
  return operation(smt->z3, widen(smt, left, width), widen(smt, right, width));
}

/* Rounds down, as integer division by a positive number does. */
static Term divide(Smt *smt, Term dividend, Term divisor) {
  Term remainder = align(smt, Z3_mk_bvsmod, dividend, divisor);
  return align(smt, Z3_mk_bvsdiv, combine(smt, Z3_mk_bvsub, TERMS(dividend, remainder)), divisor);
}

static Term restore_arithmetic(Smt *smt, Z3_decl_kind op, Terms args) {
  switch (op) {
  case Z3_OP_ADD:
    return combine(smt, Z3_mk_bvadd, args);
  case Z3_OP_SUB:
    return combine(smt, Z3_mk_bvsub, args);
  case Z3_OP_MUL:
    return combine(smt, Z3_mk_bvmul, args);
  case Z3_OP_UMINUS:
    return Z3_mk_bvneg(smt->z3, widen(smt, args.at[0], term_width(smt, args.at[0]) + 1));
  case Z3_OP_MOD:
    return align(smt, Z3_mk_bvsmod, args.at[0], args.at[1]);
  case Z3_OP_IDIV:
    return divide(smt, args.at[0], args.at[1]);
  case Z3_OP_EQ:
    return align(smt, Z3_mk_eq, args.at[0], args.at[1]);
  case Z3_OP_LE:
    return align(smt, Z3_mk_bvsle, args.at[0], args.at[1]);
  case Z3_OP_GE:
    return align(smt, Z3_mk_bvsge, args.at[0], args.at[1]);
  case Z3_OP_LT:
    return align(smt, Z3_mk_bvslt, args.at[0], args.at[1]);
  case Z3_OP_GT:
    return align(smt, Z3_mk_bvsgt, args.at[0], args.at[1]);
  case Z3_OP_ITE: {
    unsigned width = wider_of(smt, args.at[1], args.at[2]);
    return Z3_mk_ite(smt->z3, args.at[0], widen(smt, args.at[1], width),
                     widen(smt, args.at[2], width));
  }
  default:
    return NULL;
  }
}

static Term restore(Smt *smt, Term term, const Map *restored) {
  if (term_operator(smt, term) == Z3_OP_ANUM)
    return restore_numeral(smt, term);
  Terms args = term_args(smt, term);
  if (!args.count)
    return term_is_true(smt, term) || term_is_false(smt, term) ? term : NULL;
  bool arithmetic = term_is_number(smt, LAST(args));
  EACH (i, args)
    args.at[i] = map_get(restored, args.at[i]);
  return arithmetic ? restore_arithmetic(smt, term_operator(smt, term), args)
                    : Z3_update_term(smt->z3, term, (unsigned)args.count, args.at);
}

Term words_restore(Smt *smt, Term formula, Terms parameters, Terms words) {
  Map restored = {.arena = smt->arena};
  EACH (i, parameters)
    map_put(&restored, parameters.at[i], words.at[i]);
  Terms subterms = term_subterms(smt, TERMS(formula));
  EACH (i, subterms) {
    if (map_get(&restored, subterms.at[i]))
      continue;
    Term word = restore(smt, subterms.at[i], &restored);
    if (!word)
      return NULL;
    map_put(&restored, subterms.at[i], word);
  }
  return map_get(&restored, formula);
}
