#include "logic/problem/carry.h"

void definition_carry(Carrier *c, Definition *definition) {
  symbol_carry(c, &definition->symbol);
  terms_carry(c, &definition->parameters);
  terms_carry(c, &definition->captured);
  terms_carry(c, &definition->locals);
  term_carry(c, &definition->body);
}

/* An array of a length that both sides know, or NULL. The caller goes on with its items. */
static void *array_carry(Carrier *c, const void *array, size_t count, size_t size) {
  bool present = array != NULL;
  MESSAGE_VALUE(c->message, present);
  return present && c->message->arena ? arena_alloc(c->message->arena, count, size) : (void *)array;
}

static void theory_carry(Carrier *c, Theory *theory) {
  MESSAGE_LENGTH(c->message, theory->functions);
  EACH (i, theory->functions) {
    symbol_carry(c, &theory->functions.at[i].symbol);
    terms_carry(c, &theory->functions.at[i].parameters);
    term_carry(c, &theory->functions.at[i].body);
  }
  MESSAGE_LENGTH(c->message, theory->lemmas);
  EACH (i, theory->lemmas) {
    terms_carry(c, &theory->lemmas.at[i].parameters);
    term_carry(c, &theory->lemmas.at[i].body);
  }
}

void model_carry(Carrier *c, const Problem *problem, Model *model) {
  folds_carry(c, &model->folds);
  model->predicates =
      array_carry(c, model->predicates, problem->predicates.count, sizeof(Definition));
  for (size_t i = 0; model->predicates && i < problem->predicates.count; i++)
    definition_carry(c, &model->predicates[i]);
  Choice *choices = array_carry(c, model->choices, problem->existentials.count, sizeof(Choice));
  for (size_t i = 0; choices && i < problem->existentials.count; i++) {
    term_carry(c, &choices[i].allowed);
    term_carry(c, &choices[i].inhabited);
    terms_carry(c, &choices[i].witnesses);
  }
  model->choices = choices;
  MESSAGE_LENGTH(c->message, model->functions);
  EACH (i, model->functions)
    definition_carry(c, &model->functions.at[i]);
  terms_carry(c, &model->universe);
  theory_carry(c, &model->theory);
}

static void steps_carry(Carrier *c, Refutation *steps) {
  MESSAGE_LENGTH(c->message, *steps);
  EACH (i, *steps) {
    Step *step = &steps->at[i];
    MESSAGE_VALUE(c->message, step->head);
    terms_carry(c, &step->values);
    MESSAGE_LENGTH(c->message, step->premises);
    EACH (k, step->premises)
      MESSAGE_VALUE(c->message, step->premises.at[k]);
  }
}

/* What a refutation has in `model.predicates` is left over from an engine, and means nothing. */
void witness_carry(Carrier *c, const Problem *problem, Witness *witness) {
  EACH (i, problem->definitions)
    symbol_share(c, problem->definitions.at[i].equation.symbol);
  MESSAGE_VALUE(c->message, witness->verdict);
  Model model = witness->model;
  if (witness->verdict != VERDICT_SAT)
    model.predicates = NULL;
  model_carry(c, problem, &model);
  if (c->message->arena)
    witness->model = model;
  steps_carry(c, &witness->refutation);
  steps_carry(c, &witness->instances);
  MESSAGE_LENGTH(c->message, witness->loops);
  EACH (i, witness->loops) {
    Loop *loop = &witness->loops.at[i];
    MESSAGE_VALUE(c->message, loop->entry);
    MESSAGE_VALUE(c->message, loop->last);
    term_carry(c, &loop->counter);
    term_carry(c, &loop->rounds);
  }
}
