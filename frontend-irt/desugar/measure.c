/* Measures. Equations make one a function by structural recursion, which cannot be inconsistent. */
#include "frontend-irt/desugar/desugarer.h"

#include <string.h>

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

/* A measure that is open may be applied to the fields only, and nothing else of the program may
 * occur. */
static void require_structural(Desugarer *d, const Operator *measure, const Term *term,
                               Variables fields) {
  if (term->kind == EXPR_VARIABLE && !is_field(term, fields))
    FAIL(d, term, "the measure '%s' cannot depend on '%s'", measure->name, term->variable->name);
  if (term->kind == EXPR_OPERATION && term->function->is_open &&
      !(term->parts.count == 1 && is_field(term->parts.at[0], fields)))
    FAIL(d, term, "in %s, '%s' can be applied to a field only",
         term->function == measure ? "its own equations" : "mutually recursive measures",
         term->function->name);
  EACH (i, term->parts)
    require_structural(d, measure, term->parts.at[i], fields);
}

static void check_signature(Desugarer *d, const Operator *measure, const Syntax *name) {
  Variables parameters = {0};
  Type *rest = measure->type->body;
  bool refined = false;
  for (; rest->kind == TYPE_FUNCTION; rest = rest->body) {
    refined |= type_is_refined(rest->domain) || rest->refinement.count;
    PUSH(d->arena, parameters, rest->binder);
  }
  Type result = *rest;
  if (subject_of(measure))
    result.refinement.count = 0;
  if (refined || type_is_refined(&result))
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

/* NULL for mist's way to get at negation. */
static Operator *read_signature(Desugarer *d, Scope scope, WrittenMeasure written) {
  const Syntax *name = written.declaration->parts.at[0];
  Operator *measure = NEW(d->arena, Operator);
  d->in_measure = true;
  *measure =
      (Operator){name->text, .type = desugar_signature(d, scope, written.declaration->parts.at[1])};
  d->in_measure = false;
  if (d->prelude.root && strcmp(name->text, "not") == 0 && !written.equations.count)
    return NULL;
  for (const Type *rest = measure->type->body; rest->kind == TYPE_FUNCTION; rest = rest->body)
    measure->arity++;
  check_signature(d, measure, name);
  return measure;
}

static Scope with_measure(Desugarer *d, Scope scope, Operator *measure) {
  return scope_with(d->arena, scope, VALUES, measure->name,
                    (Meaning){MEANS_OPERATOR, .function = measure});
}

static bool uses_open_measure(const Operator *measure, const Term *term) {
  bool found = term->kind == EXPR_OPERATION && term->function != measure && term->function->is_open;
  EACH (i, term->parts)
    found = found || uses_open_measure(measure, term->parts.at[i]);
  return found;
}

static void define_measure(Desugarer *d, Scope scope, Operator *measure, WrittenMeasure written) {
  add_cases(d, scope, measure, written.declaration->parts.at[0], written.equations);
  bool is_open = false;
  for (size_t i = 0; !d->context->error.message && i < written.equations.count; i++)
    is_open |= uses_open_measure(measure, measure->cases[i].body);
  measure->is_open = is_open;
}

/* Equations see the later measures too, unless those shadow something. */
void declare_measures(Desugarer *d, Scope *scope, WrittenMeasures written, Declarations *out) {
  Operator **measures = NEW_ARRAY(d->arena, Operator *, written.count);
  Scope inner = *scope;
  EACH (i, written) {
    if (!(measures[i] = read_signature(d, *scope, written.at[i])))
      continue;
    if (!scope_find(inner, VALUES, measures[i]->name))
      inner = with_measure(d, inner, measures[i]);
    *scope = with_measure(d, *scope, measures[i]);
  }
  EACH (i, written)
    if (written.at[i].equations.count)
      measures[i]->is_open = true;
  bool any_applies = false;
  EACH (i, written) {
    Operator *measure = measures[i];
    if (!measure)
      continue;
    inner = with_measure(d, inner, measure);
    if (written.at[i].equations.count)
      define_measure(d, inner, measure, written.at[i]);
    any_applies |= measure->applies;
    if (subject_of(measure))
      PUSH(d->arena, subject_of(measure)->measures, measure);
    PUSH(d->arena, *out,
         (Declaration){DECLARE_MEASURE, written.at[i].declaration->position, .function = measure});
  }
  EACH (i, written) {
    if (measures[i] && measures[i]->is_open)
      measures[i]->applies |= any_applies;
    if (measures[i])
      measures[i]->is_open = false;
  }
}
