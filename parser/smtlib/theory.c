#include "parser/smtlib/theory.h"

#include <string.h>

/* The ways in which a function of Z3's extends to the arguments given. */

static Term unary(const Operation *o) {
  return o->op->unary(o->z3, o->args.at[0]);
}

static Term ternary(const Operation *o) {
  return o->op->ternary(o->z3, o->args.at[0], o->args.at[1], o->args.at[2]);
}

static Term variadic(const Operation *o) {
  return o->op->variadic(o->z3, (unsigned)o->args.count, o->args.at);
}

static Term associative(const Operation *o) {
  return o->args.count == 1 ? o->args.at[0] : variadic(o);
}

static Term indexed(const Operation *o) {
  return o->op->indexed(o->z3, o->indices[0], o->args.at[0]);
}

static Term leftwards(const Operation *o) {
  Term result = o->args.at[0];
  for (size_t i = 1; result && i < o->args.count; i++)
    result = o->op->binary(o->z3, result, o->args.at[i]);
  return result;
}

static Term rightwards(const Operation *o) {
  Term result = LAST(o->args);
  for (size_t i = o->args.count - 1; i > 0; i--)
    result = o->op->binary(o->z3, o->args.at[i - 1], result);
  return result;
}

static Term chained(const Operation *o) {
  Terms links = {0};
  for (size_t i = 1; i < o->args.count; i++)
    PUSH(o->e->smt->arena, links, o->op->binary(o->z3, o->args.at[i - 1], o->args.at[i]));
  return term_and(o->e->smt, links);
}

/* The functions that take more than a call. */

static Term conjunction(const Operation *o) {
  return term_and(o->e->smt, o->args);
}

static Term disjunction(const Operation *o) {
  return term_or(o->e->smt, o->args);
}

/* A numeral stays one, so that a product with it is plainly linear. */
static Term minus(const Operation *o) {
  if (o->args.count > 1)
    return Z3_mk_sub(o->z3, (unsigned)o->args.count, o->args.at);
  Term operand = o->args.at[0];
  if (!Z3_is_numeral_ast(o->z3, operand))
    return Z3_mk_unary_minus(o->z3, operand);
  const char *digits = Z3_get_numeral_string(o->z3, operand);
  const char *negated = *digits == '-' ? digits + 1 : arena_format(o->e->smt->arena, "-%s", digits);
  return Z3_mk_numeral(o->z3, negated, Z3_get_sort(o->z3, operand));
}

static Term absolute(const Operation *o) {
  Term zero = Z3_mk_int(o->z3, 0, Z3_get_sort(o->z3, o->args.at[0]));
  return Z3_mk_ite(o->z3, Z3_mk_ge(o->z3, o->args.at[0], zero), o->args.at[0], minus(o));
}

static Term first_operand(const Operation *o) {
  return o->args.at[0];
}

static Term divisible(const Operation *o) {
  if (!o->indices[0])
    return REFUSE_NULL(o->e, o->source->indices.at[0], "this index must be positive");
  Sort integer = Z3_mk_int_sort(o->z3);
  Term divisor = Z3_mk_unsigned_int(o->z3, o->indices[0], integer);
  return Z3_mk_eq(o->z3, Z3_mk_mod(o->z3, o->args.at[0], divisor), Z3_mk_int(o->z3, 0, integer));
}

/* Checks an array and the index after it. Z3 itself checks any further indices. */
static Sort accessed_array(const Operation *o) {
  Sort array = Z3_get_sort(o->z3, o->args.at[0]);
  if (Z3_get_sort_kind(o->z3, array) != Z3_ARRAY_SORT)
    return REFUSE_NULL(o->e, o->source->places.at[0],
                       "argument 1 of '%s' must be an array, but is %s", o->op->name,
                       elaborator_spell(o->e, array));
  return operator_require(o->e, o->source, 1, Z3_get_array_sort_domain(o->z3, array)) ? array
                                                                                      : NULL;
}

static Term array_select(const Operation *o) {
  if (!accessed_array(o))
    return NULL;
  return Z3_mk_select_n(o->z3, o->args.at[0], (unsigned)o->args.count - 1, o->args.at + 1);
}

static Term array_store(const Operation *o) {
  Sort array = accessed_array(o);
  if (!array ||
      !operator_require(o->e, o->source, o->args.count - 1, Z3_get_array_sort_range(o->z3, array)))
    return NULL;
  return Z3_mk_store_n(o->z3, o->args.at[0], (unsigned)o->args.count - 2, o->args.at + 1,
                       LAST(o->args));
}

static Term array_constant(const Operation *o) {
  Sort array = o->source->range;
  if (!array || Z3_get_sort_kind(o->z3, array) != Z3_ARRAY_SORT)
    return REFUSE_NULL(o->e, o->source->name, "expected (as const (Array INDEX ELEMENT))");
  if (!operator_require(o->e, o->source, 0, Z3_get_array_sort_range(o->z3, array)))
    return NULL;
  /* Z3 has no call to make one with several indices, but its default value is one. */
  Smt *smt = o->e->smt;
  if (!term_is_plain_array(smt, smt_variable(smt, "array", array)))
    return term_apply(smt, term_symbol(smt, term_any_value(smt, array)), o->args);
  return Z3_mk_const_array(o->z3, Z3_get_array_sort_domain(o->z3, array), o->args.at[0]);
}

static uint64_t width_of(const Operation *o, size_t operand) {
  return term_width(o->e->smt, o->args.at[operand]);
}

static Term extract(const Operation *o) {
  unsigned width = (unsigned)width_of(o, 0);
  if (o->indices[0] >= width || o->indices[1] > o->indices[0])
    return REFUSE_NULL(o->e, o->source->name, "there are no bits %u down to %u in %u",
                       o->indices[0], o->indices[1], width);
  return Z3_mk_extract(o->z3, o->indices[0], o->indices[1], o->args.at[0]);
}

static Term concatenation(const Operation *o) {
  uint64_t width = 0;
  EACH (i, o->args)
    width += width_of(o, i);
  return elaborator_allow_width(o->e, o->source->name, width) ? leftwards(o) : NULL;
}

static Term indexed_to_width(const Operation *o, uint64_t width) {
  return elaborator_allow_width(o->e, o->source->indices.at[0], width) ? indexed(o) : NULL;
}

static Term extension(const Operation *o) {
  return indexed_to_width(o, width_of(o, 0) + o->indices[0]);
}

static Term repeated_bits(const Operation *o) {
  return indexed_to_width(o, width_of(o, 0) * o->indices[0]);
}

static Term bits_of_integer(const Operation *o) {
  return indexed_to_width(o, o->indices[0]);
}

static Term compare_bits(const Operation *o) {
  Sort bit = Z3_mk_bv_sort(o->z3, 1);
  return Z3_mk_ite(o->z3, Z3_mk_eq(o->z3, o->args.at[0], o->args.at[1]), Z3_mk_int(o->z3, 1, bit),
                   Z3_mk_int(o->z3, 0, bit));
}

static Term unsigned_value(const Operation *o) {
  return Z3_mk_bv2int(o->z3, o->args.at[0], false);
}

static Term signed_value(const Operation *o) {
  return Z3_mk_bv2int(o->z3, o->args.at[0], true);
}

static Term string_index(const Operation *o) {
  if (o->args.count > 3) {
    operator_refuse_count(o->e, o->source, 3, false);
    return NULL;
  }
  Term start = o->args.count == 3 ? o->args.at[2] : term_integer(o->e->smt, 0);
  return Z3_mk_seq_index(o->z3, o->args.at[0], o->args.at[1], start);
}

/* That of strings, unless `as` names another. */
static Sort language_sort(const Operation *o) {
  Sort given = o->source->range;
  return given && Z3_is_re_sort(o->z3, given) ? given
                                              : Z3_mk_re_sort(o->z3, Z3_mk_string_sort(o->z3));
}

static Term no_word(const Operation *o) {
  return Z3_mk_re_empty(o->z3, language_sort(o));
}

static Term every_word(const Operation *o) {
  return Z3_mk_re_full(o->z3, language_sort(o));
}

static Term empty_sequence(const Operation *o) {
  if (!o->source->range || !Z3_is_seq_sort(o->z3, o->source->range))
    return REFUSE_NULL(o->e, o->source->name, "expected (as seq.empty (Seq ELEMENT))");
  return Z3_mk_seq_empty(o->z3, o->source->range);
}

/* To Z3's function, an upper bound of 0 means none. */
static Term repeated(const Operation *o, unsigned least, unsigned most) {
  Sort language = Z3_get_sort(o->z3, o->args.at[0]);
  if (least > most)
    return Z3_mk_re_empty(o->z3, language);
  return most ? Z3_mk_re_loop(o->z3, o->args.at[0], least, most)
              : Z3_mk_seq_to_re(o->z3,
                                Z3_mk_seq_empty(o->z3, Z3_get_re_sort_basis(o->z3, language)));
}

static Term repetition(const Operation *o) {
  return repeated(o, o->indices[0], o->indices[0]);
}

/* As in Z3, one index is a lower bound. */
static Term loop(const Operation *o) {
  Sexps indices = o->source->indices;
  unsigned least = 0;
  unsigned most = 0;
  if (indices.count != 1 && indices.count != 2)
    return REFUSE_NULL(o->e, o->source->name, "expected (_ re.loop LEAST MOST)");
  if (!elaborator_count(o->e, indices.at[0], &least) ||
      !elaborator_count(o->e, LAST(indices), &most))
    return NULL;
  if (indices.count == 2)
    return repeated(o, least, most);
  return Z3_mk_re_concat(o->z3, 2,
                         (Term[]){repeated(o, least, least), Z3_mk_re_star(o->z3, o->args.at[0])});
}

static Term without_words(Z3_context z3, Term language, Term unwanted) {
  return Z3_mk_re_intersect(z3, 2, (Term[]){language, Z3_mk_re_complement(z3, unwanted)});
}

/* The commonest come first. Names that the standard lacks are Z3's. */
static const Operator operators[] = {
    ROW("=", "xx+", chained, .binary = Z3_mk_eq),
    ROW("not", "b", unary, .unary = Z3_mk_not),
    ROW("and", "b*", conjunction),
    ROW("or", "b*", disjunction),
    ROW("+", "n+", associative, .variadic = Z3_mk_add),
    ROW("-", "n+", minus),
    ROW("*", "n+", associative, .variadic = Z3_mk_mul),
    ROW("<=", "nn+", chained, .binary = Z3_mk_le),
    ROW(">=", "nn+", chained, .binary = Z3_mk_ge),
    ROW("<", "nn+", chained, .binary = Z3_mk_lt),
    ROW(">", "nn+", chained, .binary = Z3_mk_gt),
    ROW("true", "", conjunction),
    ROW("false", "", disjunction),
    ROW("ite", "bxx", ternary, .ternary = Z3_mk_ite),
    ROW("if", "bxx", ternary, .ternary = Z3_mk_ite),
    ROW("=>", "bb+", rightwards, .binary = Z3_mk_implies),
    ROW("implies", "bb+", rightwards, .binary = Z3_mk_implies),
    ROW("iff", "bb+", chained, .binary = Z3_mk_eq),
    ROW("xor", "b+", leftwards, .binary = Z3_mk_xor),
    ROW("distinct", "x+", variadic, .variadic = Z3_mk_distinct),
    ROW("/", "rr+", leftwards, .binary = Z3_mk_div),
    ROW("div", "ii+", leftwards, .binary = Z3_mk_div),
    ROW("mod", "ii", leftwards, .binary = Z3_mk_mod),
    ROW("rem", "ii", leftwards, .binary = Z3_mk_rem),
    ROW("abs", "n", absolute),
    ROW("divisible", "i", divisible, .index_count = 1),
    ROW("to_real", "r", first_operand),
    ROW("to_int", "r", unary, .unary = Z3_mk_real2int),
    ROW("is_int", "r", unary, .unary = Z3_mk_is_int),

    ROW("select", "??+", array_select),
    ROW("store", "???+", array_store),
    ROW("const", "?", array_constant),

    ROW("bvadd", "v+", leftwards, .binary = Z3_mk_bvadd),
    ROW("bvsub", "vv+", leftwards, .binary = Z3_mk_bvsub),
    ROW("bvmul", "v+", leftwards, .binary = Z3_mk_bvmul),
    ROW("bvneg", "v", unary, .unary = Z3_mk_bvneg),
    ROW("bvule", "vv", leftwards, .binary = Z3_mk_bvule),
    ROW("bvult", "vv", leftwards, .binary = Z3_mk_bvult),
    ROW("bvuge", "vv", leftwards, .binary = Z3_mk_bvuge),
    ROW("bvugt", "vv", leftwards, .binary = Z3_mk_bvugt),
    ROW("bvsle", "vv", leftwards, .binary = Z3_mk_bvsle),
    ROW("bvslt", "vv", leftwards, .binary = Z3_mk_bvslt),
    ROW("bvsge", "vv", leftwards, .binary = Z3_mk_bvsge),
    ROW("bvsgt", "vv", leftwards, .binary = Z3_mk_bvsgt),
    ROW("bvnot", "v", unary, .unary = Z3_mk_bvnot),
    ROW("bvand", "v+", leftwards, .binary = Z3_mk_bvand),
    ROW("bvor", "v+", leftwards, .binary = Z3_mk_bvor),
    ROW("bvxor", "v+", leftwards, .binary = Z3_mk_bvxor),
    ROW("bvnand", "vv", leftwards, .binary = Z3_mk_bvnand),
    ROW("bvnor", "vv", leftwards, .binary = Z3_mk_bvnor),
    ROW("bvxnor", "vv", leftwards, .binary = Z3_mk_bvxnor),
    ROW("bvcomp", "vv", compare_bits),
    ROW("bvredand", "v", unary, .unary = Z3_mk_bvredand),
    ROW("bvredor", "v", unary, .unary = Z3_mk_bvredor),
    ROW("bvshl", "vv", leftwards, .binary = Z3_mk_bvshl),
    ROW("bvlshr", "vv", leftwards, .binary = Z3_mk_bvlshr),
    ROW("bvashr", "vv", leftwards, .binary = Z3_mk_bvashr),
    ROW("bvudiv", "vv", leftwards, .binary = Z3_mk_bvudiv),
    ROW("bvurem", "vv", leftwards, .binary = Z3_mk_bvurem),
    ROW("bvsdiv", "vv", leftwards, .binary = Z3_mk_bvsdiv),
    ROW("bvsrem", "vv", leftwards, .binary = Z3_mk_bvsrem),
    ROW("bvsmod", "vv", leftwards, .binary = Z3_mk_bvsmod),
    ROW("bvudiv_i", "vv", leftwards, .binary = Z3_mk_bvudiv),
    ROW("bvurem_i", "vv", leftwards, .binary = Z3_mk_bvurem),
    ROW("bvsdiv_i", "vv", leftwards, .binary = Z3_mk_bvsdiv),
    ROW("bvsrem_i", "vv", leftwards, .binary = Z3_mk_bvsrem),
    ROW("bvsmod_i", "vv", leftwards, .binary = Z3_mk_bvsmod),
    ROW("concat", "V+", concatenation, .binary = Z3_mk_concat),
    ROW("extract", "v", extract, .index_count = 2),
    ROW("zero_extend", "v", extension, .index_count = 1, .indexed = Z3_mk_zero_ext),
    ROW("sign_extend", "v", extension, .index_count = 1, .indexed = Z3_mk_sign_ext),
    ROW("rotate_left", "v", indexed, .index_count = 1, .indexed = Z3_mk_rotate_left),
    ROW("rotate_right", "v", indexed, .index_count = 1, .indexed = Z3_mk_rotate_right),
    ROW("repeat", "v", repeated_bits, .index_count = 1, .indexed = Z3_mk_repeat),
    ROW("int2bv", "i", bits_of_integer, .index_count = 1, .indexed = Z3_mk_int2bv),
    ROW("int_to_bv", "i", bits_of_integer, .index_count = 1, .indexed = Z3_mk_int2bv),
    ROW("bv2nat", "v", unsigned_value),
    ROW("bv2int", "v", unsigned_value),
    ROW("ubv_to_int", "v", unsigned_value),
    ROW("sbv_to_int", "v", signed_value),

    ROW("str.++", "s+", associative, .variadic = Z3_mk_seq_concat),
    ROW("str.len", "s", unary, .unary = Z3_mk_seq_length),
    ROW("str.<", "ss+", chained, .binary = Z3_mk_str_lt),
    ROW("str.<=", "ss+", chained, .binary = Z3_mk_str_le),
    ROW("str.at", "si", leftwards, .binary = Z3_mk_seq_at),
    ROW("str.substr", "sii", ternary, .ternary = Z3_mk_seq_extract),
    ROW("str.prefixof", "ss", leftwards, .binary = Z3_mk_seq_prefix),
    ROW("str.suffixof", "ss", leftwards, .binary = Z3_mk_seq_suffix),
    ROW("str.contains", "ss", leftwards, .binary = Z3_mk_seq_contains),
    ROW("str.indexof", "ssi*", string_index),
    ROW("str.replace", "sss", ternary, .ternary = Z3_mk_seq_replace),
    ROW("str.to_int", "s", unary, .unary = Z3_mk_str_to_int),
    ROW("str.to.int", "s", unary, .unary = Z3_mk_str_to_int),
    ROW("str.from_int", "i", unary, .unary = Z3_mk_int_to_str),
    ROW("int.to.str", "i", unary, .unary = Z3_mk_int_to_str),
    ROW("str.to_re", "s", unary, .unary = Z3_mk_seq_to_re),
    ROW("str.to.re", "s", unary, .unary = Z3_mk_seq_to_re),
    ROW("str.in_re", "se", leftwards, .binary = Z3_mk_seq_in_re),
    ROW("str.in.re", "se", leftwards, .binary = Z3_mk_seq_in_re),
    ROW("re.none", "", no_word),
    ROW("re.empty", "", no_word),
    ROW("re.all", "", every_word),
    ROW("re.range", "ss", leftwards, .binary = Z3_mk_re_range),
    ROW("re.++", "e+", associative, .variadic = Z3_mk_re_concat),
    ROW("re.union", "e+", associative, .variadic = Z3_mk_re_union),
    ROW("re.inter", "e+", associative, .variadic = Z3_mk_re_intersect),
    ROW("re.diff", "ee+", leftwards, .binary = without_words),
    ROW("re.comp", "e", unary, .unary = Z3_mk_re_complement),
    ROW("re.*", "e", unary, .unary = Z3_mk_re_star),
    ROW("re.+", "e", unary, .unary = Z3_mk_re_plus),
    ROW("re.opt", "e", unary, .unary = Z3_mk_re_option),
    ROW("re.^", "e", repetition, .index_count = 1),
    ROW("re.loop", "e", loop, .own_indices = true),
    ROW("seq.empty", "", empty_sequence),
};

const Operator *theory_find(const char *name) {
  const Operators tables[] = {
      {operators, LENGTH(operators)}, derived_operators, borrowed_operators};
  for (size_t t = 0; t < LENGTH(tables); t++)
    EACH (i, tables[t])
      if (tables[t].at[i].name[0] == name[0] && strcmp(tables[t].at[i].name, name) == 0)
        return &tables[t].at[i];
  return NULL;
}
