/* Application spines. The arguments are evaluated and unpacked before the function's implicits are
 * chosen, so that a witness may use their ghosts: this is the paper's A-normalization. An argument
 * that needs the parameter's type is checked later, under those implicits. */
#include "frontend-irt/generate/generator.h"

typedef struct {
  Expr *expr;
  Sort *callee;    /* the sort of what is applied to it */
  Type *parameter; /* before instantiation; NULL if a type variable hides it */
  bool may_wait;   /* nothing that a run does after it would be assumed while it is checked */
  bool is_needed;  /* the rest of the function's type speaks of its value */
  Runs runs;       /* under which it is given its type */
  Value value;     /* no term, if it waits */
} Argument;

typedef VECTOR(Argument) Arguments;

/* Returns the function. */
static Expr *flatten(Generator *g, Expr *expr, Arguments *arguments) {
  if (expr->kind != EXPR_APPLY)
    return expr;
  Expr *function = flatten(g, expr->parts.at[0], arguments);
  PUSH(g->arena, *arguments, (Argument){expr->parts.at[1], .callee = expr->parts.at[0]->sort});
  return function;
}

static void find_parameters(Type *function, Arguments arguments) {
  bool unpacks = false;
  EACH (i, arguments) {
    for (; !type_is_concrete(function); function = type_head(function)->body)
      unpacks |= type_head(function)->kind == TYPE_PAIR;
    function = type_head(function);
    if (function->kind != TYPE_FUNCTION)
      break;
    unpacks |= i > 0 && function->refinement.count > 0;
    arguments.at[i].parameter = type_head(function->domain);
    arguments.at[i].may_wait = !unpacks;
    arguments.at[i].is_needed = function->binder->mentioned;
    function = function->body;
  }
  bool rest_is_idle = true;
  for (size_t i = arguments.count; i--;) {
    arguments.at[i].may_wait &= rest_is_idle;
    rest_is_idle &= expr_is_term(arguments.at[i].expr) || expr_is_lambda(arguments.at[i].expr);
  }
}

/* An argument for an implicit or polymorphic parameter is the body of an unwritten lambda. That is
 * erased, so the argument runs in its turn like any other. */
static bool is_under_lambda(const Argument *argument) {
  const Type *parameter = argument->parameter;
  return parameter && (parameter->kind == TYPE_IMPLICIT || parameter->kind == TYPE_FORALL);
}

static bool waits(const Argument *argument) {
  const Expr *expr = argument->expr;
  if (is_under_lambda(argument))
    return expr->kind != EXPR_VARIABLE;
  bool has_branches = expr->kind == EXPR_MATCH || expr->kind == EXPR_LET;
  return expr_is_lambda(expr) || (has_branches && argument->may_wait && !argument->is_needed);
}

/* Refinements will apply it, so the logic must know which function it is. */
static void reflect(Expr *function) {
  while (function->kind == EXPR_APPLY)
    function = function->parts.at[0];
  if (function->kind == EXPR_VARIABLE || function->kind == EXPR_PENDING)
    function->variable->mentioned = true;
}

/* The quantifiers of a function stay closed until it meets the type of its parameter. */
static Value evaluate_argument(Generator *g, const Argument *argument) {
  bool is_function = sort_head(argument->expr->sort)->kind == SORT_FUNCTION;
  if (is_function && argument->is_needed)
    reflect(argument->expr);
  Value value = unpack_all(g, evaluate(g, argument->expr));
  if (is_function || is_under_lambda(argument))
    return value;
  return force(g, value, argument->expr->sort);
}

static void pass(Generator *g, const Argument *argument, Type *parameter, Site site) {
  if (argument->value.term)
    subsume(g, argument->value, parameter, site);
  else
    check(g, argument->expr, parameter, site);
}

/* A lambda is given a name only if the function's type needs one. */
static Value passed_value(Generator *g, const Argument *argument) {
  Expr *expr = argument->expr;
  Type *signature =
      argument->is_needed && expr->kind == EXPR_LAMBDA ? exact_signature(g, expr) : NULL;
  if (!signature)
    return argument->value;
  Value lambda =
      introduce_result(g, type_plain(g->arena, expr->sort), (Origin){"", expr->position});
  lambda.term->variable->signature = signature;
  return lambda;
}

static void show_as_built(Generator *g, Value built, Constructor *constructor, Arguments fields) {
  Terms terms = {0};
  EACH (i, fields) {
    Term *term = fields.at[i].value.term;
    PUSH(g->arena, terms, term ? term : term_variable(g->arena, variable_new(g->arena, "_", NULL)));
  }
  if (built.term->kind == EXPR_VARIABLE)
    built.term->variable->shown = term_operation(g->arena, &constructor->function, terms);
}

Value evaluate_call(Generator *g, Expr *call, Type *required) {
  Arguments arguments = {0};
  Expr *function = flatten(g, call, &arguments);
  Value value = unpack_all(g, evaluate(g, function));
  find_parameters(value.type, arguments);
  EACH (i, arguments) {
    Argument *argument = &arguments.at[i];
    argument->runs = g->runs;
    if (!waits(argument))
      argument->value = evaluate_argument(g, argument);
    else if (!argument->may_wait)
      argument->runs = check_run(g, argument->expr, (Site){value.origin, "an argument"});
  }
  if (type_head(value.type)->kind == TYPE_FORALL)
    value = instantiate(g, value, function->sort, (Goal){required, arguments.count});
  const char *name = value.origin.name;
  EACH (i, arguments) {
    const Argument *argument = &arguments.at[i];
    value = force(g, value, argument->callee);
    const Type *arrow = expose(g, value.type);
    if (g->context->error.message)
      break; /* it may not be a function */
    const char *role = *name ? arena_format(g->arena, "argument %zu of '%s'", i + 1, name)
                             : arena_format(g->arena, "argument %zu", i + 1);
    Site site = {{name, argument->expr->position}, role};
    Runs outer = g->runs;
    g->runs = argument->runs;
    pass(g, argument, arrow->domain, site);
    g->runs = outer;
    value = result_of(g, value, passed_value(g, argument));
  }
  if (function->kind == EXPR_CONSTRUCTOR)
    show_as_built(g, value, function->constructor, arguments);
  else
    probe_type(g, value.type, PROBE_RESULT, value.origin);
  return value;
}
