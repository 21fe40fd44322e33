#include "solver/elim/branch.h"

#include "solver/elim/elim.h"

/* Climbs from a head to its predicate's scope, or to a binder that an earlier head has reached. */
static void graft(Smt *smt, const Constraint *head, Map *grown, Branches *top) {
  Branch *branch = NEW(smt->arena, Branch);
  branch->node = head;
  for (const Constraint *binder = head->outer; binder != head->call.predicate->scope;
       binder = binder->outer) {
    Branch *parent = map_get(grown, binder);
    if (parent) {
      PUSH(smt->arena, parent->below, branch);
      return;
    }
    parent = NEW(smt->arena, Branch);
    parent->node = binder;
    PUSH(smt->arena, parent->below, branch);
    map_put(grown, binder, parent);
    branch = parent;
  }
  PUSH(smt->arena, *top, branch);
}

typedef enum { UNSEEN, ENTERED, ORDERED } Mark;

typedef struct {
  Smt *smt;
  Dependencies *dependencies;
  Mark *marks;
} Search;

static void visit_predicate(Search *s, size_t predicate);

static void visit_branches(Search *s, Branches branches) {
  EACH (i, branches) {
    const Constraint *node = branches.at[i]->node;
    if (node->kind == CONSTRAINT_FORALL)
      EACH (k, node->calls)
        visit_predicate(s, node->calls.at[k].predicate->index);
    visit_branches(s, branches.at[i]->below);
  }
}

static void visit_predicate(Search *s, size_t predicate) {
  if (s->marks[predicate] == ENTERED)
    s->dependencies->cut[predicate] = true;
  if (s->marks[predicate] != UNSEEN)
    return;
  s->marks[predicate] = ENTERED;
  visit_branches(s, s->dependencies->branches[predicate]);
  s->marks[predicate] = ORDERED;
  PUSH(s->smt->arena, s->dependencies->order, predicate);
}

Dependencies dependencies_of(Smt *smt, const Problem *problem) {
  size_t count = problem->predicates.count;
  Dependencies d = {.branches = NEW_ARRAY(smt->arena, Branches, count),
                    .cut = NEW_ARRAY(smt->arena, bool, count)};
  Map *grown = NEW_ARRAY(smt->arena, Map, count);
  EACH (i, problem->heads) {
    const Constraint *head = problem->heads.at[i];
    if (head->kind != CONSTRAINT_CALL)
      continue;
    size_t predicate = head->call.predicate->index;
    grown[predicate].arena = smt->arena;
    graft(smt, head, &grown[predicate], &d.branches[predicate]);
  }
  Search search = {smt, &d, NEW_ARRAY(smt->arena, Mark, count)};
  EACH (i, problem->predicates)
    visit_predicate(&search, i);
  return d;
}

bool elim_is_recursive(Smt *smt, const Problem *problem) {
  Dependencies dependencies = dependencies_of(smt, problem);
  EACH (i, problem->predicates)
    if (dependencies.cut[i])
      return true;
  return false;
}
