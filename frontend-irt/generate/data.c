/* The axioms of data types. The logic has no quantified formulas, so they are stated of each value
 * that is built, taken apart or named. A measure that the program never mentions is left out. */
#include "frontend-irt/generate/generator.h"

static Term *tag_of(Generator *g, const DataType *data, Term *value) {
  return data->is_enum ? value : apply_operator(g, data->tag, value);
}

static Terms tag_range(Generator *g, const DataType *data, Term *value) {
  Term *tag = tag_of(g, data, value);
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
  if (data->is_enum && data->constructors.count > 1)
    facts = tag_range(g, data, value);
  EACH (i, data->measures) {
    Operator *measure = data->measures.at[i];
    if (measure->type->body->body->refinement.count && measures(g, measure, sort))
      APPEND(g->arena, facts, promise_of(g, measure, value, apply_operator(g, measure, value)));
  }
  return facts;
}

static Term *measured(Generator *g, const MeasureCase *entry, Terms fields) {
  Term *result = entry->body;
  EACH (i, fields)
    result =
        term_substitute(g->arena, result, entry->pattern->fields.at[i]->variable, fields.at[i]);
  return result;
}

/* What the program can say in its refinements of a value with this constructor. */
static Terms visible_facts(Generator *g, Constructor *constructor, Sort *sort, Term *value,
                           Terms fields) {
  Terms facts = {0};
  if (constructor->function.mentioned || !fields.count)
    PUSH(g->arena, facts,
         equation(g, value, term_operation(g->arena, &constructor->function, fields)));
  EACH (i, constructor->data->measures) {
    Operator *measure = constructor->data->measures.at[i];
    if (measure->cases && measures(g, measure, sort))
      PUSH(g->arena, facts,
           equation(g, apply_operator(g, measure, value),
                    measured(g, &measure->cases[constructor->index], fields)));
  }
  return facts;
}

Term *constructor_test(Generator *g, const Constructor *constructor, Term *value) {
  return equation(g, tag_of(g, constructor->data, value), term_index(g->arena, constructor->index));
}

Terms constructor_facts(Generator *g, Constructor *constructor, Sort *sort, Term *value,
                        Terms fields) {
  Terms facts = visible_facts(g, constructor, sort, value, fields);
  if (constructor->data->tag)
    PUSH(g->arena, facts, constructor_test(g, constructor, value));
  EACH (i, fields)
    if (constructor->selectors[i])
      PUSH(g->arena, facts,
           equation(g, apply_operator(g, constructor->selectors[i], value), fields.at[i]));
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

/* The facts of a value with this constructor, whose fields have no names. */
static Terms facts_by_selectors(Generator *g, Constructor *constructor, Sort *sort, Term *value) {
  Sorts sorts = field_sorts(g, constructor, sort);
  Terms fields = {0};
  Terms facts = {0};
  EACH (i, sorts) {
    if (!constructor->selectors[i])
      return facts;
    PUSH(g->arena, fields, apply_operator(g, constructor->selectors[i], value));
    APPEND(g->arena, facts, invariants_of(g, sorts.at[i], LAST(fields)));
  }
  APPEND(g->arena, facts, visible_facts(g, constructor, sort, value, fields));
  return facts;
}

Terms alternatives_of(Generator *g, Sort *sort, Term *value) {
  sort = ground(g, sort);
  const DataType *data = sort->data;
  Terms facts = tag_range(g, data, value);
  for (size_t i = 0; data->tag && i < data->constructors.count; i++) {
    Constructor *constructor = data->constructors.at[i];
    APPEND(g->arena, facts,
           provided(g, EXPRS(g->arena, constructor_test(g, constructor, value)),
                    facts_by_selectors(g, constructor, sort, value)));
  }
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
  if (!function->arity && !scheme->bound.count && expr->constructor->data->is_enum)
    return (Value){term_operation(g->arena, function, (Terms){0}), scheme->body, origin};
  Type *type = with_axioms(g, expr->constructor, scheme->body, expr->sort, (Terms){0});
  return introduce_result(g, type_forall(g->arena, scheme->bound, type), origin);
}

void assume_constant(Generator *g, Constructor *constructor) {
  const Type *scheme = constructor->function.type;
  Map holes = {.arena = g->arena};
  Sort *sort = sort_instantiate(g->arena, type_sort(g->arena, scheme), ANY_LEVEL, &holes);
  Term *constant = term_operation(g->arena, &constructor->function, (Terms){0});
  Terms facts = constructor_facts(g, constructor, sort, constant, (Terms){0});
  assume(g, (Terms){.at = facts.at + 1, .count = facts.count - 1}); /* the first is `C = C` */
}

/* By induction: the fields are values, so the promise is assumed of them. */
void check_measure(Generator *g, const Operator *measure) {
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

/* Checking one may add those that it calls. */
void check_called_measures(Generator *g) {
  for (size_t i = 0; i < g->called_measures.count && !g->context->error.message; i++) {
    const Operator *measure = g->called_measures.at[i];
    Site site = {{measure->name, measure->code->position},
                 arena_format(g->arena, "'%s'", measure->name)};
    check(g, measure->code, type_plain(g->arena, measure->code->sort), site);
  }
}
