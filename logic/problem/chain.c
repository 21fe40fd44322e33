#include "logic/problem/chain.h"

#include <string.h>

typedef struct {
  size_t calls;
  const Predicate *before; /* the one whose call it has followed each time, or NULL */
} Member;

static bool repeats(Call first, Call second) {
  size_t count = second.args.count;
  return count && count < first.args.count && first.predicate->scope == second.predicate->scope &&
         first.predicate->cut == second.predicate->cut &&
         !memcmp((void *)(first.args.at + first.args.count - count), (void *)second.args.at,
                 count * sizeof(Term));
}

static void note(Member *members, const Call *previous, Call call) {
  Member *member = &members[call.predicate->index];
  const Predicate *before = previous && repeats(*previous, call) ? previous->predicate : NULL;
  member->before = !member->calls++ || member->before == before ? before : NULL;
}

static void note_heads(Member *members, Constraints heads) {
  EACH (i, heads) {
    const Constraint *head = heads.at[i];
    const Constraint *previous = i ? heads.at[i - 1] : NULL;
    bool beside = previous && previous->kind == CONSTRAINT_CALL && previous->outer == head->outer;
    if (head->kind == CONSTRAINT_CALL)
      note(members, beside ? &previous->call : NULL, head->call);
  }
}

static void note_binders(Member *members, const Constraint *node) {
  for (; node->kind == CONSTRAINT_FORALL || node->kind == CONSTRAINT_EXISTS; node = node->body)
    EACH (i, node->calls)
      note(members, i ? &node->calls.at[i - 1] : NULL, node->calls.at[i]);
  for (size_t i = 0; node->kind == CONSTRAINT_AND && i < node->parts.count; i++)
    note_binders(members, node->parts.at[i]);
}

size_t *chain_leaders(Smt *smt, const Problem *problem) {
  Member *members = NEW_ARRAY(smt->arena, Member, problem->predicates.count);
  note_heads(members, problem->heads);
  note_binders(members, problem->root);
  size_t *leaders = NEW_ARRAY(smt->arena, size_t, problem->predicates.count);
  EACH (i, problem->predicates) {
    size_t first = i;
    while (members[first].before && members[members[first].before->index].calls == members[i].calls)
      first = members[first].before->index;
    leaders[i] = first;
  }
  return leaders;
}
