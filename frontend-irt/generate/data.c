/* The axioms of measures and of opaque data types. The logic has no quantified formulas, so they
 * are stated of each value that is built, taken apart or named. A measure that the program never
 * mentions is left out. */
#include "frontend-irt/generate/generator.h"

static Terms tag_range(Generator *g, const DataType *data, Term *value) {
  Term *tag = apply_operator(g, data->tag, value);
  Term *last = term_index(g->arena, data->constructors.count - 1);
  Operator *at_most = g->builtins->at_most;
  return EXPRS(g->arena,
               term_operation(g->arena, at_most, EXPRS(g->arena, term_index(g->arena, 0), tag)),
               term_operation(g->arena, at_most, EXPRS(g->arena, tag, last)));
}

/* A measure of `List Int` says nothing of other lists. */
static bool measures(Generator *g, const Operator *measure, Sort *sort) {
  if (!measure->mentioned)
    return false;
  Map holes = {.arena = g->arena};
  Sort *function =
      sort_instantiate(g->arena, type_sort(g->arena, measure->type), ANY_LEVEL, &holes);
  return sort_unify(g->arena, function->parts.at[0], ground(g, sort)) == UNIFIED;
}

/* What the measure's signature says of its `result` on `value`. */
static Terms promise_of(Generator *g, const Operator *measure, Term *value, Term *result) {
  const Type *arrow = measure->type->body;
  Terms facts = {0};
  EACH (i, arrow->body->refinement) {
    Term *fact = term_substitute(g->arena, arrow->body->refinement.at[i], NULL, result);
    PUSH(g->arena, facts, term_substitute(g->arena, fact, arrow->binder, value));
  }
  return facts;
}

Terms invariants_of(Generator *g, Sort *sort, Term *value) {
  const DataType *data = sort_head(sort)->data;
  Terms facts = {0};
  if (!data)
    return facts;
  EACH (i, data->measures) {
    Operator *measure = data->measures.at[i];
    if (measure->type->body->body->refinement.count && measures(g, measure, sort))
      APPEND(g->arena, facts, promise_of(g, measure, value, apply_operator(g, measure, value)));
  }
  return facts;
}

static bool is_free(Sort *sort) {
  const DataType *data = sort_head(sort)->data;
  bool free = !data || data->is_free || !data->constructors.count;
  EACH (i, sort_head(sort)->parts)
    free = free && is_free(sort_head(sort)->parts.at[i]);
  return free;
}

/* A promise may rest on the refinements of fields, which a ghost's value need not satisfy. */
Terms ghost_invariants(Generator *g, Sort *sort, Term *value) {
  const DataType *data = sort_head(sort)->data;
  return data && data->is_free && is_free(sort) ? invariants_of(g, sort, value) : (Terms){0};
}

Term *measured(Generator *g, const Operator *measure, const Constructor *constructor,
               Terms fields) {
  const MeasureCase *entry = &measure->cases[constructor->index];
  Term *result = entry->body;
  EACH (i, fields)
    result =
        term_substitute(g->arena, result, entry->pattern->fields.at[i]->variable, fields.at[i]);
  return result;
}

static Terms measure_equations(Generator *g, const Constructor *constructor, Sort *sort,
                               Term *value, Terms fields) {
  Terms facts = {0};
  EACH (i, constructor->data->measures) {
    Operator *measure = constructor->data->measures.at[i];
    if (measure->cases && !measure->definition && measures(g, measure, sort))
      PUSH(g->arena, facts,
           equation(g, apply_operator(g, measure, value),
                    measured(g, measure, constructor, fields)));
  }
  return facts;
}

static Term *built_from(Generator *g, Constructor *constructor, Term *value, Terms fields) {
  return equation(g, value, term_operation(g->arena, &constructor->function, fields));
}

Term *constructor_test(Generator *g, Constructor *constructor, Term *value) {
  const DataType *data = constructor->data;
  if (!data->is_native)
    return equation(g, apply_operator(g, data->tag, value),
                    term_index(g->arena, constructor->index));
  return constructor->function.arity ? apply_operator(g, constructor->tester, value)
                                     : built_from(g, constructor, value, (Terms){0});
}

Terms selections(Generator *g, const Constructor *constructor, Term *value) {
  Terms fields = {0};
  while (fields.count < constructor->function.arity)
    PUSH(g->arena, fields, apply_operator(g, constructor->selectors[fields.count], value));
  return fields;
}

Terms constructor_axioms(Generator *g, Constructor *constructor, Sort *sort, Term *value,
                         Terms fields) {
  Terms facts = measure_equations(g, constructor, sort, value, fields);
  if (constructor->data->is_native)
    return facts;
  PUSH(g->arena, facts, constructor_test(g, constructor, value));
  Terms selected = selections(g, constructor, value);
  EACH (i, fields)
    PUSH(g->arena, facts, equation(g, selected.at[i], fields.at[i]));
  return facts;
}

/* As a monad does. Nothing is gained by telling the logic which function that is. */
static bool only_wraps_function(const Constructor *constructor) {
  const Operator *function = &constructor->function;
  const DataType *data = constructor->data;
  return data->constructors.count == 1 && !data->measures.count && function->arity == 1 &&
         !function->mentioned && function->type->body->domain->kind == TYPE_FUNCTION;
}

Terms constructor_facts(Generator *g, Constructor *constructor, Sort *sort, Term *value,
                        Terms fields) {
  if (only_wraps_function(constructor))
    return (Terms){0};
  Terms facts = EXPRS(g->arena, built_from(g, constructor, value, fields));
  APPEND(g->arena, facts, constructor_axioms(g, constructor, sort, value, fields));
  return facts;
}

Sorts field_sorts(Generator *g, const Constructor *constructor, const Sort *sort) {
  Map arguments = {.arena = g->arena};
  EACH (i, sort->parts)
    map_put(&arguments, sort->data->parameters.at[i], sort->parts.at[i]);
  Sorts fields = {0};
  const Type *arrow = constructor->function.type->body;
  for (; arrow->kind == TYPE_FUNCTION; arrow = arrow->body)
    PUSH(g->arena, fields, sort_substitute(g->arena, arrow->binder->sort, &arguments));
  return fields;
}

static bool is_concrete_field(const Constructor *constructor, size_t index) {
  const Type *arrow = constructor->function.type->body;
  while (index--)
    arrow = arrow->body;
  return type_is_concrete(arrow->domain);
}

/* The facts of a value with this constructor, whose fields have no names. */
static Terms facts_by_selectors(Generator *g, Constructor *constructor, Sort *sort, Term *value) {
  Sorts sorts = field_sorts(g, constructor, sort);
  Terms fields = selections(g, constructor, value);
  Terms facts = measure_equations(g, constructor, sort, value, fields);
  for (size_t i = 0; i < fields.count && i < sorts.count; i++)
    if (is_concrete_field(constructor, i))
      APPEND(g->arena, facts, invariants_of(g, sorts.at[i], fields.at[i]));
  if (!constructor->data->is_native)
    PUSH(g->arena, facts, built_from(g, constructor, value, fields));
  return facts;
}

Terms alternatives_of(Generator *g, Sort *sort, Term *value) {
  sort = ground(g, sort);
  const DataType *data = sort->data;
  Terms facts = data->is_native ? (Terms){0} : tag_range(g, data, value);
  EACH (i, data->constructors) {
    Constructor *constructor = data->constructors.at[i];
    APPEND(g->arena, facts,
           provided(g, EXPRS(g->arena, constructor_test(g, constructor, value)),
                    facts_by_selectors(g, constructor, sort, value)));
  }
  return facts;
}

static bool has_recursive_measure(Generator *g, Sort *sort) {
  const DataType *data = sort_head(sort)->data;
  for (size_t i = 0; data && data->is_native && i < data->measures.count; i++) {
    const Operator *measure = data->measures.at[i];
    if (measure->cases && !measure->definition && measures(g, measure, sort))
      return true;
  }
  return false;
}

/* Without this, a counterexample could give the list `Nil` the length 2. */
Terms shape_of(Generator *g, Sort *sort, Term *value) {
  if (!has_recursive_measure(g, sort))
    return (Terms){0};
  const DataType *data = sort_head(sort)->data;
  Terms facts = alternatives_of(g, sort, value);
  Terms deeper = {0};
  size_t recurrences = 0;
  EACH (i, data->constructors) {
    Constructor *constructor = data->constructors.at[i];
    Sorts sorts = field_sorts(g, constructor, sort_head(sort));
    EACH (k, sorts)
      if (sort_head(sorts.at[k])->data == data && is_concrete_field(constructor, k) &&
          ++recurrences == 1)
        APPEND(g->arena, deeper,
               provided(g, EXPRS(g->arena, constructor_test(g, constructor, value)),
                        alternatives_of(g, sorts.at[k],
                                        apply_operator(g, constructor->selectors[k], value))));
  }
  if (recurrences == 1) /* trees would grow too fast */
    APPEND(g->arena, facts, deeper);
  return facts;
}

/* The rest of a constructor's type after `fields`, with its axioms in the result. */
static Type *with_axioms(Generator *g, Constructor *constructor, Type *rest, Sort *sort,
                         Terms fields) {
  if (rest->kind != TYPE_FUNCTION)
    return type_refine(g->arena, rest,
                       constructor_facts(g, constructor, sort, term_self(g->arena), fields));
  PUSH(g->arena, fields, term_variable(g->arena, rest->binder));
  Type *body = with_axioms(g, constructor, rest->body, sort_head(sort)->parts.at[1], fields);
  return type_function(g->arena, rest->binder, rest->domain, body);
}

Value evaluate_constructor(Generator *g, const Expr *expr) {
  Operator *function = &expr->constructor->function;
  Origin origin = {function->name, expr->position};
  const Type *scheme = function->type;
  Term *constant = term_operation(g->arena, function, (Terms){0});
  if (!scheme->bound.count && expr->constructor->data->is_enum) {
    constant->position = expr->position; /* so that it is unfolded like one in a refinement */
    return (Value){constant, scheme->body, origin};
  }
  Type *type = with_axioms(g, expr->constructor, scheme->body, expr->sort, (Terms){0});
  Value value = introduce_result(g, type_forall(g->arena, scheme->bound, type), origin);
  value.term->variable->shown = constant;
  return value;
}

/* By induction: the fields are values, so the promise is assumed of them. */
static void check_promise(Generator *g, const Operator *measure) {
  Node *cursor = g->cursor;
  Type *subject = measure->type->body->domain;
  EACH (i, subject->data->constructors) {
    const MeasureCase *entry = &measure->cases[i];
    Origin origin = {measure->name, entry->pattern->position};
    Variable *variable = variable_new(g->arena, "argument", type_sort(g->arena, subject));
    Term *value = open_forall(g, variable, (Terms){0});
    bind_fields(g, entry->pattern, (Value){value, subject, origin});
    require(g, promise_of(g, measure, value, entry->body),
            (Site){origin, arena_format(g->arena, "the result of '%s'", measure->name)});
    g->cursor = cursor;
  }
}

void check_measure(Generator *g, const Operator *measure, Position position) {
  const Type *arrow = measure->type->body;
  if (measure->cases)
    check_promise(g, measure);
  else if (measure->mentioned && measure->arity == 1 && !arrow->binder->mentioned &&
           !measure->type->bound.count)
    probe_aside(g, arrow->body, PROBE_ASSUMPTION, (Origin){measure->name, position});
}

/* Checking one may add those that it calls. */
void check_called_measures(Generator *g) {
  for (size_t i = 0; i < g->called_measures.count && !g->context->error.message; i++) {
    const Operator *measure = g->called_measures.at[i];
    Site site = {{measure->name, measure->code->position},
                 arena_format(g->arena, "'%s'", measure->name)};
    check(g, measure->code, type_plain(g->arena, measure->code->sort), site);
  }
}
