/* Recovers the functional program that the clauses were made from. A query is then tested on random
 * values, and if it passes, proved by induction. */
#include "solver/engines/engine.h"
#include "solver/engines/horn/lemmas/derive.h"
#include "solver/engines/horn/lemmas/search.h"

enum { FIRST_TESTS = 4000, LAST_TESTS = 300000 };

static Witness prove(const Run *run, const Horn *horn, const Program *program,
                     Evaluator *evaluator) {
  Smt *smt = run->smt;
  Terms goals = {0};
  EACH (i, program->goals)
    PUSH(smt->arena, goals, term_not(smt, program->goals.at[i].reading.condition));
  Model model = model_empty(smt, horn->predicates);
  model.theory.functions = program->equations;
  if (!search_for_lemmas(run, evaluator, goals, &model.theory))
    return (Witness){0};
  EACH (i, horn->predicates)
    model.predicates[i].body =
        recover_graph(smt, &program->functions[i], model.predicates[i].parameters);
  return (Witness){VERDICT_SAT, .model = model};
}

/* As a list does, and neither a record nor an enumeration. */
static bool can_nest(Smt *smt, Sort sort) {
  Symbols constructors = fold_constructors(smt, sort);
  for (size_t i = 0; constructors.count > 1 && i < constructors.count; i++)
    for (unsigned k = 0; k < Z3_get_arity(smt->z3, constructors.at[i]); k++)
      if (Z3_get_sort_kind(smt->z3, Z3_get_domain(smt->z3, constructors.at[i], k)) ==
          Z3_DATATYPE_SORT)
        return true;
  return false;
}

static bool has_datatypes(Smt *smt, const Horn *horn) {
  EACH (i, horn->clauses) {
    Terms args = horn->clauses.at[i].head.args;
    EACH (k, args)
      if (can_nest(smt, term_sort(smt, args.at[k])))
        return true;
  }
  return false;
}

Witness lemmas_solve(const Run *run, const Horn *horn, const char *settings) {
  (void)settings;
  Smt *smt = run->smt;
  if (!has_datatypes(smt, horn))
    return (Witness){0};
  Program program = recover_program(smt, horn, false);
  run_log(run, "lemmas", "%zu recursive functions", program.equations.count);
  Evaluator evaluator;
  evaluator_init(&evaluator, smt, program.equations);
  bool falsified = false;
  Refutation steps = derive_by_testing(&evaluator, horn, &program, FIRST_TESTS, &falsified);
  Witness witness =
      steps.count || falsified ? (Witness){0} : prove(run, horn, &program, &evaluator);
  if (witness.verdict == VERDICT_SAT)
    return witness;
  if (!steps.count) {
    run_log(run, "lemmas", falsified ? "the functions satisfy a query" : "found no proof");
    program = recover_program(smt, horn, true);
    evaluator_init(&evaluator, smt, program.equations);
    steps = derive_by_testing(&evaluator, horn, &program, LAST_TESTS, &falsified);
  }
  return (Witness){steps.count ? VERDICT_UNSAT : VERDICT_UNKNOWN, .refutation = steps};
}
