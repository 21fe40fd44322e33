/* Inlining by resolution. On the way back an inlined predicate is defined as the disjunction of its
 * original clauses, and each step on a resolvent is split into steps on its two parents. */
#include "solver/transform/inline.h"

#include "logic/smt/equations.h"
#include "solver/transform/simplify.h"

#include <assert.h>
enum {
  MOST_PAIRS = 100,   /* of a definer and a user, if a predicate has several definers */
  MOST_COPIED = 4000, /* terms that inlining one predicate may add to the system */
  MOST_CALLS = 16     /* in a resolvent, unless its parent had as many */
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
  Indices *originals;      /* by predicate: its clauses before */
  bool *inlined, *tried;
  Map twins; /* variable -> the one to try in its place */
} Inliner;

static const Clause *clause_of(const Node *node) {
  return &node->simplified.clause;
}

static Node *new_node(Smt *smt, Node fields) {
  Node *node = NEW(smt->arena, Node);
  *node = fields;
  Arena lists = {0};
  Smt scratch = smt_scratch(smt, &lists);
  node->size = term_subterms(&scratch, clause_terms(&scratch, clause_of(node))).count;
  arena_release(&lists);
  return node;
}

static void add_node(Smt *smt, Inliner *in, Node *node) {
  const Clause *clause = clause_of(node);
  PUSH(smt->arena, in->all, node);
  if (clause->head.predicate) {
    PUSH(smt->arena, in->definers[clause->head.predicate->index], node);
    in->tried[clause->head.predicate->index] = false;
  }
  EACH (i, clause->body) {
    Nodes *users = &in->users[clause->body.at[i].predicate->index];
    if (!users->count || LAST(*users) != node)
      PUSH(smt->arena, *users, node);
    in->tried[clause->body.at[i].predicate->index] = false;
  }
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

/* Variables for a copy of `definer` that has none of `user`'s. New ones are dear, so all resolvents
 * draw on the same few twins of each. */
static Terms variables_apart(Smt *smt, Map *twins, const Clause *definer, const Clause *user) {
  Map taken = {.arena = smt->arena};
  EACH (i, user->variables)
    map_add(&taken, user->variables.at[i]);
  Terms apart = {0};
  APPEND(smt->arena, apart, definer->variables);
  EACH (i, apart) {
    for (Term *v = &apart.at[i]; !map_add(&taken, *v); *v = map_get(twins, *v))
      if (!map_get(twins, *v))
        map_put(twins, *v, smt_variables_like(smt, TERMS(*v)).at[0]);
  }
  return apart;
}

static Clause resolvent_of(Smt *smt, const Clause *user, size_t position, Clause definer) {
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
  return resolvent;
}

static Node *resolve(Smt *smt, Map *twins, const Node *outer, size_t position, const Node *inner) {
  Arena lists = {0};
  Smt scratch = smt_scratch(smt, &lists);
  Terms apart = variables_apart(&scratch, twins, clause_of(inner), clause_of(outer));
  Clause resolvent = resolvent_of(&scratch, clause_of(outer), position,
                                  clause_over(&scratch, clause_of(inner), apart));
  Simplified simplified = simplify_clause(smt, &resolvent);
  arena_release(&lists);
  return new_node(smt, (Node){simplified, .outer = outer, .inner = inner, .position = position});
}

/* Whether the original clauses of `from` lead to `target` through inlined predicates alone. */
static bool leads_to(const Inliner *in, size_t from, size_t target, Map *seen) {
  EACH (i, in->originals[from]) {
    Calls body = in->before.clauses.at[in->originals[from].at[i]].body;
    EACH (k, body) {
      size_t next = body.at[k].predicate->index;
      if (next == target || (in->inlined[next] && map_add(seen, body.at[k].predicate) &&
                             leads_to(in, next, target, seen)))
        return true;
    }
  }
  return false;
}

/* The definitions on the way back must have no cycle, even one whose guards contradict. */
static bool closes_cycle(const Inliner *in, size_t predicate) {
  Arena scratch = {0};
  bool cycle = leads_to(in, predicate, predicate, &(Map){.arena = &scratch});
  arena_release(&scratch);
  return cycle;
}

typedef struct {
  size_t clauses, terms;
} Budget;

/* Replaces every call to the predicate in `user`. Returns false if the budget does not last. */
static bool resolve_all(Smt *smt, Map *twins, Node *user, size_t predicate, Nodes definers,
                        Budget *budget, Nodes *resolvents) {
  const Clause *clause = clause_of(user);
  size_t position = find_call(clause, predicate);
  if (term_is_false(smt, clause->guard))
    return true;
  if (position == clause->body.count) {
    PUSH(smt->arena, *resolvents, user);
    bool affordable = budget->clauses > 0 && budget->terms >= user->size;
    *budget = (Budget){budget->clauses - 1, budget->terms - user->size};
    return affordable;
  }
  EACH (i, definers) {
    size_t calls = clause_of(definers.at[i])->body.count;
    if ((calls > 1 && calls + clause->body.count > MOST_CALLS) ||
        !resolve_all(smt, twins, resolve(smt, twins, user, position, definers.at[i]), predicate,
                     definers, budget, resolvents))
      return false;
  }
  return true;
}

/* As in bounded variable elimination (Eén and Biere, SAT 2005), a predicate goes if that leaves
 * fewer clauses. Resolvents whose guards contradict do not count. */
static bool try_inlining(Smt *smt, Inliner *in, size_t predicate) {
  Nodes definers = live(&in->definers[predicate]);
  Nodes users = live(&in->users[predicate]);
  if (!users.count || (definers.count > 1 && definers.count * users.count > MOST_PAIRS) ||
      closes_cycle(in, predicate))
    return false;
  Nodes parents = {0};
  APPEND(smt->arena, parents, definers);
  APPEND(smt->arena, parents, users);
  Budget budget = {parents.count - 1, MOST_COPIED};
  EACH (i, parents)
    budget.terms += parents.at[i]->size;
  Nodes resolvents = {0};
  EACH (i, users)
    if (!resolve_all(smt, &in->twins, users.at[i], predicate, definers, &budget, &resolvents))
      return false;
  EACH (i, parents)
    parents.at[i]->replaced = true;
  EACH (i, resolvents)
    add_node(smt, in, resolvents.at[i]);
  in->inlined[predicate] = true;
  return true;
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
  assert(inner_end <= premises.count && (premises.at || !premises.count));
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

static void lift_refutation(Smt *smt, const Inliner *in, Witness *witness) {
  Refutation refutation = witness->refutation;
  Refutation lifted = {0};
  size_t *moved = NEW_ARRAY(smt->arena, size_t, refutation.count);
  EACH (i, refutation) {
    Step step = refutation.at[i];
    EACH (k, step.premises)
      step.premises.at[k] = moved[step.premises.at[k]];
    moved[i] = lift_step(smt, in->kept.at[step.head], step.values, step.premises, &lifted);
  }
  witness->refutation = lifted;
  EACH (i, witness->loops) {
    Loop *loop = &witness->loops.at[i];
    loop->entry = moved[loop->entry];
    loop->last = moved[loop->last];
  }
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
  EACH (p, in->before.predicates) {
    if (!in->inlined[p])
      continue;
    Definition *definition = &model->predicates[p];
    Terms cases = {0};
    EACH (i, in->originals[p])
      PUSH(smt->arena, cases,
           derives(smt, model, &in->before.clauses.at[in->originals[p].at[i]], definition));
    definition->body = term_or(smt, cases);
    definition->locals = term_except(smt, term_variables(smt, cases), definition->parameters);
  }
}

static bool lift(Smt *smt, const void *inliner, Witness *witness) {
  if (witness->verdict == VERDICT_SAT)
    lift_model(smt, inliner, &witness->model);
  else
    lift_refutation(smt, inliner, witness);
  return true;
}

static bool inline_round(Smt *smt, Inliner *in, const bool *spared) {
  bool progress = false;
  EACH (p, in->before.predicates) {
    if (!in->tried[p] && !(spared && spared[p])) {
      in->tried[p] = true;
      progress |= try_inlining(smt, in, p);
    }
  }
  return progress;
}

Undo transform_inline_sparing(Smt *smt, const bool *valued, Horn *horn) {
  Inliner *in = NEW(smt->arena, Inliner);
  in->before = *horn;
  in->twins.arena = smt->arena;
  in->definers = NEW_ARRAY(smt->arena, Nodes, horn->predicates.count);
  in->users = NEW_ARRAY(smt->arena, Nodes, horn->predicates.count);
  in->inlined = NEW_ARRAY(smt->arena, bool, horn->predicates.count);
  in->tried = NEW_ARRAY(smt->arena, bool, horn->predicates.count);
  in->originals = horn_definers(smt, horn);
  EACH (i, horn->clauses)
    add_node(smt, in,
             new_node(smt, (Node){.simplified.clause = horn->clauses.at[i], .original = i}));
  while (inline_round(smt, in, valued)) {
  }
  while (inline_round(smt, in, NULL)) {
  }
  in->kept = live(&in->all);
  horn->clauses = (Clauses){0};
  EACH (i, in->kept)
    PUSH(smt->arena, horn->clauses, *clause_of(in->kept.at[i]));
  return (Undo){lift, in};
}

Undo transform_inline(Smt *smt, Horn *horn) {
  return transform_inline_sparing(smt, NULL, horn);
}
