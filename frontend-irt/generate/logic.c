/* Binders and heads at the cursor. */
#include "frontend-irt/generate/generator.h"

Term *equation(Generator *g, Term *left, Term *right) {
  return term_operation(g->arena, g->builtins->equal, EXPRS(g->arena, left, right));
}

Term *apply_operator(Generator *g, Operator *function, Term *argument) {
  return term_operation(g->arena, function, EXPRS(g->arena, argument));
}

Term *conjunction(Generator *g, Terms terms) {
  Term *all = terms.at[0];
  for (size_t i = 1; i < terms.count; i++)
    all = term_operation(g->arena, g->builtins->conjunction, EXPRS(g->arena, all, terms.at[i]));
  return all;
}

Terms provided(Generator *g, Terms conditions, Terms facts) {
  if (!conditions.count || !facts.count)
    return facts;
  Terms sides = EXPRS(g->arena, conjunction(g, conditions), conjunction(g, facts));
  return EXPRS(g->arena, term_operation(g->arena, g->builtins->implication, sides));
}

Operator *new_predicate(Generator *g, const char *name, Sort *sort) {
  Type *type = type_plain(g->arena, sort_function(g->arena, sort, g->builtins->boolean));
  Operator *predicate = NEW(g->arena, Operator);
  *predicate =
      (Operator){name, .arity = 1, .type = type_forall(g->arena, (TypeVariables){0}, type)};
  return predicate;
}

/* Within a definition that must work for every refinement type `a`, that type is `{v | is.a v}` for
 * an uninterpreted predicate. So a value has the type only if known to equal one that does. */
static Operator *membership(Generator *g, Sort *sort) {
  Operator *member = map_get(&g->members, sort->variable);
  if (member)
    return member;
  member = new_predicate(g, arena_format(g->arena, "is.%s", sort->variable->name), sort);
  map_put(&g->members, sort->variable, member);
  return member;
}

Terms refinement_of(Generator *g, Type *type, Term *term) {
  type = type_head(type);
  Terms facts = {0};
  if (type->kind == TYPE_VARIABLE && type->sort->variable->refined)
    PUSH(g->arena, facts, apply_operator(g, membership(g, type->sort), term));
  EACH (i, type->refinement)
    PUSH(g->arena, facts, term_substitute(g->arena, type->refinement.at[i], NULL, term));
  return facts;
}

Term *open_forall(Generator *g, Variable *variable, Terms guard) {
  Node binder = {NODE_FORALL, .variable = variable};
  Term *term = term_variable(g->arena, variable);
  EACH (i, guard)
    PUSH(g->arena, binder.terms, term_substitute(g->arena, guard.at[i], NULL, term));
  g->cursor = constraint_add(g->arena, g->cursor, binder);
  return term;
}

void mark_parameter(Generator *g) {
  g->cursor->parameter = g->cursor;
}

void assume(Generator *g, Terms facts) {
  if (facts.count)
    g->cursor = constraint_add(g->arena, g->cursor, (Node){NODE_FORALL, .terms = facts});
}

Term *open_exists(Generator *g, const Type *quantifier, Origin origin) {
  const char *name = quantifier->binder->name;
  Variable *ghost = variable_new(g->arena, name, type_sort(g->arena, quantifier->domain));
  ghost->call = origin.position;
  g->cursor = constraint_add(g->arena, g->cursor,
                             (Node){NODE_EXISTS, .variable = ghost, .text = origin.name});
  PUSH(g->arena, g->choices, g->cursor);
  Term *term = term_variable(g->arena, ghost);
  if (quantifier->domain->refinement.count)
    require(g, refinement_of(g, quantifier->domain, term),
            (Site){origin, arena_format(g->arena, "the implicit '%s' of '%s'", name, origin.name)});
  return term;
}

Node *add_head(Generator *g, Term *claim, Position position, const char *reason) {
  return constraint_add(
      g->arena, g->cursor,
      (Node){NODE_HEAD, .terms = EXPRS(g->arena, claim), .position = position, .text = reason});
}

void require(Generator *g, Terms claims, Site site) {
  EACH (i, claims) {
    Term *claim = claims.at[i];
    const char *reason = NULL;
    if (claim->kind != TERM_UNKNOWN)
      reason = arena_format(g->arena, "%s must satisfy %s%s", site.role, term_show(g->arena, claim),
                            g->hint ? g->hint : "");
    add_head(g, claim, site.origin.position, reason);
  }
}

void require_unreachable(Generator *g, Position position, const char *complaint) {
  add_head(g, term_boolean(g->arena, false), position, complaint);
}
