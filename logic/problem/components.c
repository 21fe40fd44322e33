/* A binder's node is its number, and the predicates' nodes follow. */
#include "logic/problem/components.h"

#include "logic/graph.h"

static void add_edges(Arena *arena, Indices *edges, const Constraint *c, size_t first_predicate) {
  if (c->kind == CONSTRAINT_AND) {
    EACH (i, c->parts)
      add_edges(arena, edges, c->parts.at[i], first_predicate);
  } else if (c->kind == CONSTRAINT_CALL && c->outer) {
    PUSH(arena, edges[first_predicate + c->call.predicate->index], c->outer->first);
  } else if (c->kind == CONSTRAINT_FORALL || c->kind == CONSTRAINT_EXISTS) {
    if (c->outer)
      PUSH(arena, edges[c->first], c->outer->first);
    EACH (i, c->calls)
      PUSH(arena, edges[c->first], first_predicate + c->calls.at[i].predicate->index);
    add_edges(arena, edges, c->body, first_predicate);
  }
}

Components components_of(Arena *arena, const Problem *problem) {
  Arena scratch = {0};
  size_t first_predicate = problem->root->last + 1;
  Graph graph = graph_new(&scratch, first_predicate + problem->predicates.count);
  add_edges(&scratch, graph.edges, problem->root, first_predicate);
  Indices roots = {0}; /* in the order of the text, so that one component lies near the next */
  EACH (i, problem->heads)
    if (problem->heads.at[i]->kind == CONSTRAINT_CALL)
      PUSH(&scratch, roots, first_predicate + problem->heads.at[i]->call.predicate->index);
  GraphComponents found = graph_components_from(arena, graph, roots);
  arena_release(&scratch);
  return (Components){found.count, found.of, found.of + first_predicate,
                      found.cyclic + first_predicate};
}
