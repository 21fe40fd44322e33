#include "parser/ehc/elaborator.h"

#include "parser/ehc/lower.h"

#include <ctype.h>
#include <string.h>

bool fix_refuse_finite_field(FixElaborator *fix, const Sexp *word) {
  return FIX_ERROR(fix, word, "'%s' belongs to finite fields, which are not supported", word->text);
}

bool fix_refuse_infix(FixElaborator *fix, const Sexp *word) {
  return FIX_SYNTAX_ERROR(
      fix, word, "'%s' must come first in a list: the infix dialect is not supported", word->text);
}

bool fix_has_shape(FixElaborator *fix, const Sexp *sexp, const char *pattern, const char *usage) {
  const Sexp *culprit = sexp_mismatch(sexp, pattern);
  if (culprit)
    FIX_SYNTAX_ERROR(fix, culprit, "expected %s", usage);
  return !culprit;
}

const char *fix_first_word(const Sexp *sexp) {
  return sexp->items.count && sexp->items.at[0]->kind == SEXP_SYMBOL ? sexp->items.at[0]->text : "";
}

bool fix_is_name(const Sexp *sexp) {
  unsigned char first = (unsigned char)sexp->text[0];
  return sexp->kind == SEXP_SYMBOL && (isalpha(first) || first == '_' || !isascii(first));
}

bool fix_is_unknown(const Sexp *sexp) {
  return sexp->kind == SEXP_SYMBOL && sexp->text[0] == '$';
}

const char *fix_keep_text(FixElaborator *fix, const Sexp *atom) {
  return arena_copy(fix->smt->arena, atom->text, strlen(atom->text));
}

Term fix_variable(Smt *smt, FixBinding *variable) {
  if (!variable->term)
    variable->term = smt_variable(smt, variable->name, fix_type_sort(smt, variable->type));
  return variable->term;
}

Terms fix_variables(Smt *smt, FixBindings variables) {
  Terms terms = {0};
  EACH (i, variables)
    PUSH(smt->arena, terms, fix_variable(smt, variables.at[i]));
  return terms;
}

FixBinding *fix_bind(FixElaborator *fix, const char *name, FixType *type) {
  FixBinding *binding = NEW(fix->scratch, FixBinding);
  *binding = (FixBinding){.name = name, .type = type, .shadowed = names_get(&fix->bindings, name)};
  names_put(&fix->bindings, name, binding);
  return binding;
}

void fix_unbind(FixElaborator *fix, FixBindings bindings) {
  for (size_t i = bindings.count; i > 0; i--)
    names_put(&fix->bindings, bindings.at[i - 1]->name, bindings.at[i - 1]->shadowed);
}

void fix_defer(FixElaborator *fix, const FixExpression *expression, Term *place) {
  PUSH(fix->scratch, fix->pending, (FixPending){expression, place});
}
