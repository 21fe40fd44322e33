#include "solver/emit/emit.h"
#include "support/smt/term.h"

typedef struct {
  Smt *smt;
  Map seen;
  Sorts found; /* each after those that it uses, cycles apart */
} Search;

static bool is_datatype(Smt *smt, Sort sort) {
  return Z3_get_sort_kind(smt->z3, sort) == Z3_DATATYPE_SORT;
}

static void visit(Search *s, Sort sort) {
  Z3_context z3 = s->smt->z3;
  if (!map_add(&s->seen, sort))
    return;
  if (Z3_get_sort_kind(z3, sort) == Z3_ARRAY_SORT) {
    visit(s, Z3_get_array_sort_domain(z3, sort));
    visit(s, Z3_get_array_sort_range(z3, sort));
  }
  for (unsigned c = 0;
       is_datatype(s->smt, sort) && c < Z3_get_datatype_sort_num_constructors(z3, sort); c++) {
    Symbol constructor = Z3_get_datatype_sort_constructor(z3, sort, c);
    for (unsigned f = 0; f < Z3_get_arity(z3, constructor); f++)
      visit(s, Z3_get_domain(z3, constructor, f));
  }
  PUSH(s->smt->arena, s->found, sort);
}

static Search reached_from(Smt *smt, Sorts sorts) {
  Search search = {smt, .seen.arena = smt->arena};
  EACH (i, sorts)
    visit(&search, sorts.at[i]);
  return search;
}

static void add_group(Smt *smt, Sort sort, Map *placed, SortGroups *groups) {
  if (!is_datatype(smt, sort) || map_get(placed, sort))
    return;
  Sorts reached = reached_from(smt, (Sorts){&sort, .count = 1}).found;
  Sorts group = {0};
  EACH (i, reached) {
    Search back = reached_from(smt, (Sorts){&reached.at[i], .count = 1});
    if (map_get(&back.seen, sort))
      PUSH(smt->arena, group, reached.at[i]);
    else
      add_group(smt, reached.at[i], placed, groups);
  }
  EACH (i, group)
    map_add(placed, group.at[i]);
  PUSH(smt->arena, *groups, group);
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

Sorts emit_sorts(Smt *smt, const Problem *problem) {
  Terms terms = term_subterms(smt, problem_terms(smt, problem));
  EACH (i, terms)
    if (term_is_binder(smt, terms.at[i]))
      APPEND(smt->arena, terms, term_bound_variables(smt, terms.at[i]));
  add_variables(smt, problem->root, &terms);
  EACH (i, problem->predicates)
    APPEND(smt->arena, terms, smt_parameters(smt, problem->predicates.at[i]->symbol));
  return reached_from(smt, term_sorts(smt, terms)).found;
}

SortGroups emit_datatypes(Smt *smt, const Problem *problem) {
  Sorts sorts = emit_sorts(smt, problem);
  Map placed = {.arena = smt->arena};
  SortGroups groups = {0};
  EACH (i, sorts)
    add_group(smt, sorts.at[i], &placed, &groups);
  return groups;
}
