#include "parser/ehc/expression.h"

#include "parser/ehc/literal.h"
#include "parser/ehc/sort.h"

#include <string.h>

static FixExpression *infer(FixElaborator *fix, const Sexp *sexp);

static FixExpression *make(FixElaborator *fix, FixExpression node) {
  FixExpression *expression = NEW(fix->scratch, FixExpression);
  *expression = node;
  return expression;
}

/* Takes the place of an expression whose error has been reported. */
static FixExpression *stand_in(FixElaborator *fix) {
  return make(fix, (FixExpression){EXPRESSION_LITERAL, .type = fix_type(fix->scratch, TYPE_HOLE)});
}

static FixExpression *operation(FixElaborator *fix, const FixOperator *op, FixType *type,
                                FixExpressions operands) {
  return make(fix, (FixExpression){EXPRESSION_OPERATION, type, operands, .op = op});
}

static FixExpression *coerce(FixElaborator *fix, const Sexp *sexp, FixExpression *expression,
                             FixType *expected) {
  if (fix_type_is(expected, TYPE_REAL) && fix_type_is(expression->type, TYPE_INT)) {
    FixExpressions operands = {0};
    PUSH(fix->scratch, operands, expression);
    return operation(fix, fix_theory_widening(), expected, operands);
  }
  if (!fix_type_unify(expected, expression->type) && !fix->sort_error->message)
    FIX_SORT_ERROR(fix, sexp, "expected sort %s, found %s", fix_type_show(fix->scratch, expected),
                   fix_type_show(fix->scratch, expression->type));
  return expression;
}

FixExpression *fix_check(FixElaborator *fix, const Sexp *sexp, FixType *expected) {
  return coerce(fix, sexp, infer(fix, sexp), expected);
}

FixExpression *fix_check_formula(FixElaborator *fix, const Sexp *sexp) {
  return fix_check(fix, sexp, fix_type(fix->scratch, TYPE_BOOL));
}

FixExpression *fix_conjoin(FixElaborator *fix, FixExpressions formulas) {
  const FixOperator *op = fix_theory_find("and", formulas.count);
  return operation(fix, op, fix_type(fix->scratch, TYPE_BOOL), formulas);
}

/* Operators */

/* The sorts that the letters x, y and n of a signature stand for in one use. */
typedef struct {
  FixType *x, *y, *n;
} Letters;

static FixType *letter_type(Arena *arena, Letters letters, char letter) {
  switch (letter) {
  case 'x':
    return letters.x;
  case 'y':
    return letters.y;
  case 'n':
    return letters.n;
  case 'S':
    return fix_type_of(arena, TYPE_SET, letters.x, NULL);
  case 'M':
    return fix_type_of(arena, TYPE_MAP, letters.x, letters.y);
  case 'i':
    return fix_type(arena, TYPE_INT);
  case 'r':
    return fix_type(arena, TYPE_REAL);
  case 's':
    return fix_type(arena, TYPE_STRING);
  default:
    return fix_type(arena, TYPE_BOOL);
  }
}

static bool is_variadic(const FixOperator *op) {
  return strchr(op->operands, '*') != NULL;
}

static size_t set_depth(FixType *type) {
  type = fix_type_resolve(type);
  return type->kind == TYPE_SET ? 1 + set_depth(type->args.at[0]) : 0;
}

typedef struct {
  const Sexp *sexp;
  FixExpression *expression;
  FixType *expected;
} Operand;
typedef VECTOR(Operand) Operands;

/* Old releases of the format give Set_add its set first, and new ones its element. */
static void put_element_first(Operand *first, Operand *second) {
  if (set_depth(first->expression->type) <= set_depth(second->expression->type))
    return;
  Operand set = *first;
  *first = (Operand){second->sexp, second->expression, first->expected};
  *second = (Operand){set.sexp, set.expression, second->expected};
}

/* Where ints and reals meet, the reals decide the sort, so they have to speak first. */
static void prefer_reals(Operands operands) {
  EACH (i, operands)
    if (fix_type_is(operands.at[i].expression->type, TYPE_REAL))
      fix_type_unify(operands.at[i].expected, operands.at[i].expression->type);
}

static FixExpression *infer_operation(FixElaborator *fix, const FixOperator *op, Sexps args) {
  Arena *arena = fix->scratch;
  Letters letters = {fix_type(arena, TYPE_HOLE), fix_type(arena, TYPE_HOLE),
                     fix_type(arena, TYPE_NUMBER)};
  Operands operands = {0};
  EACH (i, args) {
    FixType *expected = letter_type(arena, letters, op->operands[is_variadic(op) ? 0 : i]);
    PUSH(arena, operands, (Operand){args.at[i], infer(fix, args.at[i]), expected});
  }
  if (operands.count == 2 && strcmp(op->name, "Set_add") == 0)
    put_element_first(&operands.at[0], &operands.at[1]);
  prefer_reals(operands);
  FixExpressions parts = {0};
  EACH (i, operands) {
    Operand operand = operands.at[i];
    PUSH(arena, parts, coerce(fix, operand.sexp, operand.expression, operand.expected));
  }
  return operation(fix, op, letter_type(arena, letters, op->result), parts);
}

static FixExpression *wrong_arity(FixElaborator *fix, const Sexp *name, const FixOperator *op,
                                  size_t count) {
  size_t arity = strlen(op->operands);
  FIX_ERROR(fix, name, "'%s' takes %zu argument%s, not %zu", op->name, arity, arity == 1 ? "" : "s",
            count);
  return stand_in(fix);
}

static FixExpression *infer_syntax_operator(FixElaborator *fix, const Sexp *list) {
  Sexps args = sexp_items_from(list, 1);
  const FixOperator *op = fix_theory_find(fix_first_word(list), args.count);
  if (!is_variadic(op) && args.count != strlen(op->operands))
    return wrong_arity(fix, list->items.at[0], op, args.count);
  return infer_operation(fix, op, args);
}

/* Special forms */

static FixExpression *infer_let(FixElaborator *fix, const Sexp *list) {
  const char *usage = "(let ((NAME EXPRESSION)) EXPRESSION)";
  if (!fix_has_shape(fix, list, "sl.", usage) ||
      !fix_has_shape(fix, list->items.at[1], "l", usage) ||
      !fix_has_shape(fix, list->items.at[1]->items.at[0], "s.", usage))
    return stand_in(fix);
  Sexps definition = list->items.at[1]->items.at[0]->items;
  if (!fix_can_bind(fix, definition.at[0]))
    return stand_in(fix);
  FixExpressions parts = {0};
  PUSH(fix->scratch, parts, infer(fix, definition.at[1]));
  FixBinding *binding = fix_bind(fix, definition.at[0]->text, LAST(parts)->type);
  PUSH(fix->scratch, parts, infer(fix, list->items.at[2]));
  fix_unbind(fix, (FixBindings){.at = &binding, .count = 1});
  return make(fix, (FixExpression){EXPRESSION_LET, LAST(parts)->type, parts, .binding = binding});
}

static FixExpression *infer_quantifier(FixElaborator *fix, const Sexp *list) {
  bool universal = sexp_starts(list, "forall");
  const char *usage =
      universal ? "(forall ((NAME SORT) ...) EXPRESSION)" : "(exists ((NAME SORT) ...) EXPRESSION)";
  if (!fix_has_shape(fix, list, "sl.", usage))
    return stand_in(fix);
  FixBindings variables = fix_bind_variables(fix, list->items.at[1]->items);
  FixExpressions parts = {0};
  PUSH(fix->scratch, parts, fix_check_formula(fix, list->items.at[2]));
  fix_unbind(fix, variables);
  return make(fix, (FixExpression){universal ? EXPRESSION_FORALL : EXPRESSION_EXISTS,
                                   fix_type(fix->scratch, TYPE_BOOL), parts,
                                   .variables = fix_bound_terms(fix, variables)});
}

static FixExpression *infer_cast(FixElaborator *fix, const Sexp *list) {
  if (!fix_has_shape(fix, list, "s..", "(cast EXPRESSION SORT)"))
    return stand_in(fix);
  return fix_check(fix, list->items.at[1], fix_read_sort(fix, list->items.at[2]));
}

static FixExpression *refuse(FixElaborator *fix, const Sexp *list) {
  fix_unsupported(fix, list->items.at[0]);
  return stand_in(fix);
}

typedef FixExpression *Rule(FixElaborator *, const Sexp *list);

/* How to read a list that starts with `word`; NULL if the word is not reserved. */
static Rule *rule_for(const char *word) {
  static const struct {
    const char *word;
    Rule *rule;
  } rules[] = {
      {"let", infer_let},
      {"forall", infer_quantifier},
      {"exists", infer_quantifier},
      {"cast", infer_cast},
      {"lit", refuse},
      {"lam", refuse},
      {"coerce", refuse},
      {"ETApp", refuse},
      {"ETAbs", refuse},
      {"!", refuse},
  };
  for (size_t i = 0; i < LENGTH(rules); i++)
    if (strcmp(word, rules[i].word) == 0)
      return rules[i].rule;
  return fix_theory_is_syntax(word) ? infer_syntax_operator : NULL;
}

/* Names and calls */

static FixExpression *infer_call(FixElaborator *fix, FixExpression *function, Sexps args) {
  if (!args.count)
    return function;
  FixExpression *call = make(fix, (FixExpression){EXPRESSION_CALL, .type = function->type});
  PUSH(fix->scratch, call->parts, function);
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

static FixExpression *infer_binding(FixElaborator *fix, FixBinding *binding, Sexps args) {
  FixType *type = binding->type;
  if (binding->polymorphic)
    type = fix_type_instantiate(fix->scratch, type, &(FixSubstitution){0});
  if (args.count < binding->arity)
    binding->escapes = true;
  FixExpression *name = make(fix, (FixExpression){EXPRESSION_NAME, type, .binding = binding});
  return infer_call(fix, name, args);
}

/* Arguments beyond the operator's own go to its result, such as a function taken from a map. */
static FixExpression *infer_theory_call(FixElaborator *fix, const Sexp *name, const FixOperator *op,
                                        Sexps args) {
  size_t arity = strlen(op->operands);
  if (args.count < arity || (args.count > arity && op->result != 'y'))
    return wrong_arity(fix, name, op, args.count);
  FixExpression *result = infer_operation(fix, op, (Sexps){.at = args.at, .count = arity});
  if (args.count == arity)
    return result;
  return infer_call(fix, result, (Sexps){.at = args.at + arity, .count = args.count - arity});
}

static FixExpression *infer_name(FixElaborator *fix, const Sexp *name, Sexps args) {
  FixBinding *binding = names_get(&fix->bindings, name->text);
  if (binding)
    return infer_binding(fix, binding, args);
  const FixOperator *op = fix_theory_find(name->text, args.count);
  if (op && !(rule_for(name->text) && *op->operands))
    return infer_theory_call(fix, name, op, args);
  if (rule_for(name->text))
    FIX_ERROR(fix, name, "'%s' must come first in a list", name->text);
  else if (fix_is_unknown(name))
    FIX_ERROR(fix, name, "the unknown '%s' cannot be part of an expression", name->text);
  else if (fix_theory_is_unsupported(name->text))
    fix_unsupported(fix, name);
  else
    FIX_ERROR(fix, name, "unknown name '%s'", name->text);
  return stand_in(fix);
}

static FixExpression *infer_literal(FixElaborator *fix, const Sexp *atom) {
  return make(fix, (FixExpression){EXPRESSION_LITERAL, fix_literal_type(fix, atom),
                                   .value = fix_literal_value(fix, atom)});
}

/* Reads `((f a) b)` as f, which is returned, and the arguments a and b. So `(e)` is just e. */
static const Sexp *uncurry(FixElaborator *fix, const Sexp *sexp, Sexps *args) {
  if (!sexp->items.count || rule_for(fix_first_word(sexp)))
    return sexp;
  const Sexp *function = uncurry(fix, sexp->items.at[0], args);
  APPEND(fix->scratch, *args, sexp_items_from(sexp, 1));
  return function;
}

static FixExpression *infer(FixElaborator *fix, const Sexp *sexp) {
  Sexps args = {0};
  const Sexp *function = uncurry(fix, sexp, &args);
  if (function->kind == SEXP_SYMBOL)
    return infer_name(fix, function, args);
  Rule *rule = rule_for(fix_first_word(function));
  return infer_call(fix, rule ? rule(fix, function) : infer_literal(fix, function), args);
}

/* Variables */

bool fix_can_bind(FixElaborator *fix, const Sexp *name) {
  if (rule_for(name->text))
    return FIX_ERROR(fix, name, "'%s' is a reserved word", name->text);
  return fix_is_name(name) || FIX_ERROR(fix, name, "a name starts with a letter or '_'");
}

static FixBinding *bind_variable(FixElaborator *fix, const Sexp *name, const Sexp *sort) {
  FixType *type = fix_read_sort(fix, sort);
  FixBinding *variable = fix_bind(fix, name->text, type);
  /* Only a function has the same SMT sort in all its instances. */
  variable->polymorphic = fix_sort_is_generic(sort) && type->kind == TYPE_FUNCTION;
  variable->term = smt_variable(fix->smt, fix_keep_text(fix, name), fix_type_sort(fix->smt, type));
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

Terms fix_bound_terms(FixElaborator *fix, FixBindings variables) {
  Terms terms = {0};
  EACH (i, variables)
    PUSH(fix->smt->arena, terms, variables.at[i]->term);
  return terms;
}
