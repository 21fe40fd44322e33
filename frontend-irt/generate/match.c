/* Matching. Each arm assumes that its patterns match and that those of the arms above do not. */
#include "frontend-irt/generate/generator.h"

#include <string.h>

typedef struct {
  Terms tests;   /* whose conjunction says that the patterns of the arm match */
  Terms facts;   /* of the values that are tested, whether they match or not */
  Map *examined; /* the scrutinees whose facts an earlier arm has stated */
} Condition;

/* `value` is a field of the scrutinee if the tests of `path` hold, and else means nothing. */
static void add_tests(Generator *g, const Pattern *pattern, Term *value, Terms path,
                      Condition *condition) {
  if (pattern->kind == PATTERN_LITERAL) {
    bool is_true = pattern->literal->text && strcmp(pattern->literal->text, "true") == 0;
    PUSH(g->arena, condition->tests, is_true ? value : equation(g, value, pattern->literal));
  }
  if (pattern->kind != PATTERN_CONSTRUCTOR)
    return;
  const Constructor *constructor = pattern->constructor;
  Terms inner = {0};
  APPEND(g->arena, inner, path);
  if (constructor->data->constructors.count > 1) {
    if (map_add(condition->examined, value))
      APPEND(g->arena, condition->facts,
             provided(g, path, alternatives_of(g, pattern->sort, value)));
    PUSH(g->arena, inner, constructor_test(g, constructor, value));
    PUSH(g->arena, condition->tests, LAST(inner));
  }
  EACH (i, pattern->fields) {
    const Pattern *field = pattern->fields.at[i];
    if (constructor->selectors[i])
      add_tests(g, field, apply_operator(g, constructor->selectors[i], value), inner, condition);
    else if (field->kind != PATTERN_VARIABLE)
      REPORT(g->context, field->position, "a field with an implicit can only be given a name");
  }
}

/* The constructor's type, at the type arguments of the value. */
static Type *constructor_type_for(Generator *g, const Constructor *constructor, Type *type) {
  Instance instance = {{.arena = g->arena}, {.arena = g->arena}};
  EACH (i, type->arguments) {
    TypeVariable *parameter = type->data->parameters.at[i];
    map_put(&instance.sorts, parameter, type_sort(g->arena, type->arguments.at[i]));
    if (parameter->refined)
      map_put(&instance.types, parameter, type->arguments.at[i]);
  }
  return type_instantiate(g->arena, constructor->function.type->body, &instance);
}

static void bind_pattern(Generator *g, const Pattern *pattern, Value value);

void bind_fields(Generator *g, const Pattern *pattern, Value value) {
  Type *type = expose(g, value.type);
  Type *arrow = constructor_type_for(g, pattern->constructor, type);
  Terms fields = {0};
  EACH (i, pattern->fields) {
    const Pattern *inner = pattern->fields.at[i];
    Variable *name = inner->variable ? inner->variable : variable_new(g->arena, "_", NULL);
    Value field = introduce(g, name, arrow->domain, value.origin);
    if (!inner->variable && !type_is_concrete(field.type))
      REPORT(g->context, inner->position, "a field with an implicit can only be given a name");
    if (!inner->variable)
      bind_pattern(g, inner, field);
    PUSH(g->arena, fields, field.term);
    arrow = type_substitute(g->arena, arrow->body, arrow->binder, field.term);
  }
  Sort *sort = type_sort(g->arena, type);
  assume(g, constructor_facts(g, pattern->constructor, sort, value.term, fields));
}

static void bind_pattern(Generator *g, const Pattern *pattern, Value value) {
  if (g->context->error.message)
    return; /* the value may not have the shape of the pattern */
  if (pattern->variable && strcmp(pattern->variable->name, "_") != 0)
    bind_value(g, pattern->variable, value);
  else if (pattern->kind == PATTERN_CONSTRUCTOR && !pattern->constructor->data->is_enum)
    bind_fields(g, pattern, value);
}

/* A scrutinee that is only ever named keeps its implicits. */
static Value evaluate_scrutinee(Generator *g, const Expr *match, size_t index) {
  Expr *scrutinee = match->parts.at[index];
  Value value = evaluate(g, scrutinee);
  EACH (i, match->arms)
    if (match->arms.at[i].patterns.at[index]->kind != PATTERN_VARIABLE)
      value = force(g, value, scrutinee->sort);
  if (value.term->kind == EXPR_VARIABLE)
    value.term->variable->is_temporary = false; /* every arm needs it under this name */
  return value;
}

void check_match(Generator *g, const Expr *match, Type *required, Site site) {
  Map examined = {.arena = g->arena};
  Value *values = NEW_ARRAY(g->arena, Value, match->parts.count);
  EACH (i, match->parts)
    values[i] = evaluate_scrutinee(g, match, i);
  EACH (i, match->arms) {
    Arm arm = match->arms.at[i];
    Condition condition = {.examined = &examined};
    EACH (k, arm.patterns)
      add_tests(g, arm.patterns.at[k], values[k].term, (Terms){0}, &condition);
    assume(g, condition.facts);
    Node *before = g->cursor;
    assume(g, condition.tests);
    EACH (k, arm.patterns)
      bind_pattern(g, arm.patterns.at[k], values[k]);
    if (g->context->error.message)
      return;
    check(g, arm.body, required, site);
    g->cursor = before;
    if (!condition.tests.count)
      return;
    assume(g, EXPRS(g->arena,
                    apply_operator(g, g->builtins->negation, conjunction(g, condition.tests))));
  }
  require_unreachable(g, match->position, match->text);
}
