#include "solver/driver/trim.h"

#include "solver/check/check.h"

enum { EFFORT = 50000 };

void trim_instances(Smt *smt, const Problem *problem, Witness *witness) {
  Prover prover;
  prover_init(&prover, smt);
  prover_limit(&prover, EFFORT);
  Terms literals = {0};
  EACH (i, witness->instances) {
    Term instance = check_instance(smt, problem, &witness->instances.at[i]);
    instance =
        instance ? definitions_apply(smt, witness->model.functions, instance) : term_true(smt);
    PUSH(smt->arena, literals, smt_literal(smt));
    prover_assume(&prover, Z3_mk_implies(smt->z3, LAST(literals), instance));
  }
  Map needed = term_set(smt, prover_minimize(&prover, literals));
  prover_release(&prover);
  size_t kept = 0;
  EACH (i, literals)
    if (map_get(&needed, literals.at[i]))
      witness->instances.at[kept++] = witness->instances.at[i];
  witness->instances.count = kept;
}
