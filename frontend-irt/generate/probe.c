/* Anything can be proved under a guard that never holds. Only the solver can tell whether one does,
 * so each doubtful guard carries the warning that is then due. */
#include "frontend-irt/generate/generator.h"

#include <string.h>

static const char *const warnings[] = {
    [PROBE_ASSUMPTION] = "no value has the assumed type of '%s', so all that follows is taken to "
                         "be safe",
    [PROBE_DEFINITION] = "no value has the type of '%s', so it never finishes, and all that "
                         "follows is taken to be safe",
    [PROBE_RESULT] = "no result fits the type of '%s' at this call, so the code after it is dead",
    [PROBE_PAIR] = "the implicit pair of '%s' is empty here, so the code after it is dead",
    [PROBE_PARAMETER] = "no value fits the parameter '%s', so the code under it is dead",
};

/* `{v | False}` says on purpose that there is no value, and unknowns say what inference finds. */
static bool is_doubtful(Generator *g, Type *type) {
  Type written = *type_head(type);
  written.refinement = (Terms){0};
  EACH (i, type_head(type)->refinement) {
    Term *conjunct = type_head(type)->refinement.at[i];
    if (conjunct->kind == EXPR_LITERAL ||
        (conjunct->kind == EXPR_OPERATION && !conjunct->parts.count))
      return false;
    if (conjunct->kind != TERM_UNKNOWN)
      PUSH(g->arena, written.refinement, conjunct);
  }
  return !is_plainly_inhabited(g, &written);
}

void probe(Generator *g, Probe kind, Origin origin) {
  const char *warning = warnings[kind];
  const char *slot = strstr(warning, "%s");
  if (!g->cursor->terms.count || g->cursor->text)
    return;
  g->cursor->position = origin.position;
  g->cursor->text = arena_format(g->arena, "warning: %.*s%s%s", (int)(slot - warning), warning,
                                 origin.name, slot + 2);
}

void probe_type(Generator *g, Type *type, Probe kind, Origin origin) {
  if (is_doubtful(g, type))
    probe(g, kind, origin);
}

void probe_aside(Generator *g, Type *range, Probe kind, Origin origin) {
  Node *cursor = g->cursor;
  if (is_doubtful(g, range)) {
    open_forall(g, variable_new(g->arena, "_", type_sort(g->arena, range)), range->refinement);
    g->cursor->is_aside = true;
    probe(g, kind, origin);
  }
  g->cursor = cursor;
}
