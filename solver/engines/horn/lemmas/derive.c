#include "solver/engines/horn/lemmas/derive.h"

enum { LARGEST_TEST = 12, MOST_STEPS = 20000, MOST_FAILURES = 200 };

typedef struct {
  Smt *smt;
  Evaluator *evaluator;
  const Horn *horn;
  const Program *program;
  Refutation steps;
  Map derived; /* an atom -> the index of its step */
} Deriver;

/* NULL if one is undefined. */
static Value *values_of(Deriver *d, Terms terms, Terms variables, const Value *given) {
  Value *values = NEW_ARRAY(d->smt->arena, Value, terms.count + 1);
  EACH (i, terms)
    if (!(values[i] = evaluator_run(
              d->evaluator, evaluator_compile(d->evaluator, variables, terms.at[i]), given)))
      return NULL;
  return values;
}

static Terms as_terms(Smt *smt, const Value *values, Terms like) {
  Terms terms = {0};
  EACH (i, like)
    PUSH(smt->arena, terms, value_as_term(smt, values[i], term_sort(smt, like.at[i])));
  return terms;
}

static bool derive_clause(Deriver *d, const Reading *reading, Terms variables, const Value *given);

/* Returns the index of its step, or NULL. */
static const size_t *derive_call(Deriver *d, Call call, Terms variables, const Value *given) {
  Smt *smt = d->smt;
  const Function *f = &d->program->functions[call.predicate->index];
  Terms inputs = function_inputs(smt, f, call.args);
  const Value *values = values_of(d, inputs, variables, given);
  if (!values || !f->equation.symbol)
    return NULL;
  Term atom = term_apply(smt, f->equation.symbol, as_terms(smt, values, inputs));
  size_t *step = map_get(&d->derived, atom);
  for (size_t i = 0; !step && i < f->readings.count; i++) {
    const Reading *reading = &f->readings.at[i];
    const Value *applies = values_of(d, TERMS(reading->condition), f->equation.parameters, values);
    if (!applies || !value_is_true(*applies))
      continue;
    if (!derive_clause(d, reading, f->equation.parameters, values))
      return NULL;
    map_put(&d->derived, atom, step = NEW(smt->arena, size_t));
    *step = d->steps.count - 1;
  }
  return step;
}

static bool derive_clause(Deriver *d, const Reading *reading, Terms variables, const Value *given) {
  const Clause *clause = &d->horn->clauses.at[reading->clause];
  const Value *values = values_of(d, reading->values, variables, given);
  if (!values || d->steps.count > MOST_STEPS)
    return false;
  Step step = {reading->clause, .values = as_terms(d->smt, values, clause->variables)};
  EACH (i, clause->body) {
    const size_t *premise = derive_call(d, clause->body.at[i], clause->variables, values);
    if (!premise)
      return false;
    PUSH(d->smt->arena, step.premises, *premise);
  }
  PUSH(d->smt->arena, d->steps, step);
  return true;
}

Refutation derive_by_testing(Evaluator *e, const Horn *horn, const Program *program, size_t tests,
                             bool *falsified) {
  Smt *smt = e->smt;
  EACH (g, program->goals) {
    const Goal *goal = &program->goals.at[g];
    const Code *code = evaluator_compile(e, goal->variables, goal->reading.condition);
    Value *values = NEW_ARRAY(smt->arena, Value, goal->variables.count);
    for (size_t test = 0, failures = 0; test < tests && failures < MOST_FAILURES; test++) {
      unsigned size = 1 + (unsigned)(test * test / tests * LARGEST_TEST / tests);
      EACH (i, goal->variables)
        values[i] = evaluator_random(e, term_sort(smt, goal->variables.at[i]), size, test % 4 == 3);
      if (!value_is_true(evaluator_run(e, code, values)))
        continue;
      Deriver d = {smt, e, horn, program, .derived.arena = smt->arena};
      if (derive_clause(&d, &goal->reading, goal->variables, values))
        return d.steps;
      *falsified = true;
      failures++;
    }
  }
  return (Refutation){0};
}
