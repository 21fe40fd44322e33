#include "logic/smt/propagation.h"

/* The caller owns one reference to the result. */
static Z3_tactic propagation(Z3_context z3) {
  Z3_tactic solve = Z3_mk_tactic(z3, "solve-eqs");
  Z3_tactic_inc_ref(z3, solve);
  Z3_tactic propagate = Z3_mk_tactic(z3, "propagate-values");
  Z3_tactic_inc_ref(z3, propagate);
  Z3_tactic both = Z3_tactic_and_then(z3, solve, propagate);
  Z3_tactic_inc_ref(z3, both);
  Z3_tactic_dec_ref(z3, propagate);
  Z3_tactic_dec_ref(z3, solve);
  return both;
}

static Term conjunction_of(Smt *smt, Z3_goal goal) {
  Terms parts = {0};
  Z3_goal_inc_ref(smt->z3, goal);
  for (unsigned i = 0; i < Z3_goal_size(smt->z3, goal); i++)
    PUSH(smt->arena, parts, Z3_goal_formula(smt->z3, goal, i));
  Z3_goal_dec_ref(smt->z3, goal);
  return term_and(smt, parts);
}

Term propagation_reduce(Smt *smt, Term formula) {
  Z3_context z3 = smt->z3;
  if (smt_is_stopped(smt))
    return formula;
  Z3_goal goal = Z3_mk_goal(z3, false, false, false);
  Z3_goal_inc_ref(z3, goal);
  Z3_goal_assert(z3, goal, formula);
  Z3_tactic tactic = propagation(z3);
  Z3_apply_result result = Z3_tactic_apply(z3, tactic, goal);
  if (result) {
    Z3_apply_result_inc_ref(z3, result);
    if (Z3_apply_result_get_num_subgoals(z3, result) == 1)
      formula = conjunction_of(smt, Z3_apply_result_get_subgoal(z3, result, 0));
    Z3_apply_result_dec_ref(z3, result);
  }
  Z3_tactic_dec_ref(z3, tactic);
  Z3_goal_dec_ref(z3, goal);
  return formula;
}
