/* What is known of a function where a refinement applies it. */
#include "frontend-irt/generate/generator.h"

Type *signature_of_callee(const Term *term) {
  while (term->kind == EXPR_APPLY)
    term = term->parts.at[0];
  return term->kind == EXPR_VARIABLE ? term->variable->signature : NULL;
}

/* What is left of the callee's signature after these arguments, which must meet `conditions`; or
 * NULL if formulas cannot say that, or if the function may equal one with another signature. */
static Type *applied_signature(Generator *g, const Term *term, Terms *conditions) {
  if (term->kind != EXPR_APPLY)
    return type_head(term->variable->signature);
  const Type *arrow = applied_signature(g, term->parts.at[0], conditions);
  if (!arrow || arrow->kind != TYPE_FUNCTION || arrow->refinement.count ||
      !type_is_concrete(arrow->domain))
    return NULL;
  Type shape = *type_head(arrow->domain);
  shape.refinement.count = 0;
  if (type_is_refined(&shape))
    return NULL;
  APPEND(g->arena, *conditions, refinement_of(g, arrow->domain, term->parts.at[1]));
  return type_substitute(g->arena, arrow->body, arrow->binder, term->parts.at[1]);
}

/* No run may make this call, and the function may never return from it. So only one conjunct of
 * its result's refinement is assumed, which some value is sure to satisfy. */
Terms facts_of_application(Generator *g, Term *call) {
  Terms conditions = {0};
  Type *result = applied_signature(g, call, &conditions);
  Type *kept = NULL;
  for (size_t i = 0; result && i < result->refinement.count; i++) {
    Term *conjunct = result->refinement.at[i];
    Type *range = type_refine(g->arena, type_plain(g->arena, type_sort(g->arena, result)),
                              EXPRS(g->arena, conjunct));
    if (is_plainly_inhabited(g, range) && (!kept || conjunct->function == g->builtins->equal))
      kept = range;
  }
  return kept ? provided(g, conditions, refinement_of(g, kept, call)) : (Terms){0};
}

/* NULL unless evaluating the code is sure to give the value of this term. */
static Term *term_of_code(Generator *g, Expr *code) {
  bool is_conditional = code->kind == EXPR_MATCH && !code->text;
  if (code->kind == EXPR_LITERAL || code->kind == EXPR_VARIABLE)
    return expr_is_term(code) && sort_head(code->sort)->kind != SORT_FUNCTION ? code : NULL;
  if (!is_conditional && (code->kind != EXPR_OPERATION || code->function->divides))
    return NULL;
  Exprs parts = is_conditional ? EXPRS(g->arena, code->parts.at[0], code->arms.at[0].body,
                                       code->arms.at[1].body)
                               : code->parts;
  Terms terms = {0};
  EACH (i, parts) {
    PUSH(g->arena, terms, term_of_code(g, parts.at[i]));
    if (!LAST(terms))
      return NULL;
  }
  return term_operation(g->arena, is_conditional ? g->builtins->conditional : code->function,
                        terms);
}

Type *exact_signature(Generator *g, Expr *code) {
  if (code->kind != EXPR_LAMBDA) {
    Term *term = term_of_code(g, code);
    return term ? type_refine(g->arena, type_plain(g->arena, code->sort),
                              EXPRS(g->arena, equation(g, term_self(g->arena), term)))
                : NULL;
  }
  Variable *parameter = code->variable;
  Type *result = exact_signature(g, code->parts.at[0]);
  if (!result)
    return NULL;
  parameter->mentioned |= sort_head(parameter->sort)->kind != SORT_FUNCTION;
  return type_function(g->arena, parameter, type_plain(g->arena, parameter->sort), result);
}
