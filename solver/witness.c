#include "solver/witness.h"

Model model_empty(Smt *smt, Predicates predicates) {
  Model model = {.predicates = NEW_ARRAY(smt->arena, Definition, predicates.count)};
  EACH (i, predicates) {
    Symbol symbol = predicates.at[i]->symbol;
    model.predicates[i] =
        (Definition){symbol, smt_parameters(smt, symbol), .body = term_false(smt)};
  }
  return model;
}

Term model_call(Smt *smt, const Model *model, Call call) {
  const Definition *definition = &model->predicates[call.predicate->index];
  Terms args = {0};
  APPEND(smt->arena, args, call.args);
  APPEND(smt->arena, args, definition->captured);
  return term_apply(smt, definition->symbol, args);
}

Map model_index(Smt *smt, const Model *model, size_t count) {
  Map index = {.arena = smt->arena};
  for (size_t i = 0; i < count; i++)
    map_put(&index, model->predicates[i].symbol, &model->predicates[i]);
  return index;
}

typedef struct {
  Smt *smt;
  Definitions definitions;
} Application;

static Term apply_definition(void *data, Term term) {
  Application *a = data;
  Symbol symbol = term_symbol(a->smt, term);
  EACH (i, a->definitions) {
    const Definition *definition = &a->definitions.at[i];
    if (definition->symbol == symbol)
      return term_substitute(a->smt, definition->body, definition->parameters,
                             term_args(a->smt, term));
  }
  return term;
}

Term definitions_apply(Smt *smt, Definitions definitions, Term term) {
  if (!definitions.count)
    return term;
  return term_rewrite(smt, term, apply_definition, &(Application){smt, definitions});
}
