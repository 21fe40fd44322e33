#include "frontend-irt/core/expr.h"

#include "frontend-irt/core/type.h"

Variable *variable_new(Arena *arena, const char *name, Sort *sort) {
  Variable *variable = NEW(arena, Variable);
  *variable = (Variable){name, .sort = sort};
  return variable;
}

Expr *expr_new(Arena *arena, Expr expr) {
  Expr *made = NEW(arena, Expr);
  *made = expr;
  return made;
}

Expr *expr_variable(Arena *arena, Position position, Variable *variable) {
  return expr_new(arena, (Expr){EXPR_VARIABLE, position, .variable = variable});
}

Exprs exprs_of(Arena *arena, Expr *const *list) {
  Exprs exprs = {0};
  for (; *list; list++)
    PUSH(arena, exprs, *list);
  return exprs;
}

bool expr_is_term(const Expr *expr) {
  if (expr->kind == EXPR_VARIABLE)
    return !expr->variable->is_early &&
           (!expr->variable->type || type_is_concrete(expr->variable->type));
  if (expr->kind == EXPR_CONSTRUCTOR)
    return expr->constructor->data->is_enum;
  if (expr->kind != EXPR_OPERATION || expr->function->divides)
    return expr->kind == EXPR_LITERAL;
  EACH (i, expr->parts)
    if (!expr_is_term(expr->parts.at[i]))
      return false;
  return true;
}

bool expr_is_lambda(const Expr *expr) {
  return expr->kind == EXPR_LAMBDA || expr->kind == EXPR_GHOST_LAMBDA;
}

bool expr_may_fail(const Expr *expr) {
  if (expr->kind == EXPR_GHOST_LAMBDA)
    return expr_may_fail(expr->parts.at[0]);
  return expr->kind != EXPR_LAMBDA && expr->kind != EXPR_VARIABLE && expr->kind != EXPR_PENDING &&
         expr->kind != EXPR_CONSTRUCTOR && !expr_is_term(expr);
}

Term *term_variable(Arena *arena, Variable *variable) {
  return expr_variable(arena, (Position){0}, variable);
}

Term *term_index(Arena *arena, size_t index) {
  return expr_new(arena, (Term){EXPR_LITERAL, .text = arena_format(arena, "%zu", index)});
}

Term *term_boolean(Arena *arena, bool value) {
  return expr_new(arena, (Term){EXPR_LITERAL, .text = value ? "true" : "false"});
}

Term *term_self(Arena *arena) {
  return expr_new(arena, (Term){.kind = TERM_SELF});
}

Term *term_operation(Arena *arena, Operator *function, Terms arguments) {
  return expr_new(arena, (Term){EXPR_OPERATION, .parts = arguments, .function = function});
}

bool term_is_construction(const Term *term) {
  return term->kind == EXPR_OPERATION && term->function->owner &&
         term->function == &term->function->owner->function;
}

static Term *copy_of(Arena *arena, const Term *term) {
  Term *copy = expr_new(arena, *term);
  copy->parts = (Terms){0};
  APPEND(arena, copy->parts, term->parts);
  return copy;
}

Term *term_substitute(Arena *arena, Term *term, const Variable *variable, Term *value) {
  if (term->kind == TERM_SELF || term->kind == EXPR_VARIABLE)
    return term->variable == variable ? value : term;
  Term *result = term;
  EACH (i, term->parts) {
    Term *part = term_substitute(arena, term->parts.at[i], variable, value);
    if (part != term->parts.at[i]) {
      result = result == term ? copy_of(arena, term) : result;
      result->parts.at[i] = part;
    }
  }
  return result;
}
