/* The expressions of code. */
#include "frontend-irt/desugar/desugarer.h"

#include <string.h>

static Expr *stand_in(Desugarer *d) {
  return term_index(d->arena, 0);
}

static Expr *apply(Desugarer *d, Position position, Expr *function, Exprs arguments) {
  EACH (i, arguments)
    function = expr_new(d->arena, (Expr){EXPR_APPLY, position,
                                         .parts = EXPRS(d->arena, function, arguments.at[i])});
  return function;
}

static Expr *boolean(Desugarer *d, Position position, bool value) {
  return expr_new(d->arena, (Expr){EXPR_LITERAL, position, d->builtins.boolean,
                                   .text = value ? "true" : "false"});
}

static Arm arm_of(Desugarer *d, Pattern pattern, Expr *body) {
  Arm arm = {.body = body};
  PUSH(d->arena, arm.patterns, NEW(d->arena, Pattern));
  *arm.patterns.at[0] = pattern;
  return arm;
}

static Expr *conditional(Desugarer *d, Position position, Expr *test, Expr *yes, Expr *no) {
  Expr *match = expr_new(d->arena, (Expr){EXPR_MATCH, position, .parts = EXPRS(d->arena, test)});
  Pattern holds = {PATTERN_LITERAL, test->position, .literal = boolean(d, test->position, true)};
  Pattern otherwise = {PATTERN_VARIABLE, position, .variable = variable_new(d->arena, "_", NULL)};
  PUSH(d->arena, match->arms, arm_of(d, holds, yes));
  PUSH(d->arena, match->arms, arm_of(d, otherwise, no));
  return match;
}

/* The connectives run their right operand only if the left one does not decide. */
static Expr *operation(Desugarer *d, Position position, Operator *function, Exprs operands) {
  const Builtins *b = &d->builtins;
  function->mentioned = true;
  if (function->cases && operands.count && operands.at[0]->kind == EXPR_VARIABLE)
    operands.at[0]->variable->is_measured = true;
  if (operands.count == 2 &&
      (function == b->conjunction || function == b->disjunction || function == b->implication) &&
      !expr_is_term(operands.at[1])) {
    Expr *decided = boolean(d, position, function != b->conjunction);
    return function == b->disjunction
               ? conditional(d, position, operands.at[0], decided, operands.at[1])
               : conditional(d, position, operands.at[0], operands.at[1], decided);
  }
  return expr_new(d->arena,
                  (Expr){EXPR_OPERATION, position, .parts = operands, .function = function});
}

/* Names the value of `*operand`, so that a lambda around its use does not delay it. */
static void evaluate_first(Desugarer *d, Expr *let, Expr **operand) {
  Variable *variable = variable_new(d->arena, "_", NULL);
  PUSH(d->arena, let->declarations,
       (Declaration){DECLARE_DEFINITION, (*operand)->position, variable, .body = *operand});
  *operand = expr_variable(d->arena, (*operand)->position, variable);
}

static Expr *apply_operator(Desugarer *d, Position position, Operator *function, Exprs arguments) {
  if (arguments.count >= function->arity) {
    Exprs operands = {0};
    Exprs rest = {0};
    EACH (i, arguments)
      PUSH(d->arena, *(i < function->arity ? &operands : &rest), arguments.at[i]);
    return apply(d, position, operation(d, position, function, operands), rest);
  }
  Expr *let = expr_new(d->arena, (Expr){.kind = EXPR_LET, position});
  EACH (i, arguments)
    evaluate_first(d, let, &arguments.at[i]);
  Variables missing = {0};
  while (arguments.count < function->arity) {
    PUSH(d->arena, missing, variable_new(d->arena, "operand", NULL));
    PUSH(d->arena, arguments, expr_variable(d->arena, position, LAST(missing)));
  }
  Expr *lambda = lambda_of(d, position, missing, operation(d, position, function, arguments));
  let->parts = EXPRS(d->arena, lambda);
  return let->declarations.count ? let : lambda;
}

static Expr *use_variable(Desugarer *d, const Syntax *name, Variable *variable) {
  if (variable->is_ghost)
    FAIL(d, name, "'%s' is a ghost: it may appear in types, but not in code", name->text);
  variable->used = true;
  *(variable->pending ? &variable->is_recursive : &variable->used_later) = true;
  Expr *use = expr_variable(d->arena, name->position, variable);
  use->kind = variable->pending ? EXPR_PENDING : EXPR_VARIABLE;
  return use;
}

/* `assert False` does not return, so it has any type: it is a match without arms. */
static bool asserts_false(const Desugarer *d, const Meaning *callee, Exprs arguments) {
  return callee == scope_find(d->prelude, VALUES, "assert") && arguments.count == 1 &&
         arguments.at[0]->kind == EXPR_LITERAL && strcmp(arguments.at[0]->text, "false") == 0;
}

static Expr *report_unbound(Desugarer *d, const Syntax *name) {
  bool is_own = d->defining && strcmp(d->defining, name->text) == 0;
  FAIL(d, name, "'%s' is not in scope%s", name->text,
       is_own ? ": a recursive value needs a signature" : "");
  return stand_in(d);
}

/* The function without a signature that a name which is not in scope calls from within; or NULL. */
static Variable *enclosing_function(const Desugarer *d, const Syntax *name) {
  const Unsigned *function = d->unsigned_functions;
  while (function && strcmp(function->variable->name, name->text) != 0)
    function = function->outer;
  return function ? function->variable : NULL;
}

static Expr *call_name(Desugarer *d, Scope scope, Position position, const Syntax *name,
                       Exprs arguments) {
  const Meaning *meaning = meaning_of(d, scope, VALUES, name);
  while (meaning && meaning->under)
    meaning = meaning->under;
  if (!meaning && enclosing_function(d, name))
    return apply(d, position, use_variable(d, name, enclosing_function(d, name)), arguments);
  if (!meaning)
    return report_unbound(d, name);
  if (asserts_false(d, meaning, arguments))
    return expr_new(d->arena,
                    (Expr){EXPR_MATCH, position, .text = "'assert False' can be reached"});
  if (meaning->kind == MEANS_OPERATOR)
    return apply_operator(d, position, meaning->function, arguments);
  if (meaning->kind == MEANS_VARIABLE)
    return apply(d, position, use_variable(d, name, meaning->variable), arguments);
  Expr constructor = {EXPR_CONSTRUCTOR, name->position, .constructor = meaning->constructor};
  return apply(d, position, expr_new(d->arena, constructor), arguments);
}

static Expr *desugar_call(Desugarer *d, Scope scope, const Syntax *syntax) {
  const Syntax *head = head_of(syntax);
  Syntaxes written = arguments_of(syntax);
  if (strcmp(head->text, "$") == 0 && written.count > 1 && !meaning_of(d, scope, VALUES, head)) {
    Syntax *call = written.at[0];
    for (size_t i = 1; i < written.count; i++)
      call = syntax_apply(d->context, call, written.at[i]);
    return desugar_call(d, scope, call);
  }
  bool named = head->kind == SYNTAX_NAME || head->kind == SYNTAX_CONSTRUCTOR;
  if (named && !meaning_of(d, scope, VALUES, head) && !enclosing_function(d, head))
    return report_unbound(d, head); /* before any error in the arguments */
  Expr *function = named ? NULL : desugar_code(d, scope, head);
  Exprs arguments = {0};
  EACH (i, written)
    PUSH(d->arena, arguments, desugar_code(d, scope, written.at[i]));
  return named ? call_name(d, scope, syntax->position, head, arguments)
               : apply(d, syntax->position, function, arguments);
}

/* `(op e)` is `let y = e in \x -> x op y`. */
static Expr *desugar_section(Desugarer *d, Scope scope, const Syntax *syntax) {
  Position at = syntax->position;
  Expr *let = expr_new(d->arena, (Expr){.kind = EXPR_LET, at});
  Expr *right = desugar_code(d, scope, syntax->parts.at[1]);
  if (!expr_is_lambda(right))
    evaluate_first(d, let, &right);
  Variables left = {0};
  PUSH(d->arena, left, variable_new(d->arena, "operand", NULL));
  Exprs operands = EXPRS(d->arena, expr_variable(d->arena, at, left.at[0]), right);
  Expr *body = call_name(d, scope, at, syntax->parts.at[0], operands);
  let->parts = EXPRS(d->arena, lambda_of(d, at, left, body));
  return let;
}

static Variable *bind_name(Desugarer *d, Scope *scope, const Syntax *name, bool is_ghost) {
  if (name->kind != SYNTAX_NAME)
    FAIL(d, name, "expected the name of a ghost");
  Variable *variable = variable_new(d->arena, name->text, NULL);
  variable->is_ghost = is_ghost;
  *scope = scope_with_variable(d->arena, *scope, variable);
  return variable;
}

static Expr *desugar_ghost_lambda(Desugarer *d, Scope scope, const Syntax *syntax, size_t from) {
  Syntaxes names = syntax->parts.at[0]->parts;
  if (from == names.count)
    return desugar_code(d, scope, syntax->parts.at[1]);
  Variable *ghost = bind_name(d, &scope, names.at[from], true);
  Exprs body = EXPRS(d->arena, desugar_ghost_lambda(d, scope, syntax, from + 1));
  return expr_new(d->arena,
                  (Expr){EXPR_GHOST_LAMBDA, syntax->position, .parts = body, .ghost = ghost});
}

static Expr *desugar_unpack(Desugarer *d, Scope scope, const Syntax *syntax) {
  Expr *unpack = expr_new(d->arena, (Expr){.kind = EXPR_UNPACK, syntax->position});
  PUSH(d->arena, unpack->parts, desugar_code(d, scope, syntax->parts.at[2]));
  unpack->ghost = bind_name(d, &scope, syntax->parts.at[0], true);
  unpack->variable = bind_name(d, &scope, syntax->parts.at[1], false);
  PUSH(d->arena, unpack->parts, desugar_code(d, scope, syntax->parts.at[3]));
  return unpack;
}

static Expr *desugar_case(Desugarer *d, Scope scope, const Syntax *syntax) {
  Exprs scrutinee = EXPRS(d->arena, desugar_code(d, scope, syntax->parts.at[0]));
  Syntaxes alternatives = syntax->parts.at[1]->parts;
  Clauses clauses = {0};
  EACH (i, alternatives) {
    Syntax **parts = alternatives.at[i]->parts.at;
    PUSH(d->arena, clauses, (Clause){{.at = parts, .count = 1}, parts[1]});
  }
  return desugar_match(d, scope, syntax->position, scrutinee, clauses);
}

static Expr *desugar_lambda(Desugarer *d, Scope scope, Position position, Clause clause) {
  return desugar_function(d, scope, position, (Clauses){.at = &clause, .count = 1});
}

/* `do {p <- e; rest}` is `e >>= \p -> do {rest}`. */
static Expr *desugar_do(Desugarer *d, Scope scope, Syntaxes statements) {
  Syntax *first = statements.at[0];
  bool is_let = first->kind == SYNTAX_LET && !first->parts.at[1];
  if (statements.count == 1) {
    if (!is_let && first->kind != SYNTAX_BIND)
      return desugar_code(d, scope, first);
    FAIL(d, first, "the last statement of a 'do' must be an expression");
    return stand_in(d);
  }
  Position at = first->position;
  Syntax tail = {SYNTAX_SEQUENCE,
                 .parts = {.at = statements.at + 1, .count = statements.count - 1}};
  Syntax rest = {SYNTAX_DO, at, .parts = {.at = (Syntax *[]){&tail}, .count = 1}};
  if (is_let)
    return desugar_let(d, scope, first->parts.at[0]->parts, &rest);
  Syntax bind = {SYNTAX_NAME, at, .text = ">>="};
  if (!meaning_of(d, scope, VALUES, &bind))
    FAIL(d, first, "'do' needs a '>>=' in scope");
  bool binds = first->kind == SYNTAX_BIND;
  Syntax *pattern = binds ? first->parts.at[0] : syntax_leaf(d->context, SYNTAX_NAME, at, "_");
  Expr *action = desugar_code(d, scope, binds ? first->parts.at[1] : first);
  Expr *next = desugar_lambda(d, scope, at, (Clause){{.at = &pattern, .count = 1}, &rest});
  return call_name(d, scope, at, &bind, EXPRS(d->arena, action, next));
}

/* `(e :: T)` is `let x :: T = e in x`, for a name that no program can write. */
static Expr *desugar_ascription(Desugarer *d, Scope scope, const Syntax *syntax) {
  Position at = syntax->position;
  Syntax *name = syntax_leaf(d->context, SYNTAX_NAME, at, "annotated.value");
  Syntax *items[] = {
      syntax_node(d->context, SYNTAX_SIGNATURE, at, (Syntax *[]){name, syntax->parts.at[1]}, 2),
      syntax_node(d->context, SYNTAX_EQUATION, at, (Syntax *[]){name, syntax->parts.at[0]}, 2)};
  return desugar_let(d, scope, (Syntaxes){.at = items, .count = LENGTH(items)}, name);
}

static Expr *desugar_if(Desugarer *d, Scope scope, const Syntax *syntax) {
  Expr *test = desugar_code(d, scope, syntax->parts.at[0]);
  Expr *yes = desugar_code(d, scope, syntax->parts.at[1]);
  return conditional(d, syntax->position, test, yes, desugar_code(d, scope, syntax->parts.at[2]));
}

/* `otherwise` has this meaning unless the program gives it another. */
bool always_holds(const Desugarer *d, Scope scope, const Syntax *guard) {
  if (guard->kind == SYNTAX_BOOLEAN)
    return guard->text[0] == 'T';
  return guard->kind == SYNTAX_NAME && strcmp(guard->text, "otherwise") == 0 &&
         !meaning_of(d, scope, VALUES, guard);
}

static Expr *desugar_guards(Desugarer *d, Scope scope, Syntaxes guards, size_t from) {
  if (from == guards.count)
    return expr_new(d->arena, (Expr){.kind = EXPR_FALL_THROUGH, guards.at[0]->position});
  const Syntax *guard = guards.at[from];
  if (from + 2 == guards.count && always_holds(d, scope, guard))
    return desugar_code(d, scope, guards.at[from + 1]);
  Expr *test = always_holds(d, scope, guard) ? boolean(d, guard->position, true)
                                             : desugar_code(d, scope, guard);
  Expr *yes = desugar_code(d, scope, guards.at[from + 1]);
  return conditional(d, guard->position, test, yes, desugar_guards(d, scope, guards, from + 2));
}

Expr *desugar_code(Desugarer *d, Scope scope, const Syntax *syntax) {
  Syntax *const *parts = syntax->parts.at;
  switch (syntax->kind) {
  case SYNTAX_NUMBER:
  case SYNTAX_STRING:
  case SYNTAX_BOOLEAN:
    return desugar_literal(d, syntax);
  case SYNTAX_SECTION:
    return desugar_section(d, scope, syntax);
  case SYNTAX_LAMBDA:
    return desugar_lambda(d, scope, syntax->position, (Clause){parts[0]->parts, parts[1]});
  case SYNTAX_GHOST_LAMBDA:
    return desugar_ghost_lambda(d, scope, syntax, 0);
  case SYNTAX_IF:
    return desugar_if(d, scope, syntax);
  case SYNTAX_LET:
    return desugar_let(d, scope, parts[0]->parts, parts[1]);
  case SYNTAX_WHERE:
    return desugar_where(d, scope, parts[0]->parts, parts[1]);
  case SYNTAX_GUARDED:
    return desugar_guards(d, scope, syntax->parts, 0);
  case SYNTAX_UNPACK:
    return desugar_unpack(d, scope, syntax);
  case SYNTAX_CASE:
    return desugar_case(d, scope, syntax);
  case SYNTAX_DO:
    return desugar_do(d, scope, parts[0]->parts);
  case SYNTAX_ASCRIPTION:
    return desugar_ascription(d, scope, syntax);
  default:
    return desugar_call(d, scope, syntax);
  }
}
