#include "logic/problem/branch.h"

#include "logic/problem/chain.h"

/* Climbs from a head to `end`, or to a binder that an earlier head has reached. */
static void graft(Smt *smt, const Constraint *head, const Constraint *end, Map *grown,
                  Branches *top) {
  Branch *branch = NEW(smt->arena, Branch);
  branch->node = head;
  for (const Constraint *binder = head->outer; binder != end; binder = binder->outer) {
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
  size_t *sizes; /* by predicate: the definitions that one call of it unfolds to */
  size_t most;   /* of those; 0 for no limit */
} Search;

static void visit_predicate(Search *s, size_t predicate);

/* Returns the size of the largest branch, since alternatives share what they unfold. */
static size_t visit_branches(Search *s, Branches branches) {
  size_t largest = 0;
  EACH (i, branches) {
    const Constraint *node = branches.at[i]->node;
    size_t size = 0;
    for (size_t k = 0; node->kind == CONSTRAINT_FORALL && k < node->calls.count; k++) {
      size_t callee = node->calls.at[k].predicate->index;
      if (!s->dependencies->cut[callee])
        visit_predicate(s, callee);
      size += s->sizes[callee];
    }
    size += visit_branches(s, branches.at[i]->below);
    largest = size > largest ? size : largest;
  }
  return largest;
}

static void visit_predicate(Search *s, size_t predicate) {
  Dependencies *d = s->dependencies;
  if (s->marks[predicate] == ENTERED)
    d->cut[predicate] = true;
  if (s->marks[predicate] != UNSEEN)
    return;
  s->marks[predicate] = ENTERED;
  size_t size =
      d->leaders[predicate] == predicate ? 1 + visit_branches(s, d->branches[predicate]) : 0;
  if (s->most && size > s->most && !d->cut[predicate])
    d->cut[predicate] = d->cut_for_size = true;
  s->sizes[predicate] = d->cut[predicate] ? 0 : size;
  s->marks[predicate] = ORDERED;
  PUSH(s->smt->arena, d->order, predicate);
}

Dependencies dependencies_cutting(Smt *smt, const Problem *problem, size_t most, bool shortening) {
  size_t count = problem->predicates.count;
  Dependencies d = {.branches = NEW_ARRAY(smt->arena, Branches, count),
                    .tops = NEW_ARRAY(smt->arena, const Constraint *, count),
                    .leaders = chain_leaders(smt, problem),
                    .cut = NEW_ARRAY(smt->arena, bool, count)};
  EACH (i, problem->predicates) {
    const Predicate *predicate = problem->predicates.at[i];
    d.cut[i] = most && predicate->cut;
    d.tops[i] = shortening && predicate->denied_scope ? predicate->denied_scope : predicate->scope;
    d.shortened |= d.tops[i] != predicate->scope;
  }
  Map *grown = NEW_ARRAY(smt->arena, Map, count);
  EACH (i, problem->heads) {
    const Constraint *head = problem->heads.at[i];
    if (head->kind != CONSTRAINT_CALL)
      continue;
    size_t predicate = head->call.predicate->index;
    grown[predicate].arena = smt->arena;
    graft(smt, head, d.tops[predicate], &grown[predicate], &d.branches[predicate]);
  }
  Search search = {smt, &d, NEW_ARRAY(smt->arena, Mark, count),
                   NEW_ARRAY(smt->arena, size_t, count), most};
  EACH (i, problem->predicates)
    visit_predicate(&search, i);
  EACH (i, problem->predicates)
    d.cut[i] = d.cut[d.leaders[i]];
  return d;
}

bool dependencies_follows(const Dependencies *dependencies, const Predicate *predicate) {
  return dependencies->leaders[predicate->index] != predicate->index;
}

Dependencies dependencies_of(Smt *smt, const Problem *problem) {
  return dependencies_cutting(smt, problem, 0, false);
}

bool problem_is_recursive(Smt *smt, const Problem *problem) {
  Dependencies dependencies = dependencies_of(smt, problem);
  EACH (i, problem->predicates)
    if (dependencies.cut[i])
      return true;
  return false;
}
