#include "logic/problem/complete.h"

Term model_says_of_call(Smt *smt, const Model *model, Call call) {
  const Definition *definition = &model->predicates[call.predicate->index];
  return term_substitute(smt, definition->body, definition->parameters,
                         term_args(smt, model_call(smt, model, call)));
}

static Term read_forall(Smt *smt, const Model *model, const Constraint *binder) {
  Terms cases = {0};
  PUSH(smt->arena, cases, term_not(smt, binder->guard));
  EACH (i, binder->calls)
    PUSH(smt->arena, cases, term_not(smt, model_says_of_call(smt, model, binder->calls.at[i])));
  PUSH(smt->arena, cases, model_says_of(smt, model, binder->body));
  return term_forall(smt, binder->variables, term_or(smt, cases));
}

static Term read_exists(Smt *smt, const Model *model, const Constraint *binder) {
  const Choice *choice = &model->choices[binder->index];
  Term body = model_says_of(smt, model, binder->body);
  if (choice->witnesses.count)
    return term_substitute(smt, body, binder->variables, choice->witnesses);
  return term_exists(smt, binder->variables, term_and(smt, TERMS(choice->allowed, body)));
}

Term model_says_of(Smt *smt, const Model *model, const Constraint *node) {
  Terms parts = {0};
  switch (node->kind) {
  case CONSTRAINT_CLAIM:
    return node->claim;
  case CONSTRAINT_CALL:
    return model_says_of_call(smt, model, node->call);
  case CONSTRAINT_FORALL:
    return read_forall(smt, model, node);
  case CONSTRAINT_EXISTS:
    return read_exists(smt, model, node);
  case CONSTRAINT_AND:
    EACH (i, node->parts)
      PUSH(smt->arena, parts, model_says_of(smt, model, node->parts.at[i]));
  }
  return term_and(smt, parts);
}

/* Auxiliary predicates */

typedef struct {
  Smt *smt;
  Model *model;
  Constraints *rules; /* by predicate: the outermost nodes around its heads */
} Completion;

static void find_rules(Completion *c, const Problem *problem) {
  EACH (i, problem->heads) {
    const Constraint *node = problem->heads.at[i];
    if (node->kind != CONSTRAINT_CALL || !node->call.predicate->auxiliary)
      continue;
    Constraints *rules = &c->rules[node->call.predicate->index];
    while (node->outer)
      node = node->outer;
    if (!rules->count || LAST(*rules) != node)
      PUSH(c->smt->arena, *rules, (Constraint *)node);
  }
}

static void define_auxiliary(Completion *c, size_t predicate);

static void define_premises(Completion *c, const Constraint *node) {
  if (node->kind == CONSTRAINT_AND) {
    EACH (i, node->parts)
      define_premises(c, node->parts.at[i]);
  } else if (node->kind == CONSTRAINT_FORALL || node->kind == CONSTRAINT_EXISTS) {
    EACH (i, node->calls)
      define_auxiliary(c, node->calls.at[i].predicate->index);
    define_premises(c, node->body);
  }
}

/* It holds at just those points where its rules would fail if it held everywhere else. */
static void define_auxiliary(Completion *c, size_t predicate) {
  Smt *smt = c->smt;
  Definition *definition = &c->model->predicates[predicate];
  if (definition->body)
    return;
  Terms point = smt_variables_like(smt, definition->parameters);
  definition->body = term_not(smt, term_all_equal(smt, definition->parameters, point));
  const Constraint *rules = constraint_and(smt, c->rules[predicate]);
  define_premises(c, rules);
  definition->body = term_not(smt, model_says_of(smt, c->model, rules));
  definition->parameters = point;
}

void model_complete(Smt *smt, const Problem *problem, Model *model) {
  Completion c = {smt, model, NEW_ARRAY(smt->arena, Constraints, problem->predicates.count)};
  find_rules(&c, problem);
  EACH (i, problem->predicates)
    define_auxiliary(&c, i);
  Choice *choices = NEW_ARRAY(smt->arena, Choice, problem->existentials.count);
  EACH (i, problem->existentials) {
    choices[i] = model->choices[i];
    if (choices[i].witnesses.count)
      continue;
    Term works = model_says_of(smt, model, problem->existentials.at[i]->body);
    choices[i].allowed = term_and(smt, TERMS(choices[i].allowed, works));
  }
  model->choices = choices;
}
