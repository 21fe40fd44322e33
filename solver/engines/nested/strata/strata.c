#include "solver/engines/nested/strata/strata.h"

#include "solver/check/check.h"
#include "solver/engines/nested/strata/evaluate.h"

/* For each query of Z3's, since this work is not in a worker. */
enum { EFFORT = 50000000 };

/* `forall args. guard and premise => head`; the premise may lack a predicate. */
static Constraint *clause(Smt *smt, Terms args, Term guard, const Predicate *premise,
                          Constraint *head) {
  Calls calls = {0};
  if (premise)
    PUSH(smt->arena, calls, (Call){premise, args});
  return constraint_forall(smt, args, guard, calls, head);
}

static const Problem *with_parts(Smt *smt, const Problem *problem, Constraints parts) {
  Problem *other = NEW(smt->arena, Problem);
  *other = *problem;
  other->root = constraint_and(smt, parts);
  problem_index(smt, other);
  return other;
}

/* The components, where each negation depends on its relation as if by a clause. Those clauses come
 * last, so the problem's nodes keep their numbers. */
static Components order_of(Smt *smt, const Problem *problem) {
  Constraints parts = {0};
  APPEND(smt->arena, parts, problem->root->parts);
  EACH (i, problem->predicates) {
    const Predicate *predicate = problem->predicates.at[i];
    if (!predicate->negates)
      continue;
    Call head = {predicate, smt_parameters(smt, predicate->symbol)};
    PUSH(smt->arena, parts,
         clause(smt, head.args, term_true(smt), predicate->negates,
                constraint_call(smt, head, (Origin){0})));
  }
  return components_of(smt->arena, with_parts(smt, problem, parts));
}

const Predicate *strata_find_cycle(Smt *smt, const Problem *problem) {
  if (!problem_has_negation(problem))
    return NULL;
  const size_t *component = order_of(smt, problem).of_predicate;
  EACH (i, problem->predicates) {
    const Predicate *predicate = problem->predicates.at[i];
    if (predicate->negates && component[i] == component[predicate->negates->index])
      return predicate;
  }
  return NULL;
}

/* The problem without negation */

typedef struct {
  Smt *smt;
  LeastModel least;
  Term *whole; /* as the checker gives it */
  bool keep_rules;
  Origin *origins; /* by predicate: of one of its rules */
} Resolution;

static Term solution_at(const Resolution *r, Call call) {
  size_t index = call.predicate->index;
  return term_substitute(r->smt, r->whole[index], r->least.parameters[index], call.args);
}

static Constraint *resolve(Resolution *r, const Constraint *node) {
  Smt *smt = r->smt;
  Constraints parts = {0};
  if (node->kind == CONSTRAINT_CLAIM)
    return constraint_claim(smt, node->claim, node->origin);
  if (node->kind == CONSTRAINT_CALL) {
    r->origins[node->call.predicate->index] = node->origin;
    return r->keep_rules || !r->least.settled[node->call.predicate->index]
               ? constraint_call(smt, node->call, node->origin)
               : constraint_and(smt, parts);
  }
  if (node->kind == CONSTRAINT_AND) {
    EACH (i, node->parts)
      PUSH(smt->arena, parts, resolve(r, node->parts.at[i]));
    return constraint_and(smt, parts);
  }
  Term guard = node->guard;
  Calls calls = {0};
  EACH (i, node->calls) {
    if (node->calls.at[i].predicate->negates)
      guard = term_and(smt, TERMS(guard, solution_at(r, node->calls.at[i])));
    else
      PUSH(smt->arena, calls, node->calls.at[i]);
  }
  return constraint_forall(smt, node->variables, guard, calls, resolve(r, node->body));
}

/* Clauses that leave the predicate no other solution than its least. */
static void pin(const Resolution *r, const Predicate *predicate, Constraints *parts) {
  Smt *smt = r->smt;
  Origin origin = r->origins[predicate->index];
  origin.name =
      arena_format(smt->arena, "a negation needs the least solution of '%s'", predicate->name);
  Call call = {predicate, smt_parameters(smt, predicate->symbol)};
  PUSH(smt->arena, *parts,
       clause(smt, call.args, term_true(smt), predicate,
              constraint_claim(smt, solution_at(r, call), origin)));
  if (r->keep_rules)
    return;
  call.args = smt_variables_like(smt, call.args);
  PUSH(smt->arena, *parts,
       clause(smt, call.args, solution_at(r, call), NULL, constraint_call(smt, call, origin)));
}

static const Problem *without_negation(Resolution *r, const Problem *problem) {
  Smt *smt = r->smt;
  r->origins = NEW_ARRAY(smt->arena, Origin, problem->predicates.count);
  Constraints parts = resolve(r, problem->root)->parts;
  Constraint *last = parts.at[--parts.count];
  EACH (i, problem->predicates)
    if (r->least.settled[i] && !problem->predicates.at[i]->negates)
      pin(r, problem->predicates.at[i], &parts);
  PUSH(smt->arena, parts, last);
  return with_parts(smt, problem, parts);
}

/* Returns NULL, or why the least model is not known. */
static const char *settle(Resolution *r, const Problem *problem) {
  Smt *smt = r->smt;
  if (problem->existentials.count)
    return "negation is not decided beside `exists`, a disjunctive head or `forall` in a body";
  const Predicate *stuck = strata_evaluate(smt, problem, order_of(smt, problem), &r->least);
  if (stuck)
    return arena_format(smt->arena, "a negation needs all that %s holds of, which was not found",
                        stuck->auxiliary ? "a rule's body"
                                         : arena_format(smt->arena, "'%s'", stuck->name));
  const char *objection = check_least_model(smt, problem, &r->least, r->whole);
  return objection ? arena_format(smt->arena, "least model rejected: %s", objection) : NULL;
}

const Problem *strata_resolve(const Run *run, const Problem *problem, bool keep_rules,
                              const char **reason) {
  Smt *smt = run->smt;
  if (!problem_has_negation(problem))
    return problem;
  Smt limited = smt_within(smt, EFFORT);
  Resolution r = {&limited, .whole = NEW_ARRAY(smt->arena, Term, problem->predicates.count),
                  .keep_rules = keep_rules};
  *reason = settle(&r, problem);
  run_log(run, "strata", "%zu sets of tuples: %s", r.least.derivations.count,
          *reason ? *reason : "the least model is checked");
  return *reason ? NULL : without_negation(&r, problem);
}
