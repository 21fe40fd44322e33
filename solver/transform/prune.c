#include "solver/transform/transform.h"

typedef struct {
  Predicates predicates;
  bool *derivable; /* by predicate, like the next */
  bool *needed;
  Indices originals; /* by clause */
} Notes;

/* Marks what the clauses could derive if their guards held. Returns, for each clause, how many of
 * its calls can never be derived. */
static size_t *mark_derivable(Smt *smt, const Horn *horn, bool *derivable) {
  Indices *users = horn_users(smt, horn);
  size_t *missing = NEW_ARRAY(smt->arena, size_t, horn->clauses.count);
  Indices firing = {0};
  EACH (i, horn->clauses) {
    missing[i] = horn->clauses.at[i].body.count;
    if (!missing[i])
      PUSH(smt->arena, firing, i);
  }
  EACH (i, firing) {
    const Predicate *head = horn->clauses.at[firing.at[i]].head.predicate;
    if (!head || derivable[head->index])
      continue;
    derivable[head->index] = true;
    Indices waiting = users[head->index];
    EACH (k, waiting)
      if (--missing[waiting.at[k]] == 0)
        PUSH(smt->arena, firing, waiting.at[k]);
  }
  return missing;
}

static void mark_needed(Smt *smt, const Horn *horn, const size_t *missing, bool *needed) {
  Indices *definers = horn_definers(smt, horn);
  Indices pending = definers[horn->predicates.count];
  EACH (i, pending) {
    if (missing[pending.at[i]])
      continue;
    Calls body = horn->clauses.at[pending.at[i]].body;
    EACH (k, body) {
      size_t predicate = body.at[k].predicate->index;
      if (!needed[predicate])
        APPEND(smt->arena, pending, definers[predicate]);
      needed[predicate] = true;
    }
  }
}

static bool lift(Smt *smt, const void *data, Witness *witness) {
  const Notes *notes = data;
  EACH (i, witness->refutation)
    witness->refutation.at[i].head = notes->originals.at[witness->refutation.at[i].head];
  if (witness->verdict != VERDICT_SAT)
    return true;
  EACH (i, notes->predicates) {
    Definition *definition = &witness->model.predicates[i];
    if (!notes->needed[i]) {
      definition->locals = (Terms){0};
      definition->body = notes->derivable[i] ? term_true(smt) : term_false(smt);
    }
  }
  return true;
}

Undo transform_prune(Smt *smt, Horn *horn) {
  Notes *notes = NEW(smt->arena, Notes);
  notes->predicates = horn->predicates;
  notes->derivable = NEW_ARRAY(smt->arena, bool, horn->predicates.count);
  notes->needed = NEW_ARRAY(smt->arena, bool, horn->predicates.count);
  const size_t *missing = mark_derivable(smt, horn, notes->derivable);
  mark_needed(smt, horn, missing, notes->needed);
  Clauses clauses = {0};
  EACH (i, horn->clauses) {
    const Predicate *head = horn->clauses.at[i].head.predicate;
    if (missing[i] || (head && !notes->needed[head->index]))
      continue;
    PUSH(smt->arena, clauses, horn->clauses.at[i]);
    PUSH(smt->arena, notes->originals, i);
  }
  horn->clauses = clauses;
  return (Undo){lift, notes};
}
