#include "logic/smt/recursion.h"

Term equation_left_side(Smt *smt, const Equation *equation) {
  return term_apply(smt, equation->symbol, equation->parameters);
}

Term equation_formula(Smt *smt, const Equation *equation, Term trigger) {
  return term_triggered(smt, term_variables(smt, equation->parameters),
                        term_equal(smt, equation_left_side(smt, equation), equation->body),
                        TERMS(term_tuple(smt, TERMS(trigger))));
}

/* Whether some place has a different constructor in each. */
static bool clash(const Recursion *r, Terms left, Terms right) {
  Smt *smt = r->smt;
  EACH (i, left) {
    Symbol one = term_symbol(smt, left.at[i]);
    Symbol other = term_symbol(smt, right.at[i]);
    if (map_get(&r->constructors, one) && map_get(&r->constructors, other) &&
        (one != other || clash(r, term_args(smt, left.at[i]), term_args(smt, right.at[i]))))
      return true;
  }
  return false;
}

Indices recursion_applicable(const Recursion *r, Term call) {
  const Indices *definers = map_get(&r->definers, term_symbol(r->smt, call));
  Indices applicable = {0};
  for (size_t i = 0; definers && i < definers->count; i++)
    if (!clash(r, r->equations.at[definers->at[i]].parameters, term_args(r->smt, call)))
      PUSH(r->smt->arena, applicable, definers->at[i]);
  return applicable;
}

/* What must hold, besides what did for the argument before, if the term is to depend on this one.
 */
static Term further_condition(Smt *smt, Term term, unsigned place) {
  Z3_decl_kind op = term_operator(smt, term);
  if (place && (op == Z3_OP_AND || op == Z3_OP_IMPLIES))
    return term_arg(smt, term, place - 1);
  return place && op == Z3_OP_OR ? term_not(smt, term_arg(smt, term, place - 1)) : term_true(smt);
}

/* `conditions` has, for each subterm, where the body depends on it. */
static void pass_condition_down(Smt *smt, Map *conditions, Term term) {
  Term condition = map_get(conditions, term);
  for (unsigned i = 0; i < term_arity(smt, term); i++) {
    condition = term_and(smt, TERMS(condition, further_condition(smt, term, i)));
    Term own = condition;
    if (i && term_operator(smt, term) == Z3_OP_ITE) {
      Term test = term_arg(smt, term, 0);
      own = term_and(smt, TERMS(condition, i == 1 ? test : term_not(smt, test)));
    }
    Term known = map_get(conditions, term_arg(smt, term, i));
    map_put(conditions, term_arg(smt, term, i), known ? term_or(smt, TERMS(known, own)) : own);
  }
}

static void add_sites(Recursion *r, size_t caller, Term body, Term condition) {
  Smt *smt = r->smt;
  Map conditions = {.arena = smt->arena};
  map_put(&conditions, body, condition);
  Terms subterms = term_subterms(smt, TERMS(body));
  for (size_t i = subterms.count; i-- > 0;) {
    Term term = subterms.at[i];
    condition = map_get(&conditions, term);
    if (!condition) /* it lies under a binder */
      continue;
    if (term_is_binder(smt, term)) {
      Terms variables = smt_variables_like(smt, term_bound_variables(smt, term));
      add_sites(r, caller, term_instantiate(smt, term, variables), condition);
    }
    pass_condition_down(smt, &conditions, term);
    Indices callees = recursion_applicable(r, term);
    EACH (k, callees)
      PUSH(smt->arena, r->sites, (CallSite){caller, callees.at[k], term, condition});
  }
}

static void index_equation(Recursion *r, size_t index) {
  Smt *smt = r->smt;
  const Equation *equation = &r->equations.at[index];
  Indices *definers = map_get(&r->definers, equation->symbol);
  if (!definers)
    map_put(&r->definers, equation->symbol, definers = NEW(smt->arena, Indices));
  PUSH(smt->arena, *definers, index);
  Terms parts = term_subterms(smt, equation->parameters);
  EACH (i, parts)
    if (!smt_is_variable(smt, parts.at[i]))
      map_add(&r->constructors, term_symbol(smt, parts.at[i]));
}

Recursion recursion_of(Smt *smt, Equations equations) {
  Recursion r = {smt, equations, .definers.arena = smt->arena, .constructors.arena = smt->arena};
  EACH (i, equations)
    index_equation(&r, i);
  EACH (i, equations)
    add_sites(&r, i, equations.at[i].body, term_true(smt));
  return r;
}
