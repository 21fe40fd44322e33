#include "solver/engines/nested/finite/finite.h"

#include "logic/problem/complete.h"
#include "solver/check/check.h"
#include "solver/engines/nested/finite/herbrand.h"

enum { MOST_ELEMENTS = 32, ROUNDS = 16, EFFORT = 10000000 };

static Sorts declared_sorts(Smt *smt, const Problem *problem) {
  return check_declared_sorts(smt,
                              term_sorts(smt, term_subterms(smt, problem_terms(smt, problem))));
}

bool finite_applies(Smt *smt, const Problem *problem) {
  return problem->meaning == FUNCTIONS_CHOSEN && declared_sorts(smt, problem).count;
}

static Symbols symbols_of(Smt *smt, Predicates predicates) {
  Symbols symbols = {0};
  EACH (i, predicates)
    PUSH(smt->arena, symbols, predicates.at[i]->symbol);
  return symbols;
}

/* The model in which each predicate stands for itself, and an `exists` may take any value. */
static Model open_model(Smt *smt, const Problem *problem) {
  Model model = model_empty(smt, problem->predicates);
  EACH (i, problem->predicates) {
    Definition *definition = &model.predicates[i];
    definition->body = term_apply(smt, definition->symbol, definition->parameters);
  }
  Choice *choices = NEW_ARRAY(smt->arena, Choice, problem->existentials.count);
  EACH (i, problem->existentials)
    choices[i] = choice_of(smt, (Terms){0}, (Terms){0});
  model.choices = choices;
  return model;
}

static Witness read_model(Prover *prover, const Problem *problem, Terms names) {
  Smt *smt = prover->smt;
  Model model = open_model(smt, problem);
  model.universe = term_elements(smt, prover_values(prover, names));
  model.predicates = definitions_from_model(prover, symbols_of(smt, problem->predicates)).at;
  model.functions = definitions_from_model(prover, problem->functions);
  model_complete(smt, problem, &model);
  return (Witness){VERDICT_SAT, .model = model};
}

/* The names need not differ, so each sort may have any size up to the number of its names. */
static Witness find_model(Smt *smt, const Problem *problem, Terms names) {
  Model open = open_model(smt, problem);
  Prover prover;
  prover_init(&prover, smt);
  prover_limit(&prover, EFFORT);
  prover_assume(&prover, model_says_of(smt, &open, problem->root));
  prover_assume(&prover, term_and(smt, check_universe_axioms(smt, names)));
  bool found = prover_check(&prover, (Terms){0}) == Z3_L_TRUE;
  Witness witness = found ? read_model(&prover, problem, names) : (Witness){0};
  prover_release(&prover);
  return witness;
}

Witness finite_solve(const Run *run, const Problem *problem, const Choice *choices) {
  (void)choices;
  Smt *smt = run->smt;
  Sorts sorts = declared_sorts(smt, problem);
  Herbrand herbrand;
  herbrand_init(&herbrand, smt, problem, sorts, EFFORT);
  Terms names = {0};
  Witness witness = {0};
  for (size_t bound = 1; bound <= MOST_ELEMENTS && witness.verdict == VERDICT_UNKNOWN; bound++) {
    run_log(run, "finite", "%zu instances; sizes up to %zu", herbrand.instances.count, bound);
    EACH (i, sorts)
      PUSH(smt->arena, names, smt_variable(smt, "element", sorts.at[i]));
    witness = (Witness){VERDICT_UNSAT, .instances = herbrand_refute(&herbrand, ROUNDS)};
    if (!witness.instances.count)
      witness = find_model(smt, problem, names);
  }
  herbrand_release(&herbrand);
  return witness;
}
