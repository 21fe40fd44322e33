#include "logic/smt/sieve.h"

#include "logic/smt/differences.h"

static Z3_lbool drop_by_model(Prover *prover, Terms goals) {
  Smt *smt = prover->smt;
  prover_assume(prover, term_not(smt, differences_conjoin(smt, goals)));
  Z3_lbool found = prover_check(prover, (Terms){0});
  bool dropped = false;
  for (size_t i = 0; found == Z3_L_TRUE && i < goals.count; i++) {
    if (goals.at[i] && term_is_false(smt, prover_value(prover, goals.at[i]))) {
      goals.at[i] = NULL;
      dropped = true;
    }
  }
  return found == Z3_L_TRUE && !dropped ? Z3_L_UNDEF : found;
}

/* Each round's assumption implies those of the earlier ones, so they share a scope. */
Z3_lbool sieve_by_models(Prover *prover, Terms goals) {
  prover_push(prover);
  Z3_lbool found = Z3_L_TRUE;
  while (found == Z3_L_TRUE)
    found = drop_by_model(prover, goals);
  prover_pop(prover);
  return found;
}

bool sieve_remove_dropped(Terms *candidates, Terms goals) {
  candidates->count = 0;
  EACH (i, goals)
    if (goals.at[i])
      candidates->at[candidates->count++] = candidates->at[i];
  return candidates->count < goals.count;
}
