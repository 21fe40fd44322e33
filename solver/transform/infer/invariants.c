/* Abstract interpretation by symbolic abstraction (Reps, Sagiv and Yorsh, VMCAI 2004): while some
 * rule leads out of the regions, the tuple that shows it is joined in. */
#include "logic/smt/tuning.h"
#include "solver/transform/assume.h"
#include "solver/transform/infer/partition.h"
#include "solver/transform/view/view.h"

enum { EFFORT = 2000000, MOST_SUMMARIZED = 3000 };

typedef struct {
  Smt *smt;
  Rules rules;
  Partition *known; /* by predicate */
  Prover prover;
} Analysis;

static void start_prover(Analysis *a) {
  tuning_start_prover(&a->prover, a->smt);
  prover_limit(&a->prover, EFFORT);
}

static Term premises_of(const Analysis *a, const Rule *rule) {
  Terms parts = {0};
  EACH (i, rule->premises) {
    const Slot *slot = rule->premises.at[i];
    PUSH(a->smt->arena, parts, rules_into_slot(&a->rules, slot, a->known[slot->predicate].formula));
  }
  return term_and(a->smt, parts);
}

/* Returns whether the region of the head grew. */
static bool apply_rule(Analysis *a, const Rule *rule) {
  Smt *smt = a->smt;
  Partition *known = &a->known[rule->head];
  Term before = known->formula;
  if (term_is_true(smt, before) || term_is_false(smt, premises_of(a, rule)))
    return false;
  prover_push(&a->prover);
  prover_assume(&a->prover, rule->formula);
  Z3_lbool escapes = Z3_L_TRUE;
  while (escapes == Z3_L_TRUE) {
    Term old = known->formula;
    prover_push(&a->prover);
    prover_assume(&a->prover, premises_of(a, rule));
    prover_assume(&a->prover, term_not(smt, old));
    escapes = prover_check(&a->prover, (Terms){0});
    if (escapes == Z3_L_TRUE)
      partition_join(known, &a->prover);
    if (escapes == Z3_L_TRUE && known->formula == old)
      escapes = Z3_L_UNDEF;
    prover_pop(&a->prover);
  }
  prover_pop(&a->prover);
  if (escapes == Z3_L_UNDEF) {
    known->formula = term_true(smt);
    prover_release(&a->prover);
    start_prover(a);
  }
  return known->formula != before;
}

static void reach_fixed_point(Analysis *a) {
  bool *stable = NEW_ARRAY(a->smt->arena, bool, a->rules.count);
  for (bool growing = true; growing;) {
    growing = false;
    EACH (i, a->rules) {
      const Rule *rule = &a->rules.at[i];
      if (!stable[i] && rule->head != a->rules.goal && apply_rule(a, rule)) {
        growing = true;
        EACH (k, a->rules.users[rule->head])
          stable[a->rules.users[rule->head].at[k]] = false;
      }
      stable[i] = true;
    }
  }
}

/* The conjunction without the parts that those before them imply, which would slow engines down. */
static Term summarize(Analysis *a, Term conjunction, size_t *allowance) {
  Smt *smt = a->smt;
  Terms parts = term_conjuncts(smt, conjunction);
  if (parts.count > *allowance)
    return conjunction;
  *allowance -= parts.count;
  prover_push(&a->prover);
  EACH (i, parts) {
    if (prover_try(&a->prover, term_not(smt, parts.at[i])) == Z3_L_FALSE)
      parts.at[i] = term_true(smt);
    prover_assume(&a->prover, parts.at[i]);
  }
  prover_pop(&a->prover);
  return term_and(smt, parts);
}

/* A clause that the invariants rule out gets the guard `false`. */
static void rule_out(Analysis *a, Clauses clauses) {
  EACH (i, clauses)
    if (prover_try(&a->prover, clauses.at[i].guard) == Z3_L_FALSE)
      clauses.at[i].guard = term_false(a->smt);
}

static Undo analyze(Smt *smt, Horn *horn, bool piecewise) {
  Analysis *a = NEW(smt->arena, Analysis);
  *a = (Analysis){smt, rules_make(smt, horn),
                  .known = NEW_ARRAY(smt->arena, Partition, horn->predicates.count)};
  const Template *templates = templates_find(&a->rules);
  EACH (i, horn->predicates)
    a->known[i] = partition_empty(
        smt, &templates[i], piecewise ? partition_keys(smt, a->rules.parameters[i]) : (Terms){0});
  start_prover(a);
  reach_fixed_point(a);
  size_t allowance = MOST_SUMMARIZED;
  EACH (i, horn->predicates)
    a->rules.model.predicates[i].body = summarize(a, a->known[i].formula, &allowance);
  Undo undo = transform_assume(smt, &a->rules.model, horn);
  rule_out(a, horn->clauses);
  prover_release(&a->prover);
  return undo;
}

Undo view_invariants(Smt *smt, Horn *horn) {
  return analyze(smt, horn, false);
}

Undo view_pieces(Smt *smt, Horn *horn) {
  return analyze(smt, horn, true);
}
