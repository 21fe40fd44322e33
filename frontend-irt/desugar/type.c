/* Types with a structure of their own: refinements, arrows and quantifiers. */
#include "frontend-irt/desugar/desugarer.h"

#include <string.h>

static void add_conjuncts(Desugarer *d, Terms *conjuncts, Term *term) {
  if (term->kind == EXPR_OPERATION && term->function == d->builtins.conjunction) {
    EACH (i, term->parts)
      add_conjuncts(d, conjuncts, term->parts.at[i]);
  } else if (term->kind != EXPR_LITERAL || strcmp(term->text, "true") != 0) {
    PUSH(d->arena, *conjuncts, term);
  }
}

/* A free variable that a signature refines, or gives to a ghost, is meant to be a sort. */
static void treat_as_sort(Desugarer *d, const Type *type) {
  TypeVariable *variable = type->sort ? type->sort->variable : NULL;
  if (variable && d->free_variables &&
      names_get(&d->free_variables->by_name, variable->name) == variable)
    variable->refined = false;
}

static bool is_name(const Syntax *syntax, const char *name) {
  return syntax->kind == SYNTAX_NAME && strcmp(syntax->text, name) == 0;
}

/* In an alias, `{v | v = p}` stands for the argument `p` itself when that is a type. */
static const Syntax *type_in_singleton(Desugarer *d, Scope scope, const Syntax *predicate,
                                       const char *self) {
  Syntaxes sides = arguments_of(predicate);
  if (!is_name(head_of(predicate), "==") || sides.count != 2)
    return NULL;
  for (size_t i = 0; i < 2; i++) {
    const Meaning *other = meaning_of(d, scope, VALUES, sides.at[1 - i]);
    if (is_name(sides.at[i], self) && !is_name(sides.at[1 - i], self) && other &&
        other->kind == MEANS_ARGUMENT && denotes_type(d, scope, sides.at[1 - i]))
      return sides.at[1 - i];
  }
  return NULL;
}

static Type *argument_in_place_of(Desugarer *d, Scope scope, Type *base, const Syntax *argument) {
  Type *type = desugar_type(d, scope, argument);
  Sort *sort = type_sort(d->arena, base);
  if (sort_unify(d->arena, sort, type_sort(d->arena, type)) != UNIFIED)
    FAIL(d, argument, "this parameter stands for a refinement of '%s', but is given '%s'",
         sort_show(d->arena, sort), sort_show(d->arena, type_sort(d->arena, type)));
  return type_is_concrete(type) ? type_refine(d->arena, type, base->refinement) : type;
}

/* `binder` names the value if the braces do not, as in `t:{Tk | t /= done}`. */
static Type *desugar_refined(Desugarer *d, Scope scope, const Syntax *syntax, const char *binder) {
  const Syntax *name = syntax->parts.at[0];
  const Syntax *written = syntax->parts.at[1];
  const Syntax *predicate = syntax->parts.at[2];
  const char *self = name ? name->text : binder;
  Type *base = written ? desugar_type(d, scope, written)
                       : type_plain(d->arena, sort_hole(d->arena, ANY_LEVEL));
  if (!type_is_concrete(base))
    FAIL(d, syntax, "a type that starts with a quantifier or an implicit cannot be refined");
  treat_as_sort(d, base);
  const Syntax *argument = type_in_singleton(d, scope, predicate, self);
  if (argument)
    return argument_in_place_of(d, scope, base, argument);
  Terms conjuncts = {0};
  scope = scope_with(d->arena, scope, VALUES, self, (Meaning){.kind = MEANS_SELF});
  add_conjuncts(d, &conjuncts, desugar_term(d, scope, predicate));
  return type_refine(d->arena, base, conjuncts);
}

static Type *desugar_domain(Desugarer *d, Scope scope, const Syntax *syntax, const char *binder) {
  if (!syntax)
    return type_plain(d->arena, sort_hole(d->arena, ANY_LEVEL));
  if (syntax->kind == SYNTAX_REFINED)
    return desugar_refined(d, scope, syntax, binder);
  return desugar_type(d, scope, syntax);
}

/* An arrow or a pair without its body, for which the scope is extended. The parameter is `x:T`, or
 * `{x:T | p}`, which binds `x` too, or any other type. */
static Type *open_binder(Desugarer *d, Scope *scope, TypeKind kind, const Syntax *parameter) {
  const char *name = "_";
  if (parameter->kind == SYNTAX_BINDER)
    name = parameter->parts.at[0]->text;
  const Syntax *written = parameter->kind == SYNTAX_BINDER ? parameter->parts.at[1] : parameter;
  bool was_in_ghost = d->in_ghost;
  d->in_ghost |= kind != TYPE_FUNCTION;
  Type *domain = desugar_domain(d, *scope, written, name);
  d->in_ghost = was_in_ghost;
  if (kind != TYPE_FUNCTION)
    treat_as_sort(d, domain);
  if (kind != TYPE_FUNCTION && !type_is_concrete(domain))
    FAIL(d, parameter, "the type of a ghost cannot start with a quantifier or an implicit");

  /* In `{v:Int | v > c} -> {w:Int | w > v}`, an outer `v` comes first. */
  const Syntax *self = parameter->kind == SYNTAX_REFINED ? parameter->parts.at[0] : NULL;
  if (self && !meaning_of(d, *scope, VALUES, self))
    name = self->text;
  Variable *binder = variable_new(d->arena, name, type_sort(d->arena, domain));
  binder->is_ghost = kind != TYPE_FUNCTION;
  *scope = scope_with_variable(d->arena, *scope, binder);
  return type_new(d->arena, (Type){kind, .binder = binder, .domain = domain});
}

/* Builds the binders in `*place`, and returns the place of their body. */
static Type **open_binders(Desugarer *d, Scope *scope, TypeKind kind, Syntaxes parameters,
                           Type **place) {
  EACH (i, parameters) {
    *place = open_binder(d, scope, kind, parameters.at[i]);
    place = &(*place)->body;
  }
  return place;
}

static Type *desugar_binders(Desugarer *d, Scope scope, TypeKind kind, Syntaxes parameters,
                             const Syntax *body) {
  Type *type = NULL;
  Type **rest = open_binders(d, &scope, kind, parameters, &type);
  *rest = desugar_type(d, scope, body);
  return type;
}

Type *desugar_arrows(Desugarer *d, Scope scope, Syntaxes parameters, Type *result) {
  Type *type = NULL;
  *open_binders(d, &scope, TYPE_FUNCTION, parameters, &type) = result;
  return type;
}

/* Adjacent quantifiers, perhaps none, become one. */
static Type *desugar_forall(Desugarer *d, Scope scope, const Syntax *syntax) {
  TypeVariables bound = {0};
  for (; syntax->kind == SYNTAX_FORALL || syntax->kind == SYNTAX_RFORALL;
       syntax = syntax->parts.at[1]) {
    Syntaxes names = syntax->parts.at[0]->parts;
    EACH (i, names)
      PUSH(d->arena, bound,
           new_type_variable(d, &scope, names.at[i]->text, syntax->kind == SYNTAX_RFORALL));
  }
  return type_forall(d->arena, bound, desugar_type(d, scope, syntax));
}

Type *desugar_type(Desugarer *d, Scope scope, const Syntax *syntax) {
  Syntaxes parts = syntax->parts;
  switch (syntax->kind) {
  case SYNTAX_REFINED:
    return is_set_literal(d, scope, syntax) ? desugar_named_type(d, scope, syntax)
                                            : desugar_refined(d, scope, syntax, "_");
  case SYNTAX_FUNCTION:
    return desugar_binders(d, scope, TYPE_FUNCTION, (Syntaxes){.at = parts.at, .count = 1},
                           parts.at[1]);
  case SYNTAX_IMPLICIT:
    return desugar_binders(d, scope, TYPE_IMPLICIT, parts.at[0]->parts, parts.at[1]);
  case SYNTAX_PAIR:
    return desugar_binders(d, scope, TYPE_PAIR, parts.at[0]->parts, parts.at[1]);
  case SYNTAX_FORALL:
  case SYNTAX_RFORALL:
    return desugar_forall(d, scope, syntax);
  default:
    return desugar_named_type(d, scope, syntax);
  }
}

Type *desugar_signature(Desugarer *d, Scope scope, const Syntax *syntax) {
  FreeVariables unbound = {.by_name.map.arena = d->arena};
  d->free_variables = &unbound;
  d->expanded = 0;
  Type *type = desugar_forall(d, scope, syntax);
  d->free_variables = NULL;
  APPEND(d->arena, type->bound, unbound.variables);
  return type;
}
