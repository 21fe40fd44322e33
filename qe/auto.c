/* Goes from cheap to strong, for each quantifier anew. */
#include "logic/smt/prover.h"
#include "qe/projection.h"

enum { TEST_EFFORT = 500000 };

static bool violates_nothing(Smt *smt, const QeGoal *goal, const QeResult *result) {
  Prover prover;
  prover_init(&prover, smt);
  prover_limit(&prover, TEST_EFFORT);
  Term violation = term_substitute(smt, goal->violation, goal->chosen, result->witnesses);
  bool safe = prover_try(&prover, term_simplify(smt, violation)) == Z3_L_FALSE;
  prover_release(&prover);
  return safe;
}

QeResult qe_auto(Smt *smt, const QeGoal *goal) {
  QeResult guess = qe_congruence(smt, goal);
  if (guess.quality != QE_BLIND && violates_nothing(smt, goal, &guess)) {
    guess.quality = QE_SUFFICIENT;
    return guess;
  }
  QeResult result;
  if (qe_solve_by_projection(smt, goal, &result))
    return result;
  result = qe_farkas(smt, goal);
  if (result.quality == QE_SUFFICIENT && term_is_true(smt, result.inhabited))
    return result;
  result = qe_z3(smt, goal);
  bool eliminated = !term_has_binder(smt, term_and(smt, TERMS(result.allowed, result.inhabited)));
  return eliminated || guess.quality == QE_BLIND ? result : guess;
}
