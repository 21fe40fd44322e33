/* A claim is doomed if values that are chosen just before it can falsify it, whatever came earlier.
 * No invariant can help it, unless by showing that it is never reached. */
#include "logic/smt/term.h"
#include "solver/engines/nested/liquid/liquid.h"
#include "solver/engines/nested/liquid/walk.h"

enum { MOST_BINDERS = 12, MOST_TRIES = 3, EFFORT = 20000 };

static bool is_doomed(Smt *smt, const Constraint *claim) {
  Smt limited = smt_within(smt, EFFORT);
  Term failure = term_not(smt, claim->claim);
  size_t tries = 0;
  const Constraint *binder = claim->outer;
  for (size_t i = 0; binder && !binder->calls.count && i < MOST_BINDERS && tries < MOST_TRIES;
       i++, binder = binder->outer) {
    failure = term_and(smt, TERMS(binder->guard, failure));
    Terms chosen = term_among(smt, binder->variables, term_variables(smt, TERMS(failure)));
    failure = term_exists(smt, chosen, failure);
    tries += chosen.count > 0;
    if (chosen.count && smt_decide(&limited, term_not(smt, failure)) == Z3_L_FALSE)
      return true;
  }
  return false;
}

Dooms liquid_dooms(const Run *run, const Problem *problem, const Model *model, Indices claims) {
  Smt *smt = run->smt;
  Walk walk;
  walk_init(&walk, smt, problem, model);
  Dooms dooms = {0};
  EACH (i, claims) {
    const Constraint *claim = problem->heads.at[claims.at[i]];
    Doom doom = {claim, .variables = term_variables(smt, TERMS(claim->claim))};
    if (!doom.variables.count || !is_doomed(smt, claim))
      continue;
    walk_to(&walk, claim);
    doom.values = context_example(&walk.context, term_not(smt, claim->claim), doom.variables);
    if (doom.values.count)
      PUSH(smt->arena, dooms, doom);
  }
  walk_release(&walk);
  return dooms;
}
