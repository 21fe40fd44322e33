#include "solver/engines/exists/duel/sweep.h"

typedef struct {
  Smt *smt;
  const Map *known;
  Map binder_of;
  Map source_of; /* Predicate -> a head that derives it; one that `known` reaches is preferred */
  Map values, entered;
} Sweep;

static Term value_of(Sweep *s, Term variable);

static Term look_up(void *sweep, Term term) {
  Sweep *s = sweep;
  return map_get(&s->binder_of, term) ? value_of(s, term) : term;
}

static Terms values_of(Sweep *s, Terms variables) {
  Terms values = {0};
  EACH (i, variables)
    PUSH(s->smt->arena, values, value_of(s, variables.at[i]));
  return values;
}

/* What an equation of the guard says that the variable is; or NULL. */
static Term defined_as(Smt *smt, const Constraint *binder, Term variable) {
  Terms conjuncts = term_conjuncts(smt, binder->guard);
  EACH (i, conjuncts)
    for (unsigned side = 0; term_operator(smt, conjuncts.at[i]) == Z3_OP_EQ && side < 2; side++)
      if (term_arg(smt, conjuncts.at[i], side) == variable)
        return term_arg(smt, conjuncts.at[i], 1 - side);
  return NULL;
}

/* A term for a universal variable, over other variables of the problem; or NULL. */
static Term offered(Sweep *s, const Constraint *binder, Term variable) {
  Term definition = defined_as(s->smt, binder, variable);
  if (definition)
    return definition;
  EACH (i, binder->calls) {
    Call call = binder->calls.at[i];
    const Constraint *source = map_get(&s->source_of, call.predicate);
    for (size_t k = 0; source && k < call.args.count; k++)
      if (call.args.at[k] == variable)
        return source->call.args.at[k];
  }
  return NULL;
}

static Term find_value(Sweep *s, Term variable) {
  Smt *smt = s->smt;
  const Constraint *binder = map_get(&s->binder_of, variable);
  if (binder->kind == CONSTRAINT_EXISTS) {
    size_t index = 0;
    while (binder->variables.at[index] != variable)
      index++;
    return witness_skolem(smt, binder, index, values_of(s, constraint_scope(smt, binder->outer)));
  }
  /* A known truth value would fit only the choices that were refuted. */
  bool names_formula =
      term_sort_kind(smt, variable) == Z3_BOOL_SORT && defined_as(smt, binder, variable);
  if (map_get(s->known, variable) && !names_formula)
    return map_get(s->known, variable);
  Term offer = map_add(&s->entered, variable) ? offered(s, binder, variable) : NULL;
  return offer ? term_simplify(smt, term_rewrite(smt, offer, look_up, s))
               : term_any_value(smt, term_sort(smt, variable));
}

/* On a cycle of offers the innermost request settles the variable, and that value must stay. */
static Term value_of(Sweep *s, Term variable) {
  if (!map_get(&s->values, variable)) {
    Term value = find_value(s, variable);
    if (!map_get(&s->values, variable))
      map_put(&s->values, variable, value);
  }
  return map_get(&s->values, variable);
}

static bool is_reached(const Sweep *s, const Constraint *head) {
  const Constraint *binder = head->outer;
  while (binder && (binder->kind == CONSTRAINT_EXISTS || !binder->variables.count))
    binder = binder->outer;
  return !binder || map_get(s->known, binder->variables.at[0]);
}

Refutation sweep_below(Smt *smt, const Problem *problem, const Constraint *existential,
                       const Map *known) {
  Map empty = {.arena = smt->arena};
  Sweep s = {smt, known, problem_binders(smt, problem), empty, empty, empty};
  EACH (i, problem->heads) {
    const Constraint *head = problem->heads.at[i];
    if (head->kind == CONSTRAINT_CALL &&
        (!map_get(&s.source_of, head->call.predicate) || is_reached(&s, head)))
      map_put(&s.source_of, head->call.predicate, head);
  }
  Refutation instances = {0};
  EACH (i, problem->heads)
    if (constraint_encloses(existential, problem->heads.at[i]))
      PUSH(smt->arena, instances,
           (Step){i, .values = values_of(&s, constraint_scope(smt, problem->heads.at[i]->outer))});
  return instances;
}
