#include "parser/ehc/scope.h"

#include "logic/problem/components.h"

#include <fnmatch.h>
#include <string.h>

/* One walk in the order of the text. When it meets a call, the binders that hold every call of that
 * predicate so far are those, still open, that were entered before its first call. */

typedef struct {
  const Constraint *binder;
  size_t entered;
} OpenBinder;

typedef struct {
  Arena *scratch;
  Problem *problem;
  size_t clock;            /* ticks at each binder and each call */
  size_t *first_call;      /* its time, for each predicate; 0 until then */
  VECTOR(OpenBinder) open; /* outermost first, and so in the order of time */
} Walk;

static const Constraint *innermost_entered_before(const Walk *walk, size_t time) {
  size_t low = 0;
  size_t high = walk->open.count;
  while (low < high) {
    size_t middle = low + ((high - low) / 2);
    if (walk->open.at[middle].entered < time)
      low = middle + 1;
    else
      high = middle;
  }
  return low ? walk->open.at[low - 1].binder : NULL;
}

static void visit_call(Walk *walk, Call call) {
  size_t index = call.predicate->index;
  if (!walk->first_call[index])
    walk->first_call[index] = ++walk->clock;
  walk->problem->predicates.at[index]->scope =
      innermost_entered_before(walk, walk->first_call[index]);
}

static void visit(Walk *walk, const Constraint *c) {
  switch (c->kind) {
  case CONSTRAINT_CLAIM:
    break;
  case CONSTRAINT_CALL:
    visit_call(walk, c->call);
    break;
  case CONSTRAINT_AND:
    EACH (i, c->parts)
      visit(walk, c->parts.at[i]);
    break;
  case CONSTRAINT_FORALL:
  case CONSTRAINT_EXISTS:
    EACH (i, c->calls)
      visit_call(walk, c->calls.at[i]);
    PUSH(walk->scratch, walk->open, (OpenBinder){c, ++walk->clock});
    visit(walk, c->body);
    walk->open.count--;
    break;
  }
}

void fix_infer_scopes(Arena *scratch, Problem *problem) {
  size_t *first_call = NEW_ARRAY(scratch, size_t, problem->predicates.count);
  visit(&(Walk){scratch, problem, .first_call = first_call}, problem->root);
}

void fix_narrow_scopes(Arena *scratch, Problem *problem) {
  Components components = components_of(scratch, problem);
  EACH (i, problem->predicates) {
    Predicate *predicate = problem->predicates.at[i];
    if (predicate->cut || components.recursive[i]) {
      predicate->denied_scope = predicate->scope;
      predicate->scope = NULL;
    }
  }
}

static bool looks_generated(Smt *smt, const Constraint *c) {
  if (c->kind == CONSTRAINT_CALL)
    return true;
  if (c->kind == CONSTRAINT_CLAIM)
    return c->origin.name ? fnmatch("*:[0-9]*:[0-9]*: *", c->origin.name, 0) == 0
                          : term_is_true(smt, c->claim);
  if (c->kind == CONSTRAINT_AND) {
    EACH (i, c->parts)
      if (!looks_generated(smt, c->parts.at[i]))
        return false;
    return true;
  }
  EACH (i, c->variables) {
    const char *name = smt_variable_name(smt, c->variables.at[i]);
    if (strcmp(name, "_") != 0 && fnmatch("*[!#]#[0-9]*", name, 0) != 0)
      return false;
  }
  return looks_generated(smt, c->body);
}

bool fix_is_from_irt(Smt *smt, const Problem *problem) {
  return !problem->qualifiers.count && looks_generated(smt, problem->root);
}
