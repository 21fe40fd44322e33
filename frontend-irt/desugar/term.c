/* The expressions of refinements. */
#include "frontend-irt/desugar/desugarer.h"

Term *desugar_literal(Desugarer *d, const Syntax *syntax) {
  Term literal = {EXPR_LITERAL, syntax->position, .text = syntax->text};
  if (syntax->kind == SYNTAX_NUMBER) {
    literal.sort = d->builtins.integer;
  } else if (syntax->kind == SYNTAX_STRING) {
    literal.sort = d->builtins.string;
  } else if (syntax->kind == SYNTAX_BOOLEAN) {
    literal.sort = d->builtins.boolean;
    literal.text = syntax->text[0] == 'T' ? "true" : "false";
  }
  return literal.sort ? expr_new(d->arena, literal) : NULL;
}

static Term *stand_in(Desugarer *d) {
  return term_index(d->arena, 0);
}

static Terms desugar_terms(Desugarer *d, Scope scope, Syntaxes list) {
  Terms terms = {0};
  EACH (i, list)
    PUSH(d->arena, terms, desugar_term(d, scope, list.at[i]));
  return terms;
}

static Term *operation(Desugarer *d, const Syntax *syntax, Operator *function, Terms arguments) {
  if (arguments.count != function->arity)
    FAIL(d, head_of(syntax), "in a refinement, '%s' takes %zu argument%s, not %zu", function->name,
         function->arity, text_plural(function->arity), arguments.count);
  function->mentioned = true;
  Term *term = term_operation(d->arena, function, arguments);
  term->position = syntax->position;
  return term;
}

static Term *mention(Desugarer *d, const Syntax *name, Variable *variable) {
  if (variable->pending && type_unquantified(variable->type)->kind != TYPE_FUNCTION)
    FAIL(d, name, "a refinement cannot mention '%s' before it is defined", name->text);
  variable->mentioned = true;
  return expr_variable(d->arena, name->position, variable);
}

static Term *named_value(Desugarer *d, const Syntax *name, const Meaning *meaning) {
  if (meaning->kind == MEANS_VARIABLE)
    return mention(d, name, meaning->variable);
  if (meaning->kind == MEANS_SELF)
    return expr_new(d->arena, (Term){.kind = TERM_SELF, name->position});
  if (!meaning->syntax || !may_expand(d, name))
    return stand_in(d);
  return desugar_term(d, meaning->scope, meaning->syntax);
}

static Term *desugar_call(Desugarer *d, Scope scope, const Syntax *syntax) {
  const Syntax *head = head_of(syntax);
  const Meaning *meaning = meaning_of(d, scope, VALUES, head);
  if (!meaning) {
    if (head->kind == SYNTAX_NAME || head->kind == SYNTAX_CONSTRUCTOR)
      FAIL(d, head, "'%s' is not in scope as a value", head->text);
    FAIL(d, head, "this cannot be part of a refinement's formula");
    return stand_in(d);
  }
  Terms arguments = desugar_terms(d, scope, arguments_of(syntax));
  if (meaning->function)
    return operation(d, syntax, meaning->function, arguments);
  Term *term = named_value(d, head, meaning);
  EACH (i, arguments)
    term = expr_new(d->arena, (Term){EXPR_APPLY, syntax->position,
                                     .parts = EXPRS(d->arena, term, arguments.at[i])});
  return term;
}

/* Those of a measure's equation. */
static Term *desugar_guards(Desugarer *d, Scope scope, const Syntax *syntax, size_t from) {
  Syntax *const *guard = syntax->parts.at + from;
  if (always_holds(d, scope, guard[0]))
    return desugar_term(d, scope, guard[1]);
  if (from + 2 == syntax->parts.count) {
    FAIL(d, guard[0], "the last guard of a measure must be 'otherwise'");
    return stand_in(d);
  }
  Terms parts = desugar_terms(d, scope, (Syntaxes){.at = syntax->parts.at + from, .count = 2});
  PUSH(d->arena, parts, desugar_guards(d, scope, syntax, from + 2));
  return operation(d, syntax, d->builtins.conditional, parts);
}

Term *desugar_term(Desugarer *d, Scope scope, const Syntax *syntax) {
  if (syntax->kind == SYNTAX_REFINED && !syntax->parts.at[0] && !syntax->parts.at[1]) {
    Syntax element = {SYNTAX_SEQUENCE, .parts = {.at = syntax->parts.at + 2, .count = 1}};
    return desugar_term(d, scope, syntax_set(d->context, syntax->position, &element));
  }
  if (syntax->kind == SYNTAX_BINDER) { /* `(x : xs)`, as the argument of a type */
    Syntax *cons = syntax_builtin(d->context, syntax->position, "Cons");
    return desugar_term(
        d, scope,
        syntax_append_all(
            d->context, syntax_node(d->context, SYNTAX_APPLY, syntax->position, &cons, 1), syntax));
  }
  if (syntax->kind == SYNTAX_GUARDED)
    return desugar_guards(d, scope, syntax, 0);
  if (syntax->kind == SYNTAX_IF)
    return operation(d, syntax, d->builtins.conditional, desugar_terms(d, scope, syntax->parts));
  Term *literal = desugar_literal(d, syntax);
  return literal ? literal : desugar_call(d, scope, syntax);
}
