/* Checks that derivations make up the least model of the relations that are negated.
 *
 * Let M be the union of the derived sets, and read each negation as the complement of M. The rules
 * are then Horn clauses. M is closed under them, and each of its tuples follows from earlier ones,
 * so M is their least model. That makes it a stable model (Gelfond and Lifschitz, 1988), and a
 * stratified program has just one. */
#include "solver/check/check.h"

typedef struct {
  Smt *smt;
  const Problem *problem;
  const LeastModel *least;
  Term *whole; /* by predicate: M, over its parameters */
  Prover prover;
} Checker;

/* The guards and the calls around a head. */
typedef struct {
  Terms conditions;
  Calls calls;
} Body;

static Term at_call(const Checker *c, Term set, Call call) {
  return term_substitute(c->smt, set, c->least->parameters[call.predicate->index], call.args);
}

static Term holds(const Checker *c, Call call) {
  return at_call(c, c->whole[call.predicate->index], call);
}

static Body body_of(const Checker *c, const Constraint *head) {
  Body body = {0};
  Constraints path = constraint_path(c->smt, head->outer);
  EACH (i, path) {
    PUSH(c->smt->arena, body.conditions, path.at[i]->guard);
    APPEND(c->smt->arena, body.calls, path.at[i]->calls);
  }
  return body;
}

static bool implies(Checker *c, Term premise, Term conclusion) {
  Smt *smt = c->smt;
  Term escape = term_simplify(smt, term_and(smt, TERMS(premise, term_not(smt, conclusion))));
  return term_is_false(smt, escape) || prover_try(&c->prover, escape) == Z3_L_FALSE;
}

/* NULL unless the derivation names the head of a rule for a settled predicate. */
static const Constraint *head_of(const Checker *c, const Derivation *derivation) {
  if (derivation->step.head >= c->problem->heads.count)
    return NULL;
  const Constraint *head = c->problem->heads.at[derivation->step.head];
  return head->kind == CONSTRAINT_CALL && c->least->settled[head->call.predicate->index] ? head
                                                                                         : NULL;
}

/* What makes `call` true in the derivation of number `user`, or NULL. */
static Term premise_of(const Checker *c, Call call, size_t premise, size_t user) {
  if (call.predicate->negates)
    return holds(c, call);
  const Derivation *earlier = premise < user ? &c->least->derivations.at[premise] : NULL;
  return earlier && head_of(c, earlier)->call.predicate == call.predicate
             ? at_call(c, earlier->tuples, call)
             : NULL;
}

static bool is_derived(Checker *c, size_t number) {
  Smt *smt = c->smt;
  const Derivation *derivation = &c->least->derivations.at[number];
  const Step *step = &derivation->step;
  const Constraint *head = head_of(c, derivation);
  Terms parameters = c->least->parameters[head->call.predicate->index];
  Terms variables = constraint_scope(smt, head->outer);
  Body body = body_of(c, head);
  if (body.calls.count != step->premises.count || !term_same_sorts(smt, variables, step->values))
    return false;
  EACH (i, body.calls) {
    PUSH(smt->arena, body.conditions,
         premise_of(c, body.calls.at[i], step->premises.at[i], number));
    if (!LAST(body.conditions))
      return false;
  }
  PUSH(smt->arena, body.conditions, term_all_equal(smt, head->call.args, parameters));
  return implies(c, derivation->tuples,
                 term_substitute(smt, term_and(smt, body.conditions), variables, step->values));
}

static bool is_closed_under(Checker *c, const Constraint *head) {
  Body body = body_of(c, head);
  EACH (i, body.calls) {
    if (!c->least->settled[body.calls.at[i].predicate->index])
      return false;
    PUSH(c->smt->arena, body.conditions, holds(c, body.calls.at[i]));
  }
  return implies(c, term_and(c->smt, body.conditions), holds(c, head->call));
}

/* A set may depend on its tuple alone, and must not presume any element of a declared sort. */
static bool is_well_formed(const Checker *c, const Derivation *derivation) {
  Smt *smt = c->smt;
  const Constraint *head = head_of(c, derivation);
  Terms terms = {0};
  PUSH(smt->arena, terms, derivation->tuples);
  APPEND(smt->arena, terms, derivation->step.values);
  return head && !term_elements(smt, terms).count &&
         !term_except(smt, term_variables(smt, terms),
                      c->least->parameters[head->call.predicate->index])
              .count;
}

static const char *unite(Checker *c) {
  Smt *smt = c->smt;
  Predicates predicates = c->problem->predicates;
  Terms *sets = NEW_ARRAY(smt->arena, Terms, predicates.count);
  EACH (i, c->least->derivations) {
    const Derivation *derivation = &c->least->derivations.at[i];
    if (!is_well_formed(c, derivation))
      return "a derivation is malformed";
    PUSH(smt->arena, sets[head_of(c, derivation)->call.predicate->index], derivation->tuples);
  }
  EACH (i, predicates)
    c->whole[i] = term_or(smt, sets[i]);
  EACH (i, predicates) {
    const Predicate *negated = predicates.at[i]->negates;
    if (negated && !c->least->settled[negated->index])
      return "a negated relation is left out";
    if (negated)
      c->whole[i] = term_not(smt, holds(c, (Call){negated, c->least->parameters[i]}));
  }
  return NULL;
}

static const char *check_both_ways(Checker *c) {
  EACH (i, c->least->derivations)
    if (!is_derived(c, i))
      return "a tuple is not shown to be derivable";
  EACH (i, c->problem->heads) {
    const Constraint *head = c->problem->heads.at[i];
    if (head->kind == CONSTRAINT_CALL && c->least->settled[head->call.predicate->index] &&
        !is_closed_under(c, head))
      return arena_format(c->smt->arena, "clause %zu may derive more", head->origin.number);
  }
  return NULL;
}

const char *check_least_model(Smt *smt, const Problem *problem, const LeastModel *least,
                              Term *whole) {
  if (problem->existentials.count)
    return "a problem with `exists` may have no least model";
  Checker c = {smt, problem, least, .whole = whole};
  const char *objection = unite(&c);
  if (objection)
    return objection;
  prover_init(&c.prover, smt);
  objection = check_both_ways(&c);
  prover_release(&c.prover);
  return objection;
}
