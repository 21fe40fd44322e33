#include "solver/engines/nested/elim/skolem.h"

#include "solver/engines/nested/elim/elim.h"

/* Solutions are copied here, which can be exponential. */
enum { MOST_COPIED_VARIABLES = 1000000 };

typedef struct {
  Terms scope;       /* ends with the variables of the `exists` itself */
  Term allowed;      /* the Skolem predicate, on `scope` */
  Term empty;        /* that its inhabitation condition fails, on the variables around it */
  QeResult solution; /* all NULL until it is settled */
} Skolem;

struct Skolemized {
  Smt *smt;
  const Problem *problem;
  Skolem *skolems;
  Map skolem_of;   /* the symbols of `allowed` and `empty` -> Skolem */
  Model model;     /* over those symbols */
  Map definitions; /* Symbol -> Definition */
  Term violation;  /* that some claim or inhabitation condition fails */
};

static Term violated(Skolemized *s, const Constraint *node) {
  Smt *smt = s->smt;
  Terms parts = {0};
  switch (node->kind) {
  case CONSTRAINT_CLAIM:
    return term_not(smt, node->claim);
  case CONSTRAINT_CALL:
    break;
  case CONSTRAINT_AND:
    EACH (i, node->parts)
      PUSH(smt->arena, parts, violated(s, node->parts.at[i]));
    return term_or(smt, parts);
  case CONSTRAINT_FORALL:
    PUSH(smt->arena, parts, node->guard);
    EACH (i, node->calls)
      PUSH(smt->arena, parts, model_call(smt, &s->model, node->calls.at[i]));
    PUSH(smt->arena, parts, violated(s, node->body));
    return term_and(smt, parts);
  case CONSTRAINT_EXISTS: {
    const Skolem *skolem = &s->skolems[node->index];
    Term below = term_and(smt, TERMS(skolem->allowed, violated(s, node->body)));
    return term_or(smt, TERMS(skolem->empty, below));
  }
  }
  return term_false(smt);
}

static Term new_predicate(Skolemized *s, Skolem *skolem, const char *role, Terms args) {
  Smt *smt = s->smt;
  const char *name = arena_format(smt->arena, "|%s %td", role, skolem - s->skolems);
  Symbol symbol = smt_symbol(smt, name, term_sorts(smt, args), Z3_mk_bool_sort(smt->z3));
  map_put(&s->skolem_of, symbol, skolem);
  return term_apply(smt, symbol, args);
}

Skolemized *skolemize(Smt *smt, const Problem *problem) {
  Skolemized *s = NEW(smt->arena, Skolemized);
  *s = (Skolemized){smt, problem, NEW_ARRAY(smt->arena, Skolem, problem->existentials.count),
                    .skolem_of.arena = smt->arena};
  Choice *symbolic = NEW_ARRAY(smt->arena, Choice, problem->existentials.count);
  EACH (i, problem->existentials) {
    const Constraint *binder = problem->existentials.at[i];
    Skolem *skolem = &s->skolems[i];
    skolem->scope = constraint_scope(smt, binder);
    skolem->allowed = new_predicate(s, skolem, "allowed", skolem->scope);
    skolem->empty = new_predicate(s, skolem, "empty", constraint_scope(smt, binder->outer));
    symbolic[i].allowed = skolem->allowed;
  }
  s->model = elim_solve(smt, problem, symbolic);
  s->definitions = model_index(smt, &s->model, problem->predicates.count);
  s->violation = violated(s, problem->root);
  return s;
}

void skolem_settle(Skolemized *s, size_t existential, const QeResult *result) {
  s->skolems[existential].solution = *result;
}

/* A formula without calls, twice: as it is, and restricted to the ways in which it holds that pass
 * through the Skolem predicate in focus, at one point. */
typedef struct {
  Term whole, through;
} Expansion;

typedef struct {
  Skolemized *s;
  const Skolem *focus;
  Terms point;  /* stands for the focus's scope */
  Map expanded; /* Term -> Expansion */
  size_t copied;
} Expander;

static Expansion expand(Expander *e, Term formula);

static Expansion expand_skolem(Expander *e, const Skolem *skolem, Term call) {
  Smt *smt = e->s->smt;
  Terms args = term_args(smt, call);
  Terms parameters = {.at = skolem->scope.at, .count = args.count};
  const QeResult *solution = &skolem->solution;
  Expansion result = {term_false(smt), term_false(smt)};
  if (term_symbol(smt, call) == term_symbol(smt, skolem->empty)) {
    if (solution->allowed)
      result.whole = term_substitute(smt, term_not(smt, solution->inhabited), parameters, args);
  } else if (!solution->allowed) {
    result.whole = term_true(smt);
    if (skolem == e->focus)
      result.through = term_all_equal(smt, args, e->point);
  } else if (solution->quality != QE_EXACT) { /* no violation passes through an exact solution */
    result.whole = term_substitute(smt, solution->allowed, parameters, args);
  }
  return result;
}

static Expansion expand_call(Expander *e, const Definition *definition, Term call) {
  Smt *smt = e->s->smt;
  Expansion body = expand(e, definition->body);
  if (e->copied > MOST_COPIED_VARIABLES)
    return (Expansion){term_false(smt), term_false(smt)};
  Terms from = term_variables(smt, TERMS(body.whole, body.through));
  from = term_except(smt, term_except(smt, from, definition->parameters), e->point);
  Terms to = smt_variables_like(smt, from);
  APPEND(smt->arena, from, definition->parameters);
  APPEND(smt->arena, to, term_args(smt, call));
  e->copied += to.count;
  Terms copy = term_substitute_all(smt, TERMS(body.whole, body.through), from, to);
  return (Expansion){copy.at[0], copy.at[1]};
}

/* A conjunction passes through the focus if one of its parts does. */
static Expansion expand_connective(Expander *e, Term formula, bool conjunction) {
  Smt *smt = e->s->smt;
  Terms whole = term_args(smt, formula);
  Terms through = term_args(smt, formula);
  EACH (i, whole) {
    Expansion part = expand(e, whole.at[i]);
    whole.at[i] = part.whole;
    through.at[i] = part.through;
  }
  for (size_t i = 0; conjunction && i < whole.count; i++) {
    if (term_is_false(smt, through.at[i]))
      continue;
    Term part = whole.at[i];
    whole.at[i] = through.at[i];
    through.at[i] = term_and(smt, whole);
    whole.at[i] = part;
  }
  return (Expansion){conjunction ? term_and(smt, whole) : term_or(smt, whole),
                     term_or(smt, through)};
}

static Expansion expand_once(Expander *e, Term formula) {
  Smt *smt = e->s->smt;
  Z3_decl_kind op = term_operator(smt, formula);
  if (op == Z3_OP_AND || op == Z3_OP_OR)
    return expand_connective(e, formula, op == Z3_OP_AND);
  if (op == Z3_OP_UNINTERPRETED) {
    const Skolem *skolem = map_get(&e->s->skolem_of, term_symbol(smt, formula));
    if (skolem)
      return expand_skolem(e, skolem, formula);
    const Definition *definition = map_get(&e->s->definitions, term_symbol(smt, formula));
    if (definition)
      return expand_call(e, definition, formula);
  }
  return (Expansion){formula, term_false(smt)};
}

static Expansion expand(Expander *e, Term formula) {
  Expansion *result = map_get(&e->expanded, formula);
  if (!result) {
    result = NEW(e->expanded.arena, Expansion);
    *result = expand_once(e, formula);
    map_put(&e->expanded, formula, result);
  }
  return *result;
}

bool skolem_goal(Skolemized *s, size_t existential, QeGoal *goal) {
  Smt *smt = s->smt;
  const Skolem *focus = &s->skolems[existential];
  Arena scratch = {0};
  Expander e = {s, focus, smt_variables_like(smt, focus->scope), .expanded.arena = &scratch};
  Term violation = expand(&e, s->violation).through;
  arena_release(&scratch);

  /* The point takes the names of the scope, which the violation's own variables give up. */
  Terms from = term_except(smt, term_variables(smt, TERMS(violation)), e.point);
  Terms to = smt_variables_like(smt, from);
  goal->hidden = to;
  APPEND(smt->arena, from, e.point);
  APPEND(smt->arena, to, focus->scope);
  goal->violation = term_substitute(smt, violation, from, to);
  goal->chosen = s->problem->existentials.at[existential]->variables;
  return e.copied <= MOST_COPIED_VARIABLES;
}

typedef struct {
  Skolemized *s;
  Symbol focus;
  Map seen, tainted;
} Taint;

static bool uses_focus(Taint *t, Term formula) {
  Smt *smt = t->s->smt;
  Symbol symbol = term_symbol(smt, formula);
  if (symbol && map_add(&t->seen, formula)) {
    const Definition *definition = map_get(&t->s->definitions, symbol);
    bool uses = symbol == t->focus || (definition && uses_focus(t, definition->body));
    Z3_decl_kind op = term_operator(smt, formula);
    for (unsigned i = 0; (op == Z3_OP_AND || op == Z3_OP_OR) && i < term_arity(smt, formula); i++)
      uses = uses || uses_focus(t, term_arg(smt, formula, i));
    if (uses)
      map_add(&t->tainted, formula);
  }
  return map_get(&t->tainted, formula) != NULL;
}

size_t skolem_dependents(Skolemized *s, size_t existential) {
  Smt *smt = s->smt;
  Arena scratch = {0};
  Taint taint = {s,
                 term_symbol(smt, s->skolems[existential].allowed),
                 {.arena = &scratch},
                 {.arena = &scratch}};
  size_t dependents = 0;
  EACH (i, s->problem->existentials) {
    bool depends = false;
    for (const Constraint *c = s->problem->existentials.at[i]->outer; c && !depends; c = c->outer) {
      depends = c == s->problem->existentials.at[existential];
      EACH (k, c->calls)
        depends |= uses_focus(&taint, model_call(smt, &s->model, c->calls.at[k]));
    }
    dependents += depends;
  }
  arena_release(&scratch);
  return dependents;
}
