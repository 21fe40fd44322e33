#include "parser/ehc/special.h"

#include "parser/ehc/literal.h"
#include "parser/ehc/operation.h"
#include "parser/ehc/sort.h"

#include <string.h>

static FixExpression *infer_let(FixElaborator *fix, const Sexp *list) {
  const char *usage = "(let ((NAME EXPRESSION)) EXPRESSION)";
  if (!fix_has_shape(fix, list, "sl.", usage) ||
      !fix_has_shape(fix, list->items.at[1], "l", usage) ||
      !fix_has_shape(fix, list->items.at[1]->items.at[0], "s.", usage))
    return fix_stand_in(fix);
  Sexps definition = list->items.at[1]->items.at[0]->items;
  if (!fix_can_bind(fix, definition.at[0]))
    return fix_stand_in(fix);
  FixExpressions parts = fix_only(fix, fix_infer(fix, definition.at[1]));
  FixBinding *binding = fix_bind(fix, definition.at[0]->text, LAST(parts)->type);
  PUSH(fix->scratch, parts, fix_infer(fix, list->items.at[2]));
  fix_unbind(fix, (FixBindings){.at = &binding, .count = 1});
  return fix_expression(
      fix, (FixExpression){EXPRESSION_LET, LAST(parts)->type, parts, .binding = binding});
}

/* The body of `(! BODY :pattern (TERM ...) ...)`, then its triggers. Nothing else counts. */
static FixExpressions read_annotated(FixElaborator *fix, const Sexp *list) {
  if (!fix_has_shape(fix, list, "s.k*", "(! EXPRESSION :pattern (EXPRESSION ...))"))
    return fix_only(fix, fix_stand_in(fix));
  FixExpressions parts = fix_only(fix, fix_check_formula(fix, list->items.at[1]));
  for (size_t i = 3; i < list->items.count; i++) {
    if (strcmp(list->items.at[i - 1]->text, ":pattern") != 0)
      continue;
    FixExpression *trigger = fix_expression(fix, (FixExpression){.kind = EXPRESSION_TRIGGER});
    EACH (k, list->items.at[i]->items)
      PUSH(fix->scratch, trigger->parts, fix_infer(fix, list->items.at[i]->items.at[k]));
    PUSH(fix->scratch, parts, trigger);
  }
  return parts;
}

static FixExpression *infer_annotated(FixElaborator *fix, const Sexp *list) {
  return read_annotated(fix, list).at[0];
}

static FixExpression *infer_quantifier(FixElaborator *fix, const Sexp *list) {
  bool universal = sexp_starts(list, "forall");
  const char *usage =
      universal ? "(forall ((NAME SORT) ...) EXPRESSION)" : "(exists ((NAME SORT) ...) EXPRESSION)";
  if (!fix_has_shape(fix, list, "sl.", usage))
    return fix_stand_in(fix);
  FixBindings variables = fix_bind_variables(fix, list->items.at[1]->items);
  const Sexp *body = list->items.at[2];
  FixExpressions parts = sexp_starts(body, "!") ? read_annotated(fix, body)
                                                : fix_only(fix, fix_check_formula(fix, body));
  fix_unbind(fix, variables);
  return fix_expression(fix, (FixExpression){universal ? EXPRESSION_FORALL : EXPRESSION_EXISTS,
                                             fix_type(fix->scratch, TYPE_BOOL), parts,
                                             .variables = variables});
}

static FixExpression *infer_lambda(FixElaborator *fix, const Sexp *list) {
  if (!fix_has_shape(fix, list, "sl.", "(lam (NAME SORT) EXPRESSION)"))
    return fix_stand_in(fix);
  FixBindings variables = fix_bind_variables(fix, (Sexps){.at = list->items.at + 1, .count = 1});
  FixExpression *body = fix_infer(fix, list->items.at[2]);
  fix_unbind(fix, variables);
  if (!variables.count)
    return fix_stand_in(fix);
  FixType *type = fix_type_of(fix->scratch, TYPE_FUNCTION, variables.at[0]->type, body->type);
  return fix_expression(fix, (FixExpression){EXPRESSION_LAMBDA, type, fix_only(fix, body),
                                             .variables = variables, .source = list});
}

static FixExpression *infer_cast(FixElaborator *fix, const Sexp *list) {
  if (!fix_has_shape(fix, list, "s..", "(cast EXPRESSION SORT)"))
    return fix_stand_in(fix);
  return fix_check(fix, list->items.at[1], fix_read_sort(fix, list->items.at[2]));
}

static FixExpression *infer_coerce(FixElaborator *fix, const Sexp *list) {
  if (!fix_has_shape(fix, list, "s...", "(coerce SORT SORT EXPRESSION)"))
    return fix_stand_in(fix);
  FixExpression *value = fix_check(fix, list->items.at[3], fix_read_sort(fix, list->items.at[1]));
  FixType *target = fix_read_sort(fix, list->items.at[2]);
  bool same =
      strcmp(fix_type_show(fix->scratch, value->type), fix_type_show(fix->scratch, target)) == 0 &&
      fix_type_unify(value->type, target);
  return same ? value : fix_operation(fix, fix_theory_coercion(), target, fix_only(fix, value));
}

/* Inference finds the sorts that `ETApp` and `ETAbs` spell out. */
static FixExpression *infer_erased(FixElaborator *fix, const Sexp *list) {
  if (!fix_has_shape(fix, list, "s..", "(ETApp EXPRESSION SORT) or (ETAbs EXPRESSION NAME)"))
    return fix_stand_in(fix);
  fix_read_sort(fix, list->items.at[2]);
  return fix_infer(fix, list->items.at[1]);
}

static FixExpression *infer_lit(FixElaborator *fix, const Sexp *list) {
  if (!fix_has_shape(fix, list, "st.", "(lit \"TEXT\" SORT)"))
    return fix_stand_in(fix);
  FixType *type = fix_read_sort(fix, list->items.at[2]);
  return fix_expression(
      fix, (FixExpression){EXPRESSION_LITERAL, type,
                           .value = fix_literal_spelled(fix, list->items.at[1], type)});
}

FixSpecialForm *fix_special_form(const char *word) {
  static const struct {
    const char *word;
    FixSpecialForm *read;
  } forms[] = {
      {"let", infer_let},       {"forall", infer_quantifier}, {"exists", infer_quantifier},
      {"cast", infer_cast},     {"lit", infer_lit},           {"lam", infer_lambda},
      {"coerce", infer_coerce}, {"ETApp", infer_erased},      {"ETAbs", infer_erased},
      {"!", infer_annotated},
  };
  for (size_t i = 0; i < LENGTH(forms); i++)
    if (*word == *forms[i].word && strcmp(word, forms[i].word) == 0)
      return forms[i].read;
  return fix_theory_is_syntax(word) ? fix_infer_operator : NULL;
}
