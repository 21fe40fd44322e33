/* A signature that nothing defines is assumed, so a slip of the pen leaves code unchecked. */
#include "frontend-irt/desugar/desugarer.h"

#include <string.h>

enum { MOST_COMPARISONS = 20000000 };

/* How many characters two names share, if they differ by at most two in one place; else 0. */
static size_t likeness(const char *one, const char *other) {
  size_t lengths[] = {strlen(one), strlen(other)};
  size_t shorter = lengths[0] < lengths[1] ? lengths[0] : lengths[1];
  size_t start = 0;
  size_t end = 0;
  while (start < shorter && one[start] == other[start])
    start++;
  while (start + end < shorter && one[lengths[0] - 1 - end] == other[lengths[1] - 1 - end])
    end++;
  size_t shared = start + end;
  return lengths[0] - shared <= 2 && lengths[1] - shared <= 2 ? shared : 0;
}

bool look_alike(const char *one, const char *other) {
  return likeness(one, other) > 0;
}

static void warn_of(Desugarer *d, const Syntax *assumed, Syntaxes definitions) {
  EACH (i, definitions) {
    const Syntax *defined = definitions.at[i];
    if (2 * likeness(assumed->text, defined->text) > strlen(assumed->text)) {
      const char *message = arena_format(
          d->arena,
          "'%s' has no definition and is assumed, while line %u defines '%s' without a signature; "
          "if that is meant, write '%s as ...'",
          assumed->text, defined->position.line, defined->text, assumed->text);
      PUSH(d->arena, d->context->warnings, (Diagnostic){assumed->position, .message = message});
      return;
    }
  }
}

void warn_of_misspellings(Desugarer *d, Syntaxes items) {
  Names has_signature = {.map.arena = d->arena};
  Names has_equation = {.map.arena = d->arena};
  Syntaxes without_signature = {0};
  EACH (i, items) {
    Syntax *item = items.at[i];
    const Syntax *name = defined_name(item);
    if (name && !names_get(&has_signature, name->text) && strcmp(name->text, "main") != 0)
      PUSH(d->arena, without_signature, (Syntax *)name);
    names_put(name ? &has_equation : &has_signature, (name ? name : item->parts.at[0])->text, item);
  }
  size_t comparisons = 0;
  EACH (i, items) {
    const Syntax *name = items.at[i]->parts.at[0];
    if (items.at[i]->kind == SYNTAX_SIGNATURE && !names_get(&has_equation, name->text) &&
        (comparisons += without_signature.count) < MOST_COMPARISONS)
      warn_of(d, name, without_signature);
  }
}
