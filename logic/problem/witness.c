#include "logic/problem/witness.h"

Term witness_skolem(Smt *smt, const Constraint *existential, size_t variable, Terms scope) {
  const char *name = arena_format(smt->arena, "|choice %zu %zu", existential->index, variable);
  Sort range = term_sort(smt, existential->variables.at[variable]);
  return term_apply(smt, smt_symbol(smt, name, term_sorts(smt, scope), range), scope);
}

const char *witness_skolem_name(Smt *smt, const Constraint *existential, Term variable) {
  return smt_unused_name(smt, arena_format(smt->arena, "exists %zu %s", existential->index + 1,
                                           smt_variable_name(smt, variable)));
}

Choice choice_of(Smt *smt, Terms variables, Terms witnesses) {
  return (Choice){term_all_equal(smt, variables, witnesses), term_true(smt), witnesses};
}

Definitions definitions_from_model(Prover *prover, Symbols functions) {
  Smt *smt = prover->smt;
  Definitions definitions = {0};
  EACH (i, functions) {
    Terms parameters = smt_parameters(smt, functions.at[i]);
    Term body = prover_interpret(prover, term_apply(smt, functions.at[i], parameters));
    if (term_symbol(smt, body) == functions.at[i])
      body = term_any_value(smt, term_sort(smt, body));
    PUSH(smt->arena, definitions, (Definition){functions.at[i], parameters, .body = body});
  }
  return definitions;
}

bool definition_is_of(const Definition *definition, Symbols symbols) {
  EACH (i, symbols)
    if (symbols.at[i] == definition->symbol)
      return true;
  return false;
}

Model model_empty(Smt *smt, Predicates predicates) {
  Model model = {.predicates = NEW_ARRAY(smt->arena, Definition, predicates.count)};
  EACH (i, predicates) {
    Symbol symbol = predicates.at[i]->symbol;
    model.predicates[i] =
        (Definition){symbol, smt_parameters(smt, symbol), .body = term_false(smt)};
  }
  return model;
}

Model model_copy(Smt *smt, Model model, size_t count) {
  const Definition *original = model.predicates;
  model.predicates = NEW_ARRAY(smt->arena, Definition, count);
  for (size_t i = 0; i < count; i++)
    model.predicates[i] = original[i];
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
