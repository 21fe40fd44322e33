#include "logic/smt/term.h"
#include "parser/emit/emit.h"

/* Tarjan's algorithm, on the sorts and their parts. */
typedef struct {
  Smt *smt;
  Map entered; /* Sort -> when, or SIZE_MAX once it is in a group */
  Sorts open, found;
  SortGroups datatypes;
} Search;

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
  unsigned count = is_datatype(smt, sort) ? Z3_get_datatype_sort_num_constructors(z3, sort) : 0;
  for (unsigned c = 0; c < count; c++) {
    Symbol constructor = Z3_get_datatype_sort_constructor(z3, sort, c);
    for (unsigned f = 0; f < Z3_get_arity(z3, constructor); f++)
      PUSH(smt->arena, parts, Z3_get_domain(z3, constructor, f));
  }
  return parts;
}

static void close_group(Search *s, Sort first) {
  Sorts group = {0};
  do {
    PUSH(s->smt->arena, group, s->open.at[--s->open.count]);
    *(size_t *)map_get(&s->entered, LAST(group)) = SIZE_MAX;
  } while (LAST(group) != first);
  APPEND(s->smt->arena, s->found, group);
  if (is_datatype(s->smt, first))
    PUSH(s->smt->arena, s->datatypes, group);
}

/* Returns the earliest entry among the open sorts that this one reaches. */
static size_t visit(Search *s, Sort sort) {
  size_t *entered = map_get(&s->entered, sort);
  if (entered)
    return *entered;
  map_put(&s->entered, sort, entered = NEW(s->smt->arena, size_t));
  size_t earliest = *entered = s->entered.count;
  PUSH(s->smt->arena, s->open, sort);
  Sorts parts = parts_of(s->smt, sort);
  EACH (i, parts) {
    size_t reached = visit(s, parts.at[i]);
    earliest = reached < earliest ? reached : earliest;
  }
  if (earliest == *entered)
    close_group(s, sort);
  return earliest;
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

static Search search_sorts(Smt *smt, const Problem *problem) {
  Terms terms = term_subterms(smt, problem_terms(smt, problem));
  EACH (i, terms)
    if (term_is_binder(smt, terms.at[i]))
      APPEND(smt->arena, terms, term_bound_variables(smt, terms.at[i]));
  add_variables(smt, problem->root, &terms);
  EACH (i, problem->predicates)
    APPEND(smt->arena, terms, smt_parameters(smt, problem->predicates.at[i]->symbol));
  Search search = {smt, .entered.arena = smt->arena};
  EACH (i, terms)
    visit(&search, term_sort(smt, terms.at[i]));
  return search;
}

Sorts emit_sorts(Smt *smt, const Problem *problem) {
  return search_sorts(smt, problem).found;
}

SortGroups emit_datatypes(Smt *smt, const Problem *problem) {
  return search_sorts(smt, problem).datatypes;
}
