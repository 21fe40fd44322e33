#include "parser/ehc/expression.h"

#include "parser/ehc/literal.h"
#include "parser/ehc/operation.h"
#include "parser/ehc/sort.h"
#include "parser/ehc/special.h"

#include <string.h>

FixExpression *fix_expression(FixElaborator *fix, FixExpression node) {
  FixExpression *expression = NEW(fix->scratch, FixExpression);
  *expression = node;
  return expression;
}

FixExpressions fix_only(FixElaborator *fix, FixExpression *expression) {
  FixExpressions list = {0};
  PUSH(fix->scratch, list, expression);
  return list;
}

FixExpression *fix_stand_in(FixElaborator *fix) {
  return fix_expression(
      fix, (FixExpression){EXPRESSION_LITERAL, .type = fix_type(fix->scratch, TYPE_HOLE)});
}

FixExpression *fix_expect(FixElaborator *fix, const Sexp *sexp, FixExpression *expression,
                          FixType *expected) {
  if (fix_type_is(expected, TYPE_REAL) && fix_type_is(expression->type, TYPE_INT))
    return fix_operation(fix, fix_theory_widening(), expected, fix_only(fix, expression));
  if (!fix_type_unify(expected, expression->type) && !fix->sort_error->message)
    FIX_SORT_ERROR(fix, sexp, "expected sort %s, found %s", fix_type_show(fix->scratch, expected),
                   fix_type_show(fix->scratch, expression->type));
  return expression;
}

FixExpression *fix_check(FixElaborator *fix, const Sexp *sexp, FixType *expected) {
  return fix_expect(fix, sexp, fix_infer(fix, sexp), expected);
}

FixExpression *fix_check_formula(FixElaborator *fix, const Sexp *sexp) {
  return fix_check(fix, sexp, fix_type(fix->scratch, TYPE_BOOL));
}

/* Names and calls */

FixExpression *fix_infer_call(FixElaborator *fix, FixExpression *function, Sexps args) {
  if (!args.count)
    return function;
  FixExpression *call = fix_expression(
      fix, (FixExpression){EXPRESSION_CALL, function->type, .parts = fix_only(fix, function)});
  EACH (i, args) {
    FixType *input = fix_type(fix->scratch, TYPE_HOLE);
    FixType *output = fix_type(fix->scratch, TYPE_HOLE);
    if (!fix_type_unify(fix_type_of(fix->scratch, TYPE_FUNCTION, input, output), call->type))
      FIX_SORT_ERROR(fix, args.at[i], "too many arguments: a value of sort %s is not a function",
                     fix_type_show(fix->scratch, call->type));
    PUSH(fix->scratch, call->parts, fix_check(fix, args.at[i], input));
    call->type = output;
  }
  return call;
}

FixExpression *fix_use(FixElaborator *fix, FixBinding *binding) {
  FixType *type = binding->type;
  if (binding->polymorphic)
    type = fix_type_instantiate(fix->scratch, type, &(FixSubstitution){0});
  if (binding->kind == BINDING_CONSTANT && !fix->trial)
    PUSH(fix->scratch, binding->uses, type);
  return fix_expression(fix, (FixExpression){EXPRESSION_NAME, type, .binding = binding});
}

FixExpression *fix_apply(FixElaborator *fix, FixExpression *function, FixBindings variables) {
  if (!variables.count)
    return function;
  FixExpression *call = fix_expression(
      fix, (FixExpression){EXPRESSION_CALL, function->type, .parts = fix_only(fix, function)});
  EACH (i, variables) {
    PUSH(fix->scratch, call->parts, fix_use(fix, variables.at[i]));
    call->type = fix_type_resolve(call->type)->args.at[1];
  }
  return call;
}

/* A function that has no handle of its own becomes a value as `(lam (x S) (f x))`. */
static FixExpression *as_lambda(FixElaborator *fix, FixExpression *name) {
  FixBindings variables = {0};
  for (FixType *type = name->type; variables.count < name->binding->arity;
       type = type->args.at[1]) {
    PUSH(fix->scratch, variables, NEW(fix->scratch, FixBinding));
    *LAST(variables) = (FixBinding){.name = "x", .type = type->args.at[0]};
  }
  FixExpressions body = fix_only(fix, fix_apply(fix, name, variables));
  return fix_expression(
      fix, (FixExpression){EXPRESSION_LAMBDA, name->type, body, .variables = variables});
}

static FixExpression *infer_binding(FixElaborator *fix, FixBinding *binding, Sexps args) {
  FixExpression *function = fix_use(fix, binding);
  if (args.count < binding->arity && binding->kind == BINDING_CONSTANT)
    binding->escapes = true;
  else if (args.count < binding->arity)
    function = as_lambda(fix, function);
  return fix_infer_call(fix, function, args);
}

static FixExpression *infer_name(FixElaborator *fix, const Sexp *name, Sexps args) {
  FixBinding *binding = names_get(&fix->bindings, name->text);
  if (binding)
    return infer_binding(fix, binding->alias ? binding->alias : binding, args);
  const FixOperator *op = fix_theory_find(name->text, args.count);
  if (op && !(fix_special_form(name->text) && *op->operands))
    return fix_infer_theory_call(fix, name, op, args);
  if (sexp_is(name, "app") && args.count)
    return fix_infer_indexed(fix, args);
  if (op)
    fix_refuse_infix(fix, name);
  else if (fix_special_form(name->text))
    FIX_SYNTAX_ERROR(fix, name, "'%s' must come first in a list", name->text);
  else if (fix_is_unknown(name))
    FIX_SYNTAX_ERROR(fix, name, "the unknown '%s' cannot be part of an expression", name->text);
  else if (strncmp(name->text, "FF_", 3) == 0)
    fix_refuse_finite_field(fix, name);
  else
    FIX_ERROR(fix, name, "unknown name '%s'", name->text);
  return fix_stand_in(fix);
}

static FixExpression *infer_literal(FixElaborator *fix, const Sexp *atom) {
  return fix_expression(fix, (FixExpression){EXPRESSION_LITERAL, fix_literal_type(fix, atom),
                                             .value = fix_literal_value(fix, atom)});
}

/* Reads `((f a) b)` as f, which is returned, and the arguments a and b. So `(e)` is just e. */
static const Sexp *uncurry(FixElaborator *fix, const Sexp *sexp, Sexps *args) {
  if (!sexp->items.count || fix_special_form(fix_first_word(sexp)))
    return sexp;
  const Sexp *function = uncurry(fix, sexp->items.at[0], args);
  APPEND(fix->scratch, *args, sexp_items_from(sexp, 1));
  return function;
}

FixExpression *fix_infer(FixElaborator *fix, const Sexp *sexp) {
  Sexps args = {0};
  const Sexp *function = uncurry(fix, sexp, &args);
  if (args.count > 1 && args.at[0]->kind == SEXP_SYMBOL && !fix_is_name(args.at[0]) &&
      fix_theory_is_syntax(args.at[0]->text))
    fix_refuse_infix(fix, args.at[0]);
  if (function->kind == SEXP_SYMBOL)
    return infer_name(fix, function, args);
  FixSpecialForm *special = fix_special_form(fix_first_word(function));
  return fix_infer_call(fix, special ? special(fix, function) : infer_literal(fix, function), args);
}

/* Variables */

bool fix_can_bind(FixElaborator *fix, const Sexp *name) {
  if (fix_special_form(name->text))
    return FIX_SYNTAX_ERROR(fix, name, "'%s' is a reserved word", name->text);
  return fix_is_name(name) || FIX_SYNTAX_ERROR(fix, name, "a name starts with a letter or '_'");
}

static FixBinding *bind_variable(FixElaborator *fix, const Sexp *name, const Sexp *sort) {
  FixType *type = fix_read_sort(fix, sort);
  FixBinding *variable = fix_bind(fix, name->text, type);
  /* Only a function has the same SMT sort in all its instances. */
  variable->polymorphic = fix_sort_is_generic(sort) && type->kind == TYPE_FUNCTION;
  return variable;
}

FixBindings fix_bind_variables(FixElaborator *fix, Sexps declarations) {
  FixBindings variables = {0};
  EACH (i, declarations) {
    Sexps pair = declarations.at[i]->items;
    if (fix_has_shape(fix, declarations.at[i], "s.", "(NAME SORT)") &&
        fix_can_bind(fix, pair.at[0]))
      PUSH(fix->scratch, variables, bind_variable(fix, pair.at[0], pair.at[1]));
  }
  return variables;
}
