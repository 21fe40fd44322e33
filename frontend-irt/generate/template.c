/* Types from sorts: plain ones, and templates, whose refinements are unknowns. */
#include "frontend-irt/generate/generator.h"

Sort *ground(Generator *g, Sort *sort) {
  sort = sort_head(sort);
  if (sort->kind == SORT_HOLE)
    sort->filling = g->builtins->integer;
  EACH (i, sort->parts)
    ground(g, sort->parts.at[i]);
  return sort_head(sort);
}

Type *expose(Generator *g, Type *type) {
  type = type_head(type);
  if (type->kind != TYPE_PLAIN)
    return type;
  Sort *sort = ground(g, type->sort);
  if (sort->kind != SORT_FUNCTION && sort->kind != SORT_DATA)
    return type;
  Type *exposed = type_new(g->arena, (Type){TYPE_DATA, type->refinement, .data = sort->data});
  if (sort->kind == SORT_FUNCTION) {
    exposed->kind = TYPE_FUNCTION;
    exposed->binder = variable_new(g->arena, "_", sort->parts.at[0]);
    exposed->domain = type_plain(g->arena, sort->parts.at[0]);
    exposed->body = type_plain(g->arena, sort->parts.at[1]);
    return exposed;
  }
  EACH (i, sort->parts)
    PUSH(g->arena, exposed->arguments, type_plain(g->arena, sort->parts.at[i]));
  return exposed;
}

/* The parameters of the functions that enclose a place within a template. */
typedef struct Parameters {
  Variable *innermost;
  const struct Parameters *outer;
} Parameters;

static Term *new_unknown(Generator *g, Sort *sort, const Parameters *parameters) {
  Unknown *unknown = NEW(g->arena, Unknown);
  unknown->home = g->cursor;
  PUSH(g->arena, g->constraint.unknowns, unknown);
  Terms arguments = EXPRS(g->arena, term_self(g->arena));
  PUSH(g->arena, unknown->sorts, sort);
  for (; parameters; parameters = parameters->outer) {
    PUSH(g->arena, arguments, term_variable(g->arena, parameters->innermost));
    PUSH(g->arena, unknown->sorts, parameters->innermost->sort);
  }
  return expr_new(g->arena, (Term){TERM_UNKNOWN, .parts = arguments, .unknown = unknown});
}

static Type *template_within(Generator *g, Sort *sort, const Parameters *parameters);

static Type *function_template(Generator *g, const Sort *sort, const Parameters *parameters) {
  Sort *domain = sort_head(sort->parts.at[0]);
  Parameters inner = {variable_new(g->arena, "_", domain), parameters};
  inner.innermost->mentioned = domain->kind != SORT_FUNCTION && domain->kind != SORT_FORALL;
  Type *parameter = template_within(g, domain, parameters);
  Type *result =
      template_within(g, sort->parts.at[1], inner.innermost->mentioned ? &inner : parameters);
  return type_function(g->arena, inner.innermost, parameter, result);
}

static Type *template_within(Generator *g, Sort *sort, const Parameters *parameters) {
  sort = sort_head(sort);
  if (sort->kind == SORT_FUNCTION)
    return function_template(g, sort, parameters);
  if (sort->kind == SORT_FORALL)
    return type_plain(g->arena, sort);
  Type *type = expose(g, type_plain(g->arena, sort));
  EACH (i, type->arguments)
    if (sort->data->parameters.at[i]->refined)
      type->arguments.at[i] = template_within(g, sort->parts.at[i], parameters);
  type->refinement = EXPRS(g->arena, new_unknown(g, sort, parameters));
  return type;
}

Type *template_of(Generator *g, Sort *sort) {
  return template_within(g, ground(g, sort), NULL);
}

/* A place within a signature whose refinements are to be inferred. */
typedef struct {
  bool everywhere;
  TypeVariables bound; /* by the signature: an unknown cannot be polymorphic */
  const Parameters *parameters;
} Opening;

static bool is_generic(Generator *g, const Opening *at, Sort *sort) {
  Sorts leaves = {0};
  sort_leaves(g->arena, sort, &leaves);
  EACH (i, leaves)
    EACH (k, at->bound)
      if (leaves.at[i]->variable == at->bound.at[k])
        return true;
  return false;
}

static Type *open_within(Generator *g, Type *type, Opening at) {
  if (type->kind == TYPE_PLAIN && !type->refinement.count && (type->is_wildcard || at.everywhere))
    return is_generic(g, &at, type->sort)
               ? type
               : template_within(g, ground(g, type->sort), at.parameters);
  Type *copy = type_new(g->arena, *type);
  copy->arguments = (Types){0};
  EACH (i, type->arguments)
    PUSH(g->arena, copy->arguments,
         type->data->parameters.at[i]->refined ? open_within(g, type->arguments.at[i], at)
                                               : type->arguments.at[i]);
  if (type->kind == TYPE_DATA && at.everywhere && !is_generic(g, &at, type_sort(g->arena, type)))
    copy->refinement =
        EXPRS(g->arena, new_unknown(g, ground(g, type_sort(g->arena, type)), at.parameters));
  if (type->kind == TYPE_FUNCTION)
    copy->domain = open_within(g, type->domain, at);
  Parameters inner = {type->binder, at.parameters};
  SortKind kind = type->binder ? ground(g, type->binder->sort)->kind : SORT_FUNCTION;
  if (kind != SORT_FUNCTION && kind != SORT_FORALL && !is_generic(g, &at, type->binder->sort)) {
    type->binder->mentioned = true;
    at.parameters = &inner;
  }
  TypeVariables outer = at.bound;
  at.bound = (TypeVariables){0};
  APPEND(g->arena, at.bound, outer);
  APPEND(g->arena, at.bound, type->bound);
  if (type->body)
    copy->body = open_within(g, type->body, at);
  return copy;
}

Type *open_signature(Generator *g, Type *signature, bool everywhere) {
  return open_within(g, signature, (Opening){.everywhere = everywhere});
}

/* Whether the variable occurs in a hole of the type that inference has filled. There it stands for
 * its whole sort, so a function must not have passed for it that rejects some arguments. */
static bool occurs_plain(Generator *g, const Type *type, const TypeVariable *variable) {
  Sorts leaves = {0};
  if (type->kind == TYPE_PLAIN)
    sort_leaves(g->arena, type->sort, &leaves);
  bool found = false;
  EACH (i, leaves)
    found |= leaves.at[i]->variable == variable;
  EACH (i, type->arguments)
    found = found || occurs_plain(g, type->arguments.at[i], variable);
  return found || (type->kind == TYPE_FUNCTION && occurs_plain(g, type->domain, variable)) ||
         (type->body && occurs_plain(g, type->body, variable));
}

/* Inference knows the sort of each use; the sorts of the type variables follow from it. */
Value instantiate(Generator *g, Value polymorphic, Sort *target, Goal goal) {
  const Type *type = type_head(polymorphic.type);
  Origin origin = polymorphic.origin;
  Map holes = {.arena = g->arena};
  Sort *generic = sort_instantiate(g->arena, type_sort(g->arena, type), ANY_LEVEL, &holes);
  if (sort_unify(g->arena, generic, target) != UNIFIED)
    REPORT(g->context, origin.position,
           "'%s' is used at the type '%s', but turns out to have '%s': complete its signature",
           origin.name, sort_show(g->arena, target), sort_show(g->arena, generic));
  Map suggested = meanings_for_goal(g, type->body, goal);
  Instance instance = {{.arena = g->arena}, {.arena = g->arena}};
  EACH (i, type->bound) {
    TypeVariable *variable = type->bound.at[i];
    Sort *sort = ground(g, map_get(&holes, variable));
    map_put(&instance.sorts, variable, sort);
    PUSH(g->arena, g->instantiations, (Instantiation){variable, sort});
    if (!variable->refined)
      continue;
    Type *meaning = map_get(&suggested, variable);
    meaning = meaning ? meaning : template_of(g, sort);
    map_put(&instance.types, variable, meaning);
    if (sort->parts.count && occurs_plain(g, type, variable))
      subtype(g, meaning, type_plain(g->arena, sort), (Site){origin, "a type argument"});
  }
  Value value = introduce_result(g, type_instantiate(g->arena, type->body, &instance), origin);
  if (polymorphic.term->kind == EXPR_VARIABLE)
    value.term->variable->shown = polymorphic.term->variable->shown;
  return value;
}
