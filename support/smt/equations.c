#include "support/smt/equations.h"

/* Substituting can uncover new equations, but seldom for long. */
enum { MOST_ROUNDS = 4 };

typedef struct {
  Smt *smt;
  Map solvable;   /* the variables that may be removed */
  Map definition; /* variable -> term, which may mention other defined variables */
  Map entered;    /* defined variables whose resolution has begun */
  Map resolved;   /* term -> the term without defined variables */
} Equations;

static bool define(Equations *e, Term variable, Term value) {
  if (!map_get(&e->solvable, variable) || map_get(&e->definition, variable))
    return false;
  map_put(&e->definition, variable, value);
  return true;
}

static bool learn(Equations *e, Term conjunct) {
  Smt *smt = e->smt;
  switch (term_operator(smt, conjunct)) {
  case Z3_OP_EQ: {
    Term left = term_arg(smt, conjunct, 0);
    Term right = term_arg(smt, conjunct, 1);
    return define(e, left, right) || define(e, right, left);
  }
  case Z3_OP_NOT:
    return define(e, term_arg(smt, conjunct, 0), term_false(smt));
  default:
    return define(e, conjunct, term_true(smt));
  }
}

static Term resolve(Equations *e, Term term);

/* A variable met again inside its own definition loses that definition. */
static Term resolve_variable(Equations *e, Term variable) {
  if (!map_add(&e->entered, variable)) {
    map_put(&e->definition, variable, NULL);
    return variable;
  }
  Term value = resolve(e, map_get(&e->definition, variable));
  return map_get(&e->definition, variable) ? value : variable;
}

static Term resolve_arguments(Equations *e, Term term) {
  Smt *smt = e->smt;
  bool binder = term_is_binder(smt, term);
  unsigned arity = binder ? 1 : term_arity(smt, term);
  Term *args = NEW_ARRAY(e->resolved.arena, Term, arity);
  bool changed = false;
  for (unsigned i = 0; i < arity; i++) {
    Term arg = binder ? Z3_get_quantifier_body(smt->z3, term) : term_arg(smt, term, i);
    args[i] = resolve(e, arg);
    changed |= args[i] != arg;
  }
  return changed ? Z3_update_term(smt->z3, term, arity, args) : term;
}

static Term resolve(Equations *e, Term term) {
  Term result = map_get(&e->resolved, term);
  if (!result) {
    result = map_get(&e->definition, term) ? resolve_variable(e, term) : resolve_arguments(e, term);
    map_put(&e->resolved, term, result);
  }
  return result;
}

/* Returns whether the formula changed. */
static bool solve_once(Smt *smt, Terms variables, Terms values, Term *formula) {
  Arena scratch = {0};
  Map empty = {.arena = &scratch};
  Equations e = {smt, empty, empty, empty, empty};
  EACH (i, variables)
    map_add(&e.solvable, variables.at[i]);
  Term before = *formula;
  Terms conjuncts = term_conjuncts(smt, before);
  bool learned = false;
  EACH (i, conjuncts)
    learned |= learn(&e, conjuncts.at[i]);
  if (learned) {
    *formula = resolve(&e, before);
    EACH (i, values)
      values.at[i] = resolve(&e, values.at[i]);
  }
  arena_release(&scratch);
  *formula = term_simplify(smt, *formula);
  return *formula != before;
}

Terms equations_solve(Smt *smt, Terms variables, Term *formula) {
  Terms values = {0};
  APPEND(smt->arena, values, variables);
  for (int round = 0; round < MOST_ROUNDS; round++)
    if (!solve_once(smt, variables, values, formula))
      break;
  return values;
}
