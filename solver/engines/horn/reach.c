/* Exact forward reachability, for linear systems that come to rest after few steps, such as
 * protocols with a fixed number of rounds. An image is computed by virtual substitution (Loos and
 * Weispfenning, 1993), with the terms that models suggest. That keeps the Boolean structure of a
 * step, where cubes would have to spell out each of its cases. */
#include "logic/smt/equations.h"
#include "logic/smt/selection.h"
#include "logic/smt/tuning.h"
#include "solver/engines/engine.h"
#include "solver/engines/horn/facts.h"

enum { MOST_FACTS = 400 };

typedef struct {
  Smt *smt;
  Rules rules;
  Facts facts;
  Terms *reached; /* by predicate: the formulas of its facts */
  const Fact *failure;
  size_t most_facts;
} Reach;

static void add_fact(Reach *r, Fact fact) {
  Fact *kept = NEW(r->smt->arena, Fact);
  *kept = fact;
  PUSH(r->smt->arena, r->facts, kept);
  PUSH(r->smt->arena, r->reached[fact.rule->head], fact.formula);
  if (fact.rule->head == r->rules.goal)
    r->failure = kept;
}

/* An instance of `image` without the `hidden` variables that holds in the prover's model. */
static Term select_case(Prover *prover, Term image, Terms hidden) {
  Term implicant = image;
  Terms terms = hidden.count ? selection_select(prover, &implicant, hidden) : hidden;
  return term_simplify(prover->smt, term_substitute(prover->smt, image, hidden, terms));
}

/* Adds facts for all that the rule derives from the premises. Returns false on giving up. */
static bool add_image(Reach *r, const Rule *rule, Facts premises) {
  Smt *smt = r->smt;
  Term image = rule->formula;
  EACH (i, premises)
    image = term_and(
        smt,
        TERMS(rules_into_slot(&r->rules, rule->premises.at[i], premises.at[i]->formula), image));
  Terms visible = r->rules.parameters[rule->head];
  equations_solve(smt, term_except(smt, term_variables(smt, TERMS(image)), visible), &image);
  Terms hidden = term_except(smt, term_variables(smt, TERMS(image)), visible);
  if (term_is_false(smt, image))
    return true;
  Prover prover;
  tuning_start_prover(&prover, smt);
  prover_assume(&prover, image);
  prover_assume(&prover, term_not(smt, term_or(smt, r->reached[rule->head])));
  Z3_lbool more = Z3_L_UNDEF;
  while (r->facts.count < r->most_facts &&
         (more = prover_check(&prover, (Terms){0})) == Z3_L_TRUE) {
    Term formula = select_case(&prover, image, hidden);
    add_fact(r, (Fact){formula, rule, premises});
    prover_assume(&prover, term_not(smt, formula));
  }
  prover_release(&prover);
  return more == Z3_L_FALSE;
}

static bool is_literal(Smt *smt, Term formula) {
  Terms parts = term_subterms(smt, TERMS(formula));
  size_t booleans = 0;
  EACH (i, parts)
    booleans += term_sort_kind(smt, parts.at[i]) == Z3_BOOL_SORT;
  return booleans <= (term_operator(smt, formula) == Z3_OP_NOT ? 2 : 1);
}

/* The literals of a fact, and that no query fails; for the queries that need no quantifier. */
static Term outline(Reach *r, const Fact *fact) {
  Smt *smt = r->smt;
  Terms kept = {0};
  Terms conjuncts = term_conjuncts(smt, fact->formula);
  EACH (i, conjuncts)
    if (is_literal(smt, conjuncts.at[i]))
      PUSH(smt->arena, kept, conjuncts.at[i]);
  Indices users = r->rules.users[fact->rule->head];
  EACH (i, users) {
    const Rule *rule = &r->rules.at[users.at[i]];
    if (rule->head == r->rules.goal && !rule->locals.count)
      APPEND(
          smt->arena, kept,
          rules_out_of_slot(&r->rules, rule->premises.at[0], TERMS(term_not(smt, rule->formula))));
  }
  return term_and(smt, kept);
}

/* Whether no rule leads from `region` to a tuple outside it that has not been reached. */
static bool is_closed(Reach *r, size_t predicate, Term region) {
  Smt *smt = r->smt;
  Indices users = r->rules.users[predicate];
  bool closed = true;
  for (size_t i = 0; closed && i < users.count; i++) {
    const Rule *rule = &r->rules.at[users.at[i]];
    Prover prover;
    tuning_start_prover(&prover, smt);
    prover_assume(&prover, rules_into_slot(&r->rules, rule->premises.at[0], region));
    prover_assume(&prover, rule->formula);
    prover_assume(&prover, term_not(smt, term_or(smt, r->reached[rule->head])));
    if (rule->head == predicate)
      prover_assume(&prover, term_not(smt, region));
    closed = prover_check(&prover, (Terms){0}) == Z3_L_FALSE;
    prover_release(&prover);
  }
  return closed;
}

/* Where a system has come to rest, it no longer matters how it got there. Forgetting that ends
 * the search, and spares the checker the largest of the formulas. */
static bool settle(Reach *r, const Fact *fact) {
  Term region = outline(r, fact);
  if (!is_closed(r, fact->rule->head, region))
    return false;
  Terms reached = r->reached[fact->rule->head];
  EACH (i, reached)
    if (reached.at[i] == fact->formula)
      reached.at[i] = region;
  return true;
}

static bool add_images(Reach *r, const Fact *fact, bool of_queries) {
  Facts premises = {0};
  PUSH(r->smt->arena, premises, fact);
  Indices users = r->rules.users[fact->rule->head];
  EACH (i, users) {
    const Rule *rule = &r->rules.at[users.at[i]];
    if ((rule->head == r->rules.goal) == of_queries && !add_image(r, rule, premises))
      return false;
  }
  return true;
}

/* Returns whether all that can be derived has been, and no query fails. */
static bool saturate(Reach *r) {
  EACH (i, r->rules)
    if (!r->rules.at[i].premises.count && !add_image(r, &r->rules.at[i], (Facts){0}))
      return false;
  EACH (i, r->facts) {
    const Fact *fact = r->facts.at[i];
    if (r->failure || !add_images(r, fact, true) || r->failure)
      return false;
    if (!settle(r, fact) && !add_images(r, fact, false))
      return false;
  }
  return true;
}

Witness reach_solve(const Run *run, const Horn *horn, const char *settings) {
  Smt *smt = run->smt;
  if (!horn_is_linear(horn)) {
    run_log(run, "reach", "the system is not linear");
    return (Witness){0};
  }
  Reach r = {smt, rules_make(smt, horn),
             .reached = NEW_ARRAY(smt->arena, Terms, horn->predicates.count + 1),
             .most_facts = tuning_number(settings, "facts", MOST_FACTS)};
  bool saturated = saturate(&r);
  run_log(run, "reach", "%zu facts", r.facts.count);
  if (r.failure)
    return facts_refute(&r.rules, r.failure);
  EACH (i, horn->predicates)
    r.rules.model.predicates[i].body = term_or(smt, r.reached[i]);
  return saturated ? (Witness){VERDICT_SAT, .model = r.rules.model} : (Witness){0};
}
