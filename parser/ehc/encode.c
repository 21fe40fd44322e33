#include "parser/ehc/encode.h"

#include "parser/ehc/expression.h"
#include "support/smt/term.h"

typedef struct {
  Smt *smt;
  Arena *scratch;
  FixFunctions functions;
} Encoder;

static Term encode(Encoder *encoder, const FixExpression *expression);

static Terms encode_all(Encoder *encoder, FixExpression *const *expressions, size_t count) {
  Terms terms = {0};
  for (size_t i = 0; i < count; i++)
    PUSH(encoder->scratch, terms, encode(encoder, expressions[i]));
  return terms;
}

static Term encode_name(Encoder *encoder, const FixExpression *name) {
  if (!name->binding->constant)
    return name->binding->term;
  Sort sort = fix_type_sort(encoder->smt, name->type);
  return fix_function_call(&encoder->functions, name->binding->name, (Terms){0}, sort);
}

static Term encode_operation(Encoder *encoder, const FixExpression *operation) {
  Terms args = encode_all(encoder, operation->parts.at, operation->parts.count);
  return operation->op->encode(&(FixOperation){encoder->smt, &encoder->functions, operation->op,
                                               args, fix_type_sort(encoder->smt, operation->type)});
}

/* How many arguments `function` takes as an SMT function; 0 if it is a handle. */
static size_t direct_arity(const FixExpression *function) {
  bool direct = function->kind == EXPRESSION_NAME && !function->binding->escapes;
  return direct ? function->binding->arity : 0;
}

/* The sort of what `call` has become after `count` arguments: a handle, until the last. */
static Sort sort_after(Smt *smt, const FixExpression *call, size_t count) {
  return count + 1 < call->parts.count ? Z3_mk_int_sort(smt->z3) : fix_type_sort(smt, call->type);
}

static Term encode_call(Encoder *encoder, const FixExpression *call) {
  const FixExpression *function = call->parts.at[0];
  size_t arity = direct_arity(function);
  Term value = arity ? fix_function_call(&encoder->functions, function->binding->name,
                                         encode_all(encoder, call->parts.at + 1, arity),
                                         sort_after(encoder->smt, call, arity))
                     : encode(encoder, function);
  for (size_t i = arity + 1; i < call->parts.count; i++) {
    Term argument = encode(encoder, call->parts.at[i]);
    value = fix_function_call(&encoder->functions, "apply-to", TERMS(value, argument),
                              sort_after(encoder->smt, call, i));
  }
  return value;
}

static Term encode(Encoder *encoder, const FixExpression *expression) {
  FixExpression *const *parts = expression->parts.at;
  switch (expression->kind) {
  case EXPRESSION_NAME:
    return encode_name(encoder, expression);
  case EXPRESSION_OPERATION:
    return encode_operation(encoder, expression);
  case EXPRESSION_CALL:
    return encode_call(encoder, expression);
  case EXPRESSION_LET:
    expression->binding->term = encode(encoder, parts[0]);
    return encode(encoder, parts[1]);
  case EXPRESSION_FORALL:
    return term_forall(encoder->smt, expression->variables, encode(encoder, parts[0]));
  case EXPRESSION_EXISTS:
    return term_exists(encoder->smt, expression->variables, encode(encoder, parts[0]));
  case EXPRESSION_LITERAL:
    break;
  }
  return expression->value;
}

void fix_encode_pending(FixElaborator *fix) {
  Encoder encoder = {fix->smt, fix->scratch, fix_functions(fix->smt, fix->scratch, fix->problem)};
  EACH (i, fix->pending)
    *fix->pending.at[i].place = encode(&encoder, fix->pending.at[i].expression);
}
