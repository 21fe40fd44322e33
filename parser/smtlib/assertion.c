#include "parser/smtlib/assertion.h"

#include "parser/smtlib/formula.h"

typedef struct {
  Elaborator *e;
  Smt *smt;
  Origin origin;
  Constraints definitions; /* of the auxiliary predicates */
  Map named;               /* formula -> the Call that stands for its negation */
  Terms scope;             /* the variables of the binders that are open */
  bool tangled;
} Assertion;

typedef VECTOR(Shape) Shapes;

/* A disjunction, sorted into `forall variables. guards and calls => heads`. */
typedef struct {
  Terms variables;
  Terms guards;
  Calls calls;
  Shapes heads;
  Term claim; /* the last disjunct, if it is of the theories */
  Map seen;
} Disjuncts;

static Constraint *constrain(Assertion *a, Term formula);

/* `formula` is a conjunction of negated bodies. Each of them derives the new predicate. */
static Call name_negation(Assertion *a, Term formula) {
  Smt *smt = a->smt;
  Call *call = map_get(&a->named, formula);
  if (call)
    return *call;
  Terms variables = term_among(smt, a->scope, term_variables(smt, TERMS(formula)));
  const char *name = arena_format(smt->arena, "|or %zu", a->e->predicates.count);
  Predicate *predicate = elaborator_add_predicate(a->e, name, term_sorts(smt, variables));
  predicate->auxiliary = true;
  call = NEW(smt->arena, Call);
  *call = (Call){predicate, variables};
  map_put(&a->named, formula, call);

  Term head = term_apply(smt, predicate->symbol, variables);
  Terms clauses = formula_shape(a->e, formula).parts;
  EACH (i, clauses)
    clauses.at[i] = term_or(smt, TERMS(clauses.at[i], head));
  Term definition = formula_quantify(a->e, true, variables, term_and(smt, clauses));
  Constraint *constraint = constrain(a, definition);
  PUSH(smt->arena, a->definitions, constraint);
  return *call;
}

static void add_theory(Assertion *a, Disjuncts *d, Term formula) {
  if (d->claim)
    PUSH(a->smt->arena, d->guards, term_not(a->smt, d->claim));
  d->claim = formula;
}

/* A formula of the theories is kept whole, unless it has premises or variables to give. */
static bool is_worth_splitting(Assertion *a, Term formula) {
  Z3_decl_kind op = term_operator(a->smt, formula);
  return formula_occurrences(a->e, formula) || op == Z3_OP_IMPLIES || op == Z3_OP_NOT ||
         term_is_binder(a->smt, formula);
}

static void add_disjunct(Assertion *a, Disjuncts *d, Term formula, bool alone) {
  Arena *arena = a->smt->arena;
  if (!map_add(&d->seen, formula))
    return;
  Shape shape =
      is_worth_splitting(a, formula) ? formula_shape(a->e, formula) : (Shape){.kind = SHAPE_THEORY};
  unsigned occurrences = formula_occurrences(a->e, formula);
  if (shape.kind == SHAPE_OR || shape.kind == SHAPE_FORALL) {
    APPEND(arena, d->variables, shape.variables);
    APPEND(arena, a->scope, shape.variables);
    EACH (i, shape.parts)
      add_disjunct(a, d, shape.parts.at[i], alone && shape.parts.count == 1);
  } else if (shape.kind == SHAPE_THEORY || !occurrences) {
    add_theory(a, d, formula);
  } else if (shape.kind == SHAPE_NEGATED_CALL) {
    add_theory(a, d, NULL);
    PUSH(arena, d->calls, shape.call);
  } else if (shape.kind == SHAPE_AND && occurrences == OCCURS_NEGATIVELY && !alone) {
    Call call = name_negation(a, formula);
    PUSH(arena, d->calls, call);
  } else {
    PUSH(arena, d->heads, shape);
  }
}

static Constraint *constrain_head(Assertion *a, Shape head) {
  Smt *smt = a->smt;
  if (head.kind == SHAPE_CALL)
    return constraint_call(smt, head.call, a->origin);
  if (head.kind == SHAPE_EXISTS) {
    APPEND(smt->arena, a->scope, head.variables);
    Constraint *body = constrain(a, head.parts.at[0]);
    a->scope.count -= head.variables.count;
    return constraint_exists(smt, head.variables, body);
  }
  a->tangled |= head.kind == SHAPE_TANGLED;
  Map seen = {.arena = smt->arena};
  Constraints parts = {0};
  EACH (i, head.parts)
    if (map_add(&seen, head.parts.at[i]))
      PUSH(smt->arena, parts, constrain(a, head.parts.at[i]));
  return constraint_and(smt, parts);
}

static Constraint *constrain_one_of(Assertion *a, const Shape *heads, size_t count) {
  Smt *smt = a->smt;
  if (count == 1)
    return constrain_head(a, heads[0]);
  Terms choice = {0};
  PUSH(smt->arena, choice, smt_variable(smt, "choice", Z3_mk_bool_sort(smt->z3)));
  Constraints sides = {0};
  PUSH(smt->arena, sides,
       constraint_forall(smt, (Terms){0}, choice.at[0], (Calls){0}, constrain_head(a, heads[0])));
  PUSH(smt->arena, sides,
       constraint_forall(smt, (Terms){0}, term_not(smt, choice.at[0]), (Calls){0},
                         constrain_one_of(a, heads + 1, count - 1)));
  return constraint_exists(smt, choice, constraint_and(smt, sides));
}

static Constraint *constrain(Assertion *a, Term formula) {
  Smt *smt = a->smt;
  Disjuncts d = {.seen.arena = smt->arena};
  add_disjunct(a, &d, formula, true);
  if (d.heads.count)
    add_theory(a, &d, NULL);
  Constraint *body = d.heads.count
                         ? constrain_one_of(a, d.heads.at, d.heads.count)
                         : constraint_claim(smt, d.claim ? d.claim : term_false(smt), a->origin);
  a->scope.count -= d.variables.count;
  if (!d.variables.count && !d.guards.count && !d.calls.count)
    return body;
  return constraint_forall(smt, d.variables, term_and(smt, d.guards), d.calls, body);
}

static Term close_over_rule_variables(Elaborator *e, Term formula) {
  if (!e->rule_variables.count)
    return formula;
  Terms used = term_among(e->smt, e->rule_variables, term_variables(e->smt, TERMS(formula)));
  return formula_quantify(e, true, used, formula);
}

bool assertion_add(Elaborator *e, Term formula, const char *name, const Sexp *place) {
  Smt *smt = e->smt;
  Assertion a = {
      e, smt, {e->assertions.count + 1, name, place->position}, .named.arena = smt->arena};
  Constraint *constraint = constrain(&a, close_over_rule_variables(e, formula));
  PUSH(smt->arena, a.definitions, constraint);
  PUSH(smt->arena, e->assertions, constraint_and(smt, a.definitions));
  return !a.tangled || REFUSE(e, place, "a predicate under `lambda` is not supported");
}
