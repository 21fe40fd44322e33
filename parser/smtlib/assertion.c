#include "parser/smtlib/assertion.h"

#include "logic/smt/loose.h"
#include "parser/smtlib/closure.h"
#include "parser/smtlib/formula.h"

#include <stdlib.h>

/* How often, in one assertion, a shared formula is copied to be a head again. */
enum { MOST_COPIES = 256 };

typedef struct {
  Elaborator *e;
  Smt *smt;
  Arena *scratch;
  Origin origin;
  Constraints definitions; /* of the auxiliary predicates */
  Map premises;            /* formula -> the Call that stands for its negation */
  Map heads;               /* formula -> Head */
  Map opened;              /* variable -> Ranked, in the order in which their binders were opened */
  size_t copies;           /* of heads that had been met before */
  bool tangled, disjunctive;
} Assertion;

typedef struct {
  bool met;
  Call call; /* which stands for it, if it has been given one */
} Head;

typedef struct {
  Term variable;
  size_t rank;
} Ranked;
typedef VECTOR(Ranked) Ranking;

typedef VECTOR(Shape) Shapes;

/* A disjunction, sorted into `forall variables. guards and calls => heads`. */
typedef struct {
  Terms variables;
  Terms guards;
  Calls calls;
  Shapes heads;
  size_t conclusions; /* the heads that can make a predicate true */
  Term claim;         /* the last disjunct, if it is of the theories */
  Map seen;
} Disjuncts;

static Constraint *constrain(Assertion *a, Term formula);

/* Variables. */

static int compare_ranks(const void *one, const void *other) {
  size_t left = ((const Ranked *)one)->rank;
  size_t right = ((const Ranked *)other)->rank;
  return (left > right) - (left < right);
}

static Terms in_order(Smt *smt, Ranking ranking) {
  if (ranking.count)
    qsort(ranking.at, ranking.count, sizeof(Ranked), compare_ranks);
  Terms variables = {0};
  EACH (i, ranking)
    PUSH(smt->arena, variables, ranking.at[i].variable);
  return variables;
}

static void note_opened(Assertion *a, Terms variables) {
  EACH (i, variables) {
    Ranked *ranked = NEW(a->scratch, Ranked);
    *ranked = (Ranked){variables.at[i], a->opened.count};
    map_put(&a->opened, variables.at[i], ranked);
  }
}

/* Those that `c` mentions, of the first `count` variables that were opened. */
static Terms outer_variables(Assertion *a, Constraint *c, size_t count) {
  Terms mentioned = term_variables(a->smt, problem_terms(a->smt, &(Problem){.root = c}));
  Ranking outer = {0};
  EACH (i, mentioned) {
    const Ranked *ranked = map_get(&a->opened, mentioned.at[i]);
    if (ranked && ranked->rank < count)
      PUSH(a->smt->arena, outer, *ranked);
  }
  return in_order(a->smt, outer);
}

/* Auxiliary predicates. A definition is constrained first, with a predicate that has no arguments.
 * What is nested in it has then shrunk to calls, so finding the arguments takes little time. */

static Predicate *new_auxiliary(Assertion *a) {
  const char *name = arena_format(a->smt->arena, "|or %zu", a->e->predicates.count);
  Predicate *predicate = elaborator_add_predicate(a->e, name, (Sorts){0});
  predicate->auxiliary = true;
  return predicate;
}

static Call define_auxiliary(Assertion *a, Predicate *predicate, Term definition) {
  size_t outer_count = a->opened.count;
  Constraint *c = constrain(a, definition);
  Terms outer = outer_variables(a, c, outer_count);
  PUSH(a->smt->arena, a->definitions, closure_of(a->smt, c, predicate, outer));
  return (Call){predicate, outer};
}

/* `formula` is the conjunction of `clauses`, negated bodies. Each derives the new predicate. */
static Call name_negation(Assertion *a, Term formula, Terms clauses) {
  Smt *smt = a->smt;
  Call *call = map_get(&a->premises, formula);
  if (call)
    return *call;
  Predicate *predicate = new_auxiliary(a);
  Term head = term_apply(smt, predicate->symbol, (Terms){0});
  EACH (i, clauses)
    clauses.at[i] = term_or(smt, TERMS(clauses.at[i], head));
  call = NEW(a->scratch, Call);
  *call = define_auxiliary(a, predicate, term_and(smt, clauses));
  map_put(&a->premises, formula, call);
  return *call;
}

/* A constraint is a tree, so to copy a shared head each time could take exponential space. */
static Shape share_head(Assertion *a, Term formula, Shape shape) {
  Smt *smt = a->smt;
  if (shape.kind == SHAPE_CALL || shape.kind == SHAPE_NEGATED_CALL)
    return shape;
  Head *head = map_get(&a->heads, formula);
  if (!head)
    map_put(&a->heads, formula, head = NEW(a->scratch, Head));
  if (!head->call.predicate && head->met && ++a->copies > MOST_COPIES) {
    head->met = false; /* the definition needs a copy */
    Predicate *predicate = new_auxiliary(a);
    Term needed = term_apply(smt, predicate->symbol, (Terms){0});
    head->call = define_auxiliary(a, predicate, Z3_mk_implies(smt->z3, needed, formula));
  }
  head->met = true;
  return head->call.predicate ? (Shape){SHAPE_CALL, .call = head->call} : shape;
}

/* Clauses. */

static void add_theory(Assertion *a, Disjuncts *d, Term formula) {
  if (d->claim)
    PUSH(a->smt->arena, d->guards, term_not(a->smt, d->claim));
  d->claim = formula ? formula_finish(a->e, formula) : NULL;
}

/* A formula of the theories is kept whole, unless it has premises or variables to give. */
static bool is_worth_splitting(Assertion *a, Term formula) {
  Z3_decl_kind op = term_operator(a->smt, formula);
  return formula_occurrences(a->e, formula) || op == Z3_OP_IMPLIES || op == Z3_OP_NOT ||
         loose_kind(a->smt, formula) || term_is_binder(a->smt, formula);
}

static void add_disjunct(Assertion *a, Disjuncts *d, Term formula, bool alone) {
  Arena *arena = a->smt->arena;
  if (!map_add(&d->seen, formula))
    return;
  Shape shape =
      is_worth_splitting(a, formula) ? formula_shape(a->e, formula) : (Shape){.kind = SHAPE_THEORY};
  unsigned occurrences = formula_occurrences(a->e, formula);
  if (alone ? occurrences : occurrences & OCCURS_POSITIVELY)
    shape = share_head(a, formula, shape);
  if (shape.kind == SHAPE_OR || shape.kind == SHAPE_FORALL) {
    APPEND(arena, d->variables, shape.variables);
    note_opened(a, shape.variables);
    EACH (i, shape.parts)
      add_disjunct(a, d, shape.parts.at[i], alone && shape.parts.count == 1);
  } else if (shape.kind == SHAPE_THEORY || !occurrences) {
    add_theory(a, d, formula);
  } else if (shape.kind == SHAPE_NEGATED_CALL) {
    add_theory(a, d, NULL);
    PUSH(arena, d->calls, shape.call);
  } else if (shape.kind == SHAPE_AND && occurrences == OCCURS_NEGATIVELY && !alone) {
    Call call = name_negation(a, formula, shape.parts);
    PUSH(arena, d->calls, call);
  } else {
    PUSH(arena, d->heads, shape);
    a->disjunctive |= occurrences & OCCURS_POSITIVELY && ++d->conclusions > 1;
  }
}

static Constraint *constrain_head(Assertion *a, Shape head) {
  Smt *smt = a->smt;
  if (head.kind == SHAPE_CALL)
    return constraint_call(smt, head.call, a->origin);
  if (head.kind == SHAPE_EXISTS) {
    note_opened(a, head.variables);
    return constraint_exists(smt, head.variables, constrain(a, head.parts.at[0]));
  }
  a->tangled |= head.kind == SHAPE_TANGLED;
  Map seen = {.arena = a->scratch};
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

/* A refutation can only use an element of a declared sort that it has a term for. So a claim that
 * one exists becomes a head, which has a Skolem function. */
static void name_elements(Assertion *a, Disjuncts *d) {
  if (d->heads.count || !d->claim || !is_worth_splitting(a, d->claim))
    return;
  Shape shape = formula_shape(a->e, d->claim);
  for (size_t i = 0; shape.kind == SHAPE_EXISTS && i < shape.variables.count; i++) {
    if (term_sort_kind(a->smt, shape.variables.at[i]) == Z3_UNINTERPRETED_SORT) {
      PUSH(a->smt->arena, d->heads, shape);
      d->claim = NULL;
      return;
    }
  }
}

static Constraint *constrain(Assertion *a, Term formula) {
  Smt *smt = a->smt;
  Disjuncts d = {.seen.arena = a->scratch};
  add_disjunct(a, &d, formula, true);
  name_elements(a, &d);
  if (d.heads.count)
    add_theory(a, &d, NULL);
  Constraint *body = d.heads.count
                         ? constrain_one_of(a, d.heads.at, d.heads.count)
                         : constraint_claim(smt, d.claim ? d.claim : term_false(smt), a->origin);
  if (!d.variables.count && !d.guards.count && !d.calls.count)
    return body;
  return constraint_forall(smt, d.variables, term_and(smt, d.guards), d.calls, body);
}

Terms assertion_rule_variables(Elaborator *e, Term formula) {
  if (!e->rule_variables.count)
    return (Terms){0};
  Terms variables = term_variables(e->smt, TERMS(formula));
  Ranking used = {0};
  EACH (i, variables) {
    const char *name = smt_variable_name(e->smt, variables.at[i]);
    for (const Binding *b = scope_find(&e->globals, name); b; b = b->earlier)
      if (b->kind == BINDING_TERM && b->term == variables.at[i])
        PUSH(e->smt->arena, used, (Ranked){b->term, b->place});
  }
  return in_order(e->smt, used);
}

bool assertion_add(Elaborator *e, Statement statement, bool definite) {
  Smt *smt = e->smt;
  Origin origin = {e->assertions.count + 1, statement.name, statement.position};
  Arena scratch = {0};
  Map empty = {.arena = &scratch};
  e->opened = empty;
  Assertion a = {e, smt, &scratch, origin, .premises = empty, .heads = empty, .opened = empty};
  Terms variables = assertion_rule_variables(e, statement.formula);
  Constraint *constraint = constrain(&a, formula_quantify(e, true, variables, statement.formula));
  e->opened = (Map){.arena = smt->arena};
  arena_release(&scratch);
  PUSH(smt->arena, a.definitions, constraint);
  PUSH(smt->arena, e->assertions, constraint_and(smt, a.definitions));
  PUSH(smt->arena, e->statements, statement);
  if (definite && a.disjunctive)
    return REFUSE(e, &statement, "the head of a rule cannot be a disjunction of relations");
  return !a.tangled || REFUSE(e, &statement, "a predicate under `lambda` is not supported");
}
