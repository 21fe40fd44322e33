/* Measures. Equations make one a function by structural recursion, which cannot be inconsistent. */
#include "frontend-irt/desugar/desugarer.h"

#include <string.h>

static bool has_refinement(Type *type) {
  bool found = type->refinement.count || !type_is_concrete(type);
  EACH (i, type->arguments)
    found = found || has_refinement(type->arguments.at[i]);
  return found || (type->kind == TYPE_FUNCTION &&
                   (has_refinement(type->domain) || has_refinement(type->body)));
}

/* The data type that it measures, if it takes one argument. */
static DataType *subject_of(const Operator *measure) {
  const Type *domain = measure->arity == 1 ? measure->type->body->domain : NULL;
  return domain && domain->kind == TYPE_DATA && !domain->data->spelling ? domain->data : NULL;
}

static bool is_field(const Term *term, Variables fields) {
  EACH (i, fields)
    if (term->kind == EXPR_VARIABLE && term->variable == fields.at[i])
      return true;
  return false;
}

/* `measure` may be applied to the fields only, and nothing else of the program may occur. */
static void require_structural(Desugarer *d, const Operator *measure, const Term *term,
                               Variables fields) {
  if (term->kind == EXPR_VARIABLE && !is_field(term, fields))
    FAIL(d, term, "the measure '%s' cannot depend on '%s'", measure->name, term->variable->name);
  if (term->kind == EXPR_OPERATION && term->function == measure &&
      !(term->parts.count == 1 && is_field(term->parts.at[0], fields)))
    FAIL(d, term, "in its own equations, '%s' can be applied to a field only", measure->name);
  EACH (i, term->parts)
    require_structural(d, measure, term->parts.at[i], fields);
}

static void check_signature(Desugarer *d, const Operator *measure, const Syntax *name) {
  Variables parameters = {0};
  Type *rest = measure->type->body;
  bool refined = false;
  for (; rest->kind == TYPE_FUNCTION; rest = rest->body) {
    refined |= has_refinement(rest->domain) || rest->refinement.count;
    PUSH(d->arena, parameters, rest->binder);
  }
  Type result = *rest;
  if (subject_of(measure))
    result.refinement.count = 0;
  if (refined || has_refinement(&result))
    FAIL(d, name,
         "the type of a measure cannot be refined, except for the result of one whose only "
         "argument is of a data type");
  EACH (i, rest->refinement)
    require_structural(d, measure, rest->refinement.at[i], parameters);
}

static bool applies_function(const Term *term) {
  bool found =
      term->kind == EXPR_APPLY || (term->kind == EXPR_OPERATION && term->function->applies);
  EACH (i, term->parts)
    found = found || applies_function(term->parts.at[i]);
  return found;
}

static void add_case(Desugarer *d, Scope scope, Operator *measure, Clause equation) {
  Pattern *pattern = desugar_patterns(d, &scope, equation.patterns).at[0];
  if (!pattern->constructor || pattern->constructor->data != subject_of(measure)) {
    FAIL(d, pattern, "expected a constructor of '%s'", subject_of(measure)->name);
    return;
  }
  MeasureCase *entry = &measure->cases[pattern->constructor->index];
  if (entry->body)
    FAIL(d, pattern, "'%s' has an equation for this constructor already", measure->name);
  Variables fields = {0};
  EACH (i, pattern->fields) {
    if (pattern->fields.at[i]->kind != PATTERN_VARIABLE)
      FAIL(d, pattern->fields.at[i], "in the equation of a measure, each field must be a name");
    PUSH(d->arena, fields, pattern->fields.at[i]->variable);
  }
  *entry = (MeasureCase){pattern, desugar_term(d, scope, equation.body)};
  require_structural(d, measure, entry->body, fields);
  measure->applies |= applies_function(entry->body);
}

static void add_cases(Desugarer *d, Scope scope, Operator *measure, const Syntax *name,
                      Clauses equations) {
  const DataType *data = subject_of(measure);
  if (!data || !data->constructors.count || equations.at[0].patterns.count != 1) {
    FAIL(d, name, "a measure with equations takes one argument, of a type with constructors");
    return;
  }
  measure->cases = NEW_ARRAY(d->arena, MeasureCase, data->constructors.count);
  EACH (i, equations)
    add_case(d, scope, measure, equations.at[i]);
  EACH (i, data->constructors)
    if (!measure->cases[i].body)
      FAIL(d, name, "'%s' has no equation for '%s'", measure->name,
           data->constructors.at[i]->function.name);
  if (d->prelude.root && !d->context->error.message)
    measure->code = desugar_function(d, scope, name->position, equations);
}

void declare_measure(Desugarer *d, Scope *scope, const Syntax *declaration, Clauses equations,
                     Declarations *out) {
  const Syntax *name = declaration->parts.at[0];
  Operator *measure = NEW(d->arena, Operator);
  d->in_measure = true;
  *measure = (Operator){name->text, .type = desugar_signature(d, *scope, declaration->parts.at[1])};
  d->in_measure = false;
  if (d->prelude.root && strcmp(name->text, "not") == 0 && !equations.count)
    return; /* mist's way to get at negation */
  for (const Type *rest = measure->type->body; rest->kind == TYPE_FUNCTION; rest = rest->body)
    measure->arity++;
  check_signature(d, measure, name);
  *scope = scope_with(d->arena, *scope, VALUES, name->text,
                      (Meaning){MEANS_OPERATOR, .function = measure});
  if (equations.count)
    add_cases(d, *scope, measure, name, equations);
  if (subject_of(measure))
    PUSH(d->arena, subject_of(measure)->measures, measure);
  PUSH(d->arena, *out, (Declaration){DECLARE_MEASURE, name->position, .function = measure});
}
