/* Plain induction, for large transition systems. The hypotheses are only what the clauses state:
 * that no query fails, and the conjuncts of the initial conditions. Those that some rule does not
 * preserve are dropped. So there are few queries, though each may be hard. */
#include "solver/engine/engine.h"
#include "solver/engine/rules.h"
#include "support/smt/tuning.h"

typedef struct {
  Smt *smt;
  Rules rules;
  Terms *hypotheses; /* by predicate */
  Map essential;     /* the hypotheses that come from queries */
} Induction;

static void suppose(Induction *d, size_t predicate, Term formula) {
  Smt *smt = d->smt;
  if (!term_except(smt, term_variables(smt, TERMS(formula)), d->rules.parameters[predicate]).count)
    PUSH(smt->arena, d->hypotheses[predicate], formula);
}

static void suppose_initial(Induction *d, const Rule *rule) {
  Smt *smt = d->smt;
  Terms conjuncts = term_conjuncts(smt, rule->formula);
  EACH (i, conjuncts) {
    Terms sides = term_args(smt, conjuncts.at[i]);
    if (term_operator(smt, conjuncts.at[i]) == Z3_OP_EQ && term_is_number(smt, sides.at[0])) {
      suppose(d, rule->head, Z3_mk_le(smt->z3, sides.at[0], sides.at[1]));
      suppose(d, rule->head, Z3_mk_ge(smt->z3, sides.at[0], sides.at[1]));
    } else {
      suppose(d, rule->head, conjuncts.at[i]);
    }
  }
}

static void suppose_safe(Induction *d, const Rule *query) {
  Smt *smt = d->smt;
  const Slot *slot = query->premises.at[0];
  Terms claims =
      rules_out_of_slot(&d->rules, slot, term_conjuncts(smt, term_not(smt, query->formula)));
  EACH (i, claims) {
    suppose(d, slot->predicate, claims.at[i]);
    map_add(&d->essential, claims.at[i]);
  }
}

static Z3_lbool weaken(Induction *d, const Rule *rule, const Run *run) {
  Smt *smt = d->smt;
  Terms *hypotheses = &d->hypotheses[rule->head];
  Prover prover;
  tuning_start_prover(&prover, smt);
  prover_assume(&prover, rule->formula);
  EACH (i, rule->premises) {
    const Slot *slot = rule->premises.at[i];
    prover_assume(&prover,
                  rules_into_slot(&d->rules, slot, term_and(smt, d->hypotheses[slot->predicate])));
  }
  if (rule->head != d->rules.goal)
  prover_assume(&prover, term_not(smt, term_and(smt, *hypotheses)));
  Z3_lbool violated = prover_check(&prover, (Terms){0});
  size_t kept = 0;
  if (violated == Z3_L_TRUE) {
  bool lost = false;
  EACH (i, *hypotheses)
    if (term_is_true(smt, prover_value(&prover, hypotheses->at[i])))
      hypotheses->at[kept++] = hypotheses->at[i];
    else lost |= !!map_get(&d->essential, hypotheses->at[i]);
  run_log(run, "ind", "rule %zu: %zu -> %zu %d", rule->clause, hypotheses->count, kept, lost);
  if (kept == hypotheses->count || lost) violated = Z3_L_UNDEF;
  hypotheses->count = kept;
  }
  prover_release(&prover);
  return violated;
}

Witness induction_solve(const Run *run, const Horn *horn, const char *settings) {
  (void)settings;
  Smt *smt = run->smt;
  Induction d = {smt, rules_make(smt, horn), NEW_ARRAY(smt->arena, Terms, horn->predicates.count + 1),
                 .essential.arena = smt->arena};
  EACH (i, d.rules) {
    const Rule *rule = &d.rules.at[i];
    if (!rule->premises.count)
      suppose_initial(&d, rule);
    else if (rule->head == d.rules.goal && rule->premises.count == 1)
      suppose_safe(&d, rule);
  }
  for (size_t i = 0, stable = 0; stable < d.rules.count;) {
    Z3_lbool violated = weaken(&d, &d.rules.at[i], run);
    if (violated == Z3_L_UNDEF)
      return (Witness){0};
    stable = violated == Z3_L_TRUE ? 0 : stable + 1;
    if (stable) i = (i + 1) % d.rules.count;
  }
  run_log(run, "ind", "done");
  EACH (i, horn->predicates)
    d.rules.model.predicates[i].body = term_and(smt, d.hypotheses[i]);
  return (Witness){VERDICT_SAT, .model = d.rules.model};
}
