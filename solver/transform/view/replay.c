#include "solver/transform/view/replay.h"

bool replay_refutation(Smt *smt, const Horn *horn, Refutation refutation) {
  Prover prover;
  prover_init(&prover, smt);
  Clause *copies = NEW_ARRAY(smt->arena, Clause, refutation.count);
  EACH (i, refutation) {
    const Step *step = &refutation.at[i];
    copies[i] = clause_renamed(smt, &horn->clauses.at[step->head]);
    prover_assume(&prover, copies[i].guard);
    EACH (k, step->premises)
      prover_assume(&prover, term_all_equal(smt, copies[i].body.at[k].args,
                                            copies[step->premises.at[k]].head.args));
  }
  bool found = prover_check(&prover, (Terms){0}) == Z3_L_TRUE;
  for (size_t i = 0; found && i < refutation.count; i++)
    refutation.at[i].values = prover_values(&prover, copies[i].variables);
  prover_release(&prover);
  return found;
}
