/* Finds witnesses by following equations, as type inference would. A claim, a guard or the flow of
 * an argument through a predicate links two terms, and each `exists` takes the nearest term that it
 * can see. This is congruence closure done on demand, so its time is near linear in the problem. */
#include "logic/problem/unify.h"

#include "logic/smt/equations.h"
#include "logic/smt/record.h"

enum { FARTHEST = 1 << 12, DEEPEST = 3, MOST_TRIES = 4 };

typedef struct {
  Smt *smt;
  Map binder_of; /* variable -> Constraint */
  Map links;     /* Term -> Terms */
  Terms *flows;  /* by predicate: a variable for each parameter, which is visible nowhere */
} Graph;

static void link(Graph *g, Term from, Term to) {
  Terms *links = map_get(&g->links, from);
  if (!links)
    map_put(&g->links, from, links = NEW(g->smt->arena, Terms));
  PUSH(g->smt->arena, *links, to);
}

/* Also links the parts of `side` that can be solved for, down to some depth. */
static void link_solved(Graph *g, Term side, Term value, unsigned depth) {
  link(g, side, value);
  for (unsigned i = 0; depth && i < term_arity(g->smt, side); i++) {
    Term isolated = equations_isolate(g->smt, side, i, value);
    if (isolated)
      link_solved(g, term_arg(g->smt, side, i), isolated, depth - 1);
  }
}

static void link_both(Graph *g, Term left, Term right) {
  link_solved(g, left, right, DEEPEST);
  link_solved(g, right, left, DEEPEST);
}

static void add_equations(Graph *g, Term formula) {
  Terms conjuncts = term_conjuncts(g->smt, formula);
  EACH (i, conjuncts)
    if (term_operator(g->smt, conjuncts.at[i]) == Z3_OP_EQ)
      link_both(g, term_arg(g->smt, conjuncts.at[i], 0), term_arg(g->smt, conjuncts.at[i], 1));
}

static void add_flow(Graph *g, Call call) {
  EACH (i, call.args)
    link_both(g, call.args.at[i], g->flows[call.predicate->index].at[i]);
}

static void add_node(Graph *g, const Constraint *node) {
  switch (node->kind) {
  case CONSTRAINT_CLAIM:
    add_equations(g, node->claim);
    break;
  case CONSTRAINT_CALL:
    add_flow(g, node->call);
    break;
  case CONSTRAINT_AND:
    EACH (i, node->parts)
      add_node(g, node->parts.at[i]);
    break;
  case CONSTRAINT_FORALL:
  case CONSTRAINT_EXISTS:
    add_equations(g, node->guard);
    EACH (i, node->calls)
      add_flow(g, node->calls.at[i]);
    add_node(g, node->body);
    break;
  }
}

typedef struct {
  const Graph *graph;
  const Constraint *existential;
  Map forms;   /* Term -> an equal term that is visible */
  Map entered; /* the terms whose links have been followed */
  Map visible; /* Term -> itself if it is, and the Search if it is not */
  bool cut_short;
} Search;

static bool is_visible(Search *s, Term term) {
  Smt *smt = s->graph->smt;
  if (!map_get(&s->visible, term)) {
    bool visible = true;
    if (smt_is_variable(smt, term))
      visible = constraint_encloses(map_get(&s->graph->binder_of, term), s->existential->outer);
    if (term_is_binder(smt, term))
      visible = is_visible(s, Z3_get_quantifier_body(smt->z3, term));
    for (unsigned i = 0; visible && i < term_arity(smt, term); i++)
      visible = is_visible(s, term_arg(smt, term, i));
    map_put(&s->visible, term, visible ? (void *)term : s);
  }
  return map_get(&s->visible, term) == term;
}

static Term visible_form(Search *s, Term term, size_t reach);

static Term by_arguments(Search *s, Term term, size_t reach) {
  Smt *smt = s->graph->smt;
  unsigned arity = term_arity(smt, term);
  Term *args = NEW_ARRAY(s->forms.arena, Term, arity);
  for (unsigned i = 0; i < arity; i++)
    if (!(args[i] = visible_form(s, term_arg(smt, term, i), reach)))
      return NULL;
  return arity ? Z3_update_term(smt->z3, term, arity, args) : NULL;
}

static Term by_links(Search *s, Term term, size_t reach) {
  const Terms *links = map_get(&s->graph->links, term);
  s->cut_short |= links && !reach;
  if (!links || !reach)
    return NULL;
  EACH (i, *links)
    if (is_visible(s, links->at[i]))
      return links->at[i];
  Term form = NULL;
  for (size_t i = 0; !form && i < links->count; i++)
    form = visible_form(s, links->at[i], reach - 1);
  return form;
}

/* Follows at most `reach` links in a row. */
static Term visible_form(Search *s, Term term, size_t reach) {
  if (is_visible(s, term))
    return term;
  if (map_add(&s->entered, term)) {
    Term form = by_arguments(s, term, reach);
    map_put(&s->forms, term, form ? form : by_links(s, term, reach));
  }
  return map_get(&s->forms, term);
}

/* `granted` is a variable that counts as visible, or NULL. */
static Term find_form(const Graph *g, const Constraint *existential, Term term, Term granted) {
  Term witness = NULL;
  bool cut_short = true;
  for (size_t reach = 1; !witness && cut_short && reach <= FARTHEST; reach += 1 + reach / 8) {
    Arena scratch = {0};
    Map empty = {.arena = &scratch};
    Search search = {g, existential, empty, empty, empty, false};
    if (granted)
      map_put(&search.visible, granted, granted);
    witness = visible_form(&search, term, reach);
    cut_short = search.cut_short;
    arena_release(&scratch);
  }
  return witness;
}

static bool is_free_of(Smt *smt, Term term, Term variable) {
  return !term_among(smt, term_variables(smt, TERMS(term)), TERMS(variable)).count;
}

/* In `k = after - before`, neither may be visible while `after = before + 3`. */
static Term find_by_cancelling(const Graph *g, const Constraint *existential, Term variable) {
  Smt *smt = g->smt;
  const Terms *links = map_get(&g->links, variable);
  for (size_t i = 0; links && i < links->count && i < MOST_TRIES; i++) {
    Terms parts = term_operator(smt, links->at[i]) == Z3_OP_SUB
                      ? term_variables(smt, TERMS(links->at[i]))
                      : (Terms){0};
    for (size_t k = 0; k < parts.count && k < MOST_TRIES; k++) {
      Term form = find_form(g, existential, links->at[i], parts.at[k]);
      if (form && is_free_of(smt, term_simplify(smt, form), parts.at[k]))
        return term_simplify(smt, form);
    }
  }
  return NULL;
}

static Term find_by_fields(const Graph *g, const Constraint *existential, Term variable) {
  Smt *smt = g->smt;
  Terms fields = record_fields(smt, TERMS(variable));
  EACH (i, fields)
    if (fields.at[i] == variable || !(fields.at[i] = find_form(g, existential, fields.at[i], NULL)))
      return NULL;
  return record_build(smt, TERMS(variable), fields).at[0];
}

static Term find_witness(const Graph *g, const Constraint *existential, Term variable) {
  Term witness = find_form(g, existential, variable, NULL);
  witness = witness ? witness : find_by_fields(g, existential, variable);
  return witness ? witness : find_by_cancelling(g, existential, variable);
}

Choice *unify_choices(Smt *smt, const Problem *problem, bool guessing) {
  Graph g = {smt,
             problem_binders(smt, problem),
             {.arena = smt->arena},
             NEW_ARRAY(smt->arena, Terms, problem->predicates.count)};
  EACH (i, problem->predicates)
    g.flows[i] = smt_parameters(smt, problem->predicates.at[i]->symbol);
  add_node(&g, problem->root);
  Choice *choices = NEW_ARRAY(smt->arena, Choice, problem->existentials.count);
  EACH (i, problem->existentials) {
    Terms variables = problem->existentials.at[i]->variables;
    Terms witnesses = {0};
    EACH (k, variables) {
      Term witness = find_witness(&g, problem->existentials.at[i], variables.at[k]);
      if (witness || guessing)
        PUSH(smt->arena, witnesses,
             witness ? witness : term_any_value(smt, term_sort(smt, variables.at[k])));
    }
    if (witnesses.count == variables.count)
      choices[i] = choice_of(smt, variables, witnesses);
  }
  return choices;
}
