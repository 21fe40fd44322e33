#include "solver/engines/horn/facts.h"

typedef struct {
  const Rules *rules;
  Prover prover;
  Map *derived; /* by predicate: tuple of values -> the index of its step */
  Refutation steps;
} Replay;

/* What the model's instance of the formula asks of the functions that have no fixed meaning. */
static Term demand_of(Prover *prover, Term formula) {
  Smt *smt = prover->smt;
  Terms variables = term_variables(smt, TERMS(formula));
  return term_simplify(smt,
                       term_substitute(smt, formula, variables, prover_values(prover, variables)));
}

/* Finds one instance of the fact's rule with `values` in its head. All instances must agree on
 * the meaning of the functions, so the prover keeps what each asks of them. */
static bool instantiate(Replay *r, const Fact *fact, Terms values, Step *step, Terms *needed) {
  Smt *smt = r->rules->smt;
  const Rule *rule = fact->rule;
  prover_push(&r->prover);
  prover_assume(&r->prover, rule->formula);
  prover_assume(&r->prover, term_all_equal(smt, r->rules->parameters[rule->head], values));
  EACH (i, fact->premises)
    prover_assume(&r->prover,
                  rules_into_slot(r->rules, rule->premises.at[i], fact->premises.at[i]->formula));
  bool found = prover_check(&r->prover, (Terms){0}) == Z3_L_TRUE;
  Term demand = term_true(smt);
  if (found) {
    demand = demand_of(&r->prover, rule->formula);
    *step = (Step){rule->clause, .values = prover_values(&r->prover, rule->originals)};
    EACH (i, rule->premises)
      needed[i] = prover_values(&r->prover, rule->premises.at[i]->variables);
  }
  prover_pop(&r->prover);
  prover_assume(&r->prover, demand);
  return found;
}

/* The index of a step that derives `values`, or NULL. */
static const size_t *derive(Replay *r, const Fact *fact, Terms values) {
  Smt *smt = r->rules->smt;
  Map *derived = &r->derived[fact->rule->head];
  size_t *index = map_get(derived, term_tuple(smt, values));
  if (index)
    return index;
  Step step;
  Terms *needed = NEW_ARRAY(smt->arena, Terms, fact->premises.count);
  if (!instantiate(r, fact, values, &step, needed))
    return NULL;
  EACH (i, fact->premises) {
    const size_t *premise = derive(r, fact->premises.at[i], needed[i]);
    if (!premise)
      return NULL;
    PUSH(smt->arena, step.premises, *premise);
  }
  index = NEW(smt->arena, size_t);
  *index = r->steps.count;
  PUSH(smt->arena, r->steps, step);
  map_put(derived, term_tuple(smt, values), index);
  return index;
}

Witness facts_refute(const Rules *rules, const Fact *failure) {
  Smt *smt = rules->smt;
  Replay r = {rules, .derived = NEW_ARRAY(smt->arena, Map, rules->goal + 1)};
  for (size_t i = 0; i <= rules->goal; i++)
    r.derived[i].arena = smt->arena;
  prover_init(&r.prover, smt);
  bool complete = derive(&r, failure, (Terms){0}) != NULL;
  prover_release(&r.prover);
  return complete ? (Witness){VERDICT_UNSAT, .refutation = r.steps} : (Witness){0};
}
