#include "solver/engine/facts.h"

typedef struct {
  const Rules *rules;
  Prover prover;
  Map *derived; /* by predicate: tuple of values -> the index of its step */
  Refutation steps;
} Replay;

/* Finds one instance of the fact's rule with `values` in its head. */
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
  if (found) {
    *step = (Step){rule->clause, .values = prover_values(&r->prover, rule->originals)};
    EACH (i, rule->premises)
      needed[i] = prover_values(&r->prover, rule->premises.at[i]->variables);
  }
  prover_pop(&r->prover);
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
