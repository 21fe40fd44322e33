#include "parser/ehc/elaborator.h"

#include <ctype.h>
#include <string.h>

bool fix_unsupported(FixElaborator *fix, const Sexp *word) {
  return FIX_ERROR(fix, word, "'%s' is not supported", word->text);
}

bool fix_has_shape(FixElaborator *fix, const Sexp *sexp, const char *pattern, const char *usage) {
  const Sexp *culprit = sexp_mismatch(sexp, pattern);
  if (culprit)
    FIX_ERROR(fix, culprit, "expected %s", usage);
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

void fix_defer(FixElaborator *fix, const struct FixExpression *expression, Term *place) {
  PUSH(fix->scratch, fix->pending, (FixPending){expression, place});
}
