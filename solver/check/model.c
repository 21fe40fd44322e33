/* Checks a model by walking the constraint tree with one incremental solver. */
#include "solver/check/check.h"
#include "solver/check/unfold.h"
#include "support/smt/prover.h"

typedef struct {
  Smt *smt;
  const Model *model;
  Unfolder unfolder;
  Prover prover;
  Terms calls;     /* assumed at this node, as uninterpreted atoms */
  size_t unfolded; /* how many of them are also assumed by their definitions */
  const char *objection;
} Checker;

static Term interpret(Checker *c, Term formula) {
  return definitions_apply(c->smt, c->model->functions, formula);
}

static void assume(Checker *c, Term formula) {
  prover_assume(&c->prover, interpret(c, formula));
}

static void unfold_calls(Checker *c) {
  for (; c->unfolded < c->calls.count; c->unfolded++)
    assume(c, unfold_assumed(&c->unfolder, c->calls.at[c->unfolded]));
}

static bool prove(Checker *c, Term goal, const char *what, size_t number) {
  if (term_is_true(c->smt, goal))
    return true;
  unfold_calls(c);
  Z3_lbool fails = prover_decide(&c->prover, term_not(c->smt, interpret(c, goal)));
  if (fails != Z3_L_FALSE)
    c->objection = arena_format(c->smt->arena, "%s %zu %s", what, number,
                                fails == Z3_L_TRUE ? "does not hold" : "could not be proved");
  return fails == Z3_L_FALSE;
}

/* An eliminated predicate is defined as the disjunction of its clauses. Each of them then holds
 * with the locals at their hints, whatever the other predicates mean. */
static bool holds_by_construction(Checker *c, const Definition *definition, Term call) {
  Smt *smt = c->smt;
  Term instance =
      term_substitute(smt, definition->body, definition->parameters, term_args(smt, call));
  return prover_decide(&c->prover, term_not(smt, interpret(c, instance))) == Z3_L_FALSE;
}

static bool check_call(Checker *c, const Constraint *head) {
  const Definition *definition = &c->model->predicates[head->call.predicate->index];
  Term call = model_call(c->smt, c->model, head->call);
  if (!unfolder_is_plain(&c->unfolder, definition) && holds_by_construction(c, definition, call))
    return true;
  return prove(c, unfold_exactly(&c->unfolder, call), "clause", head->origin.number);
}

static bool object(Checker *c, const char *objection) {
  c->objection = objection;
  return false;
}

static bool depends_only_on(Smt *smt, Terms terms, Terms variables) {
  return !term_except(smt, term_variables(smt, terms), variables).count;
}

/* The choice must be made from what is in scope, and must leave some value to choose. */
static bool check_choice(Checker *c, const Constraint *binder, const Choice *choice) {
  Smt *smt = c->smt;
  if (!depends_only_on(smt, TERMS(choice->allowed), constraint_scope(smt, binder)) ||
      !depends_only_on(smt, choice->witnesses, constraint_scope(smt, binder->outer)))
    return object(c, "a choice depends on a variable that is not in scope");
  Term inhabited = choice->witnesses.count == binder->variables.count
                       ? term_substitute(smt, choice->allowed, binder->variables, choice->witnesses)
                       : term_exists(smt, binder->variables, choice->allowed);
  return prove(c, term_simplify(smt, inhabited), "existential", binder->index + 1);
}

static bool check_node(Checker *c, const Constraint *node);

static bool check_under(Checker *c, const Constraint *binder, Term guard) {
  size_t calls = c->calls.count;
  size_t unfolded = c->unfolded;
  prover_push(&c->prover);
  assume(c, guard);
  EACH (i, binder->calls) {
    PUSH(c->smt->arena, c->calls, model_call(c->smt, c->model, binder->calls.at[i]));
    assume(c, LAST(c->calls));
  }
  bool holds = check_node(c, binder->body);
  prover_pop(&c->prover);
  c->calls.count = calls;
  c->unfolded = unfolded;
  return holds;
}

static bool check_node(Checker *c, const Constraint *node) {
  switch (node->kind) {
  case CONSTRAINT_CLAIM:
    return prove(c, node->claim, "clause", node->origin.number);
  case CONSTRAINT_CALL:
    return check_call(c, node);
  case CONSTRAINT_FORALL:
    return check_under(c, node, node->guard);
  case CONSTRAINT_EXISTS:
    if (!c->model->choices)
      return object(c, "the model makes no choice for an `exists`");
    return check_choice(c, node, &c->model->choices[node->index]) &&
           check_under(c, node, c->model->choices[node->index].allowed);
  case CONSTRAINT_AND:
    unfold_calls(c); /* once, for all the parts */
    EACH (i, node->parts)
      if (!check_node(c, node->parts.at[i]))
        return false;
    return true;
  }
  return false;
}

static bool is_closed(Smt *smt, const Definition *definition) {
  Terms free = term_except(smt, term_variables(smt, TERMS(definition->body)), definition->locals);
  return !term_except(smt, free, definition->parameters).count;
}

static bool is_well_scoped(Smt *smt, const Definition *definition, const Predicate *predicate) {
  if (definition->captured.count &&
      term_except(smt, definition->captured, constraint_scope(smt, predicate->scope)).count)
    return false;
  return is_closed(smt, definition);
}

static const char *check_form(Smt *smt, const Problem *problem, const Model *model) {
  EACH (i, problem->predicates)
    if (!is_well_scoped(smt, &model->predicates[i], problem->predicates.at[i]))
      return "a definition depends on a variable that is not in scope";
  if (model->functions.count && problem->meaning != FUNCTIONS_CHOSEN)
    return "the model fixes a function that is arbitrary";
  EACH (i, model->functions)
    if (model->functions.at[i].locals.count || !is_closed(smt, &model->functions.at[i]))
      return "a function's definition has a free variable";
  return NULL;
}

const char *check_model(Smt *smt, const Problem *problem, const Model *model) {
  Checker c = {.smt = smt, .model = model, .objection = check_form(smt, problem, model)};
  if (c.objection)
    return c.objection;
  if (!unfolder_init(&c.unfolder, smt, model, problem->predicates.count))
    return "the definitions are circular, or use each other negatively";
  prover_init(&c.prover, smt);
  bool holds = check_node(&c, problem->root);
  prover_release(&c.prover);
  return holds ? NULL : c.objection;
}
