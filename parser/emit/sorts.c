#include "logic/graph.h"
#include "logic/smt/term.h"
#include "parser/emit/emit.h"

/* A sort leads to its parts. */
typedef struct {
  Smt *smt;
  Map nodes; /* Sort -> its index in these two */
  Sorts sorts;
  VECTOR(Indices) edges;
} SortGraph;

static bool is_datatype(Smt *smt, Sort sort) {
  return Z3_get_sort_kind(smt->z3, sort) == Z3_DATATYPE_SORT;
}

static Sorts parts_of(Smt *smt, Sort sort) {
  Z3_context z3 = smt->z3;
  Sorts parts = {0};
  if (Z3_get_sort_kind(z3, sort) == Z3_ARRAY_SORT) {
    PUSH(smt->arena, parts, Z3_get_array_sort_domain(z3, sort));
    PUSH(smt->arena, parts, Z3_get_array_sort_range(z3, sort));
  }
  if (Z3_is_seq_sort(z3, sort) && !Z3_is_string_sort(z3, sort))
    PUSH(smt->arena, parts, Z3_get_seq_sort_basis(z3, sort));
  if (Z3_is_re_sort(z3, sort))
    PUSH(smt->arena, parts, Z3_get_re_sort_basis(z3, sort));
  unsigned count = is_datatype(smt, sort) ? Z3_get_datatype_sort_num_constructors(z3, sort) : 0;
  for (unsigned c = 0; c < count; c++) {
    Symbol constructor = Z3_get_datatype_sort_constructor(z3, sort, c);
    for (unsigned f = 0; f < Z3_get_arity(z3, constructor); f++)
      PUSH(smt->arena, parts, Z3_get_domain(z3, constructor, f));
  }
  return parts;
}

static size_t node_of(SortGraph *g, Sort sort) {
  Arena *arena = g->smt->arena;
  size_t *node = map_get(&g->nodes, sort);
  if (node)
    return *node;
  map_put(&g->nodes, sort, node = NEW(arena, size_t));
  *node = g->sorts.count;
  PUSH(arena, g->sorts, sort);
  PUSH(arena, g->edges, (Indices){0});
  Sorts parts = parts_of(g->smt, sort);
  EACH (i, parts) {
    size_t part = node_of(g, parts.at[i]);
    PUSH(arena, g->edges.at[*node], part);
  }
  return *node;
}

static void add_variables(Smt *smt, const Constraint *c, Terms *terms) {
  if (c->kind == CONSTRAINT_AND) {
    EACH (i, c->parts)
      add_variables(smt, c->parts.at[i], terms);
  } else if (c->kind == CONSTRAINT_FORALL || c->kind == CONSTRAINT_EXISTS) {
    APPEND(smt->arena, *terms, c->variables);
    add_variables(smt, c->body, terms);
  }
}

/* The sorts that are mutually recursive, each group after those that it uses. */
static SortGroups groups_of(Smt *smt, const Problem *problem) {
  Terms terms = problem_terms(smt, problem);
  APPEND(smt->arena, terms, recursive_terms(smt, problem->definitions));
  terms = term_subterms(smt, terms);
  EACH (i, terms)
    if (term_is_binder(smt, terms.at[i]))
      APPEND(smt->arena, terms, term_bound_variables(smt, terms.at[i]));
  add_variables(smt, problem->root, &terms);
  EACH (i, problem->predicates)
    APPEND(smt->arena, terms, smt_parameters(smt, problem->predicates.at[i]->symbol));
  SortGraph g = {smt, .nodes.arena = smt->arena};
  EACH (i, terms)
    node_of(&g, term_sort(smt, terms.at[i]));
  GraphComponents found = graph_components(smt->arena, (Graph){g.edges.count, g.edges.at});
  SortGroups groups = {NEW_ARRAY(smt->arena, Sorts, found.count), .count = found.count};
  for (size_t i = g.sorts.count; i-- > 0;)
    PUSH(smt->arena, groups.at[found.of[i] - 1], g.sorts.at[i]);
  return groups;
}

Sorts emit_sorts(Smt *smt, const Problem *problem) {
  SortGroups groups = groups_of(smt, problem);
  Sorts sorts = {0};
  EACH (i, groups)
    APPEND(smt->arena, sorts, groups.at[i]);
  return sorts;
}

SortGroups emit_datatypes(Smt *smt, const Problem *problem) {
  SortGroups groups = groups_of(smt, problem);
  SortGroups datatypes = {0};
  EACH (i, groups)
    if (is_datatype(smt, LAST(groups.at[i])))
      PUSH(smt->arena, datatypes, groups.at[i]);
  return datatypes;
}
