#include "solver/transform/assume.h"

typedef struct {
  Model invariants;
  size_t count; /* of the predicates */
} Notes;

static bool has_fold(Folds folds, Symbol symbol) {
  EACH (i, folds)
    if (folds.at[i].symbol == symbol)
      return true;
  return false;
}

static bool lift(Smt *smt, const void *data, Witness *witness) {
  const Notes *notes = data;
  if (witness->verdict != VERDICT_SAT)
    return true;
  for (size_t i = 0; i < notes->count; i++) {
    const Definition *known = &notes->invariants.predicates[i];
    Definition *found = &witness->model.predicates[i];
    Term invariant = term_substitute(smt, known->body, known->parameters, found->parameters);
    found->body = term_and(smt, TERMS(invariant, found->body));
  }
  Folds folds = {0};
  APPEND(smt->arena, folds, witness->model.folds);
  EACH (i, notes->invariants.folds)
    if (!has_fold(folds, notes->invariants.folds.at[i].symbol))
      PUSH(smt->arena, folds, notes->invariants.folds.at[i]);
  witness->model.folds = folds;
  return true;
}

static bool is_burden(Smt *smt, Folds folds, Term formula) {
  Terms terms = term_subterms(smt, TERMS(formula));
  EACH (i, terms)
    if (term_is_binder(smt, terms.at[i]) || has_fold(folds, term_symbol(smt, terms.at[i])))
      return true;
  return false;
}

static Term without_burdens(Smt *smt, Folds folds, Term formula) {
  if (!is_burden(smt, folds, formula))
    return formula;
  Terms parts = term_conjuncts(smt, formula);
  EACH (i, parts)
    if (is_burden(smt, folds, parts.at[i]))
      parts.at[i] = term_true(smt);
  return term_and(smt, parts);
}

Undo transform_assume(Smt *smt, const Model *invariants, Horn *horn) {
  Term *shared = NEW_ARRAY(smt->arena, Term, horn->predicates.count);
  EACH (i, horn->predicates)
    shared[i] = without_burdens(smt, invariants->folds, invariants->predicates[i].body);
  Clauses clauses = {0};
  APPEND(smt->arena, clauses, horn->clauses);
  EACH (i, clauses) {
    Clause *clause = &clauses.at[i];
    Terms guards = {0};
    PUSH(smt->arena, guards, clause->guard);
    EACH (k, clause->body) {
      Call call = clause->body.at[k];
      size_t index = call.predicate->index;
      PUSH(
          smt->arena, guards,
          term_substitute(smt, shared[index], invariants->predicates[index].parameters, call.args));
    }
    clause->guard = term_and(smt, guards);
  }
  horn->clauses = clauses;
  Notes *notes = NEW(smt->arena, Notes);
  *notes = (Notes){*invariants, horn->predicates.count};
  return (Undo){lift, notes};
}
