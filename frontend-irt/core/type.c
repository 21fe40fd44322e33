#include "frontend-irt/core/type.h"

Type *type_new(Arena *arena, Type type) {
  Type *made = NEW(arena, Type);
  *made = type;
  return made;
}

Type *type_plain(Arena *arena, Sort *sort) {
  if (sort->kind == SORT_FORALL)
    return type_forall(arena, sort->bound, type_plain(arena, sort->parts.at[0]));
  return type_new(arena, (Type){TYPE_PLAIN, .sort = sort});
}

Type *type_function(Arena *arena, Variable *binder, Type *domain, Type *body) {
  return type_new(arena, (Type){TYPE_FUNCTION, .binder = binder, .domain = domain, .body = body});
}

Type *type_forall(Arena *arena, TypeVariables bound, Type *body) {
  return type_new(arena, (Type){TYPE_FORALL, .bound = bound, .body = body});
}

Type *type_refine(Arena *arena, Type *type, Terms conjuncts) {
  if (!conjuncts.count)
    return type;
  Type *refined = type_new(arena, *type);
  refined->refinement = (Terms){0};
  APPEND(arena, refined->refinement, type->refinement);
  APPEND(arena, refined->refinement, conjuncts);
  return refined;
}

Sort *type_sort(Arena *arena, const Type *type) {
  Sorts arguments = {0};
  switch (type->kind) {
  case TYPE_DATA:
    EACH (i, type->arguments)
      PUSH(arena, arguments, type_sort(arena, type->arguments.at[i]));
    return sort_data(arena, type->data, arguments);
  case TYPE_FUNCTION:
    return sort_function(arena, type_sort(arena, type->domain), type_sort(arena, type->body));
  case TYPE_IMPLICIT:
  case TYPE_PAIR:
    return type_sort(arena, type->body);
  case TYPE_FORALL:
    return sort_forall(arena, type->bound, type_sort(arena, type->body));
  default:
    return type->sort;
  }
}

Type *type_head(Type *type) {
  while (type->kind == TYPE_FORALL && !type->bound.count)
    type = type->body;
  return type;
}

bool type_is_concrete(Type *type) {
  TypeKind kind = type_head(type)->kind;
  return kind != TYPE_IMPLICIT && kind != TYPE_PAIR && kind != TYPE_FORALL;
}

bool type_is_refined(Type *type) {
  type = type_head(type);
  bool found = type->refinement.count || !type_is_concrete(type);
  EACH (i, type->arguments)
    found = found || type_is_refined(type->arguments.at[i]);
  return found || (type->kind == TYPE_FUNCTION &&
                   (type_is_refined(type->domain) || type_is_refined(type->body)));
}

Type *type_unquantified(Type *type) {
  while (!type_is_concrete(type))
    type = type->body;
  return type_head(type);
}

typedef Type *Rewrite(Arena *arena, Type *type, const void *how);

/* Rewrites each type directly inside `type`. What does not change stays the same object. */
static Type *rewrite_parts(Arena *arena, Type *type, Rewrite *rewrite, const void *how) {
  Type copy = *type;
  copy.arguments = (Types){0};
  bool changed = false;
  EACH (i, type->arguments) {
    PUSH(arena, copy.arguments, rewrite(arena, type->arguments.at[i], how));
    changed |= LAST(copy.arguments) != type->arguments.at[i];
  }
  if (type->domain)
    copy.domain = rewrite(arena, type->domain, how);
  if (type->body)
    copy.body = rewrite(arena, type->body, how);
  changed |= copy.domain != type->domain || copy.body != type->body;
  return changed ? type_new(arena, copy) : type;
}

typedef struct {
  const Variable *variable;
  Term *value;
} Substitution;

/* In a recursive call, a part of a signature can come to lie within that same signature. */
static Type *substitute(Arena *arena, Type *type, const void *how) {
  const Substitution *s = how;
  Type *result = type->binder == s->variable ? type : rewrite_parts(arena, type, substitute, how);
  Terms refinement = {0};
  bool changed = false;
  EACH (i, type->refinement) {
    PUSH(arena, refinement, term_substitute(arena, type->refinement.at[i], s->variable, s->value));
    changed |= LAST(refinement) != type->refinement.at[i];
  }
  if (changed) {
    result = type_new(arena, *result);
    result->refinement = refinement;
  }
  return result;
}

Type *type_substitute(Arena *arena, Type *type, const Variable *variable, Term *value) {
  return variable->mentioned ? substitute(arena, type, &(Substitution){variable, value}) : type;
}

static Type *instantiate(Arena *arena, Type *type, const void *how) {
  const Instance *instance = how;
  if (!type->sort)
    return rewrite_parts(arena, type, instantiate, how);
  Type *meaning = NULL;
  if (type->kind == TYPE_VARIABLE && !map_get(&instance->sorts, type->sort->variable))
    return type;
  if (type->kind != TYPE_VARIABLE || !(meaning = map_get(&instance->types, type->sort->variable)))
    meaning = type_plain(arena, sort_substitute(arena, type->sort, &instance->sorts));
  return type_refine(arena, meaning, type->refinement);
}

Type *type_instantiate(Arena *arena, Type *type, const Instance *instance) {
  return instantiate(arena, type, instance);
}
