/* Tarjan's algorithm. */
#include "logic/graph.h"

#include <stdint.h>

typedef struct {
  Arena *scratch;
  Graph graph;
  GraphComponents found;
  size_t *entered; /* by node: the time, or 0 */
  size_t clock;
  Indices open;
} Search;

Graph graph_new(Arena *arena, size_t size) {
  return (Graph){size, NEW_ARRAY(arena, Indices, size)};
}

/* Returns the earliest entry among the open nodes that this one reaches. */
static size_t visit(Search *s, size_t node) {
  if (s->entered[node])
    return s->found.of[node] ? SIZE_MAX : s->entered[node];
  size_t earliest = s->entered[node] = ++s->clock;
  PUSH(s->scratch, s->open, node);
  EACH (i, s->graph.edges[node]) {
    size_t reached = visit(s, s->graph.edges[node].at[i]);
    s->found.cyclic[node] |= reached <= s->entered[node];
    earliest = reached < earliest ? reached : earliest;
  }
  if (earliest < s->entered[node])
    return earliest;
  for (s->found.count++; !s->found.of[node]; s->open.count--)
    s->found.of[LAST(s->open)] = s->found.count;
  return SIZE_MAX;
}

GraphComponents graph_components_from(Arena *arena, Graph graph, Indices roots) {
  Arena scratch = {0};
  Search s = {&scratch,
              graph,
              {0, NEW_ARRAY(arena, size_t, graph.size), NEW_ARRAY(arena, bool, graph.size)},
              .entered = NEW_ARRAY(&scratch, size_t, graph.size)};
  EACH (i, roots)
    visit(&s, roots.at[i]);
  arena_release(&scratch);
  return s.found;
}

GraphComponents graph_components(Arena *arena, Graph graph) {
  Indices all = {0};
  while (all.count < graph.size)
    PUSH(arena, all, all.count);
  return graph_components_from(arena, graph, all);
}
