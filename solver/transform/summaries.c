#include "solver/transform/summaries.h"

Refutation summaries_lift(Smt *smt, const Problem *input, const Problem *summarized,
                          Refutation steps) {
  Refutation kept = {0};
  size_t *places = NEW_ARRAY(smt->arena, size_t, steps.count);
  EACH (i, steps) {
    const Step *step = &steps.at[i];
    if (step->head >= input->heads.count)
      continue;
    Terms own = constraint_scope(smt, input->heads.at[step->head]->outer);
    Terms all = constraint_scope(smt, summarized->heads.at[step->head]->outer);
    Step lifted = {step->head, .values = term_substitute_all(smt, own, all, step->values)};
    EACH (k, step->premises)
      if (steps.at[step->premises.at[k]].head < input->heads.count)
        PUSH(smt->arena, lifted.premises, places[step->premises.at[k]]);
    places[i] = kept.count;
    PUSH(smt->arena, kept, lifted);
  }
  return kept;
}
