/* The sorts of expressions and patterns. Checking pushes the expected sort inwards, which is what
 * lets a parameter be polymorphic. */
#include "frontend-irt/infer/inferrer.h"

static Sort *new_hole(Inferrer *in) {
  return sort_hole(in->arena, in->level);
}

static Sort *instance_of(Inferrer *in, Sort *sort) {
  Map holes = {.arena = in->arena};
  return sort_instantiate(in->arena, sort, in->level, &holes);
}

static void require_sort(Inferrer *in, Position position, Sort *found, Sort *expected) {
  static const char *const reasons[] = {
      [CLASH] = "",
      [INFINITE_SORT] = ", which would have to contain itself",
      [ESCAPE] = ", and a type variable would leave its scope",
      [IMPREDICATIVE] = ", and a type variable cannot stand for a polymorphic type"};
  Unification result = sort_unify(in->arena, found, expected);
  if (result == TOO_LARGE)
    REPORT(in->context, position, "the type of this expression is too large");
  else if (result != UNIFIED && !in->context->error.message)
    REPORT(in->context, position, "expected '%s', but this has the type '%s'%s",
           sort_show(in->arena, expected), sort_show(in->arena, found), reasons[result]);
}

/* NULL if the sort cannot be that of a function. */
static Sort *as_function(Inferrer *in, Sort *sort) {
  if (sort_head(sort)->kind == SORT_HOLE)
    sort_unify(in->arena, sort, sort_function(in->arena, new_hole(in), new_hole(in)));
  return sort_head(sort)->kind == SORT_FUNCTION ? sort_head(sort) : NULL;
}

static Sort *infer_application(Inferrer *in, Expr *expr) {
  Expr *argument = expr->parts.at[1];
  Sort *callee = infer_sort(in, expr->parts.at[0]);
  Sort *function = as_function(in, callee);
  if (!function) {
    REPORT(in->context, argument->position,
           "this is an argument too many: it is given to a value of the type '%s'",
           sort_show(in->arena, callee));
    return new_hole(in);
  }
  check_sort(in, argument, function->parts.at[0]);
  return function->parts.at[1];
}

static Sort *infer_operation(Inferrer *in, Expr *expr) {
  Sort *sort = instance_of(in, type_sort(in->arena, expr->function->type));
  EACH (i, expr->parts) {
    check_sort(in, expr->parts.at[i], sort->parts.at[0]);
    sort = sort->parts.at[1];
  }
  if (expr->function == in->builtins->minus || expr->function == in->builtins->empty_collection)
    PUSH(in->arena, in->overloaded, expr);
  return sort;
}

/* A refinement would not say which instance of a polymorphic variable it means. */
static Sort *infer_variable(Inferrer *in, const Expr *expr) {
  Sort *sort = expr->variable->sort;
  if (in->self && sort_head(sort)->kind == SORT_FORALL)
    REPORT(in->context, expr->position, "a refinement cannot mention '%s', which is polymorphic",
           expr->variable->name);
  return sort;
}

static Sort *infer_generic_sort(Inferrer *in, Expr *expr) {
  switch (expr->kind) {
  case EXPR_VARIABLE:
  case EXPR_PENDING:
    return infer_variable(in, expr);
  case EXPR_LITERAL:
    return expr->sort;
  case TERM_SELF:
    return in->self;
  case EXPR_OPERATION:
    return infer_operation(in, expr);
  case EXPR_APPLY:
    return infer_application(in, expr);
  case EXPR_CONSTRUCTOR:
    return type_sort(in->arena, expr->constructor->function.type);
  default:
    check_sort(in, expr, new_hole(in));
    return expr->sort;
  }
}

/* Bound variables are never renamed, so one must not be bound again while it is held fixed. */
static void refuse_nested_use(Inferrer *in, const Expr *expr, TypeVariables variables) {
  EACH (i, variables)
    if (variables.at[i]->level)
      REPORT(in->context, expr->position,
             "this is polymorphic in '%s' within code that is so already: define it outside",
             variables.at[i]->name);
}

Sort *infer_sort(Inferrer *in, Expr *expr) {
  Sort *generic = sort_head(infer_generic_sort(in, expr));
  if (expr->kind != EXPR_PENDING) /* its signature binds them all at once */
    refuse_nested_use(in, expr, generic->bound);
  expr->sort = instance_of(in, generic);
  return expr->sort;
}

static void check_constructor_pattern(Inferrer *in, Pattern *pattern, Sort *expected) {
  Sort *arrows = instance_of(in, type_sort(in->arena, pattern->constructor->function.type));
  Sort *result = arrows;
  EACH (i, pattern->fields)
    result = result->parts.at[1];
  require_sort(in, pattern->position, result, expected);
  EACH (i, pattern->fields) {
    check_pattern(in, pattern->fields.at[i], arrows->parts.at[0]);
    arrows = arrows->parts.at[1];
  }
}

void check_pattern(Inferrer *in, Pattern *pattern, Sort *expected) {
  if (pattern->kind == PATTERN_VARIABLE)
    pattern->variable->sort = expected;
  else if (pattern->kind == PATTERN_LITERAL)
    require_sort(in, pattern->position, infer_sort(in, pattern->literal), expected);
  else
    check_constructor_pattern(in, pattern, expected);
}

static void check_match(Inferrer *in, Expr *match, Sort *expected) {
  bool is_conditional = !match->text;
  EACH (i, match->parts) {
    if (is_conditional)
      check_sort(in, match->parts.at[i], in->builtins->boolean);
    else
      infer_sort(in, match->parts.at[i]);
  }
  EACH (i, match->arms) {
    Arm arm = match->arms.at[i];
    EACH (k, arm.patterns)
      check_pattern(in, arm.patterns.at[k], match->parts.at[k]->sort);
    check_sort(in, arm.body, expected);
  }
}

static void check_lambda(Inferrer *in, Expr *lambda, Sort *expected) {
  Sort *function = as_function(in, expected);
  if (!function) {
    REPORT(in->context, lambda->position, "expected '%s', but this is a function of '%s'",
           sort_show(in->arena, expected), lambda->variable->name);
    return;
  }
  lambda->variable->sort = function->parts.at[0];
  check_sort(in, lambda->parts.at[0], function->parts.at[1]);
}

void check_generic(Inferrer *in, Expr *expr, TypeVariables variables, Sort *expected) {
  refuse_nested_use(in, expr, variables);
  in->level++;
  EACH (i, variables)
    variables.at[i]->level = in->level;
  check_sort(in, expr, expected);
  EACH (i, variables)
    variables.at[i]->level = 0;
  in->level--;
}

/* The sort of an explicit ghost shows in its uses; constraint generation checks it. */
static void bind_locals(Inferrer *in, Expr *expr) {
  if (expr->kind == EXPR_LET)
    infer_declarations(in, expr->declarations);
  if (expr->kind == EXPR_UNPACK)
    expr->variable->sort = infer_sort(in, expr->parts.at[0]);
  if (expr->ghost && !expr->ghost->sort)
    expr->ghost->sort = new_hole(in);
}

void check_sort(Inferrer *in, Expr *expr, Sort *expected) {
  expected = sort_head(expected);
  if (expected->kind == SORT_FORALL) {
    check_generic(in, expr, expected->bound, expected->parts.at[0]);
    return;
  }
  switch (expr->kind) {
  case EXPR_LAMBDA:
    check_lambda(in, expr, expected);
    break;
  case EXPR_MATCH:
    check_match(in, expr, expected);
    break;
  case EXPR_FALL_THROUGH:
    break;
  case EXPR_GHOST_LAMBDA:
  case EXPR_LET:
  case EXPR_UNPACK:
    bind_locals(in, expr);
    check_sort(in, LAST(expr->parts), expected);
    break;
  default:
    require_sort(in, expr->position, infer_sort(in, expr), expected);
  }
  expr->sort = expected;
}
