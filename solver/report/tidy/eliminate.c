/* tidy_weaken and tidy_project.
 *
 * A predicate that was inlined is defined as all that its clauses derive. That takes `exists`, and
 * is mostly far more than the clauses that use it need. Anything between the two will do. So from
 * the queries backwards, each such predicate becomes an interpolant for each of its uses. */
#include "logic/smt/equations.h"
#include "logic/smt/interpolant.h"
#include "solver/check/unfold.h"
#include "solver/report/tidy/tidy.h"

/* Unfolding takes time and memory that Z3 does not count. These are in terms. */
enum { LARGEST_QUERY = 30000, MOST_UNFOLDED = 1000000 };
enum { MOST_EXACT_CASES = 12 };

/* One call above a head. */
typedef struct {
  const Constraint *head;
  const Call *call;
} Use;
typedef VECTOR(Use) Uses;

typedef struct {
  Smt *smt;
  Model *model;
  Unfolder unfolder;
  Uses *uses; /* by predicate, for those that are not plain */
  bool *visited;
  size_t unfolded;
} Eliminator;

static Definition *definition_of(const Eliminator *e, const Predicate *predicate) {
  return &e->model->predicates[predicate->index];
}

static bool is_plain(const Eliminator *e, const Predicate *predicate) {
  return unfolder_is_plain(&e->unfolder, definition_of(e, predicate));
}

static bool is_exhausted(const Eliminator *e) {
  return e->unfolded > MOST_UNFOLDED || smt_is_stopped(e->smt);
}

static bool can_afford(Eliminator *e, Term query) {
  size_t size = term_subterms(e->smt, TERMS(query)).count;
  e->unfolded += size;
  return size <= LARGEST_QUERY && !is_exhausted(e);
}

static void replace(Definition *definition, Term body) {
  definition->body = body;
  definition->locals = (Terms){0};
}

static bool eliminator_init(Eliminator *e, Smt *smt, const Problem *problem, Model *model) {
  size_t count = problem->predicates.count;
  *e = (Eliminator){smt, model, .uses = NEW_ARRAY(smt->arena, Uses, count),
                    .visited = NEW_ARRAY(smt->arena, bool, count)};
  return !model->folds.count && !model->universe.count &&
         unfolder_init(&e->unfolder, smt, model, count);
}

/* Weakening */

static void find_uses(Eliminator *e, const Constraint *head) {
  for (const Constraint *binder = head->outer; binder; binder = binder->outer)
    EACH (i, binder->calls) {
      const Call *call = &binder->calls.at[i];
      if (!is_plain(e, call->predicate))
        PUSH(e->smt->arena, e->uses[call->predicate->index], (Use){head, call});
    }
}

/* A head that could not be made plain depends on its premises, so it can vouch for nothing. */
static Term conclusion_of(Eliminator *e, const Constraint *head) {
  if (head->kind == CONSTRAINT_CLAIM)
    return head->claim;
  return is_plain(e, head->call.predicate)
             ? unfold_exactly(&e->unfolder, model_call(e->smt, e->model, head->call))
             : term_false(e->smt);
}

/* That the parameters, as the arguments of this use, make its clause false. The uses before it have
 * been served, so there the predicate means only what is `kept` of it. */
static Term violation_at(Eliminator *e, Use use, Term kept) {
  Smt *smt = e->smt;
  Terms parameters = definition_of(e, use.call->predicate)->parameters;
  Terms facts = {0};
  PUSH(smt->arena, facts, term_all_equal(smt, parameters, use.call->args));
  PUSH(smt->arena, facts, term_not(smt, conclusion_of(e, use.head)));
  bool served = true;
  for (const Constraint *binder = use.head->outer; binder; binder = binder->outer) {
    PUSH(smt->arena, facts, binder->guard);
    EACH (i, binder->calls) {
      const Call *call = &binder->calls.at[i];
      PUSH(smt->arena, facts,
           served && call->predicate == use.call->predicate
               ? term_substitute(smt, kept, parameters, call->args)
               : unfold_assumed(&e->unfolder, model_call(smt, e->model, *call)));
      served &= call != use.call;
    }
  }
  return definitions_apply(smt, e->model->functions, term_and(smt, facts));
}

static Term needed_of(Eliminator *e, const Predicate *predicate) {
  Smt *smt = e->smt;
  const Definition *definition = definition_of(e, predicate);
  Term call = term_apply(smt, definition->symbol, definition->parameters);
  Term derived = definitions_apply(smt, e->model->functions, unfold_assumed(&e->unfolder, call));
  Term kept = term_true(smt);
  EACH (i, e->uses[predicate->index]) {
    Term violation = violation_at(e, e->uses[predicate->index].at[i], kept);
    Term more = can_afford(e, term_tuple(smt, TERMS(derived, violation)))
                    ? interpolant_between(smt, definition->parameters, derived, violation)
                    : NULL;
    if (!more)
      return NULL;
    kept = term_and(smt, TERMS(kept, more));
  }
  return kept;
}

static void weaken(Eliminator *e, const Predicate *predicate) {
  if (e->visited[predicate->index] || is_plain(e, predicate))
    return;
  e->visited[predicate->index] = true;
  Uses uses = e->uses[predicate->index];
  EACH (i, uses)
    if (uses.at[i].head->kind == CONSTRAINT_CALL)
      weaken(e, uses.at[i].head->call.predicate);
  Term needed = is_exhausted(e) ? NULL : needed_of(e, predicate);
  if (needed)
    replace(definition_of(e, predicate), needed);
}

/* Elsewhere a predicate also bears on choices, or must keep its least solution or its scope. */
void tidy_weaken(Smt *smt, const Problem *problem, Model *model) {
  Eliminator e;
  if (problem->meaning != FUNCTIONS_CHOSEN || problem->existentials.count ||
      !eliminator_init(&e, smt, problem, model))
    return;
  EACH (i, problem->heads)
    find_uses(&e, problem->heads.at[i]);
  EACH (i, problem->predicates)
    weaken(&e, problem->predicates.at[i]);
}

/* Projection */

static Term copy_callee(void *eliminator, Term term) {
  Eliminator *e = eliminator;
  Symbol symbol = term_symbol(e->smt, term);
  bool is_call = symbol && map_get(&e->unfolder.definitions, symbol);
  return is_call ? unfold_exactly(&e->unfolder, term) : term;
}

/* The locals that stay keep their identity, which is a hint to the checker. */
static void drop_defined_locals(Eliminator *e, Definition *definition) {
  Smt *smt = e->smt;
  Term body = term_rewrite(smt, definition->body, copy_callee, e);
  Terms cases = term_operator(smt, body) == Z3_OP_OR ? term_args(smt, body) : TERMS(body);
  EACH (i, cases)
    equations_solve(smt, definition->locals, &cases.at[i]);
  definition->body = tidy_reword(smt, term_or(smt, cases));
  definition->locals =
      term_among(smt, definition->locals, term_variables(smt, TERMS(definition->body)));
}

/* Callees first. Returns whether the definition is plain now. */
static bool project(Eliminator *e, Definition *definition) {
  Smt *smt = e->smt;
  bool *visited = &e->visited[definition - e->model->predicates];
  if (*visited || unfolder_is_plain(&e->unfolder, definition))
    return unfolder_is_plain(&e->unfolder, definition);
  *visited = true;
  Terms parts = term_subterms(smt, TERMS(definition->body));
  EACH (i, parts) {
    Symbol symbol = term_symbol(smt, parts.at[i]);
    Definition *callee = symbol ? map_get(&e->unfolder.definitions, symbol) : NULL;
    if (callee && !project(e, callee))
      return false;
  }
  if (!can_afford(e, definition->body))
    return false;
  drop_defined_locals(e, definition);
  if (!definition->locals.count)
    return true;
  Term exact =
      can_afford(e, definition->body)
          ? interpolant_strongest(smt, definition->parameters, definition->body, MOST_EXACT_CASES)
          : NULL;
  if (exact)
    replace(definition, exact);
  return exact != NULL;
}

void tidy_project(Smt *smt, const Problem *problem, Model *model) {
  Eliminator e;
  if (eliminator_init(&e, smt, problem, model))
    EACH (i, problem->predicates)
      project(&e, &model->predicates[i]);
}
