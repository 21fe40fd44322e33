/* Subtyping. Both functions put the cursor back. */
#include "frontend-irt/generate/generator.h"

#include <string.h>

Site result_site(Generator *g, Site function) {
  static const char prefix[] = "the result of ";
  if (strncmp(function.role, prefix, strlen(prefix)) != 0)
    function.role = arena_format(g->arena, "%s%s", prefix, function.role);
  return function;
}

static void subsume_function(Generator *g, Value function, const Type *required, Site site) {
  const Type *given = expose(g, function.type);
  const char *name = strcmp(required->binder->name, "_") != 0 ? required->binder->name : "x";
  Variable *parameter = variable_new(g->arena, name, NULL);
  Value argument = unpack_all(g, introduce_parameter(g, parameter, required, site.origin));
  subsume(g, argument, given->domain,
          (Site){site.origin, arena_format(g->arena, "what is passed to %s", site.role)});
  subsume(g, result_of(g, function, argument),
          type_substitute(g->arena, required->body, required->binder, argument.term),
          result_site(g, site));
}

static void subsume_data(Generator *g, const Type *given, const Type *required, Site site) {
  const DataType *data = required->data;
  const char *comma = site.role[strlen(site.role) - 1] == ',' ? "" : ",";
  EACH (i, data->parameters) {
    const TypeVariable *parameter = data->parameters.at[i];
    if (!parameter->refined)
      continue;
    Site inner = {site.origin, arena_format(g->arena, "%s%s in argument %zu of its type '%s',",
                                            site.role, comma, i + 1, data->name)};
    const char *outer = g->hint;
    if (parameter->is_phantom)
      g->hint = arena_format(g->arena,
                             "; no field of '%s' uses '%s', so it is invariant unless it has a "
                             "variance mark, '<%s' or '>%s'",
                             data->name, parameter->name, parameter->name, parameter->name);
    if (parameter->variance & CONTRAVARIANT)
      subtype(g, required->arguments.at[i], given->arguments.at[i], inner);
    if (parameter->variance & COVARIANT)
      subtype(g, given->arguments.at[i], required->arguments.at[i], inner);
    g->hint = outer;
  }
}

/* Opens one quantifier, if there is one. Universal ones come first, so that the witnesses of
 * existential ones may use them. */
static bool open_next(Generator *g, Value *value, Type **required, Site site) {
  Type *wanted = type_head(*required);
  const Type *given = type_head(value->type);
  if (wanted->kind == TYPE_FORALL)
    *required = wanted->body;
  else if (given->kind == TYPE_PAIR)
    *value = unpack(g, *value, NULL);
  else if (wanted->kind == TYPE_IMPLICIT)
    *required = open_ghost(g, wanted, NULL, site.origin.position);
  else if (given->kind == TYPE_FORALL)
    *value = instantiate(g, *value, type_sort(g->arena, type_unquantified(wanted)),
                         (Goal){.required = wanted});
  else if (given->kind == TYPE_IMPLICIT)
    *value = open_quantifier(g, *value, NULL);
  else if (wanted->kind == TYPE_PAIR)
    *required = choose_ghost(g, wanted, site.origin);
  else
    return false;
  return true;
}

static void subsume_concrete(Generator *g, Value value, Type *required, Site site) {
  require(g, refinement_of(g, required, value.term), site);
  if (g->context->error.message)
    return; /* the shapes may differ */
  if (required->kind == TYPE_FUNCTION)
    subsume_function(g, value, required, site);
  else if (required->kind == TYPE_DATA)
    subsume_data(g, expose(g, value.type), required, site);
}

void subsume(Generator *g, Value value, Type *required, Site site) {
  Node *cursor = g->cursor;
  while (value.type != required && open_next(g, &value, &required, site))
    continue;
  if (type_head(value.type) != type_head(required))
    subsume_concrete(g, value, expose(g, required), site);
  g->cursor = cursor;
}

/* The other side of the conjunct `v = e` or `e = v`; NULL if the conjunct is not one of these. */
static Term *only_value(Generator *g, const Term *conjunct) {
  bool is_equation = conjunct->kind == EXPR_OPERATION && conjunct->function == g->builtins->equal;
  return is_equation ? compared_with_self(g, conjunct) : NULL;
}

/* Any value of the type. It may be a ghost's. */
static Term *any_value(Generator *g, Type *type) {
  Terms guard = refinement_of(g, type, term_self(g->arena));
  Term *value = guard.count == 1 ? only_value(g, guard.at[0]) : NULL;
  if (value)
    return value;
  Sort *sort = type_sort(g->arena, type);
  if (type_is_concrete(type))
    APPEND(g->arena, guard, ghost_invariants(g, sort, term_self(g->arena)));
  value = open_forall(g, variable_new(g->arena, "v", sort), guard);
  mark_parameter(g);
  return value;
}

void subtype(Generator *g, Type *given, Type *required, Site site) {
  if (given == required)
    return;
  Node *cursor = g->cursor;
  subsume(g, (Value){any_value(g, given), given, site.origin}, required, site);
  g->cursor = cursor;
}
