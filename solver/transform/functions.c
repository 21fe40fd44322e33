/* In SMT-LIB the declared functions are the solver's to choose. This makes one choice, so a model
 * of the result is a model of the input, while a refutation has yet to be checked for all others.
 */
#include "solver/transform/transform.h"
#include "support/smt/prover.h"

static Definitions choose(Smt *smt, const Horn *horn) {
  Prover prover;
  prover_init(&prover, smt);
  EACH (i, horn->clauses) {
    const Clause *clause = &horn->clauses.at[i];
    if (!clause->head.predicate && !clause->body.count)
      prover_assume(&prover, term_forall(smt, clause->variables, term_not(smt, clause->guard)));
  }
  Definitions definitions = {0};
  bool satisfiable = prover_check(&prover, (Terms){0}) == Z3_L_TRUE;
  for (size_t i = 0; satisfiable && i < horn->functions.count; i++) {
    Symbol symbol = horn->functions.at[i];
    Terms parameters = smt_parameters(smt, symbol);
    Term body = prover_interpret(&prover, term_apply(smt, symbol, parameters));
    if (term_symbol(smt, body) == symbol)
      body = term_any_value(smt, term_sort(smt, body));
    PUSH(smt->arena, definitions, (Definition){symbol, parameters, .body = body});
  }
  prover_release(&prover);
  return definitions;
}

static bool lift(Smt *smt, const void *definitions, Witness *witness) {
  APPEND(smt->arena, witness->model.functions, *(const Definitions *)definitions);
  return true;
}

Undo transform_fix_functions(Smt *smt, Horn *horn) {
  Definitions *definitions = NEW(smt->arena, Definitions);
  *definitions = choose(smt, horn);
  Clauses clauses = {0};
  EACH (i, horn->clauses) {
    Terms terms = clause_terms(smt, &horn->clauses.at[i]);
    EACH (k, terms)
      terms.at[k] = definitions_apply(smt, *definitions, terms.at[k]);
    PUSH(smt->arena, clauses, clause_with_terms(smt, &horn->clauses.at[i], terms));
  }
  horn->clauses = clauses;
  return (Undo){lift, definitions};
}
