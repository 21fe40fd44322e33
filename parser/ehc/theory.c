#include "parser/ehc/theory.h"

#include "logic/smt/term.h"
#include "parser/ehc/bitvector.h"
#include "parser/ehc/collection.h"

#include <string.h>

Term fix_theory_direct(const FixOperation *o) {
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

Term fix_theory_uninterpreted(const FixOperation *o) {
  const char *name = arena_format(o->smt->arena, "opaque-%s", o->op->name);
  return fix_function_call(o->functions, name, o->args, o->range);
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
  return numeral ? term_simplify(o->smt, fix_theory_direct(o)) : fix_theory_direct(o);
}

static Term bool_to_int(const FixOperation *o) {
  Z3_context z3 = o->smt->z3;
  return Z3_mk_ite(z3, o->args.at[0], Z3_mk_int(z3, 1, o->range), Z3_mk_int(z3, 0, o->range));
}

static Term lax_equality(const FixOperation *o) {
  Term left = o->args.at[0];
  Term right = o->args.at[1];
  if (term_sort(o->smt, left) == term_sort(o->smt, right))
    return term_equal(o->smt, left, right);
  if (term_is_number(o->smt, left) && term_is_number(o->smt, right))
    return Z3_mk_eq(o->smt->z3, left, right);
  return fix_function_call(o->functions, "same-as", o->args, o->range);
}

static Term lax_disequality(const FixOperation *o) {
  return term_not(o->smt, lax_equality(o));
}

static Term unless_linear(const FixOperation *o) {
  bool hidden = o->flags->linear && term_sort_kind(o->smt, o->args.at[0]) == Z3_INT_SORT;
  return hidden ? fix_theory_uninterpreted(o) : fix_theory_direct(o);
}

static Term on_strings(const FixOperation *o) {
  return o->flags->opaque_strings ? fix_theory_uninterpreted(o) : fix_theory_direct(o);
}

static const FixOperator syntax[] = {
    OPERATOR("true", "", 'b', conjunction),
    OPERATOR("false", "", 'b', disjunction),
    OPERATOR("and", "b*", 'b', conjunction),
    OPERATOR("or", "b*", 'b', disjunction),
    OPERATOR("not", "b", 'b', negation),
    OPERATOR("=>", "bb", 'b', fix_theory_direct, .binary = Z3_mk_implies),
    OPERATOR("<=>", "bb", 'b', fix_theory_direct, .binary = Z3_mk_eq),
    OPERATOR("if", "bxx", 'x', fix_theory_direct, .ternary = Z3_mk_ite),
    OPERATOR("=", "xx", 'b', fix_theory_direct, .binary = Z3_mk_eq),
    OPERATOR("!=", "xx", 'b', disequality),
    OPERATOR("~~", "xy", 'b', lax_equality),
    OPERATOR("!~", "xy", 'b', lax_disequality),
    OPERATOR("<", "xx", 'b', ordering, .binary = Z3_mk_lt),
    OPERATOR("<=", "xx", 'b', ordering, .binary = Z3_mk_le),
    OPERATOR(">", "xx", 'b', ordering, .binary = Z3_mk_gt),
    OPERATOR(">=", "xx", 'b', ordering, .binary = Z3_mk_ge),
    OPERATOR("+", "nn", 'n', fix_theory_direct, .variadic = Z3_mk_add),
    OPERATOR("-", "nn", 'n', fix_theory_direct, .variadic = Z3_mk_sub),
    OPERATOR("-", "n", 'n', folding, .unary = Z3_mk_unary_minus),
    OPERATOR("*", "nn", 'n', unless_linear, .variadic = Z3_mk_mul),
    OPERATOR("/", "nn", 'n', unless_linear, .binary = Z3_mk_div),
    OPERATOR("mod", "ii", 'i', fix_theory_direct, .binary = Z3_mk_mod),
};

static const FixOperator functions[] = {
    OPERATOR("bool_to_int", "b", 'i', bool_to_int),
    OPERATOR("strLen", "s", 'i', fix_theory_direct, .unary = Z3_mk_seq_length),
    OPERATOR("subString", "sii", 's', on_strings, .ternary = Z3_mk_seq_extract),
    OPERATOR("strConcat", "ss", 's', on_strings, .variadic = Z3_mk_seq_concat),
    OPERATOR("concatString", "ss", 's', on_strings, .variadic = Z3_mk_seq_concat),
    OPERATOR("strPrefixOf", "ss", 'b', on_strings, .binary = Z3_mk_seq_prefix),
    OPERATOR("strSuffixOf", "ss", 'b', on_strings, .binary = Z3_mk_seq_suffix),
    OPERATOR("strContains", "ss", 'b', on_strings, .binary = Z3_mk_seq_contains),
};

const FixOperator *fix_theory_find_in(const FixOperator *table, size_t length, const char *name) {
  for (size_t i = 0; i < length; i++)
    if (*table[i].name == *name && strcmp(table[i].name, name) == 0)
      return &table[i];
  return NULL;
}

const FixOperator *fix_theory_find(const char *name, size_t count) {
  const FixOperator *op = fix_theory_find_in(syntax, LENGTH(syntax), name);
  if (op)
    return *name == '-' && count == 1 ? op + 1 : op;
  op = fix_theory_find_in(functions, LENGTH(functions), name);
  if (!op)
    op = fix_collection_find(name);
  return op ? op : fix_bitvector_find(name);
}

bool fix_theory_is_syntax(const char *name) {
  return fix_theory_find_in(syntax, LENGTH(syntax), name) != NULL;
}

const FixOperator *fix_theory_widening(void) {
  static const FixOperator widening = OPERATOR("", "i", 'r', folding, .unary = Z3_mk_int2real);
  return &widening;
}

const FixOperator *fix_theory_coercion(void) {
  static const FixOperator conversion = OPERATOR("coerce", "x", 'y', fix_theory_uninterpreted);
  return &conversion;
}
