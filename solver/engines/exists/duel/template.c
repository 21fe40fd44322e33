#include "solver/engines/exists/duel/template.h"

typedef struct {
  unsigned conditions; /* nested in a row */
  int slope;           /* the largest coefficient of a variable */
  int offset;          /* the largest constant; 0 for no limit */
} Family;

static const Family families[] = {{0, 1, 4},  {1, 1, 4},  {0, 3, 0},
                                  {1, 1, 64}, {2, 1, 64}, {2, 3, 0}};

enum { LARGEST_MODULUS = 4, MOST_STORES = 2 };

typedef struct {
  Smt *smt;
  Z3_context z3;
  Family family;
  Terms parameters;
  Terms coefficients, bounds;
} Maker;

static Term coefficient(Maker *m, Sort sort) {
  PUSH(m->smt->arena, m->coefficients, smt_variable(m->smt, "coefficient", sort));
  return LAST(m->coefficients);
}

static Term either(Maker *m, Term one, Term other) {
  return Z3_mk_ite(m->z3, coefficient(m, Z3_mk_bool_sort(m->z3)), one, other);
}

/* A case split, since the parameter may stand for an unknown choice and a product would not be
 * linear. */
static Term multiple(Maker *m, Term parameter) {
  Sort sort = term_sort(m->smt, parameter);
  Term result = Z3_mk_int(m->z3, 0, sort);
  for (int factor = -m->family.slope; factor <= m->family.slope; factor++)
    if (factor)
      result = either(m, term_times(m->smt, Z3_mk_int(m->z3, factor, sort), parameter), result);
  return result;
}

static Term affine(Maker *m, Sort sort) {
  Smt *smt = m->smt;
  Terms parts = {0};
  PUSH(smt->arena, parts, coefficient(m, sort));
  if (m->family.offset)
    APPEND(smt->arena, m->bounds,
           TERMS(Z3_mk_le(m->z3, parts.at[0], Z3_mk_int(m->z3, m->family.offset, sort)),
                 Z3_mk_ge(m->z3, parts.at[0], Z3_mk_int(m->z3, -m->family.offset, sort))));
  EACH (i, m->parameters)
    if (term_sort(smt, m->parameters.at[i]) == sort)
      PUSH(smt->arena, parts, multiple(m, m->parameters.at[i]));
  return Z3_mk_add(m->z3, (unsigned)parts.count, parts.at);
}

/* A threshold, a residue or a Boolean parameter. */
static Term condition(Maker *m) {
  Sort integer = Z3_mk_int_sort(m->z3);
  Term sum = affine(m, integer);
  Term zero = Z3_mk_int(m->z3, 0, integer);
  Term result = Z3_mk_ge(m->z3, sum, zero);
  for (int modulus = 2; modulus <= LARGEST_MODULUS; modulus++)
    result =
        either(m, Z3_mk_eq(m->z3, Z3_mk_mod(m->z3, sum, Z3_mk_int(m->z3, modulus, integer)), zero),
               result);
  bool has_real = false;
  EACH (i, m->parameters) {
    has_real |= term_sort_kind(m->smt, m->parameters.at[i]) == Z3_REAL_SORT;
    if (term_sort_kind(m->smt, m->parameters.at[i]) == Z3_BOOL_SORT)
      result = either(m, m->parameters.at[i], result);
  }
  if (has_real)
    result = either(m, Z3_mk_ge(m->z3, affine(m, Z3_mk_real_sort(m->z3)), Z3_mk_real(m->z3, 0, 1)),
                    result);
  return result;
}

/* A constant or a parameter. */
static Term operand(Maker *m, Sort sort) {
  Term result = coefficient(m, sort);
  EACH (i, m->parameters)
    if (term_sort(m->smt, m->parameters.at[i]) == sort)
      result = either(m, m->parameters.at[i], result);
  return result;
}

/* One operation on two operands, perhaps complemented. */
static Term word(Maker *m, Sort sort) {
  static Z3_ast (*const operations[])(Z3_context, Z3_ast, Z3_ast) = {
      Z3_mk_bvadd, Z3_mk_bvsub, Z3_mk_bvand, Z3_mk_bvor, Z3_mk_bvxor, Z3_mk_bvshl, Z3_mk_bvlshr};
  Term left = operand(m, sort);
  Term right = operand(m, sort);
  Term result = left;
  for (size_t i = 0; i < LENGTH(operations); i++)
    result = either(m, operations[i](m->z3, left, right), result);
  return either(m, Z3_mk_bvnot(m->z3, result), result);
}

/* An array parameter with up to two cells written, each from an operand or from another cell. */
static Term table(Maker *m, Sort sort) {
  Sort index = Z3_get_array_sort_domain(m->z3, sort);
  Sort element = Z3_get_array_sort_range(m->z3, sort);
  Term base = Z3_mk_const_array(m->z3, index, coefficient(m, element));
  EACH (i, m->parameters)
    if (term_sort(m->smt, m->parameters.at[i]) == sort)
      base = either(m, m->parameters.at[i], base);
  Term result = base;
  for (int i = 0; i < MOST_STORES; i++) {
    Term copied = Z3_mk_select(m->z3, base, operand(m, index));
    Term value = either(m, copied, operand(m, element));
    result = either(m, Z3_mk_store(m->z3, result, operand(m, index), value), result);
  }
  return result;
}

static Term leaf(Maker *m, Term variable) {
  Sort sort = term_sort(m->smt, variable);
  if (term_is_number(m->smt, variable))
    return affine(m, sort);
  if (term_sort_kind(m->smt, variable) == Z3_BV_SORT)
    return word(m, sort);
  return term_is_plain_array(m->smt, variable) ? table(m, sort) : operand(m, sort);
}

static Definition define(Maker *m, const Constraint *binder, size_t index) {
  Term body = leaf(m, binder->variables.at[index]);
  for (unsigned i = 0; i < m->family.conditions && m->parameters.count; i++) {
    Term test = condition(m);
    body = Z3_mk_ite(m->z3, test, leaf(m, binder->variables.at[index]), body);
  }
  Symbol skolem = term_symbol(m->smt, witness_skolem(m->smt, binder, index, m->parameters));
  return (Definition){skolem, m->parameters, .body = body};
}

bool templates_make(Smt *smt, const Problem *problem, size_t family, Templates *templates) {
  if (family >= LENGTH(families))
    return false;
  Maker m = {smt, smt->z3, .family = families[family]};
  *templates = (Templates){0};
  EACH (i, problem->existentials) {
    const Constraint *binder = problem->existentials.at[i];
    m.parameters = constraint_scope(smt, binder->outer);
    EACH (k, binder->variables)
      PUSH(smt->arena, templates->functions, define(&m, binder, k));
  }
  templates->coefficients = m.coefficients;
  templates->bounds = term_and(smt, m.bounds);
  return true;
}

const Choice *templates_choices(const Templates *templates, const Problem *problem,
                                Prover *prover) {
  Smt *smt = prover->smt;
  Terms values = prover_values(prover, templates->coefficients);
  Choice *choices = NEW_ARRAY(smt->arena, Choice, problem->existentials.count);
  const Definition *function = templates->functions.at;
  EACH (i, problem->existentials) {
    Terms variables = problem->existentials.at[i]->variables;
    Terms witnesses = {0};
    for (; witnesses.count < variables.count; function++)
      PUSH(smt->arena, witnesses,
           term_simplify(smt,
                         term_substitute(smt, function->body, templates->coefficients, values)));
    choices[i] = choice_of(smt, variables, witnesses);
  }
  return choices;
}
