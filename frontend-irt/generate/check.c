/* The two directions: evaluating an expression gives its type, and checking one is given it. */
#include "frontend-irt/generate/generator.h"

#include <string.h>

/* Each of them doubles the size of the constraint. */
enum { MOST_DOUBLED_LAMBDAS = 12 };

static Value plain_value(Generator *g, Term *term, const Expr *source) {
  return (Value){term, type_plain(g->arena, source->sort), {"", source->position}};
}

/* Whether a part of an operand may be called by the operation, or come out of it again. */
static bool uses_operands(Generator *g, const Expr *operation) {
  const Operator *function = operation->function;
  const Sort *result = ground(g, operation->sort);
  return function->applies || result->kind != SORT_DATA || result->parts.count ||
         (function->cases && !result->data->spelling && !result->data->is_enum);
}

/* The logic keeps nothing of a type but its sort. So what an operation uses, like a function in a
 * map, has to be good for every use that its sort allows. */
static Value evaluate_operation(Generator *g, Expr *expr) {
  Operator *function = expr->function;
  if (function->code && !function->called)
    PUSH(g->arena, g->called_measures, function);
  function->called = true;
  const char *role =
      function->cases ? "what is given to a measure" : "what is kept in a set or a map";
  Terms operands = {0};
  EACH (i, expr->parts) {
    Expr *part = expr->parts.at[i];
    Value operand = force(g, evaluate(g, part), part->sort);
    PUSH(g->arena, operands, operand.term);
    if (uses_operands(g, expr))
      subsume(g, operand, type_plain(g->arena, part->sort),
              (Site){{function->name, part->position}, role});
  }
  if (function->divides && operands.count == 2) {
    Terms sides = EXPRS(g->arena, operands.at[1], term_index(g->arena, 0));
    require(g, EXPRS(g->arena, term_operation(g->arena, g->builtins->unequal, sides)),
            (Site){{function->name, expr->parts.at[1]->position}, "the divisor"});
  }
  return plain_value(g, term_operation(g->arena, function, operands), expr);
}

/* Before its definition is complete, a value that is not a function is computed anew. */
static Value evaluate_variable(Generator *g, const Expr *expr) {
  Variable *variable = expr->variable;
  Origin origin = {variable->name, expr->position};
  if (expr->kind == EXPR_PENDING && type_unquantified(variable->type)->kind != TYPE_FUNCTION)
    return introduce_result(g, variable->type, origin);
  Term *term = term_variable(g->arena, variable);
  if (variable->is_early && type_is_concrete(variable->type))
    assume(g, invariants_of(g, variable->sort, term));
  return (Value){term, variable->type, origin};
}

static void enter_unpack(Generator *g, const Expr *expr) {
  Expr *packed = expr->parts.at[0];
  Value pair = evaluate(g, packed);
  while (!type_is_concrete(pair.type) && type_head(pair.type)->kind != TYPE_PAIR)
    pair = open_quantifier(g, pair, packed->sort);
  if (type_is_concrete(pair.type))
    REPORT(g->context, packed->position, "this is unpacked, but it is not an implicit pair");
  else
    pair = unpack(g, pair, expr->ghost);
  bind_value(g, expr->variable, pair);
}

/* Opens the binders of a `let` or an `unpack`, and returns its body. */
static Expr *enter(Generator *g, const Expr *expr) {
  if (expr->kind == EXPR_LET)
    enter_declarations(g, expr->declarations);
  else
    enter_unpack(g, expr);
  return LAST(expr->parts);
}

static Value evaluate_by_template(Generator *g, Expr *expr) {
  Origin origin = {"", expr->position};
  Type *template = template_of(g, expr->sort);
  check(g, expr, template, (Site){origin, "this expression"});
  Value value = introduce_result(g, template, origin);
  if (expr->kind == EXPR_LAMBDA)
    value.term->variable->signature = exact_signature(g, expr);
  return value;
}

Value evaluate(Generator *g, Expr *expr) {
  switch (expr->kind) {
  case EXPR_LITERAL:
    return plain_value(g, expr, expr);
  case EXPR_VARIABLE:
  case EXPR_PENDING:
    return evaluate_variable(g, expr);
  case EXPR_OPERATION:
    return evaluate_operation(g, expr);
  case EXPR_CONSTRUCTOR:
    return evaluate_constructor(g, expr);
  case EXPR_APPLY:
    return evaluate_call(g, expr, NULL);
  case EXPR_LET:
  case EXPR_UNPACK:
    return evaluate(g, enter(g, expr));
  default:
    return evaluate_by_template(g, expr);
  }
}

static void check_lambda(Generator *g, const Expr *lambda, Type *required, Site site) {
  Node *cursor = g->cursor;
  if (required->refinement.count) {
    Value itself = introduce_result(g, type_plain(g->arena, lambda->sort), site.origin);
    require(g, refinement_of(g, required, itself.term), site);
    g->cursor = cursor;
  }
  if (lambda->variable->is_nameless && strcmp(required->binder->name, "_") != 0)
    lambda->variable->name = required->binder->name;
  Value argument = introduce_parameter(g, lambda->variable, required, site.origin);
  probe_type(g, required->domain, PROBE_PARAMETER,
             (Origin){lambda->variable->name, lambda->position});
  if (type_is_concrete(argument.type) &&
      (required->binder->mentioned || lambda->variable->is_measured))
    assume(g, shape_of(g, lambda->variable->sort, argument.term));
  Runs outer = g->runs;
  g->runs = (Runs){.lambdas = outer.lambdas + outer.doubled};
  if (g->runs.lambdas > MOST_DOUBLED_LAMBDAS)
    REPORT(g->context, lambda->position,
           "lambdas and expressions with implicit parameters alternate more than %d times here: "
           "name this lambda first",
           MOST_DOUBLED_LAMBDAS);
  else
    check(g, lambda->parts.at[0],
          type_substitute(g->arena, required->body, required->binder, argument.term),
          result_site(g, site));
  g->runs = outer;
}

/* The ghost of a pair is chosen as late as can be, so that it may differ between branches. */
static void check_by_form(Generator *g, Expr *expr, Type *required, Site site) {
  if (expr->kind == EXPR_LET || expr->kind == EXPR_UNPACK)
    check(g, enter(g, expr), required, site);
  else if (expr->kind == EXPR_MATCH)
    check_match(g, expr, required, site);
  else if (expr->kind == EXPR_APPLY)
    subsume(g, evaluate_call(g, expr, required), required, site);
  else if (!expr_is_lambda(expr))
    subsume(g, evaluate(g, expr), required, site);
  else if (required->kind == TYPE_PAIR)
    check(g, expr, choose_ghost(g, required, site.origin), site);
  else if (expr->kind == EXPR_LAMBDA && required->kind == TYPE_FUNCTION)
    check_lambda(g, expr, required, site);
  else
    REPORT(g->context, expr->position,
           "no signature gives this function an implicit parameter here");
}

static Type *enter_ghost_lambda(Generator *g, const Expr *lambda, const Type *required) {
  Type *body = open_ghost(g, required, lambda->ghost, lambda->position);
  probe_type(g, required->domain, PROBE_PARAMETER, (Origin){lambda->ghost->name, lambda->position});
  return body;
}

static void check_under_quantifiers(Generator *g, Expr *expr, Type *required, Site site) {
  site.origin.position = expr->position;
  required = expose(g, required);
  if (required->kind == TYPE_FORALL)
    check_under_quantifiers(g, expr, required->body, site);
  else if (required->kind != TYPE_IMPLICIT)
    check_by_form(g, expr, required, site);
  else if (expr->kind == EXPR_GHOST_LAMBDA)
    check_under_quantifiers(g, expr->parts.at[0], enter_ghost_lambda(g, expr, required), site);
  else
    check_under_quantifiers(g, expr, open_ghost(g, required, NULL, expr->position), site);
}

/* A run does not depend on a ghost, so it is enough that it is safe for some value of it. */
static void bind_to_witness(Generator *g, Variable *ghost, Origin origin) {
  if (!ghost->mentioned)
    return;
  Term *witness = choose_value(g, ghost->name, type_plain(g->arena, ghost->sort), origin);
  open_forall(g, ghost, EXPRS(g->arena, equation(g, term_self(g->arena), witness)));
}

static void check_without_type(Generator *g, Expr *expr, Site site) {
  if (expr->kind == EXPR_GHOST_LAMBDA) {
    bind_to_witness(g, expr->ghost, site.origin);
    check(g, expr->parts.at[0], NULL, site);
  } else if (expr->kind == EXPR_LET || expr->kind == EXPR_UNPACK) {
    check(g, enter(g, expr), NULL, site);
  } else if (expr->kind == EXPR_MATCH) {
    check_match(g, expr, NULL, site);
  } else if (expr_may_fail(expr)) {
    evaluate(g, expr);
  }
}

Runs check_run(Generator *g, Expr *expr, Site site) {
  Runs outer = g->runs;
  if (outer.checked || !expr_may_fail(expr) || g->context->error.message)
    return outer;
  g->runs.doubled = true;
  check(g, expr, NULL, site);
  g->runs = outer;
  return (Runs){true, true, outer.lambdas};
}

/* An expression runs even if the range of one of its implicits is empty. */
void check(Generator *g, Expr *expr, Type *required, Site site) {
  Node *cursor = g->cursor;
  Runs outer = g->runs;
  if (expr->kind == EXPR_FALL_THROUGH) {
    require(g, g->fall_through, site);
    return;
  }
  if (required && has_doubtful_implicit(g, required))
    g->runs = check_run(g, expr, site);
  if (required)
    check_under_quantifiers(g, expr, required, site);
  else
    check_without_type(g, expr, site);
  g->runs = outer;
  g->cursor = cursor;
}
