#include "solver/duel/template.h"

typedef struct {
  unsigned conditions; /* nested in a row */
  int slope;           /* the largest coefficient of a variable */
  int offset;          /* the largest constant; 0 for no limit */
} Family;

static const Family families[] = {{0, 1, 4},  {1, 1, 4},  {0, 3, 0},
                                  {1, 1, 64}, {2, 1, 64}, {2, 3, 0}};

enum { LARGEST_MODULUS = 4 };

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
      result = either(m, Z3_mk_mul(m->z3, 2, (Term[]){Z3_mk_int(m->z3, factor, sort), parameter}),
                      result);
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

/* In any other sort, a constant or a parameter. */
static Term leaf(Maker *m, Term variable) {
  Sort sort = term_sort(m->smt, variable);
  if (term_is_number(m->smt, variable))
    return affine(m, sort);
  Term result = coefficient(m, sort);
  EACH (i, m->parameters)
    if (term_sort(m->smt, m->parameters.at[i]) == sort)
      result = either(m, m->parameters.at[i], result);
  return result;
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
