#include "logic/smt/elements.h"

#include "logic/smt/prover.h"

Terms elements_make(Smt *smt, Sort sort, size_t count) {
  Terms variables = {0};
  while (variables.count < count)
    PUSH(smt->arena, variables, smt_variable(smt, "element", sort));
  Prover prover;
  prover_init(&prover, smt);
  prover_assume(&prover, Z3_mk_distinct(smt->z3, (unsigned)count, variables.at));
  bool found = prover_check(&prover, (Terms){0}) == Z3_L_TRUE;
  Terms elements = found ? prover_values(&prover, variables) : (Terms){0};
  prover_release(&prover);
  return elements;
}
