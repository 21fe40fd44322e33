/* The declarations of a `where` come in any order. They are sorted so that each follows those that
 * it mentions, and are then read as a `let`. */
#include "frontend-irt/desugar/desugarer.h"

#include <string.h>

/* All that is declared of one name, or one binding of a pattern. */
typedef struct {
  Syntaxes signatures, equations;
  bool entered;
} Entry;

typedef struct {
  Desugarer *d;
  Names entries;
  Syntaxes sorted;
} Sorter;

static void enter_pattern(Sorter *s, const Syntax *pattern, Entry *entry) {
  if (!pattern)
    return;
  if (pattern->kind == SYNTAX_NAME && strcmp(pattern->text, "_") != 0)
    names_put(&s->entries, pattern->text, entry);
  EACH (i, pattern->parts)
    enter_pattern(s, pattern->parts.at[i], entry);
}

static Entry *add_item(Sorter *s, Syntax *item) {
  bool is_equation = item->kind == SYNTAX_EQUATION;
  const Syntax *name = is_equation ? defined_name(item) : item->parts.at[0];
  Entry *entry = name ? names_get(&s->entries, name->text) : NULL;
  if (!entry) {
    entry = NEW(s->d->arena, Entry);
    enter_pattern(s, name ? name : item->parts.at[0], entry);
  }
  PUSH(s->d->arena, *(is_equation ? &entry->equations : &entry->signatures), item);
  return entry;
}

static void place(Sorter *s, Entry *entry);

/* The names that the binders around a place have taken. */
typedef struct Shadow {
  const Syntax *binder;
  const struct Shadow *outer;
} Shadow;

static bool binds(const Syntax *pattern, const char *name) {
  bool found = pattern->kind == SYNTAX_NAME && strcmp(pattern->text, name) == 0;
  EACH (i, pattern->parts)
    found = found || (pattern->parts.at[i] && binds(pattern->parts.at[i], name));
  return found;
}

static bool is_shadowed(const Shadow *shadow, const char *name) {
  while (shadow && !binds(shadow->binder, name))
    shadow = shadow->outer;
  return shadow != NULL;
}

static void place_mentioned(Sorter *s, const Syntax *syntax, const Shadow *shadow) {
  Entry *entry = syntax->kind == SYNTAX_NAME ? names_get(&s->entries, syntax->text) : NULL;
  if (entry && !is_shadowed(shadow, syntax->text))
    place(s, entry);
  SyntaxKind kind = syntax->kind;
  bool has_binder = kind == SYNTAX_EQUATION || kind == SYNTAX_LAMBDA ||
                    kind == SYNTAX_ALTERNATIVE || kind == SYNTAX_SIGNATURE ||
                    kind == SYNTAX_BINDER || (kind == SYNTAX_REFINED && syntax->parts.at[0]);
  Shadow inner = {has_binder ? syntax->parts.at[0] : NULL, shadow};
  for (size_t i = has_binder; i < syntax->parts.count; i++)
    if (syntax->parts.at[i])
      place_mentioned(s, syntax->parts.at[i], has_binder ? &inner : shadow);
}

static void take(Sorter *s, Syntaxes *items) {
  APPEND(s->d->arena, s->sorted, *items);
  items->count = 0;
}

/* On a cycle, the signature goes ahead. */
static void place(Sorter *s, Entry *entry) {
  if (entry->entered) {
    take(s, &entry->signatures);
    return;
  }
  entry->entered = true;
  Entry whole = *entry;
  EACH (i, whole.signatures)
    place_mentioned(s, whole.signatures.at[i], NULL);
  EACH (i, whole.equations)
    place_mentioned(s, whole.equations.at[i], NULL);
  take(s, &entry->signatures);
  take(s, &entry->equations);
}

Expr *desugar_where(Desugarer *d, Scope scope, Syntaxes items, const Syntax *body) {
  Sorter s = {d, .entries.map.arena = d->arena};
  Entry **entries = NEW_ARRAY(d->arena, Entry *, items.count);
  EACH (i, items)
    entries[i] = add_item(&s, items.at[i]);
  EACH (i, items)
    place(&s, entries[i]);
  return desugar_let(d, scope, s.sorted, body);
}
