/* Matching. Each arm assumes that its patterns match and that those of the arms above do not. */
#include "frontend-irt/generate/generator.h"

#include <string.h>

typedef struct {
  Terms tests;   /* whose conjunction says that the patterns of the arm match */
  Terms facts;   /* of the values that are tested, whether they match or not */
  Map *examined; /* the scrutinees whose facts an earlier arm has stated */
} Condition;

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

/* An unknown cannot be assumed under a condition. */
static Terms known_under(Generator *g, Terms path, Value field) {
  Terms all = refinement_of(g, field.type, field.term);
  Terms facts = {0};
  EACH (i, all)
    if (!path.count || all.at[i]->kind != TERM_UNKNOWN)
      PUSH(g->arena, facts, all.at[i]);
  return provided(g, path, facts);
}

/* `value` is a field of the scrutinee if the tests of `path` hold, and else means nothing. */
static void add_tests(Generator *g, const Pattern *pattern, Value value, Terms path,
                      Condition *condition) {
  if (pattern->kind == PATTERN_LITERAL) {
    bool is_true = pattern->literal->text && strcmp(pattern->literal->text, "true") == 0;
    PUSH(g->arena, condition->tests,
         is_true ? value.term : equation(g, value.term, pattern->literal));
  }
  if (pattern->kind != PATTERN_CONSTRUCTOR || g->context->error.message)
    return;
  Constructor *constructor = pattern->constructor;
  Terms inner = {0};
  APPEND(g->arena, inner, path);
  if (constructor->data->constructors.count > 1) {
    if (map_add(condition->examined, value.term))
      APPEND(g->arena, condition->facts,
             provided(g, path, alternatives_of(g, type_sort(g->arena, value.type), value.term)));
    PUSH(g->arena, inner, constructor_test(g, constructor, value.term));
    PUSH(g->arena, condition->tests, LAST(inner));
  }
  Terms fields = selections(g, constructor, value.term);
  Type *arrow = constructor_type_for(g, constructor, expose(g, value.type));
  EACH (i, fields) {
    const Pattern *part = pattern->fields.at[i];
    Value field = {fields.at[i], arrow->domain, value.origin};
    if (part->kind != PATTERN_VARIABLE && !type_is_concrete(field.type)) {
      REPORT(g->context, part->position, "a field with an implicit can only be given a name");
    } else if (part->kind != PATTERN_VARIABLE) {
      APPEND(g->arena, condition->facts, known_under(g, inner, field));
      add_tests(g, part, field, inner, condition);
    }
    arrow = type_substitute(g->arena, arrow->body, arrow->binder, field.term);
  }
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

typedef struct {
  Generator *g;
  Value *values; /* of the scrutinees */
  Map examined;
} Match;

/* Assumes what is known whether the patterns match or not, and returns their tests. */
static Terms examine(Match *m, Patterns patterns) {
  Condition condition = {.examined = &m->examined};
  EACH (i, patterns)
    add_tests(m->g, patterns.at[i], m->values[i], (Terms){0}, &condition);
  assume(m->g, condition.facts);
  return condition.tests;
}

static void enter_arm(Match *m, Patterns patterns, Terms tests) {
  assume(m->g, tests);
  EACH (i, patterns)
    bind_pattern(m->g, patterns.at[i], m->values[i]);
}

/* Leaves the cursor where the arm is not taken, and returns false if it always is. If it has guards
 * that may fail, an unknown joins the two ways to get there. */
static bool check_arm(Match *m, Arm arm, Type *required, Site site) {
  Generator *g = m->g;
  Terms tests = examine(m, arm.patterns);
  Node *before = g->cursor;
  Terms outer = g->fall_through;
  if (arm.may_fall_through)
    g->fall_through =
        refinement_of(g, template_of(g, g->builtins->integer), term_index(g->arena, 0));
  enter_arm(m, arm.patterns, tests);
  if (g->context->error.message)
    return false;
  check(g, arm.body, required, site);
  g->cursor = before;
  if (tests.count)
    assume(g, EXPRS(g->arena, apply_operator(g, g->builtins->negation, conjunction(g, tests))));
  if (arm.may_fall_through) {
    require(g, tests.count ? g->fall_through : (Terms){0}, site);
    g->cursor = before;
    assume(g, g->fall_through);
  }
  g->fall_through = outer;
  return tests.count || arm.may_fall_through;
}

void check_match(Generator *g, const Expr *match, Type *required, Site site) {
  Match m = {g, NEW_ARRAY(g->arena, Value, match->parts.count), .examined.arena = g->arena};
  EACH (i, match->parts)
    m.values[i] = evaluate_scrutinee(g, match, i);
  EACH (i, match->arms)
    if (!check_arm(&m, match->arms.at[i], required, site))
      return;
  Rows missing = missing_patterns(g, match);
  EACH (i, missing) {
    Terms tests = examine(&m, missing.at[i]);
    Node *before = g->cursor;
    enter_arm(&m, missing.at[i], tests);
    require_unreachable(g, match->position, complaint_about(g, match, missing.at[i]));
    g->cursor = before;
  }
}
