/* Checks a model by walking the constraint tree with incremental solvers.
 *
 * A variable that has a witness, or that its guard defines, is replaced by that term. Most claims
 * of a long chain then hold by rewriting, so the solver is told of a binder only on demand. */
#include "logic/smt/context.h"
#include "logic/smt/equations.h"
#include "logic/smt/opaque.h"
#include "logic/smt/propagation.h"
#include "logic/smt/prover.h"
#include "solver/check/check.h"
#include "solver/check/theory.h"
#include "solver/check/unfold.h"

/* In terms. Without a limit, a chain of sums would take quadratic space. */
enum { LARGEST_VALUE = 24 };

/* What is assumed under one binder. */
typedef struct {
  Term guard;
  Terms calls;
} Level;

/* The facts of the first levels. */
typedef struct {
  Context context;
  Indices starts; /* by level: the facts before it */
  bool unfolding; /* calls are assumed by their definitions, and not as uninterpreted atoms */
} Knowledge;

typedef struct {
  Smt *smt;
  const Model *model;
  Map binder_of;
  Unfolder unfolder;
  VECTOR(Level) levels;
  Knowledge folded, unfolded;
  Map values;       /* variable -> the term that replaces it */
  bool keeps_terms; /* no variable is replaced, since its term may be a quantifier's trigger */
  Objection objection;
  Brief brief;
} Checker;

static Term interpret(Checker *c, Term formula) {
  return term_replace(c->smt, definitions_apply(c->smt, c->model->functions, formula), &c->values);
}

static void catch_up(Checker *c, Knowledge *known) {
  while (known->starts.count < c->levels.count) {
    const Level *level = &c->levels.at[known->starts.count];
    PUSH(c->smt->arena, known->starts, known->context.facts.count);
    context_assume(&known->context, interpret(c, level->guard));
    EACH (i, level->calls) {
      Term call = level->calls.at[i];
      context_assume(&known->context,
                     interpret(c, known->unfolding ? unfold_assumed(&c->unfolder, call) : call));
    }
  }
}

static void drop_beyond(Knowledge *known, size_t levels) {
  if (known->starts.count > levels) {
    context_retract(&known->context, known->starts.at[levels]);
    known->starts.count = levels;
  }
}

static Z3_lbool can_fail(Checker *c, Knowledge *known, Term goal) {
  goal = interpret(c, goal);
  if (term_is_true(c->smt, term_simplify(c->smt, goal)))
    return Z3_L_FALSE;
  catch_up(c, known);
  return context_can_fail(&known->context, goal);
}

static void object_to(Checker *c, const Constraint *node, Z3_lbool fails) {
  bool head = node->kind != CONSTRAINT_EXISTS;
  const char *message = arena_format(c->smt->arena, "%s %zu %s", head ? "clause" : "existential",
                                     head ? node->origin.number : node->index + 1,
                                     fails == Z3_L_TRUE ? "does not hold" : "could not be proved");
  c->objection = (Objection){message, node, fails == Z3_L_TRUE};
}

static bool prove(Checker *c, Term goal, const Constraint *node) {
  Z3_lbool fails = can_fail(c, &c->unfolded, goal);
  if (fails != Z3_L_FALSE)
    object_to(c, node, fails);
  return fails == Z3_L_FALSE;
}

/* The transformations solve equations in the same way, so Z3 must confirm the solution. */
static bool is_forced(Smt *smt, const Constraint *binder, Terms values) {
  Term otherwise = term_not(smt, term_all_equal(smt, binder->variables, values));
  return term_is_false(smt,
                       propagation_reduce(smt, term_and(smt, TERMS(binder->guard, otherwise))));
}

/* Whether the goal, or one of its disjuncts, only repeats what a flat clause assumes, once the
 * equations there are solved. That spares Z3 the theories of a clause, however hard they are. */
static bool is_repeated(Checker *c, const Constraint *head, Term goal) {
  Smt *smt = c->smt;
  const Constraint *binder = head->outer;
  if (!binder || binder->outer || binder->body != head || binder->kind != CONSTRAINT_FORALL)
    return false;
  Term guard = binder->guard;
  Terms values = equations_solve(smt, binder->variables, &guard);
  Terms facts = term_substitute_all(smt, LAST(c->levels).calls, binder->variables, values);
  facts = term_simplify_all(smt, facts);
  guard = term_simplify(smt, term_substitute(smt, binder->guard, binder->variables, values));
  APPEND(smt->arena, facts, term_conjuncts(smt, guard));
  Terms cases = term_operator(smt, goal) == Z3_OP_OR ? term_args(smt, goal) : TERMS(goal);
  EACH (i, cases) {
    Term instance = term_substitute(smt, cases.at[i], binder->variables, values);
    Terms rest = term_except(smt, term_conjuncts(smt, term_simplify(smt, instance)), facts);
    if (term_is_true(smt, term_and(smt, rest)))
      return is_forced(smt, binder, values);
  }
  return false;
}

/* An eliminated predicate is defined as the disjunction of its clauses. Each of them then holds
 * with the locals at their hints, whatever the other predicates mean. */
static bool holds_by_construction(Checker *c, const Constraint *head, const Definition *definition,
                                  Term call) {
  Smt *smt = c->smt;
  Term goal = term_substitute(smt, definition->body, definition->parameters, term_args(smt, call));
  return is_repeated(c, head, goal) || can_fail(c, &c->folded, goal) == Z3_L_FALSE;
}

static bool check_call(Checker *c, const Constraint *head) {
  const Definition *definition = &c->model->predicates[head->call.predicate->index];
  Term call = model_call(c->smt, c->model, head->call);
  if (!unfolder_is_plain(&c->unfolder, definition) &&
      holds_by_construction(c, head, definition, call))
    return true;
  return prove(c, unfold_exactly(&c->unfolder, call), head);
}

/* A claim that is proved shortens the way to those after it. */
static bool check_claim(Checker *c, const Constraint *head) {
  if (c->brief.waived && c->brief.waived[head->index])
    return true;
  if (!c->brief.fails)
    return prove(c, head->claim, head);
  c->unfolded.context.brief = c->brief.briefly;
  Z3_lbool fails = c->brief.fails[head->index] = can_fail(c, &c->unfolded, head->claim);
  c->unfolded.context.brief = false;
  if (fails != Z3_L_FALSE)
    object_to(c, head, fails);
  else if (c->unfolded.starts.count == c->levels.count)
    context_assume(&c->unfolded.context, interpret(c, head->claim));
  return true;
}

static bool object(Checker *c, const char *objection) {
  c->objection = (Objection){.message = objection};
  return false;
}

/* Whether `binder` or those around it bind every variable of the terms. */
static bool is_in_scope(const Checker *c, Terms terms, const Constraint *binder) {
  Terms variables = term_variables(c->smt, terms);
  EACH (i, variables)
    if (!constraint_encloses(map_get(&c->binder_of, variables.at[i]), binder))
      return false;
  return true;
}

/* The choice must be made from what is in scope, and must leave some value to choose. */
static bool check_choice(Checker *c, const Constraint *binder, const Choice *choice) {
  Smt *smt = c->smt;
  if (!is_in_scope(c, TERMS(choice->allowed), binder) ||
      !is_in_scope(c, choice->witnesses, binder->outer))
    return object(c, "a choice depends on a variable that is not in scope");
  if (choice->witnesses.count && !term_same_sorts(smt, binder->variables, choice->witnesses))
    return object(c, "a choice has the wrong number or sorts of witnesses");
  Term inhabited = choice->witnesses.count
                       ? term_substitute(smt, choice->allowed, binder->variables, choice->witnesses)
                       : term_exists(smt, binder->variables, choice->allowed);
  return prove(c, inhabited, binder);
}

/* The one-point rule: where `variable = term` is assumed, the term can stand for the variable.
 * `free` has the binder's variables that are neither replaced nor part of what replaces one. */
static void replace_if_defined(Checker *c, Map *free, Term assumed) {
  Smt *smt = c->smt;
  for (unsigned side = 0; side < 2 && term_operator(smt, assumed) == Z3_OP_EQ; side++) {
    Term variable = term_arg(smt, assumed, side);
    if (!map_get(free, variable))
      continue;
    Term value = term_simplify(smt, interpret(c, term_arg(smt, assumed, 1 - side)));
    Terms parts = term_subterms(smt, TERMS(value));
    if (parts.count > LARGEST_VALUE || term_among(smt, parts, TERMS(variable)).count)
      continue;
    map_put(&c->values, variable, value);
    map_put(free, variable, NULL);
    EACH (i, parts)
      map_put(free, parts.at[i], NULL);
    return;
  }
}

static void replace_defined(Checker *c, const Constraint *binder, Term guard, Terms calls) {
  Smt *smt = c->smt;
  Map free = term_set(smt, binder->variables);
  Terms conjuncts = term_conjuncts(smt, guard);
  EACH (i, conjuncts)
    replace_if_defined(c, &free, conjuncts.at[i]);
  EACH (i, calls)
    if (binder->variables.count == 1 &&
        unfolder_is_plain(&c->unfolder,
                          &c->model->predicates[binder->calls.at[i].predicate->index]))
      replace_if_defined(c, &free, unfold_exactly(&c->unfolder, calls.at[i]));
}

Term check_lemmas_at(Smt *smt, const Definition *const *lemmas, Calls calls) {
  Terms known = {0};
  for (size_t i = 0; lemmas && i < calls.count; i++) {
    const Definition *lemma = lemmas[calls.at[i].predicate->index];
    if (lemma)
      PUSH(smt->arena, known,
           term_substitute(smt, lemma->body, lemma->parameters, calls.at[i].args));
  }
  return term_and(smt, known);
}

static void enter(Checker *c, const Constraint *binder, Term guard) {
  Smt *smt = c->smt;
  Level level = {.guard = guard};
  if (c->brief.lemmas)
    level.guard = term_and(smt, TERMS(guard, check_lemmas_at(smt, c->brief.lemmas, binder->calls)));
  EACH (i, binder->calls)
    PUSH(smt->arena, level.calls, model_call(smt, c->model, binder->calls.at[i]));
  PUSH(smt->arena, c->levels, level);
  if (binder->variables.count && !c->keeps_terms)
    replace_defined(c, binder, guard, level.calls);
}

static void leave(Checker *c, const Constraint *binder) {
  c->levels.count--;
  drop_beyond(&c->folded, c->levels.count);
  drop_beyond(&c->unfolded, c->levels.count);
  EACH (i, binder->variables)
    map_put(&c->values, binder->variables.at[i], NULL);
}

static bool check_node(Checker *c, const Constraint *node);

static bool check_under(Checker *c, const Constraint *binder, Term guard) {
  enter(c, binder, guard);
  bool holds = check_node(c, binder->body);
  leave(c, binder);
  return holds;
}

static bool check_node(Checker *c, const Constraint *node) {
  switch (node->kind) {
  case CONSTRAINT_CLAIM:
    return check_claim(c, node);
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

static const char *check_form(const Checker *c, const Problem *problem) {
  const Model *model = c->model;
  EACH (i, problem->predicates)
    if (!is_closed(c->smt, &model->predicates[i]) ||
        !is_in_scope(c, model->predicates[i].captured, problem->predicates.at[i]->scope))
      return "a definition depends on a variable that is not in scope";
  if (model->functions.count && problem->meaning != FUNCTIONS_CHOSEN)
    return "the model fixes a function that is arbitrary";
  EACH (i, model->functions)
    if (model->functions.at[i].locals.count || !is_closed(c->smt, &model->functions.at[i]))
      return "a function's definition has a free variable";
  const char *flaw =
      model->theory.functions.count ? theory_check(c->smt, problem, &model->theory) : NULL;
  return flaw ? flaw : check_universe(c->smt, problem, model);
}

/* Variables stand for the elements, since under a quantifier Z3 can forget that those differ. */
static void assume_universe(Checker *c, Terms universe) {
  Smt *smt = c->smt;
  Terms names = smt_variables_like(smt, universe);
  Terms facts = check_universe_axioms(smt, names);
  EACH (i, names) {
    map_put(&c->values, universe.at[i], names.at[i]);
    for (size_t k = 0; k < i; k++)
      if (term_sort(smt, names.at[k]) == term_sort(smt, names.at[i]))
        PUSH(smt->arena, facts, term_not(smt, term_equal(smt, names.at[k], names.at[i])));
  }
  PUSH(smt->arena, c->levels, (Level){.guard = term_and(smt, facts)});
}

static void assume_theory(Checker *c, const Theory *theory) {
  Smt *smt = c->smt;
  Axioms axioms = axioms_of(smt, theory->functions);
  Terms calls = {0};
  EACH (i, theory->lemmas)
    axioms_add(&axioms, &theory->lemmas.at[i]);
  EACH (i, theory->functions)
    PUSH(smt->arena, calls, equation_left_side(smt, &theory->functions.at[i]));
  PUSH(smt->arena, c->levels, (Level){.guard = term_and(smt, axioms_about(&axioms, calls))});
  c->folded.context.logic = c->unfolded.context.logic = LOGIC_TRIGGERS;
}

Objection check_model_as_briefed(Smt *smt, const Problem *problem, const Model *model,
                                 Brief brief) {
  ProverLogic logic = brief.fails ? problem_logic(smt, problem) : LOGIC_ANY;
  Checker c = {smt,
               model,
               problem_binders(smt, problem),
               .folded.context = context_new(smt, logic),
               .unfolded = {context_new(smt, logic), .unfolding = true},
               .values.arena = smt->arena};
  c.brief = brief;
  c.unfolded.context.hard = brief.fails && opaque_has_any(smt, problem_terms(smt, problem));
  c.keeps_terms = problem->meaning == FUNCTIONS_ARBITRARY && !problem->existentials.count &&
                  term_has_binder(smt, term_tuple(smt, problem_terms(smt, problem)));
  const char *flaw = check_form(&c, problem);
  if (flaw)
    return (Objection){.message = flaw};
  if (!unfolder_init(&c.unfolder, smt, model, problem->predicates.count))
    return (Objection){.message = "the definitions are circular, or use each other negatively"};
  if (model->universe.count)
    assume_universe(&c, model->universe);
  if (model->theory.functions.count)
    assume_theory(&c, &model->theory);
  check_node(&c, problem->root);
  context_release(&c.folded.context);
  context_release(&c.unfolded.context);
  return c.objection;
}

Objection check_model_in_detail(Smt *smt, const Problem *problem, const Model *model) {
  return check_model_as_briefed(smt, problem, model, (Brief){0});
}

const char *check_model(Smt *smt, const Problem *problem, const Model *model) {
  return check_model_in_detail(smt, problem, model).message;
}
