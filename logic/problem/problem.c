#include "logic/problem/problem.h"

#include "logic/smt/term.h"

static Constraint *make(Smt *smt, Constraint node) {
  Constraint *constraint = NEW(smt->arena, Constraint);
  *constraint = node;
  return constraint;
}

Constraint *constraint_claim(Smt *smt, Term claim, Origin origin) {
  return make(smt, (Constraint){CONSTRAINT_CLAIM, .claim = claim, .origin = origin});
}

Constraint *constraint_call(Smt *smt, Call call, Origin origin) {
  return make(smt, (Constraint){CONSTRAINT_CALL, .call = call, .origin = origin});
}

Constraint *constraint_and(Smt *smt, Constraints parts) {
  return make(smt, (Constraint){CONSTRAINT_AND, .parts = parts});
}

Constraint *constraint_forall(Smt *smt, Terms variables, Term guard, Calls calls,
                              Constraint *body) {
  return make(smt, (Constraint){CONSTRAINT_FORALL, .variables = variables, .guard = guard,
                                .calls = calls, .body = body});
}

Constraint *constraint_exists(Smt *smt, Terms variables, Constraint *body) {
  return make(smt, (Constraint){CONSTRAINT_EXISTS, .variables = variables, .guard = term_true(smt),
                                .body = body});
}

Constraints constraint_path(Smt *smt, const Constraint *binder) {
  size_t depth = 0;
  for (const Constraint *c = binder; c; c = c->outer)
    depth++;
  Constraints path = {NEW_ARRAY(smt->arena, Constraint *, depth), depth, depth};
  for (const Constraint *c = binder; c; c = c->outer)
    path.at[--depth] = (Constraint *)c;
  return path;
}

Terms constraint_scope(Smt *smt, const Constraint *binder) {
  Constraints path = constraint_path(smt, binder);
  Terms variables = {0};
  EACH (i, path)
    APPEND(smt->arena, variables, path.at[i]->variables);
  return variables;
}

bool constraint_encloses(const Constraint *outer, const Constraint *inner) {
  return outer && inner && outer->first <= inner->first && inner->first <= outer->last;
}

static void add_terms(Smt *smt, Terms *terms, const Constraint *c) {
  if (c->kind == CONSTRAINT_AND) {
    EACH (i, c->parts)
      add_terms(smt, terms, c->parts.at[i]);
  } else if (c->kind == CONSTRAINT_CLAIM) {
    PUSH(smt->arena, *terms, c->claim);
  } else if (c->kind == CONSTRAINT_CALL) {
    APPEND(smt->arena, *terms, c->call.args);
  } else {
    PUSH(smt->arena, *terms, c->guard);
    EACH (i, c->calls)
      APPEND(smt->arena, *terms, c->calls.at[i].args);
    add_terms(smt, terms, c->body);
  }
}

Terms problem_terms(Smt *smt, const Problem *problem) {
  Terms terms = {0};
  add_terms(smt, &terms, problem->root);
  return terms;
}

ProverLogic problem_logic(Smt *smt, const Problem *problem) {
  Terms terms = problem_terms(smt, problem);
  EACH (i, problem->qualifiers)
    PUSH(smt->arena, terms, problem->qualifiers.at[i].body);
  return prover_logic_of(smt, terms);
}

Constraints problem_heads_of(const Problem *problem, size_t number) {
  Constraints found = {0};
  EACH (i, problem->heads)
    if (problem->heads.at[i]->origin.number == number && !found.count++)
      found.at = &problem->heads.at[i];
  return found;
}

bool problem_has_negation(const Problem *problem) {
  EACH (i, problem->predicates)
    if (problem->predicates.at[i]->negates)
      return true;
  return false;
}

static void add_binders(Map *binders, const Constraint *c) {
  if (c->kind == CONSTRAINT_AND) {
    EACH (i, c->parts)
      add_binders(binders, c->parts.at[i]);
  } else if (c->kind == CONSTRAINT_FORALL || c->kind == CONSTRAINT_EXISTS) {
    EACH (i, c->variables)
      map_put(binders, c->variables.at[i], c);
    add_binders(binders, c->body);
  }
}

Map problem_binders(Smt *smt, const Problem *problem) {
  Map binders = {.arena = smt->arena};
  add_binders(&binders, problem->root);
  return binders;
}

static void index_node(Smt *smt, Problem *problem, Constraint *c, const Constraint *outer,
                       size_t *count) {
  c->outer = outer;
  c->first = ++*count;
  switch (c->kind) {
  case CONSTRAINT_CLAIM:
  case CONSTRAINT_CALL:
    c->index = problem->heads.count;
    PUSH(smt->arena, problem->heads, c);
    break;
  case CONSTRAINT_AND:
    EACH (i, c->parts)
      index_node(smt, problem, c->parts.at[i], outer, count);
    break;
  case CONSTRAINT_EXISTS:
    c->index = problem->existentials.count;
    PUSH(smt->arena, problem->existentials, c);
    index_node(smt, problem, c->body, c, count);
    break;
  case CONSTRAINT_FORALL:
    index_node(smt, problem, c->body, c, count);
    break;
  }
  c->last = *count;
}

void problem_index(Smt *smt, Problem *problem) {
  problem->heads = problem->existentials = (Constraints){0};
  EACH (i, problem->predicates)
    problem->predicates.at[i]->index = i;
  index_node(smt, problem, problem->root, NULL, &(size_t){0});
}

typedef struct {
  Smt *smt;
  Predicates predicates;
  Constraint **nodes; /* by Constraint.first */
} Copier;

static Call copy_call(const Copier *copier, Call call) {
  return (Call){copier->predicates.at[call.predicate->index], call.args};
}

static Constraint *copy_node(const Copier *copier, const Constraint *node) {
  Arena *arena = copier->smt->arena;
  Constraint *copy = copier->nodes[node->first] = make(copier->smt, *node);
  if (node->kind == CONSTRAINT_CALL) {
    copy->call = copy_call(copier, node->call);
  } else if (node->kind == CONSTRAINT_AND) {
    copy->parts = (Constraints){0};
    EACH (i, node->parts)
      PUSH(arena, copy->parts, copy_node(copier, node->parts.at[i]));
  } else if (node->kind != CONSTRAINT_CLAIM) {
    copy->calls = (Calls){0};
    EACH (i, node->calls)
      PUSH(arena, copy->calls, copy_call(copier, node->calls.at[i]));
    copy->body = copy_node(copier, node->body);
  }
  return copy;
}

Problem *problem_copy(Smt *smt, const Problem *problem) {
  size_t count = problem->predicates.count;
  Copier copier = {smt,
                   {NEW_ARRAY(smt->arena, Predicate *, count), count, count},
                   NEW_ARRAY(smt->arena, Constraint *, problem->root->last + 1)};
  EACH (i, problem->predicates) {
    copier.predicates.at[i] = NEW(smt->arena, Predicate);
    *copier.predicates.at[i] = *problem->predicates.at[i];
  }
  Problem *copy = NEW(smt->arena, Problem);
  *copy = *problem;
  copy->predicates = copier.predicates;
  copy->root = copy_node(&copier, problem->root);
  EACH (i, copy->predicates) {
    Predicate *predicate = copy->predicates.at[i];
    if (predicate->scope)
      predicate->scope = copier.nodes[predicate->scope->first];
    if (predicate->denied_scope)
      predicate->denied_scope = copier.nodes[predicate->denied_scope->first];
  }
  problem_index(smt, copy);
  return copy;
}
