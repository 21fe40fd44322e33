/* Values get names in the logic, and the quantifiers on top of their types are opened. */
#include "frontend-irt/generate/generator.h"

#include <ctype.h>

static bool is_function(Sort *sort) {
  return sort_head(sort)->kind == SORT_FUNCTION;
}

static Terms facts_of(Generator *g, Type *type, Term *term) {
  Terms facts = refinement_of(g, type, term);
  if (type_is_concrete(type))
    APPEND(g->arena, facts, invariants_of(g, type_sort(g->arena, type), term));
  return facts;
}

Value introduce(Generator *g, Variable *variable, Type *type, Origin origin) {
  variable->type = type;
  variable->sort = type_sort(g->arena, type);
  return (Value){open_forall(g, variable, facts_of(g, type, term_self(g->arena))), type, origin};
}

Value introduce_result(Generator *g, Type *type, Origin origin) {
  const char *name = "result";
  if (isupper((unsigned char)origin.name[0]))
    name = "_"; /* messages show the constructor and its fields */
  else if (isalpha((unsigned char)origin.name[0]))
    name = arena_format(g->arena, "%s.result", origin.name);
  Variable *result = variable_new(g->arena, name, NULL);
  result->is_temporary = true;
  result->call = origin.position;
  return introduce(g, result, type, origin);
}

Value introduce_parameter(Generator *g, Variable *variable, const Type *function, Origin origin) {
  variable->mentioned |= function->binder->mentioned;
  Value value = introduce(g, variable, function->domain, origin);
  mark_parameter(g);
  return value;
}

Type *open_ghost(Generator *g, const Type *quantifier, Variable *ghost, Position position) {
  Sort *sort = type_sort(g->arena, quantifier->domain);
  if (!ghost)
    ghost = variable_new(g->arena, quantifier->binder->name, sort);
  ghost->is_ghost = true;
  if (sort_unify(g->arena, ghost->sort, sort) != UNIFIED)
    REPORT(g->context, position, "the ghost '%s' has the type '%s', but is used as '%s'",
           ghost->name, sort_show(g->arena, sort), sort_show(g->arena, ghost->sort));
  Terms guard = refinement_of(g, quantifier->domain, term_self(g->arena));
  APPEND(g->arena, guard, ghost_invariants(g, sort, term_self(g->arena)));
  Term *term = open_forall(g, ghost, guard);
  if (quantifier->kind == TYPE_IMPLICIT)
    mark_parameter(g);
  return type_substitute(g->arena, quantifier->body, quantifier->binder, term);
}

Type *choose_ghost(Generator *g, const Type *quantifier, Origin origin) {
  Term *witness = open_exists(g, quantifier, origin);
  return type_substitute(g->arena, quantifier->body, quantifier->binder, witness);
}

/* The same term, now known to have another type. */
static Value retype(Generator *g, Value value, Type *type) {
  assume(g, facts_of(g, type, value.term));
  value.type = type;
  return value;
}

/* A deferred range is among the refinements of what the action yields. */
static void probe_deferred_range(Generator *g, const Type *action, Origin origin) {
  Terms range = {0};
  for (size_t i = 0; !range.count && i < action->arguments.count; i++) {
    Terms yielded = action->arguments.at[i]->refinement;
    EACH (k, yielded)
      if (action->data->parameters.at[i]->variance == COVARIANT &&
          !speaks_of_self(g, yielded.at[k]))
        PUSH(g->arena, range, yielded.at[k]);
  }
  probe_aside(g, type_refine(g->arena, type_plain(g->arena, g->builtins->integer), range),
              PROBE_PAIR, origin);
}

Value unpack(Generator *g, Value pair, Variable *ghost) {
  Type *type = type_head(pair.type);
  if (type->may_be_empty)
    require_inhabited(g, type, pair.origin);
  Type *body = open_ghost(g, type, ghost, pair.origin.position);
  probe_type(g, type->domain, PROBE_PAIR, pair.origin);
  pair = retype(g, pair, body);
  probe_type(g, body, PROBE_PAIR, pair.origin);
  if (type->is_deferred && body->kind == TYPE_DATA)
    probe_deferred_range(g, body, pair.origin);
  return pair;
}

Value unpack_all(Generator *g, Value value) {
  while (type_head(value.type)->kind == TYPE_PAIR)
    value = unpack(g, value, NULL);
  return value;
}

/* Each instance is a value of its own, except that a function does not change with its ghosts. */
Value open_quantifier(Generator *g, Value value, Sort *target) {
  const Type *type = type_head(value.type);
  if (type->kind == TYPE_PAIR)
    return unpack(g, value, NULL);
  if (type->kind == TYPE_FORALL)
    return instantiate(g, value, target, (Goal){0});
  Type *body = choose_ghost(g, type, value.origin);
  return is_function(type_sort(g->arena, body)) ? retype(g, value, body)
                                                : introduce_result(g, body, value.origin);
}

Value force(Generator *g, Value value, Sort *target) {
  while (!type_is_concrete(value.type))
    value = open_quantifier(g, value, target);
  return value;
}

/* Whether refinements speak of this function, so that its results are worth terms of their own. */
static bool is_reflected(const Term *function) {
  while (function->kind == EXPR_APPLY)
    function = function->parts.at[0];
  return function->kind == EXPR_VARIABLE && function->variable->mentioned;
}

static bool is_polymorphic(Generator *g, const Type *type) {
  return sort_head(type_sort(g->arena, type))->kind == SORT_FORALL;
}

/* The logic knows nothing of a lambda, nor of the instance of a polymorphic value. */
static Term *term_of_argument(Generator *g, Value argument, const Type *arrow) {
  Term *term = argument.term;
  if (!term || is_polymorphic(g, argument.type) || is_polymorphic(g, arrow->domain)) {
    Variable *opaque = variable_new(g->arena, "argument", type_sort(g->arena, arrow->domain));
    return open_forall(g, opaque, (Terms){0});
  }
  if (term->kind == EXPR_VARIABLE)
    term->variable->mentioned |= arrow->binder->mentioned;
  return term;
}

Value result_of(Generator *g, Value function, Value given) {
  const Type *arrow = expose(g, function.type);
  Term *argument = term_of_argument(g, given, arrow);
  Type *type = type_substitute(g->arena, arrow->body, arrow->binder, argument);
  if (!is_reflected(function.term))
    return introduce_result(g, type, function.origin);
  function.term =
      expr_new(g->arena, (Term){EXPR_APPLY, .parts = EXPRS(g->arena, function.term, argument)});
  return retype(g, function, type);
}

/* Whether the binder at the cursor is one for just this value, which nothing has used yet. */
static bool is_just_named(const Generator *g, Value value) {
  const Variable *variable = g->cursor->variable;
  return variable && variable->is_temporary && !g->cursor->children.count &&
         value.term->kind == EXPR_VARIABLE && value.term->variable == variable;
}

void bind_value(Generator *g, Variable *variable, Value value) {
  value = unpack_all(g, value);
  while (type_head(value.type)->kind == TYPE_FORALL)
    value = unpack_all(g, open_quantifier(g, value, variable->sort));
  variable->type = value.type;
  if (value.term->kind == EXPR_VARIABLE && is_function(variable->sort))
    variable->signature = value.term->variable->signature;
  variable->mentioned |= is_reflected(value.term);
  bool is_known =
      !is_polymorphic(g, value.type) && (variable->mentioned || !is_function(variable->sort));
  if (is_known && is_just_named(g, value)) {
    Term *name = term_variable(g->arena, variable);
    Terms guard = g->cursor->terms;
    EACH (i, guard)
      guard.at[i] = term_substitute(g->arena, guard.at[i], g->cursor->variable, name);
    g->cursor->variable = variable;
  } else if (is_known) {
    open_forall(g, variable, EXPRS(g->arena, equation(g, term_self(g->arena), value.term)));
  } else {
    open_forall(g, variable, (Terms){0});
  }
}
