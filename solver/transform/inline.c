/* Inlining by resolution. On the way back an inlined predicate is defined as the disjunction of its
 * original clauses, and each step on a resolvent is split into steps on its two parents. */
#include "solver/transform/simplify.h"
#include "solver/transform/transform.h"
#include "support/smt/equations.h"

enum {
  MOST_ALTERNATIVES = 4, /* clauses that may be copied into the one user of their predicate */
  MOST_COPIED = 4000,    /* terms that inlining one predicate may add to the system */
  MOST_CALLS = 16        /* in a resolvent, unless its parent had as many */
};

/* A clause of the input, or the resolvent of `outer` with `inner` at one call. */
typedef struct Node {
  Simplified simplified;
  size_t original;
  const struct Node *outer, *inner;
  size_t position;
  size_t size;
  bool replaced;
} Node;
typedef VECTOR(Node *) Nodes;

typedef struct {
  Horn before;
  Nodes all, kept;
  Nodes *definers, *users; /* by predicate; they may hold replaced nodes */
  bool *inlined;
} Inliner;

static const Clause *clause_of(const Node *node) {
  return &node->simplified.clause;
}

static Node *new_node(Smt *smt, Node fields) {
  Node *node = NEW(smt->arena, Node);
  *node = fields;
  node->size = term_subterms(smt, clause_terms(smt, clause_of(node))).count;
  return node;
}

static void add_node(Smt *smt, Inliner *in, Node *node) {
  const Clause *clause = clause_of(node);
  PUSH(smt->arena, in->all, node);
  if (clause->head.predicate)
    PUSH(smt->arena, in->definers[clause->head.predicate->index], node);
  EACH (i, clause->body)
    PUSH(smt->arena, in->users[clause->body.at[i].predicate->index], node);
}

static Nodes live(Nodes *nodes) {
  size_t count = 0;
  EACH (i, *nodes)
    if (!nodes->at[i]->replaced)
      nodes->at[count++] = nodes->at[i];
  nodes->count = count;
  return *nodes;
}

/* The position of the first call to the predicate, or the length of the body. */
static size_t find_call(const Clause *clause, size_t predicate) {
  size_t position = 0;
  while (position < clause->body.count && clause->body.at[position].predicate->index != predicate)
    position++;
  return position;
}

static Node *resolve(Smt *smt, const Node *outer, size_t position, const Node *inner) {
  const Clause *user = clause_of(outer);
  Clause definer = clause_renamed(smt, clause_of(inner));
  Term link = term_all_equal(smt, definer.head.args, user->body.at[position].args);
  Clause resolvent = {.guard = term_and(smt, TERMS(link, definer.guard, user->guard)),
                      .head = user->head};
  APPEND(smt->arena, resolvent.variables, user->variables);
  APPEND(smt->arena, resolvent.variables, definer.variables);
  EACH (i, user->body) {
    if (i == position)
      APPEND(smt->arena, resolvent.body, definer.body);
    else
      PUSH(smt->arena, resolvent.body, user->body.at[i]);
  }
  return new_node(smt, (Node){simplify_clause(smt, &resolvent), .outer = outer, .inner = inner,
                              .position = position});
}

static bool worth_inlining(Inliner *in, size_t predicate) {
  Nodes definers = live(&in->definers[predicate]);
  Nodes users = live(&in->users[predicate]);
  if (!definers.count || !users.count ||
      definers.count > (users.count == 1 ? MOST_ALTERNATIVES : 1))
    return false;
  EACH (i, definers) {
    const Clause *definer = clause_of(definers.at[i]);
    if (find_call(definer, predicate) < definer->body.count)
      return false;
    EACH (k, users)
      if (definer->body.count > 1 &&
          definer->body.count + clause_of(users.at[k])->body.count > MOST_CALLS)
        return false;
  }
  /* Copying a user's other calls would multiply the work on them. */
  if (definers.count > 1 && clause_of(users.at[0])->body.count > 1)
    return false;
  size_t copied =
      (users.count - 1) * definers.at[0]->size + (definers.count - 1) * users.at[0]->size;
  return copied <= MOST_COPIED;
}

/* A resolvent that still calls the predicate joins its users, and gets its turn. One with a false
 * guard stays too: it may be all that shows a cycle among the original clauses. */
static void inline_predicate(Smt *smt, Inliner *in, size_t predicate) {
  Nodes definers = in->definers[predicate];
  EACH (i, in->users[predicate]) {
    Node *user = in->users[predicate].at[i];
    if (user->replaced)
      continue;
    user->replaced = true;
    EACH (k, definers)
      add_node(smt, in, resolve(smt, user, find_call(clause_of(user), predicate), definers.at[k]));
  }
  EACH (i, definers)
    definers.at[i]->replaced = true;
  in->inlined[predicate] = true;
}

static Terms some_terms(Terms terms, size_t start, size_t count) {
  return (Terms){.at = count ? terms.at + start : NULL, .count = count};
}

/* Adds the steps that an instance of `node` stands for, and returns the index of the last. */
static size_t lift_step(Smt *smt, const Node *node, Terms values, Indices premises,
                        Refutation *out) {
  if (!node->outer) {
    PUSH(smt->arena, *out, (Step){node->original, values, premises});
    return out->count - 1;
  }
  values = simplify_lift_values(smt, &node->simplified, values);
  size_t outer_count = clause_of(node->outer)->variables.count;
  size_t inner_end = node->position + clause_of(node->inner)->body.count;
  Indices inner = {0};
  Indices outer = {0};
  for (size_t i = 0; i < inner_end; i++)
    PUSH(smt->arena, *(i < node->position ? &outer : &inner), premises.at[i]);
  Terms inner_values = some_terms(values, outer_count, values.count - outer_count);
  PUSH(smt->arena, outer, lift_step(smt, node->inner, inner_values, inner, out));
  for (size_t i = inner_end; i < premises.count; i++)
    PUSH(smt->arena, outer, premises.at[i]);
  return lift_step(smt, node->outer, some_terms(values, 0, outer_count), outer, out);
}

static Refutation lift_refutation(Smt *smt, const Inliner *in, Refutation refutation) {
  Refutation lifted = {0};
  size_t *moved = NEW_ARRAY(smt->arena, size_t, refutation.count);
  EACH (i, refutation) {
    Step step = refutation.at[i];
    EACH (k, step.premises)
      step.premises.at[k] = moved[step.premises.at[k]];
    moved[i] = lift_step(smt, in->kept.at[step.head], step.values, step.premises, &lifted);
  }
  return lifted;
}

/* That `clause` derives the definition's parameters, over what is left of its variables. */
static Term derives(Smt *smt, const Model *model, const Clause *clause,
                    const Definition *definition) {
  Term guard = term_and(
      smt, TERMS(term_all_equal(smt, clause->head.args, definition->parameters), clause->guard));
  Terms values = equations_solve(smt, clause->variables, &guard);
  Terms parts = {0};
  EACH (i, clause->body)
    PUSH(smt->arena, parts, model_call(smt, model, clause->body.at[i]));
  parts = term_substitute_all(smt, parts, clause->variables, values);
  PUSH(smt->arena, parts, guard);
  return term_and(smt, parts);
}

static void lift_model(Smt *smt, const Inliner *in, Model *model) {
  Indices *definers = horn_definers(smt, &in->before);
  EACH (p, in->before.predicates) {
    if (!in->inlined[p])
      continue;
    Definition *definition = &model->predicates[p];
    Terms cases = {0};
    EACH (i, definers[p])
      PUSH(smt->arena, cases,
           derives(smt, model, &in->before.clauses.at[definers[p].at[i]], definition));
    definition->body = term_or(smt, cases);
    definition->locals = term_except(smt, term_variables(smt, cases), definition->parameters);
  }
}

static bool lift(Smt *smt, const void *inliner, Witness *witness) {
  if (witness->verdict == VERDICT_SAT)
    lift_model(smt, inliner, &witness->model);
  else
    witness->refutation = lift_refutation(smt, inliner, witness->refutation);
  return true;
}

static bool inline_round(Smt *smt, Inliner *in) {
  bool progress = false;
  EACH (p, in->before.predicates) {
    if (worth_inlining(in, p)) {
      inline_predicate(smt, in, p);
      progress = true;
    }
  }
  return progress;
}

Undo transform_inline(Smt *smt, Horn *horn) {
  Inliner *in = NEW(smt->arena, Inliner);
  in->before = *horn;
  in->definers = NEW_ARRAY(smt->arena, Nodes, horn->predicates.count);
  in->users = NEW_ARRAY(smt->arena, Nodes, horn->predicates.count);
  in->inlined = NEW_ARRAY(smt->arena, bool, horn->predicates.count);
  EACH (i, horn->clauses)
    add_node(smt, in,
             new_node(smt, (Node){.simplified.clause = horn->clauses.at[i], .original = i}));
  while (inline_round(smt, in)) {
  }
  in->kept = live(&in->all);
  horn->clauses = (Clauses){0};
  EACH (i, in->kept)
    PUSH(smt->arena, horn->clauses, *clause_of(in->kept.at[i]));
  return (Undo){lift, in};
}
