#include "parser/ehc/theory.h"

#include "support/smt/term.h"

#include <fnmatch.h>
#include <string.h>

static Term direct(const FixOperation *o) {
  Z3_context z3 = o->smt->z3;
  const Term *args = o->args.at;
  if (o->op->unary)
    return o->op->unary(z3, args[0]);
  if (o->op->binary)
    return o->op->binary(z3, args[0], args[1]);
  if (o->op->ternary)
    return o->op->ternary(z3, args[0], args[1], args[2]);
  return o->op->variadic(z3, (unsigned)o->args.count, args);
}

static Term conjunction(const FixOperation *o) {
  return term_and(o->smt, o->args);
}

static Term disjunction(const FixOperation *o) {
  return term_or(o->smt, o->args);
}

static Term negation(const FixOperation *o) {
  return term_not(o->smt, o->args.at[0]);
}

static Term disequality(const FixOperation *o) {
  return term_not(o->smt, term_equal(o->smt, o->args.at[0], o->args.at[1]));
}

/* Values that are not numbers in SMT are ordered by an uninterpreted rank. */
static Term rank(const FixOperation *o, Term value) {
  Z3_sort_kind kind = term_sort_kind(o->smt, value);
  if (kind == Z3_INT_SORT || kind == Z3_REAL_SORT)
    return value;
  return fix_function_call(o->functions, "rank-of", TERMS(value), Z3_mk_int_sort(o->smt->z3));
}

static Term ordering(const FixOperation *o) {
  Term left = rank(o, o->args.at[0]);
  return o->op->binary(o->smt->z3, left, rank(o, o->args.at[1]));
}

/* A numeral stays one, so that a product with it is plainly linear. */
static Term folding(const FixOperation *o) {
  bool numeral = Z3_is_numeral_ast(o->smt->z3, o->args.at[0]);
  return numeral ? term_simplify(o->smt, direct(o)) : direct(o);
}

static Term bool_to_int(const FixOperation *o) {
  Z3_context z3 = o->smt->z3;
  return Z3_mk_ite(z3, o->args.at[0], Z3_mk_int(z3, 1, o->range), Z3_mk_int(z3, 0, o->range));
}

static Term constant_array(Smt *smt, Sort array, Term value) {
  return Z3_mk_const_array(smt->z3, Z3_get_array_sort_domain(smt->z3, array), value);
}

static Term map_default(const FixOperation *o) {
  return constant_array(o->smt, o->range, o->args.at[0]);
}

/* A set is an array to Bool. SMT-LIB has `select` and `store` but no pointwise operations, so
 * Z3's own are used only where neither operand is a singleton. */

static Term empty_set(Smt *smt, Sort set) {
  return constant_array(smt, set, term_false(smt));
}

static Term with_member(Smt *smt, Term set, Term element) {
  return Z3_mk_store(smt->z3, set, element, term_true(smt));
}

/* The x of a set that is written {x}, or NULL. */
static Term sole_element(Smt *smt, Term set) {
  if (term_operator(smt, set) != Z3_OP_STORE)
    return NULL;
  Term element = term_arg(smt, set, 1);
  return set == with_member(smt, empty_set(smt, term_sort(smt, set)), element) ? element : NULL;
}

static Term set_empty(const FixOperation *o) {
  return empty_set(o->smt, o->range);
}

static Term set_singleton(const FixOperation *o) {
  return with_member(o->smt, set_empty(o), o->args.at[0]);
}

static Term set_insert(const FixOperation *o) {
  return with_member(o->smt, o->args.at[1], o->args.at[0]);
}

static Term set_member(const FixOperation *o) {
  return Z3_mk_select(o->smt->z3, o->args.at[1], o->args.at[0]);
}

static Term set_is_empty(const FixOperation *o) {
  Term set = o->args.at[0];
  return term_equal(o->smt, set, empty_set(o->smt, term_sort(o->smt, set)));
}

static Term set_union(const FixOperation *o) {
  EACH (i, o->args) {
    Term element = sole_element(o->smt, o->args.at[i]);
    if (element)
      return with_member(o->smt, o->args.at[1 - i], element);
  }
  return Z3_mk_set_union(o->smt->z3, 2, o->args.at);
}

static Term set_difference(const FixOperation *o) {
  Term element = sole_element(o->smt, o->args.at[1]);
  if (element)
    return Z3_mk_store(o->smt->z3, o->args.at[0], element, term_false(o->smt));
  return Z3_mk_set_difference(o->smt->z3, o->args.at[0], o->args.at[1]);
}

static Term set_subset(const FixOperation *o) {
  Term element = sole_element(o->smt, o->args.at[0]);
  if (element)
    return Z3_mk_select(o->smt->z3, o->args.at[1], element);
  return Z3_mk_set_subset(o->smt->z3, o->args.at[0], o->args.at[1]);
}

/* A row of the tables below. What follows the signature is `encode`, and then any Z3 function. */
#define OPERATOR(spelling, from, to, ...) \
  { .name = (spelling), .operands = (from), .result = (to), .encode = __VA_ARGS__ }

static const FixOperator syntax[] = {
    OPERATOR("true", "", 'b', conjunction),
    OPERATOR("false", "", 'b', disjunction),
    OPERATOR("and", "b*", 'b', conjunction),
    OPERATOR("or", "b*", 'b', disjunction),
    OPERATOR("not", "b", 'b', negation),
    OPERATOR("=>", "bb", 'b', direct, .binary = Z3_mk_implies),
    OPERATOR("<=>", "bb", 'b', direct, .binary = Z3_mk_eq),
    OPERATOR("if", "bxx", 'x', direct, .ternary = Z3_mk_ite),
    OPERATOR("=", "xx", 'b', direct, .binary = Z3_mk_eq),
    OPERATOR("!=", "xx", 'b', disequality),
    OPERATOR("<", "xx", 'b', ordering, .binary = Z3_mk_lt),
    OPERATOR("<=", "xx", 'b', ordering, .binary = Z3_mk_le),
    OPERATOR(">", "xx", 'b', ordering, .binary = Z3_mk_gt),
    OPERATOR(">=", "xx", 'b', ordering, .binary = Z3_mk_ge),
    OPERATOR("+", "nn", 'n', direct, .variadic = Z3_mk_add),
    OPERATOR("-", "nn", 'n', direct, .variadic = Z3_mk_sub),
    OPERATOR("-", "n", 'n', folding, .unary = Z3_mk_unary_minus),
    OPERATOR("*", "nn", 'n', direct, .variadic = Z3_mk_mul),
    OPERATOR("/", "nn", 'n', direct, .binary = Z3_mk_div),
    OPERATOR("mod", "ii", 'i', direct, .binary = Z3_mk_mod),
};

static const FixOperator functions[] = {
    OPERATOR("bool_to_int", "b", 'i', bool_to_int),
    OPERATOR("Set_empty", "i", 'S', set_empty),
    OPERATOR("Set_sng", "x", 'S', set_singleton),
    OPERATOR("Set_add", "xS", 'S', set_insert),
    OPERATOR("Set_mem", "xS", 'b', set_member),
    OPERATOR("Set_emp", "S", 'b', set_is_empty),
    OPERATOR("Set_sub", "SS", 'b', set_subset),
    OPERATOR("Set_cup", "SS", 'S', set_union),
    OPERATOR("Set_cap", "SS", 'S', direct, .variadic = Z3_mk_set_intersect),
    OPERATOR("Set_dif", "SS", 'S', set_difference),
    OPERATOR("Set_com", "S", 'S', direct, .unary = Z3_mk_set_complement),
    OPERATOR("Map_default", "y", 'M', map_default),
    OPERATOR("Map_select", "Mx", 'y', direct, .binary = Z3_mk_select),
    OPERATOR("Map_store", "Mxy", 'M', direct, .ternary = Z3_mk_store),
    OPERATOR("strLen", "s", 'i', direct, .unary = Z3_mk_seq_length),
    OPERATOR("subString", "sii", 's', direct, .ternary = Z3_mk_seq_extract),
    OPERATOR("strConcat", "ss", 's', direct, .variadic = Z3_mk_seq_concat),
    OPERATOR("concatString", "ss", 's', direct, .variadic = Z3_mk_seq_concat),
    OPERATOR("strPrefixOf", "ss", 'b', direct, .binary = Z3_mk_seq_prefix),
    OPERATOR("strSuffixOf", "ss", 'b', direct, .binary = Z3_mk_seq_suffix),
    OPERATOR("strContains", "ss", 'b', direct, .binary = Z3_mk_seq_contains),
};

/* Patterns, as in the shell. They only choose the message for a name that is not declared. */
static const char *const unsupported[] = {"~~",   "!~",  "Set_card", "Bag_*",      "FF_*",
                                          "bv?*", "app", "concat",   "int_to_bv*", "is$*"};

static const FixOperator *find_in(const FixOperator *table, size_t length, const char *name) {
  for (size_t i = 0; i < length; i++)
    if (strcmp(table[i].name, name) == 0)
      return &table[i];
  return NULL;
}

const FixOperator *fix_theory_find(const char *name, size_t count) {
  for (size_t i = 0; i < LENGTH(syntax); i++)
    if (strcmp(syntax[i].name, name) == 0 && strlen(syntax[i].operands) == count)
      return &syntax[i];
  const FixOperator *op = find_in(syntax, LENGTH(syntax), name);
  return op ? op : find_in(functions, LENGTH(functions), name);
}

bool fix_theory_is_syntax(const char *name) {
  return find_in(syntax, LENGTH(syntax), name) != NULL;
}

bool fix_theory_is_unsupported(const char *name) {
  for (size_t i = 0; i < LENGTH(unsupported); i++)
    if (fnmatch(unsupported[i], name, 0) == 0)
      return true;
  return false;
}

const FixOperator *fix_theory_widening(void) {
  static const FixOperator widening = OPERATOR("", "i", 'r', folding, .unary = Z3_mk_int2real);
  return &widening;
}
