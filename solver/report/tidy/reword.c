#include "logic/smt/comparison.h"
#include "solver/report/tidy/tidy.h"

#include <string.h>

/* Comparisons */

/* The summands on each side, none with a minus sign, and the constants as if all on the right. */
typedef struct {
  Smt *smt;
  Terms sides[2], constants;
} Balance;

enum { LEFT, RIGHT };

/* A sum with more parts than this may share them, and be far larger when it is spread out. */
enum { DEEPEST_SUM = 3 };

static bool is_numeral(Smt *smt, Term term) {
  return term_operator(smt, term) == Z3_OP_ANUM;
}

static Term negated(Smt *smt, Term number) {
  return term_simplify(smt, Z3_mk_unary_minus(smt->z3, number));
}

static Term number_like(Smt *smt, Term term, int value) {
  return Z3_mk_int(smt->z3, value, term_sort(smt, term));
}

static void weigh(Balance *b, Term term, int side, unsigned depth) {
  Smt *smt = b->smt;
  Z3_decl_kind op = term_operator(smt, term);
  Terms args = term_args(smt, term);
  if (op == Z3_OP_ANUM) {
    PUSH(smt->arena, b->constants, side == RIGHT ? term : negated(smt, term));
  } else if (op == Z3_OP_ADD && depth < DEEPEST_SUM) {
    EACH (i, args)
      weigh(b, args.at[i], side, depth + 1);
  } else if (op == Z3_OP_MUL && args.count == 2 && is_numeral(smt, args.at[0]) &&
             *Z3_get_numeral_string(smt->z3, args.at[0]) == '-') {
    Term factor = negated(smt, args.at[0]);
    PUSH(smt->arena, b->sides[!side],
         factor == number_like(smt, term, 1) ? args.at[1] : term_times(smt, factor, args.at[1]));
  } else {
    PUSH(smt->arena, b->sides[side], term);
  }
}

static Term sum_of(Smt *smt, Terms summands) {
  return summands.count == 1 ? summands.at[0]
                             : Z3_mk_add(smt->z3, (unsigned)summands.count, summands.at);
}

static Term plus_constant(Smt *smt, Terms summands, Term constant) {
  if (summands.count && *Z3_get_numeral_string(smt->z3, constant) == '-')
    return term_minus(smt, sum_of(smt, summands), negated(smt, constant));
  if (!summands.count || constant != number_like(smt, constant, 0))
    PUSH(smt->arena, summands, constant);
  return sum_of(smt, summands);
}

static bool is_parity(Smt *smt, Term term) {
  return term_operator(smt, term) == Z3_OP_MOD && term_arg(smt, term, 1) == term_integer(smt, 2);
}

/* If `rounded` is (* k (div term k)) for a positive numeral: (mod term k). Otherwise NULL. */
static Term remainder_between(Smt *smt, Term term, Term rounded) {
  Term k = term_operator(smt, rounded) == Z3_OP_MUL ? term_arg(smt, rounded, 0) : NULL;
  if (!k || !is_numeral(smt, k) || term_sort_kind(smt, k) != Z3_INT_SORT ||
      !strchr("123456789", *Z3_get_numeral_string(smt->z3, k)) ||
      rounded != term_times(smt, k, Z3_mk_div(smt->z3, term, k)))
    return NULL;
  return Z3_mk_mod(smt->z3, term, k);
}

/* To compare a number with itself rounded down is to ask whether it is a multiple. */
static Comparison as_divisibility(Smt *smt, Comparison c) {
  bool order = c.relation == RELATION_AT_MOST || c.relation == RELATION_BELOW;
  Term rest = c.relation == RELATION_BELOW ? NULL : remainder_between(smt, c.left, c.right);
  if (!rest && c.relation != RELATION_AT_MOST)
    rest = remainder_between(smt, c.right, c.left);
  if (rest && order)
    c.relation = c.relation == RELATION_AT_MOST ? RELATION_EQUAL : RELATION_DISTINCT;
  return rest ? (Comparison){rest, term_integer(smt, 0), c.relation} : c;
}

/* With `mirrored`, the left side is the larger. */
static Term compare(Smt *smt, Comparison c, bool mirrored) {
  Z3_context z3 = smt->z3;
  if (c.relation == RELATION_AT_MOST)
    return (mirrored ? Z3_mk_ge : Z3_mk_le)(z3, c.left, c.right);
  if (c.relation == RELATION_BELOW)
    return (mirrored ? Z3_mk_gt : Z3_mk_lt)(z3, c.left, c.right);
  if (c.relation == RELATION_EQUAL)
    return Z3_mk_eq(z3, c.left, c.right);
  for (int bit = 0; bit < 2 && is_parity(smt, c.left); bit++)
    if (c.right == term_integer(smt, bit))
      return Z3_mk_eq(z3, c.left, term_integer(smt, !bit));
  return term_not(smt, Z3_mk_eq(z3, c.left, c.right));
}

/* Z3 writes x < y as (<= (+ x (* (- 1) y)) (- 1)). */
static Term reword_comparison(Smt *smt, Term literal, Comparison c) {
  Balance b = {.smt = smt};
  PUSH(smt->arena, b.constants, number_like(smt, c.left, 0));
  weigh(&b, c.left, LEFT, 0);
  weigh(&b, c.right, RIGHT, 0);
  Term constant = term_simplify(smt, sum_of(smt, b.constants));
  if (!b.sides[LEFT].count && !b.sides[RIGHT].count)
    return term_simplify(smt, literal);
  bool weak = c.relation == RELATION_AT_MOST;
  if (((weak && b.sides[LEFT].count && b.sides[RIGHT].count) || c.relation == RELATION_BELOW) &&
      constant == term_integer(smt, weak ? -1 : 1)) {
    c.relation = weak ? RELATION_BELOW : RELATION_AT_MOST;
    constant = term_integer(smt, 0);
  }
  if (!b.sides[LEFT].count)
    return compare(
        smt, (Comparison){sum_of(smt, b.sides[RIGHT]), negated(smt, constant), c.relation}, true);
  c.left = sum_of(smt, b.sides[LEFT]);
  c.right = plus_constant(smt, b.sides[RIGHT], constant);
  return compare(smt, as_divisibility(smt, c), false);
}

/* Connectives */

typedef struct {
  Smt *smt;
  Map known;
} Rewording;

static Term reword(Rewording *r, Term formula);

/* Parts of the same kind are merged with it, and none is there twice. */
static Term join(Rewording *r, Z3_decl_kind op, Terms parts) {
  Smt *smt = r->smt;
  Map seen = {.arena = r->known.arena};
  Terms joined = {0};
  EACH (i, parts) {
    Term part = reword(r, parts.at[i]);
    Terms pieces = term_operator(smt, part) == op ? term_args(smt, part) : TERMS(part);
    EACH (k, pieces)
      if (map_add(&seen, pieces.at[k]))
        PUSH(smt->arena, joined, pieces.at[k]);
  }
  return (op == Z3_OP_AND ? term_and : term_or)(smt, joined);
}

static Term reword_anew(Rewording *r, Term formula) {
  Smt *smt = r->smt;
  bool denied = term_operator(smt, formula) == Z3_OP_NOT;
  Term inner = denied ? term_arg(smt, formula, 0) : formula;
  Z3_decl_kind op = term_operator(smt, inner);
  Terms parts = term_args(smt, inner);
  Comparison comparison;
  if (op == Z3_OP_IMPLIES) {
    parts.at[0] = term_not(smt, parts.at[0]);
    op = Z3_OP_OR;
  }
  if (op != Z3_OP_AND && op != Z3_OP_OR)
    return comparison_read(smt, formula, &comparison) ? reword_comparison(smt, formula, comparison)
                                                      : formula;
  for (size_t i = 0; denied && i < parts.count; i++)
    parts.at[i] = term_not(smt, parts.at[i]);
  return join(r, (op == Z3_OP_AND) != denied ? Z3_OP_AND : Z3_OP_OR, parts);
}

static Term reword(Rewording *r, Term formula) {
  if (!map_get(&r->known, formula)) {
    Term reworded = reword_anew(r, formula);
    map_put(&r->known, formula, reworded);
  }
  return map_get(&r->known, formula);
}

Term tidy_reword(Smt *smt, Term formula) {
  Arena lists = {0};
  Smt scratch = smt_scratch(smt, &lists);
  Term reworded = reword(&(Rewording){&scratch, .known.arena = &lists}, formula);
  arena_release(&lists);
  return reworded;
}
