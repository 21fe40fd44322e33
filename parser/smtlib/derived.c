/* The functions that are spelled out in older ones, which every engine and every release of Z3
 * knows, and so does any solver that reads a model or a certificate. */
#include "logic/smt/fold.h"
#include "logic/smt/loose.h"
#include "logic/smt/version.h"
#include "parser/smtlib/application.h"
#include "parser/smtlib/literal.h"
#include "parser/smtlib/theory.h"

#include <string.h>

enum { MOST_FACTORS = 1024, LONGEST_BASE = 80 };

/* Overflow: the operation is done on operands so wide that it is exact. */

typedef Term Extension(Z3_context, unsigned, Term);

/* The exact result, and what the narrow one stands for. */
typedef struct {
  Term exact, wrapped;
} Outcome;

static Outcome compute(const Operation *o, Extension *extend) {
  unsigned width = term_width(o->e->smt, o->args.at[0]);
  unsigned more = o->op->binary == Z3_mk_bvmul ? width : 1;
  Term exact =
      o->op->binary(o->z3, extend(o->z3, more, o->args.at[0]), extend(o->z3, more, o->args.at[1]));
  return (Outcome){exact, extend(o->z3, more, Z3_mk_extract(o->z3, width - 1, 0, exact))};
}

static Term overflows(const Operation *o, Extension *extend) {
  Outcome outcome = compute(o, extend);
  return Z3_mk_not(o->z3, Z3_mk_eq(o->z3, outcome.exact, outcome.wrapped));
}

static Term unsigned_overflow(const Operation *o) {
  return overflows(o, Z3_mk_zero_ext);
}

static Term signed_overflow(const Operation *o) {
  return overflows(o, Z3_mk_sign_ext);
}

static Term no_unsigned_overflow(const Operation *o) {
  return term_not(o->e->smt, unsigned_overflow(o));
}

static Term not_too_large(const Operation *o) {
  Outcome outcome = compute(o, Z3_mk_sign_ext);
  return Z3_mk_bvsle(o->z3, outcome.exact, outcome.wrapped);
}

static Term not_too_small(const Operation *o) {
  Outcome outcome = compute(o, Z3_mk_sign_ext);
  return Z3_mk_bvsge(o->z3, outcome.exact, outcome.wrapped);
}

static Term like_operand(const Operation *o, int value) {
  return Z3_mk_int(o->z3, value, Z3_get_sort(o->z3, o->args.at[0]));
}

static Term width_as_operand(const Operation *o, int less) {
  return like_operand(o, (int)term_width(o->e->smt, o->args.at[0]) - less);
}

static Term negation_overflow(const Operation *o) {
  Term least = Z3_mk_bvshl(o->z3, like_operand(o, 1), width_as_operand(o, 1));
  return Z3_mk_eq(o->z3, o->args.at[0], term_simplify(o->e->smt, least));
}

static Term division_overflow(const Operation *o) {
  Term by_minus_one = Z3_mk_eq(o->z3, o->args.at[1], like_operand(o, -1));
  return term_and(o->e->smt, TERMS(negation_overflow(o), by_minus_one));
}

/* Rotation by a term. */

typedef Term Shift(Z3_context, Term, Term);

static Term rotation(const Operation *o, Shift *away, Shift *around) {
  Term width = width_as_operand(o, 0);
  Term distance = Z3_mk_bvurem(o->z3, o->args.at[1], width);
  return Z3_mk_bvor(o->z3, away(o->z3, o->args.at[0], distance),
                    around(o->z3, o->args.at[0], Z3_mk_bvsub(o->z3, width, distance)));
}

static Term left_rotation(const Operation *o) {
  return rotation(o, Z3_mk_bvshl, Z3_mk_bvlshr);
}

static Term right_rotation(const Operation *o) {
  return rotation(o, Z3_mk_bvlshr, Z3_mk_bvshl);
}

/* Counting. The first index is the bound, and any others are the weights. */

static Term integer_index(const Operation *o, size_t position) {
  const Sexp *index = o->source->indices.at[position];
  Term value = literal_is(o->e, index) ? literal_read(o->e, index) : NULL;
  return value && term_sort_kind(o->e->smt, value) == Z3_INT_SORT
             ? value
             : REFUSE_NULL(o->e, index, "expected an integer");
}

static Term compare_total(const Operation *o, size_t weights) {
  Smt *smt = o->e->smt;
  if (o->source->indices.count != 1 + weights)
    return REFUSE_NULL(o->e, o->source->name, "'%s' takes a bound%s", o->op->name,
                       weights ? ", and a weight for each argument" : "");
  Terms summands = {0};
  EACH (i, o->args) {
    Term weight = weights ? integer_index(o, 1 + i) : term_integer(smt, 1);
    if (!weight)
      return NULL;
    PUSH(o->e->scratch, summands, Z3_mk_ite(o->z3, o->args.at[i], weight, term_integer(smt, 0)));
  }
  Term bound = integer_index(o, 0);
  return bound
             ? o->op->binary(o->z3, Z3_mk_add(o->z3, (unsigned)summands.count, summands.at), bound)
             : NULL;
}

static Term counted(const Operation *o) {
  return compare_total(o, 0);
}

static Term weighted(const Operation *o) {
  return compare_total(o, o->args.count);
}

/* Powers. As in Z3 5, that of two integers is an integer, and anything to the power of 0 is 1. */

static Term product(const Operation *o, unsigned count) {
  Term base = o->args.at[0];
  if (count < 2)
    return count ? base : like_operand(o, 1);
  Terms factors = {0};
  while (factors.count < count)
    PUSH(o->e->scratch, factors, base);
  Term result = Z3_mk_mul(o->z3, count, factors.at);
  bool small =
      Z3_is_numeral_ast(o->z3, base) && strlen(Z3_get_numeral_string(o->z3, base)) <= LONGEST_BASE;
  return small ? term_simplify(o->e->smt, result) : result;
}

static Term power(const Operation *o) {
  Term exponent = o->args.at[1];
  unsigned count = 0;
  if (term_operator(o->e->smt, exponent) == Z3_OP_ANUM &&
      Z3_get_numeral_uint(o->z3, exponent, &count) && count <= MOST_FACTORS)
    return product(o, count);
  if (!version_has_total_powers())
    return REFUSE_NULL(o->e, o->source->name,
                       "with this release of Z3, the exponent must be a numeral from 0 to %d",
                       MOST_FACTORS);
  return Z3_mk_power(o->z3, o->args.at[0], exponent);
}

/* The functions that another one indexes, as NAME or as (NAME (SORT ...) SORT). */

static const Sexp *indexing_name(const Operation *o) {
  const Sexp *index = o->source->indices.count == 1 ? o->source->indices.at[0] : NULL;
  if (index && !sexp_mismatch(index, "sl."))
    return index->items.at[0];
  return index && index->kind == SEXP_SYMBOL
             ? index
             : REFUSE_NULL(o->e, o->source->name, "expected (_ %s FUNCTION)", o->op->name);
}

static Term apply_index(const Operation *o, Terms args) {
  Application a = {indexing_name(o), .args = args};
  while (a.places.count < args.count)
    PUSH(o->e->scratch, a.places, a.name);
  return a.name ? application_resolve(o->e, &a) : NULL;
}

/* A value of another constructor stays as it is. */
static Term updated_field(const Operation *o) {
  Smt *smt = o->e->smt;
  Term record = o->args.at[0];
  Term field = apply_index(o, TERMS(record));
  if (!field || !operator_require(o->e, o->source, 1, term_sort(smt, field)))
    return NULL;
  Symbols constructors = fold_constructors(smt, term_sort(smt, record));
  EACH (c, constructors) {
    Terms fields = fold_fields(smt, constructors.at[c], record);
    EACH (f, fields) {
      if (fields.at[f] != field)
        continue;
      fields.at[f] = o->args.at[1];
      Term updated = term_apply(smt, constructors.at[c], fields);
      return constructors.count == 1
                 ? updated
                 : Z3_mk_ite(o->z3, fold_test(smt, constructors.at[c], record), updated, record);
    }
  }
  return REFUSE_NULL(o->e, indexing_name(o), "expected a selector");
}

/* Z3 decides its own `map` better than a `lambda`. But a function that indexes one is in no term,
 * where a model could replace it; so only connectives do. */
static Term pointwise(const Operation *o) {
  Smt *smt = o->e->smt;
  Terms elements = {0};
  Term index = NULL;
  EACH (i, o->args) {
    if (!term_is_plain_array(smt, o->args.at[i]))
      return REFUSE_NULL(o->e, o->source->places.at[i], "expected an array with one index");
    Sort domain = Z3_get_array_sort_domain(o->z3, term_sort(smt, o->args.at[i]));
    index = index ? index : smt_variable(smt, "i", domain);
    if (domain != term_sort(smt, index))
      return REFUSE_NULL(o->e, o->source->places.at[i], "this array has other indices");
    PUSH(o->e->scratch, elements, Z3_mk_select(o->z3, o->args.at[i], index));
  }
  Term element = apply_index(o, elements);
  if (!element)
    return NULL;
  Z3_decl_kind op = term_operator(smt, element);
  bool connective = op == Z3_OP_AND || op == Z3_OP_OR || op == Z3_OP_NOT;
  if (connective && Z3_get_arity(o->z3, term_symbol(smt, element)) == elements.count &&
      term_tuple(smt, term_args(smt, element)) == term_tuple(smt, elements))
    return Z3_mk_map(o->z3, term_symbol(smt, element), (unsigned)o->args.count, o->args.at);
  return loose_bind(smt, LOOSE_LAMBDA, TERMS(index), element);
}

static Term function_as_array(const Operation *o) {
  Smt *smt = o->e->smt;
  const Sexp *name = indexing_name(o);
  const Binding *function = name ? scope_find(&o->e->globals, name->text) : NULL;
  if (!name)
    return NULL;
  Terms indices = {0};
  if (function && !function->earlier)
    indices = function->symbol ? smt_parameters(smt, function->symbol)
                               : smt_variables_like(smt, function->parameters);
  if (!indices.count)
    return REFUSE_NULL(o->e, name, "expected a function that has arguments and is not overloaded");
  Terms args = {0};
  APPEND(o->e->scratch, args, indices);
  Term element = apply_index(o, args);
  return element ? loose_bind(smt, LOOSE_LAMBDA, indices, element) : NULL;
}

static const Operator operators[] = {
    /* SMT-LIB 2.7 */
    ROW("bvnego", "v", negation_overflow),
    ROW("bvuaddo", "vv", unsigned_overflow, .binary = Z3_mk_bvadd),
    ROW("bvsaddo", "vv", signed_overflow, .binary = Z3_mk_bvadd),
    ROW("bvusubo", "vv", unsigned_overflow, .binary = Z3_mk_bvsub),
    ROW("bvssubo", "vv", signed_overflow, .binary = Z3_mk_bvsub),
    ROW("bvumulo", "vv", unsigned_overflow, .binary = Z3_mk_bvmul),
    ROW("bvsmulo", "vv", signed_overflow, .binary = Z3_mk_bvmul),
    ROW("bvsdivo", "vv", division_overflow),

    /* Z3 */
    ROW("bvumul_noovfl", "vv", no_unsigned_overflow, .binary = Z3_mk_bvmul),
    ROW("bvsmul_noovfl", "vv", not_too_large, .binary = Z3_mk_bvmul),
    ROW("bvsmul_noudfl", "vv", not_too_small, .binary = Z3_mk_bvmul),
    ROW("ext_rotate_left", "vv", left_rotation),
    ROW("ext_rotate_right", "vv", right_rotation),
    ROW("at-most", "b+", counted, .own_indices = true, .binary = Z3_mk_le),
    ROW("at-least", "b+", counted, .own_indices = true, .binary = Z3_mk_ge),
    ROW("pble", "b+", weighted, .own_indices = true, .binary = Z3_mk_le),
    ROW("pbge", "b+", weighted, .own_indices = true, .binary = Z3_mk_ge),
    ROW("pbeq", "b+", weighted, .own_indices = true, .binary = Z3_mk_eq),
    ROW("^", "nn", power),
    ROW("**", "ii", power),
    ROW("update-field", "??", updated_field, .own_indices = true),
    ROW("map", "?+", pointwise, .own_indices = true),
    ROW("as-array", "", function_as_array, .own_indices = true),
};

const Operators derived_operators = {operators, LENGTH(operators)};
