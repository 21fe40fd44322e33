/* Tarjan's algorithm. A binder's node is its number, and the predicates' nodes follow. */
#include "solver/liquid/components.h"

typedef struct {
  Arena *arena;
  Indices *edges;
  size_t *entered, *component;
  size_t clock, count;
  Indices open;
} Search;

/* Returns the earliest entry among the open nodes that this one reaches. */
static size_t visit(Search *s, size_t node) {
  if (s->entered[node])
    return s->component[node] ? SIZE_MAX : s->entered[node];
  size_t earliest = s->entered[node] = ++s->clock;
  PUSH(s->arena, s->open, node);
  EACH (i, s->edges[node]) {
    size_t reached = visit(s, s->edges[node].at[i]);
    earliest = reached < earliest ? reached : earliest;
  }
  if (earliest == s->entered[node])
    for (s->count++; !s->component[node]; s->open.count--)
      s->component[LAST(s->open)] = s->count;
  return earliest;
}

static void add_edges(Search *s, const Constraint *c, size_t first_predicate) {
  if (c->kind == CONSTRAINT_AND) {
    EACH (i, c->parts)
      add_edges(s, c->parts.at[i], first_predicate);
  } else if (c->kind == CONSTRAINT_CALL && c->outer) {
    PUSH(s->arena, s->edges[first_predicate + c->call.predicate->index], c->outer->first);
  } else if (c->kind == CONSTRAINT_FORALL || c->kind == CONSTRAINT_EXISTS) {
    if (c->outer)
      PUSH(s->arena, s->edges[c->first], c->outer->first);
    EACH (i, c->calls)
      PUSH(s->arena, s->edges[c->first], first_predicate + c->calls.at[i].predicate->index);
    add_edges(s, c->body, first_predicate);
  }
}

Components components_of(Smt *smt, const Problem *problem) {
  Arena scratch = {0};
  size_t first_predicate = problem->root->last + 1;
  size_t nodes = first_predicate + problem->predicates.count;
  Search s = {&scratch, NEW_ARRAY(&scratch, Indices, nodes), NEW_ARRAY(&scratch, size_t, nodes),
              .component = NEW_ARRAY(smt->arena, size_t, nodes)};
  add_edges(&s, problem->root, first_predicate);
  /* In the order of the text, so that one component lies near the next. */
  EACH (i, problem->heads)
    if (problem->heads.at[i]->kind == CONSTRAINT_CALL)
      visit(&s, first_predicate + problem->heads.at[i]->call.predicate->index);
  arena_release(&scratch);
  return (Components){s.count, s.component, s.component + first_predicate};
}
