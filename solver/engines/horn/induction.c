/* Plain induction, for large transition systems. The hypotheses are only what the clauses state:
 * that no query fails, and the conjuncts of the initial conditions. Those that some rule does not
 * preserve are dropped. So there are few questions for Z3, though each may be hard. */
#include "logic/problem/rules.h"
#include "logic/smt/comparison.h"
#include "logic/smt/tuning.h"
#include "solver/engines/engine.h"

typedef struct {
  Smt *smt;
  Rules rules;
  Terms *hypotheses; /* by predicate, and then the goal */
  Map essential;     /* the hypotheses that come from queries */
  size_t dropped;
} Induction;

static void suppose(Induction *d, size_t predicate, Term formula) {
  Smt *smt = d->smt;
  if (!term_except(smt, term_variables(smt, TERMS(formula)), d->rules.parameters[predicate]).count)
    PUSH(smt->arena, d->hypotheses[predicate], formula);
}

static void suppose_initial(Induction *d, const Rule *rule) {
  Terms conjuncts = comparison_split_equations(d->smt, term_conjuncts(d->smt, rule->formula));
  EACH (i, conjuncts)
    suppose(d, rule->head, conjuncts.at[i]);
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

static Terms premises_of(Induction *d, const Rule *rule) {
  Terms parts = {0};
  EACH (i, rule->premises) {
    const Slot *slot = rule->premises.at[i];
    Terms hypotheses = d->hypotheses[slot->predicate];
    PUSH(d->smt->arena, parts, rules_into_slot(&d->rules, slot, term_and(d->smt, hypotheses)));
  }
  return parts;
}

/* Drops the hypotheses that fail in the prover's model. Returns false if one is essential. */
static bool drop_failed(Induction *d, Prover *prover, Terms *hypotheses, Term suspect) {
  EACH (i, *hypotheses) {
    Term hypothesis = hypotheses->at[i];
    if (hypothesis != suspect && prover_holds(prover, hypothesis))
      continue;
    if (map_get(&d->essential, hypothesis))
      return false;
    hypotheses->at[i] = term_true(d->smt);
    d->dropped++;
  }
  return true;
}

/* The hypotheses of the head are proved one at a time, which is far easier than all at once. */
static bool weaken(Induction *d, const Rule *rule, bool essential) {
  Smt *smt = d->smt;
  Terms *hypotheses = &d->hypotheses[rule->head];
  Prover prover;
  tuning_start_prover(&prover, smt);
  tuning_set(&prover, "relevancy=0");
  prover_assume(&prover, rule->formula);
  prover_assume(&prover, term_and(smt, premises_of(d, rule)));
  bool hopeful = true;
  for (size_t i = 0; hopeful && i < hypotheses->count; i++) {
    Term hypothesis = hypotheses->at[i];
    if (essential != (map_get(&d->essential, hypothesis) != NULL))
      continue;
    Z3_lbool fails = prover_check(&prover, TERMS(term_not(smt, hypothesis)));
    hopeful = fails == Z3_L_FALSE ||
              (fails == Z3_L_TRUE && drop_failed(d, &prover, hypotheses, hypothesis));
  }
  prover_release(&prover);
  return hopeful;
}

static bool weaken_all(Induction *d, bool essential) {
  EACH (i, d->rules)
    if (!weaken(d, &d->rules.at[i], essential))
      return false;
  return true;
}

Witness induction_solve(const Run *run, const Horn *horn, const char *settings) {
  (void)settings;
  Smt *smt = run->smt;
  Induction d = {smt, rules_make(smt, horn),
                 NEW_ARRAY(smt->arena, Terms, horn->predicates.count + 1),
                 .essential.arena = smt->arena};
  suppose(&d, d.rules.goal, term_false(smt));
  map_add(&d.essential, term_false(smt));
  EACH (i, d.rules) {
    const Rule *rule = &d.rules.at[i];
    if (!rule->premises.count)
      suppose_initial(&d, rule);
    else if (rule->head == d.rules.goal && rule->premises.count == 1)
      suppose_safe(&d, rule);
  }
  bool hopeful = true;
  do {
    d.dropped = 0;
    hopeful = weaken_all(&d, false);
  } while (hopeful && d.dropped);
  if (!hopeful || !weaken_all(&d, true)) {
    run_log(run, "induction", "the hypotheses are too weak");
    return (Witness){0};
  }
  EACH (i, horn->predicates)
    d.rules.model.predicates[i].body = term_and(smt, d.hypotheses[i]);
  return (Witness){VERDICT_SAT, .model = d.rules.model};
}
