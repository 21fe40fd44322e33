#include "qe/projection.h"

#include "logic/smt/equations.h"
#include "logic/smt/selection.h"

enum { MOST_CASES = 100, EFFORT = 2000000 };

/* Fewer and shorter cubes that cover the same, beside `known`. */
static Term tidy(Smt *smt, Terms cubes, Term known) {
  Prover outside;
  prover_init(&outside, smt);
  prover_limit(&outside, EFFORT);
  prover_assume(&outside, term_not(smt, known));
  prover_push(&outside);
  prover_assume(&outside, term_not(smt, term_or(smt, cubes)));
  EACH (i, cubes)
    cubes.at[i] = term_and(smt, prover_minimize(&outside, term_conjuncts(smt, cubes.at[i])));
  prover_pop(&outside);
  EACH (i, cubes) {
    Term cube = cubes.at[i];
    cubes.at[i] = term_false(smt);
    if (prover_try(&outside, term_and(smt, TERMS(cube, term_not(smt, term_or(smt, cubes))))) !=
        Z3_L_FALSE)
      cubes.at[i] = cube;
  }
  prover_release(&outside);
  return term_or(smt, cubes);
}

Term qe_project(Smt *smt, Terms variables, Term body, Term known, size_t most_cases) {
  equations_solve(smt, variables, &body);
  variables = term_among(smt, variables, term_variables(smt, TERMS(body)));
  Prover prover;
  prover_init(&prover, smt);
  prover_limit(&prover, EFFORT);
  prover_assume(&prover, term_and(smt, TERMS(body, term_not(smt, known))));
  Terms cubes = {0};
  Z3_lbool more = Z3_L_UNDEF;
  while (cubes.count <= most_cases && (more = prover_check(&prover, (Terms){0})) == Z3_L_TRUE) {
    Term cube = body;
    selection_select(&prover, &cube, variables);
    PUSH(smt->arena, cubes, cube);
    prover_assume(&prover, term_not(smt, cube));
  }
  prover_release(&prover);
  return more == Z3_L_FALSE ? tidy(smt, cubes, known) : NULL;
}

/* Covers the places where some value is allowed, case by case, with a term that is allowed there
 * (Fedyukovich, Gurfinkel and Sharygina's AE-VAL, LPAR 2015). */
bool qe_find_witnesses(Smt *smt, Terms chosen, QeResult *result) {
  Prover prover;
  prover_init(&prover, smt);
  prover_limit(&prover, EFFORT);
  prover_assume(&prover, result->allowed);
  Terms cases = {0};
  Terms witnesses = {0};
  EACH (i, chosen)
    PUSH(smt->arena, witnesses, term_any_value(smt, term_sort(smt, chosen.at[i])));
  Z3_lbool more = Z3_L_UNDEF;
  while (cases.count < MOST_CASES && (more = prover_check(&prover, (Terms){0})) == Z3_L_TRUE) {
    Term implicant = result->allowed;
    Terms terms = selection_select(&prover, &implicant, chosen);
    Term works = term_simplify(smt, term_substitute(smt, result->allowed, chosen, terms));
    EACH (i, chosen)
      witnesses.at[i] =
          cases.count ? Z3_mk_ite(smt->z3, works, terms.at[i], witnesses.at[i]) : terms.at[i];
    PUSH(smt->arena, cases, works);
    prover_assume(&prover, term_not(smt, works));
  }
  prover_release(&prover);
  if (more == Z3_L_FALSE) {
    result->inhabited = term_or(smt, cases);
    result->witnesses = term_simplify_all(smt, witnesses);
  }
  return more == Z3_L_FALSE;
}

bool qe_solve_by_projection(Smt *smt, const QeGoal *goal, QeResult *result) {
  if (term_has_binder(smt, goal->violation))
    return false;
  Term unsafe = qe_project(smt, goal->hidden, goal->violation, term_false(smt), MOST_CASES);
  *result = (QeResult){QE_EXACT, .allowed = unsafe ? term_not(smt, unsafe) : NULL};
  return unsafe && qe_find_witnesses(smt, goal->chosen, result);
}
