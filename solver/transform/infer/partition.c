#include "solver/transform/infer/partition.h"

enum { MOST_FLAGS = 5, MOST_ORDERED = 4 };

Terms partition_keys(Smt *smt, Terms parameters) {
  Terms keys = {0};
  Terms numbers = {0};
  EACH (i, parameters) {
    if (term_sort_kind(smt, parameters.at[i]) == Z3_BOOL_SORT && keys.count < MOST_FLAGS)
      PUSH(smt->arena, keys, parameters.at[i]);
    else if (term_sort_kind(smt, parameters.at[i]) == Z3_INT_SORT)
      PUSH(smt->arena, numbers, parameters.at[i]);
  }
  for (size_t i = 0; numbers.count <= MOST_ORDERED && i < numbers.count; i++) {
    for (size_t k = 0; k < i; k++) {
      PUSH(smt->arena, keys, Z3_mk_le(smt->z3, numbers.at[k], numbers.at[i]));
      PUSH(smt->arena, keys, Z3_mk_ge(smt->z3, numbers.at[k], numbers.at[i]));
    }
  }
  return keys;
}

Partition partition_empty(Smt *smt, const Template *template, Terms keys) {
  return (Partition){smt, template, keys, .formula = term_false(smt)};
}

static Region *region_in_model(Partition *p, Prover *prover) {
  Smt *smt = p->smt;
  Terms literals = prover_values(prover, p->keys);
  EACH (i, literals)
    literals.at[i] =
        term_is_true(smt, literals.at[i]) ? p->keys.at[i] : term_not(smt, p->keys.at[i]);
  Term condition = term_and(smt, literals);
  EACH (i, p->conditions)
    if (p->conditions.at[i] == condition)
      return p->regions.at[i];
  PUSH(smt->arena, p->conditions, condition);
  PUSH(smt->arena, p->regions, NEW(smt->arena, Region));
  *LAST(p->regions) = region_empty(smt, p->template);
  return LAST(p->regions);
}

void partition_join(Partition *p, Prover *prover) {
  Smt *smt = p->smt;
  region_join(region_in_model(p, prover), prover);
  Terms cases = {0};
  EACH (i, p->regions)
    PUSH(smt->arena, cases, term_and(smt, TERMS(p->conditions.at[i], p->regions.at[i]->formula)));
  p->formula = term_or(smt, cases);
}
