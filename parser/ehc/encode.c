#include "parser/ehc/encode.h"

#include "logic/smt/loose.h"
#include "logic/smt/term.h"
#include "parser/ehc/expression.h"
#include "parser/ehc/lower.h"

#include <string.h>

typedef struct {
  Smt *smt;
  Arena *scratch;
  const FixFlags *flags;
  FixFunctions functions;
  Map lambdas; /* a function's shape -> the name of its handle */
  Map defined; /* the shapes of the equations */
  FixAssumptions given;
  bool loose;   /* whether a loose binder has been made */
  Map finished; /* Term -> the same with Z3's binders */
} Encoder;

static Term encode(Encoder *encoder, const FixExpression *expression);

static Terms encode_all(Encoder *encoder, FixExpression *const *expressions, size_t count) {
  Terms terms = {0};
  for (size_t i = 0; i < count; i++)
    PUSH(encoder->scratch, terms, encode(encoder, expressions[i]));
  return terms;
}

/* Quantifiers stay loose, so that a nest takes linear time, until they come under one of Z3's
 * binders or leave this file. */
static Term finish(Encoder *encoder, Term term) {
  return encoder->loose ? loose_to_z3(encoder->smt, term, &encoder->finished) : term;
}

static Terms finish_all(Encoder *encoder, Terms terms) {
  EACH (i, terms)
    terms.at[i] = finish(encoder, terms.at[i]);
  return terms;
}

/* Instances of a rule at sorts that share `Int` are one equation. */
static void define(Encoder *encoder, const Sexp *source, Term call, Term value, Term trigger) {
  Smt *smt = encoder->smt;
  Term shape =
      term_shape(smt, term_variables(smt, TERMS(call)), term_tuple(smt, TERMS(call, value)));
  if (!map_add(&encoder->defined, shape))
    return;
  Equation equation = {term_symbol(smt, call), term_args(smt, call), value};
  PUSH(encoder->scratch, encoder->given.equations, equation);
  PUSH(encoder->scratch, encoder->given.sources, source);
  PUSH(encoder->scratch, encoder->given.formulas, equation_formula(smt, &equation, trigger));
}

/* A macro that turns out to call itself becomes a function with an equation. */
static Term expand(Encoder *encoder, FixBinding *macro, Terms args, Sort range) {
  Terms parameters = fix_variables(encoder->smt, macro->definition->variables);
  macro->recursive |= macro->encoding;
  if (!macro->term && !macro->encoding) {
    macro->encoding = true;
    macro->term = finish(encoder, encode(encoder, macro->definition->parts.at[0]));
    macro->encoding = false;
    if (macro->recursive) {
      Term call = fix_function_call(&encoder->functions, macro->name, parameters, range);
      define(encoder, macro->definition->source, call, macro->term, call);
    }
  }
  return macro->recursive
             ? fix_function_call(&encoder->functions, macro->name, args, range)
             : term_substitute(encoder->smt, macro->term, parameters, finish_all(encoder, args));
}

/* A name, with as many arguments as it takes directly. */
static Term encode_name(Encoder *encoder, FixBinding *name, Terms args, Sort range) {
  Smt *smt = encoder->smt;
  Sort subject = args.count ? term_sort(smt, args.at[0]) : NULL;
  bool member = name->kind >= BINDING_CONSTRUCTOR;
  Sort owner = name->kind == BINDING_CONSTRUCTOR ? range : subject;
  if (member && Z3_get_sort_kind(smt->z3, owner) != Z3_DATATYPE_SORT)
    return smt_variable(smt, name->name, range); /* the datatype's fault is reported afterwards */
  switch (name->kind) {
  case BINDING_VARIABLE:
    return fix_variable(smt, name);
  case BINDING_MACRO:
    return expand(encoder, name, args, range);
  case BINDING_CONSTRUCTOR:
    return term_apply(smt, Z3_get_datatype_sort_constructor(smt->z3, range, name->constructor),
                      args);
  case BINDING_SELECTOR:
    return term_apply(
        smt,
        Z3_get_datatype_sort_constructor_accessor(smt->z3, subject, name->constructor, name->field),
        args);
  case BINDING_TESTER:
    return term_apply(smt, Z3_get_datatype_sort_recognizer(smt->z3, subject, name->constructor),
                      args);
  case BINDING_CONSTANT:
    break;
  }
  return fix_function_call(&encoder->functions, name->name, args, range);
}

static Term apply_handle(Encoder *encoder, Term handle, Term argument, Sort range) {
  return fix_function_call(&encoder->functions, "apply-to", TERMS(handle, argument), range);
}

/* That two values of this type are equal, or as functions give equal results. */
static Term agree(Encoder *encoder, FixType *type, Term left, Term right) {
  Smt *smt = encoder->smt;
  if (!fix_type_is(type, TYPE_FUNCTION))
    return term_equal(smt, left, right);
  FixTypes sides = fix_type_resolve(type)->args;
  Term input = smt_variable(smt, "x", fix_type_sort(smt, sides.at[0]));
  Sort range = fix_type_sort(smt, sides.at[1]);
  left = apply_handle(encoder, left, input, range);
  right = apply_handle(encoder, right, input, range);
  encoder->loose = true;
  return loose_bind(smt, LOOSE_FORALL, TERMS(input), agree(encoder, sides.at[1], left, right));
}

static Term encode_operation(Encoder *encoder, const FixExpression *operation) {
  Terms args = encode_all(encoder, operation->parts.at, operation->parts.count);
  bool equal = strcmp(operation->op->name, "=") == 0;
  if (encoder->flags->extensional && args.count == 2 &&
      (equal || strcmp(operation->op->name, "!=") == 0)) {
    Term same = agree(encoder, operation->parts.at[0]->type, args.at[0], args.at[1]);
    return equal ? same : term_not(encoder->smt, same);
  }
  return operation->op->encode(&(FixOperation){encoder->smt, &encoder->functions, operation->op,
                                               args, fix_type_sort(encoder->smt, operation->type),
                                               operation->indices, encoder->flags});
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
  Term value = arity ? encode_name(encoder, function->binding,
                                   encode_all(encoder, call->parts.at + 1, arity),
                                   sort_after(encoder->smt, call, arity))
                     : encode(encoder, function);
  for (size_t i = arity + 1; i < call->parts.count; i++)
    value = apply_handle(encoder, value, encode(encoder, call->parts.at[i]),
                         sort_after(encoder->smt, call, i));
  return value;
}

/* The handle is a function of the captured variables. Lambdas of one shape share it. */
static Term make_handle(Encoder *encoder, const Sexp *source, Term parameter, Term body) {
  Smt *smt = encoder->smt;
  Terms captured = term_except(smt, term_variables(smt, TERMS(body)), TERMS(parameter));
  Terms variables = {0};
  APPEND(smt->arena, variables, captured);
  PUSH(smt->arena, variables, parameter);
  Term shape = term_shape(smt, variables, body);
  if (!map_get(&encoder->lambdas, shape))
    map_put(&encoder->lambdas, shape,
            arena_format(encoder->scratch, "lambda-%zu", encoder->lambdas.count + 1));
  Term handle = fix_function_call(&encoder->functions, map_get(&encoder->lambdas, shape), captured,
                                  Z3_mk_int_sort(smt->z3));
  Term call = apply_handle(encoder, handle, parameter, term_sort(smt, body));
  define(encoder, source, call, body, call);
  return handle;
}

static Term encode_lambda(Encoder *encoder, const FixExpression *lambda) {
  Term value = finish(encoder, encode(encoder, lambda->parts.at[0]));
  for (size_t i = lambda->variables.count; i-- > 0;)
    value = make_handle(encoder, lambda->source,
                        fix_variable(encoder->smt, lambda->variables.at[i]), value);
  return value;
}

static Term encode_quantifier(Encoder *encoder, const FixExpression *quantifier) {
  Smt *smt = encoder->smt;
  FixExpressions parts = quantifier->parts;
  Terms variables = fix_variables(smt, quantifier->variables);
  Term body = encode(encoder, parts.at[0]);
  bool universal = quantifier->kind == EXPRESSION_FORALL;
  if (universal && parts.count > 1) {
    Terms triggers = finish_all(encoder, encode_all(encoder, parts.at + 1, parts.count - 1));
    return term_triggered(smt, variables, finish(encoder, body), triggers);
  }
  encoder->loose = true;
  return loose_bind(smt, universal ? LOOSE_FORALL : LOOSE_EXISTS, variables, body);
}

static Term encode(Encoder *encoder, const FixExpression *expression) {
  Smt *smt = encoder->smt;
  FixExpression *const *parts = expression->parts.at;
  switch (expression->kind) {
  case EXPRESSION_NAME:
    return encode_name(encoder, expression->binding, (Terms){0},
                       fix_type_sort(smt, expression->type));
  case EXPRESSION_OPERATION:
    return encode_operation(encoder, expression);
  case EXPRESSION_CALL:
    return encode_call(encoder, expression);
  case EXPRESSION_LET:
    expression->binding->term = encode(encoder, parts[0]);
    return encode(encoder, parts[1]);
  case EXPRESSION_FORALL:
  case EXPRESSION_EXISTS:
    return encode_quantifier(encoder, expression);
  case EXPRESSION_LAMBDA:
    return encode_lambda(encoder, expression);
  case EXPRESSION_TRIGGER:
    return term_tuple(smt, encode_all(encoder, parts, expression->parts.count));
  case EXPRESSION_EQUATION: /* never a part of another */
  case EXPRESSION_LITERAL:
    break;
  }
  return expression->value;
}

static void add_distinctions(Encoder *encoder, FixBindings constants, Terms *axioms) {
  Smt *smt = encoder->smt;
  Names groups = {.map.arena = encoder->scratch};
  VECTOR(Terms *) all = {0};
  EACH (i, constants) {
    const char *sort = fix_type_show(encoder->scratch, constants.at[i]->type);
    Terms *group = names_get(&groups, sort);
    if (!group) {
      names_put(&groups, sort, group = NEW(encoder->scratch, Terms));
      PUSH(encoder->scratch, all, group);
    }
    PUSH(encoder->scratch, *group,
         encode_name(encoder, constants.at[i], (Terms){0},
                     fix_type_sort(smt, constants.at[i]->type)));
  }
  EACH (i, all)
    if (all.at[i]->count > 1)
      PUSH(encoder->scratch, *axioms,
           Z3_mk_distinct(smt->z3, (unsigned)all.at[i]->count, all.at[i]->at));
}

static void encode_equation(Encoder *encoder, const FixExpression *equation) {
  Term call = encode(encoder, equation->parts.at[0]);
  Term value = finish(encoder, encode(encoder, equation->parts.at[1]));
  define(encoder, equation->source, call, value, encode(encoder, equation->parts.at[2]));
}

FixAssumptions fix_encode(FixElaborator *fix) {
  Smt *smt = fix->smt;
  Encoder encoder = {smt,
                     fix->scratch,
                     &fix->flags,
                     fix_functions(smt, fix->scratch, fix->problem),
                     .lambdas.arena = fix->scratch,
                     .defined.arena = fix->scratch,
                     .finished.arena = fix->scratch};
  EACH (i, fix->pending)
    *fix->pending.at[i].place = finish(&encoder, encode(&encoder, fix->pending.at[i].expression));
  Terms axioms = finish_all(&encoder, encode_all(&encoder, fix->axioms.at, fix->axioms.count));
  add_distinctions(&encoder, fix->distinct, &axioms);
  encoder.given.axioms = term_and(smt, axioms);
  EACH (i, fix->equations)
    encode_equation(&encoder, fix->equations.at[i]);
  return encoder.given;
}
