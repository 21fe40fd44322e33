/* Patterns, and the functions and matches that are made of clauses. */
#include "frontend-irt/desugar/desugarer.h"

#include <string.h>

/* Each test of a pattern repeats the path to it, so its size is cubic in the depth. */
enum { DEEPEST_PATTERN = 64 };

typedef struct {
  Desugarer *d;
  Scope *scope;
  Names bound;
  size_t depth;
} Binding;

static Pattern *desugar_pattern(Binding *b, const Syntax *syntax);

static Variable *bind_variable(Binding *b, const Syntax *name) {
  if (strcmp(name->text, "_") != 0 && names_get(&b->bound, name->text))
    FAIL(b->d, name, "'%s' is bound twice in these patterns", name->text);
  names_put(&b->bound, name->text, name);
  Variable *variable = variable_new(b->d->arena, name->text, NULL);
  *b->scope = scope_with_variable(b->d->arena, *b->scope, variable);
  return variable;
}

/* NULL if it is not a literal, or a number with a sign. */
static Term *literal_of(Desugarer *d, const Syntax *syntax) {
  const Syntax *head = head_of(syntax);
  bool is_negative = head->from_prelude && strcmp(head->text, "negate") == 0 &&
                     syntax->parts.at[1]->kind == SYNTAX_NUMBER;
  return is_negative ? desugar_term(d, d->prelude, syntax) : desugar_literal(d, syntax);
}

static void take_apart(Binding *b, const Syntax *syntax, Pattern *pattern) {
  const Syntax *head = head_of(syntax);
  const Meaning *meaning = meaning_of(b->d, *b->scope, VALUES, head);
  Syntaxes fields = arguments_of(syntax);
  if (head->kind != SYNTAX_CONSTRUCTOR) {
    FAIL(b->d, syntax, "expected a pattern: a name, a literal, or a constructor with its fields");
  } else if (!meaning) {
    FAIL(b->d, head, "the constructor '%s' is not in scope", head->text);
  } else if (fields.count != meaning->function->arity) {
    FAIL(b->d, head, "'%s' has %zu field%s, not %zu", head->text, meaning->function->arity,
         text_plural(meaning->function->arity), fields.count);
  } else if (b->depth > DEEPEST_PATTERN) {
    FAIL(b->d, syntax, "this pattern is nested too deeply");
  } else {
    pattern->constructor = meaning->constructor;
    b->depth++;
    EACH (i, fields)
      PUSH(b->d->arena, pattern->fields, desugar_pattern(b, fields.at[i]));
    b->depth--;
  }
}

static Pattern *desugar_pattern(Binding *b, const Syntax *syntax) {
  Pattern *pattern = NEW(b->d->arena, Pattern);
  pattern->position = syntax->position;
  if (syntax->kind == SYNTAX_NAME && !syntax->from_prelude) {
    pattern->variable = bind_variable(b, syntax);
  } else if ((pattern->literal = literal_of(b->d, syntax))) {
    pattern->kind = PATTERN_LITERAL;
  } else {
    pattern->kind = PATTERN_CONSTRUCTOR;
    take_apart(b, syntax, pattern);
  }
  return pattern;
}

Patterns desugar_patterns(Desugarer *d, Scope *scope, Syntaxes patterns) {
  Binding b = {d, scope, .bound.map.arena = d->arena};
  Patterns result = {0};
  EACH (i, patterns)
    PUSH(d->arena, result, desugar_pattern(&b, patterns.at[i]));
  return result;
}

Expr *match_of(Desugarer *d, Position position, Exprs scrutinees) {
  return expr_new(d->arena, (Expr){EXPR_MATCH, position, .parts = scrutinees,
                                   .text = "the patterns here do not cover every value"});
}

static bool has_guards(const Syntax *body) {
  return (body->kind == SYNTAX_WHERE ? body->parts.at[1] : body)->kind == SYNTAX_GUARDED;
}

/* Looks past the bindings of a `where` and the guards that fail, but into no other arm's guards. */
static bool falls_through(const Expr *body) {
  if (body->kind == EXPR_LET)
    return falls_through(body->parts.at[0]);
  if (body->kind == EXPR_MATCH && body->arms.count && !LAST(body->arms).may_fall_through)
    return falls_through(LAST(body->arms).body);
  return body->kind == EXPR_FALL_THROUGH;
}

Expr *desugar_match(Desugarer *d, Scope scope, Position position, Exprs scrutinees,
                    Clauses clauses) {
  Expr *match = match_of(d, position, scrutinees);
  EACH (i, clauses) {
    Scope inner = scope;
    Patterns patterns = desugar_patterns(d, &inner, clauses.at[i].patterns);
    Expr *body = desugar_code(d, inner, clauses.at[i].body);
    PUSH(d->arena, match->arms,
         (Arm){patterns, body, has_guards(clauses.at[i].body) && falls_through(body)});
  }
  return match;
}

Expr *lambda_of(Desugarer *d, Position position, Variables parameters, Expr *body) {
  for (size_t i = parameters.count; i--;)
    body = expr_new(d->arena, (Expr){EXPR_LAMBDA, position, .parts = EXPRS(d->arena, body),
                                     .variable = parameters.at[i]});
  return body;
}

/* A parameter takes its name from the first clause that gives it one. */
static Variable *new_parameter(Desugarer *d, Clauses clauses, size_t index) {
  EACH (i, clauses) {
    const Syntax *pattern = clauses.at[i].patterns.at[index];
    if (pattern->kind == SYNTAX_NAME && strcmp(pattern->text, "_") != 0)
      return variable_new(d->arena, pattern->text, NULL);
  }
  Variable *parameter =
      variable_new(d->arena, arena_format(d->arena, "argument.%zu", index + 1), NULL);
  parameter->is_nameless = true;
  return parameter;
}

static bool only_names(Syntaxes patterns) {
  EACH (i, patterns)
    if (patterns.at[i]->kind != SYNTAX_NAME || patterns.at[i]->from_prelude)
      return false;
  return true;
}

Expr *desugar_function(Desugarer *d, Scope scope, Position position, Clauses clauses) {
  Clause first = clauses.at[0];
  Variables parameters = {0};
  if (clauses.count == 1 && only_names(first.patterns) && !has_guards(first.body)) {
    Patterns names = desugar_patterns(d, &scope, first.patterns);
    EACH (i, names)
      PUSH(d->arena, parameters, names.at[i]->variable);
    return lambda_of(d, position, parameters, desugar_code(d, scope, first.body));
  }
  Exprs scrutinees = {0};
  EACH (i, first.patterns) {
    PUSH(d->arena, parameters, new_parameter(d, clauses, i));
    PUSH(d->arena, scrutinees, expr_variable(d->arena, position, LAST(parameters)));
  }
  return lambda_of(d, position, parameters, desugar_match(d, scope, position, scrutinees, clauses));
}
