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

Term *term_self(Arena *arena) {
  return expr_new(arena, (Term){.kind = TERM_SELF});
}

Term *term_operation(Arena *arena, Operator *function, Terms arguments) {
  return expr_new(arena, (Term){EXPR_OPERATION, .parts = arguments, .function = function});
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

enum { PRECEDENCE_OF_CALLS = 100 };

static unsigned precedence_of(const Term *term) {
  if (!term->parts.count)
    return PRECEDENCE_OF_CALLS + 1;
  bool infix = term->kind == EXPR_OPERATION && term->function->precedence;
  return infix ? term->function->precedence : PRECEDENCE_OF_CALLS;
}

static void show(Text *out, const Term *term, unsigned least);

static void show_operation(Text *out, const Term *term) {
  const Operator *function = term->function;
  if (function->precedence) {
    show(out, term->parts.at[0], function->precedence + 1);
    text_format(out, " %s ", function->name);
    show(out, term->parts.at[1], function->precedence + 1);
    return;
  }
  text_add(out, function->name);
  EACH (i, term->parts) {
    text_add(out, " ");
    show(out, term->parts.at[i], PRECEDENCE_OF_CALLS + 1);
  }
}

/* Parentheses enclose a term whose precedence is less than `least`. */
static void show(Text *out, const Term *term, unsigned least) {
  bool enclosed = precedence_of(term) < least;
  text_add(out, enclosed ? "(" : "");
  if (term->kind == EXPR_OPERATION) {
    show_operation(out, term);
  } else if (term->kind == EXPR_APPLY) {
    show(out, term->parts.at[0], PRECEDENCE_OF_CALLS);
    text_add(out, " ");
    show(out, term->parts.at[1], PRECEDENCE_OF_CALLS + 1);
  } else if (term->kind == EXPR_VARIABLE && term->variable->call.line) {
    Position call = term->variable->call;
    text_format(out, "%s@%u:%u", term->variable->name, call.line, call.column);
  } else {
    text_add(out, term->kind == EXPR_VARIABLE ? term->variable->name : term->text);
  }
  text_add(out, enclosed ? ")" : "");
}

const char *term_show(Arena *arena, const Term *term) {
  Text text = {0};
  show(&text, term, 0);
  return text_finish(&text, arena);
}
