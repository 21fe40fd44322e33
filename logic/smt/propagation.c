#include "logic/smt/propagation.h"

/* Returns whether the goal became `false`. */
static bool closes(Z3_context z3, Z3_goal goal) {
  Z3_tactic solve = Z3_mk_tactic(z3, "solve-eqs");
  Z3_tactic_inc_ref(z3, solve);
  Z3_tactic propagate = Z3_mk_tactic(z3, "propagate-values");
  Z3_tactic_inc_ref(z3, propagate);
  Z3_tactic both = Z3_tactic_and_then(z3, solve, propagate);
  Z3_tactic_inc_ref(z3, both);
  Z3_apply_result result = Z3_tactic_apply(z3, both, goal);
  bool closed = false;
  if (result) {
    Z3_apply_result_inc_ref(z3, result);
    closed = Z3_apply_result_get_num_subgoals(z3, result) == 1 &&
             Z3_goal_is_decided_unsat(z3, Z3_apply_result_get_subgoal(z3, result, 0));
    Z3_apply_result_dec_ref(z3, result);
  }
  Z3_tactic_dec_ref(z3, both);
  Z3_tactic_dec_ref(z3, propagate);
  Z3_tactic_dec_ref(z3, solve);
  return closed;
}

bool propagation_refutes(Smt *smt, Terms formulas) {
  if (smt_is_stopped(smt))
    return false;
  Z3_goal goal = Z3_mk_goal(smt->z3, false, false, false);
  Z3_goal_inc_ref(smt->z3, goal);
  EACH (i, formulas)
    Z3_goal_assert(smt->z3, goal, formulas.at[i]);
  bool refuted = closes(smt->z3, goal);
  Z3_goal_dec_ref(smt->z3, goal);
  return refuted;
}
