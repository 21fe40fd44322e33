/* Cycles in a directed graph, whose nodes are numbered from 0. */
#ifndef LOGIC_GRAPH_H
#define LOGIC_GRAPH_H

#include "support/vector.h"

typedef struct {
  size_t size;
  Indices *edges; /* by node: those that it leads to */
} Graph;

/* The strongly connected components, numbered from 1, each after those that it leads to. */
typedef struct {
  size_t count;
  size_t *of;   /* by node; 0 for one that no root leads to */
  bool *cyclic; /* by node: it leads back to itself */
} GraphComponents;

/* A graph without edges. */
Graph graph_new(Arena *arena, size_t size);

/* Of the part that `roots` lead to. Those of an earlier root come first. */
GraphComponents graph_components_from(Arena *arena, Graph graph, Indices roots);
GraphComponents graph_components(Arena *arena, Graph graph);

#endif
