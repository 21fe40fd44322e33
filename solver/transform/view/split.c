#include "solver/transform/view/split.h"

#include "logic/smt/tuning.h"

enum { CLAUSES_PER_CASE = 8 };

typedef struct {
  size_t original;
  const Predicate *predicate;
  Term condition; /* over the original's parameters */
} Case;

typedef struct {
  Smt *smt;
  const Rules *rules;
  const Terms *keys;
  Horn before, after;
  VECTOR(Case *) cases;
  Map *known;        /* by predicate: condition -> Case */
  Terms *conditions; /* by predicate: those of its cases */
  Indices origins;   /* by new clause */
} Split;

/* Those of a call's arguments whose parameters are not keys. */
static Terms remaining(const Split *s, size_t predicate, Terms args) {
  Map keys = term_set(s->smt, s->keys[predicate]);
  Terms kept = {0};
  EACH (i, args)
    if (!map_get(&keys, s->rules->parameters[predicate].at[i]))
      PUSH(s->smt->arena, kept, args.at[i]);
  return kept;
}

static Term condition_on(const Split *s, const Case *c, Terms args) {
  return term_substitute(s->smt, c->condition, s->rules->parameters[c->original], args);
}

/* The case of `variables`, which stand for the predicate's parameters, in the prover's model. */
static const Case *case_in_model(Split *s, Prover *prover, size_t predicate, Terms variables) {
  Smt *smt = s->smt;
  Terms parameters = s->rules->parameters[predicate];
  Terms keys = s->keys[predicate];
  Terms literals = prover_values(prover, term_substitute_all(smt, keys, parameters, variables));
  EACH (i, keys) {
    if (term_sort_kind(smt, keys.at[i]) != Z3_BOOL_SORT)
      literals.at[i] = term_equal(smt, keys.at[i], literals.at[i]);
    else
      literals.at[i] = term_is_true(smt, literals.at[i]) ? keys.at[i] : term_not(smt, keys.at[i]);
  }
  Term condition = term_and(smt, literals);
  Case *c = map_get(&s->known[predicate], condition);
  if (c)
    return c;
  PUSH(smt->arena, s->after.predicates,
       horn_predicate_like(smt, s->before.predicates.at[predicate], s->cases.count,
                           remaining(s, predicate, parameters)));
  c = NEW(smt->arena, Case);
  *c = (Case){predicate, LAST(s->after.predicates), condition};
  PUSH(smt->arena, s->cases, c);
  PUSH(smt->arena, s->conditions[predicate], condition);
  map_put(&s->known[predicate], condition, c);
  return c;
}

/* A copy of a clause, while its calls are turned into calls of cases. */
typedef struct {
  Terms guards;
  Terms cases; /* the same conditions, over the rule's variables */
} Copy;

static Call specialize(Split *s, Prover *prover, Copy *copy, Call call, Terms variables) {
  const Case *c = case_in_model(s, prover, call.predicate->index, variables);
  PUSH(s->smt->arena, copy->guards, condition_on(s, c, call.args));
  PUSH(s->smt->arena, copy->cases, condition_on(s, c, variables));
  return (Call){c->predicate, remaining(s, c->original, call.args)};
}

/* Copies the rule's clause for the cases in the prover's model. Returns what sets them apart. */
static Term add_clause(Split *s, Prover *prover, const Rule *rule) {
  Smt *smt = s->smt;
  const Clause *original = &s->before.clauses.at[rule->clause];
  Clause clause = {.variables = original->variables};
  Copy copy = {0};
  EACH (i, original->body)
    PUSH(smt->arena, clause.body,
         specialize(s, prover, &copy, original->body.at[i], rule->premises.at[i]->variables));
  if (original->head.predicate)
    clause.head = specialize(s, prover, &copy, original->head, s->rules->parameters[rule->head]);
  PUSH(smt->arena, copy.guards, original->guard);
  clause.guard = term_and(smt, copy.guards);
  PUSH(smt->arena, s->after.clauses, clause);
  PUSH(smt->arena, s->origins, rule->clause);
  return term_and(smt, copy.cases);
}

static Term premises_are_known(const Split *s, const Rule *rule) {
  Terms parts = {0};
  EACH (i, rule->premises) {
    const Slot *slot = rule->premises.at[i];
    PUSH(s->smt->arena, parts,
         rules_into_slot(s->rules, slot, term_or(s->smt, s->conditions[slot->predicate])));
  }
  return term_and(s->smt, parts);
}

/* Adds the missing copies of a rule for the cases so far. Returns false on giving up. */
static bool extend(Split *s, Prover *prover, const Rule *rule, size_t most_cases) {
  Smt *smt = s->smt;
  Term known = smt_variable(smt, "known", Z3_mk_bool_sort(smt->z3));
  prover_assume(prover, Z3_mk_implies(smt->z3, known, premises_are_known(s, rule)));
  Z3_lbool more;
  while ((more = prover_check(prover, TERMS(known))) == Z3_L_TRUE) {
    prover_assume(prover, term_not(smt, add_clause(s, prover, rule)));
    if (s->cases.count > most_cases || s->after.clauses.count > most_cases * CLAUSES_PER_CASE)
      return false;
  }
  prover_assume(prover, term_not(smt, known));
  return more == Z3_L_FALSE;
}

static bool explore(Split *s, size_t most_cases) {
  const Rules *rules = s->rules;
  Prover *provers = NEW_ARRAY(s->smt->arena, Prover, rules->count);
  Term *explored = NEW_ARRAY(s->smt->arena, Term, rules->count);
  bool complete = true;
  for (bool growing = true; complete && growing;) {
    growing = false;
    for (size_t i = 0; complete && i < rules->count; i++) {
      Term known = premises_are_known(s, &rules->at[i]);
      if (known == explored[i] || term_is_false(s->smt, known))
        continue;
      if (!explored[i]) {
        tuning_start_prover(&provers[i], s->smt);
        prover_assume(&provers[i], rules->at[i].formula);
      }
      explored[i] = known;
      growing = true;
      complete = extend(s, &provers[i], &rules->at[i], most_cases);
    }
  }
  EACH (i, *rules)
    prover_release(&provers[i]);
  return complete;
}

static bool lift(Smt *smt, const void *data, Witness *witness) {
  const Split *s = data;
  EACH (i, witness->refutation)
    witness->refutation.at[i].head = s->origins.at[witness->refutation.at[i].head];
  if (witness->verdict == VERDICT_UNSAT)
    return true;
  Terms *cases = NEW_ARRAY(smt->arena, Terms, s->before.predicates.count);
  EACH (i, s->cases) {
    const Case *c = s->cases.at[i];
    const Definition *found = &witness->model.predicates[i];
    Term body = term_substitute(smt, found->body, found->parameters,
                                remaining(s, c->original, s->rules->parameters[c->original]));
    PUSH(smt->arena, cases[c->original], term_and(smt, TERMS(c->condition, body)));
  }
  witness->model.predicates = s->rules->model.predicates;
  EACH (i, s->before.predicates)
    witness->model.predicates[i].body = term_or(smt, cases[i]);
  return true;
}

bool split_system(const Rules *rules, const Terms *keys, size_t most_cases, Horn *horn,
                  Undo *undo) {
  Smt *smt = rules->smt;
  Split *s = NEW(smt->arena, Split);
  *s = (Split){smt,
               rules,
               keys,
               *horn,
               {.functions = horn->functions, .meaning = horn->meaning},
               .known = NEW_ARRAY(smt->arena, Map, rules->goal),
               .conditions = NEW_ARRAY(smt->arena, Terms, rules->goal)};
  EACH (i, horn->predicates)
    s->known[i].arena = smt->arena;
  if (!explore(s, most_cases))
    return false;
  bool finer = false;
  EACH (i, horn->predicates)
    finer |= s->conditions[i].count > 1;
  if (finer) {
    *horn = s->after;
    *undo = (Undo){lift, s};
  }
  return finer;
}
