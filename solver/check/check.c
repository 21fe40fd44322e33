#include "solver/check/check.h"

#include <string.h>

const char *check_witness(Smt *smt, const Problem *problem, const Witness *witness) {
  switch (witness->verdict) {
  case VERDICT_SAT:
    return check_model(smt, problem, &witness->model);
  case VERDICT_UNSAT:
    if (witness->instances.count)
      return check_instances(smt, problem, witness->instances, witness->model.functions);
    return check_refutation(smt, problem, witness->refutation, witness->loops);
  default:
    return "there is no witness";
  }
}

Objection check_witness_in_detail(Smt *smt, const Problem *problem, const Witness *witness,
                                  Brief brief) {
  Objection objection = witness->verdict == VERDICT_SAT
                            ? check_model_as_briefed(smt, problem, &witness->model, brief)
                            : (Objection){.message = check_witness(smt, problem, witness)};
  objection.refuted = objection.message && !strstr(objection.message, "could not be");
  return objection;
}
