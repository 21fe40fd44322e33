#include "solver/transform/transform.h"

static bool lift(Smt *smt, const void *definitions, Witness *witness) {
  APPEND(smt->arena, witness->model.functions, *(const Definitions *)definitions);
  return true;
}

Undo transform_fix_functions(Smt *smt, Definitions functions, Horn *horn) {
  Definitions *kept = NEW(smt->arena, Definitions);
  *kept = functions;
  Clauses clauses = {0};
  EACH (i, horn->clauses) {
    Terms terms = clause_terms(smt, &horn->clauses.at[i]);
    EACH (k, terms)
      terms.at[k] = definitions_apply(smt, functions, terms.at[k]);
    PUSH(smt->arena, clauses, clause_with_terms(smt, &horn->clauses.at[i], terms));
  }
  horn->clauses = clauses;
  return (Undo){lift, kept};
}
