/* The strategy that uses Z3's elimination tactics. They can run for ever, leave a quantifier, leak
 * constants of their own and be wrong, so each call has a time limit and each result is tested.
 * Where none succeeds the quantifier stays, which is exact too. */
#include "logic/smt/equations.h"
#include "logic/smt/prover.h"
#include "qe/projection.h"
enum { TACTIC_MILLISECONDS = 1000, TEST_EFFORT = 2000000 };

static const char *const tactics[] = {"qe-light", "qe2", "qe"};

/* NULL if the tactic fails. */
static Term apply_tactic(Smt *smt, const char *name, Term formula) {
  Z3_context z3 = smt->z3;
  Z3_goal goal = Z3_mk_goal(z3, false, false, false);
  Z3_goal_inc_ref(z3, goal);
  Z3_goal_assert(z3, goal, formula);
  Z3_tactic tactic = Z3_mk_tactic(z3, name);
  Z3_tactic_inc_ref(z3, tactic);
  Z3_tactic bounded = Z3_tactic_try_for(z3, tactic, TACTIC_MILLISECONDS);
  Z3_tactic_inc_ref(z3, bounded);
  Z3_apply_result result = Z3_tactic_apply(z3, bounded, goal);
  Terms cases = {0};
  if (result) {
    Z3_apply_result_inc_ref(z3, result);
    for (unsigned i = 0; i < Z3_apply_result_get_num_subgoals(z3, result); i++) {
      Z3_goal subgoal = Z3_apply_result_get_subgoal(z3, result, i);
      Terms parts = {0};
      for (unsigned k = 0; k < Z3_goal_size(z3, subgoal); k++)
        PUSH(smt->arena, parts, Z3_goal_formula(z3, subgoal, k));
      PUSH(smt->arena, cases, term_and(smt, parts));
    }
    Z3_apply_result_dec_ref(z3, result);
  }
  Z3_tactic_dec_ref(z3, bounded);
  Z3_tactic_dec_ref(z3, tactic);
  Z3_goal_dec_ref(z3, goal);
  return result ? term_simplify(smt, term_or(smt, cases)) : NULL;
}

/* The variables to remove, and what defines those that stand for quotients. */
typedef struct {
  Smt *smt;
  Terms variables;
  Terms definitions;
} Projection;

/* The tactics stall on `div` and `mod`. By a numeral, they are a bounded quotient and remainder. */
static Term name_quotient(void *data, Term term) {
  Projection *p = data;
  Smt *smt = p->smt;
  Z3_decl_kind op = term_operator(smt, term);
  int divisor = 0;
  if ((op != Z3_OP_IDIV && op != Z3_OP_MOD) ||
      !Z3_is_numeral_ast(smt->z3, term_arg(smt, term, 1)) ||
      !Z3_get_numeral_int(smt->z3, term_arg(smt, term, 1), &divisor) || divisor <= 0 ||
      !term_among(smt, term_variables(smt, TERMS(term)), p->variables).count)
    return term;
  Term quotient = smt_variable(smt, "quotient", term_sort(smt, term));
  Term multiple = term_times(smt, term_arg(smt, term, 1), quotient);
  Term remainder = term_minus(smt, term_arg(smt, term, 0), multiple);
  PUSH(smt->arena, p->variables, quotient);
  PUSH(smt->arena, p->definitions,
       Z3_mk_ge(smt->z3, remainder, Z3_mk_int(smt->z3, 0, term_sort(smt, term))));
  PUSH(smt->arena, p->definitions, Z3_mk_lt(smt->z3, remainder, term_arg(smt, term, 1)));
  return op == Z3_OP_IDIV ? quotient : remainder;
}

static bool has_new_constant(Smt *smt, Term result, Term original) {
  Terms added =
      term_except(smt, term_subterms(smt, TERMS(result)), term_subterms(smt, TERMS(original)));
  EACH (i, added)
    if (term_operator(smt, added.at[i]) == Z3_OP_UNINTERPRETED && !term_arity(smt, added.at[i]))
      return true;
  return false;
}

/* That the body implies the result must be proved. The converse needs a quantifier, so it must
 * only not be refuted. */
static bool is_projection(Smt *smt, Term result, Term body, Term quantified) {
  if (term_has_binder(smt, result) || has_new_constant(smt, result, quantified))
    return false;
  Smt proving = smt_within(smt, TEST_EFFORT);
  Smt refuting = smt_within(smt, TEST_EFFORT / 20);
  return smt_decide(&proving, term_and(smt, TERMS(body, term_not(smt, result)))) == Z3_L_FALSE &&
         smt_decide(&refuting, term_and(smt, TERMS(result, term_not(smt, quantified)))) !=
             Z3_L_TRUE;
}

/* A formula equivalent to `exists variables. body`. */
static Term project(Smt *smt, Terms variables, Term body) {
  equations_solve(smt, variables, &body);
  variables = term_among(smt, term_variables(smt, TERMS(body)), variables);
  Term quantified = term_exists(smt, variables, body);
  if (!variables.count || term_has_binder(smt, body))
    return quantified;
  Projection p = {.smt = smt, .variables = variables};
  Term linear = term_rewrite(smt, body, name_quotient, &p);
  PUSH(smt->arena, p.definitions, linear);
  Term prepared = term_exists(smt, p.variables, term_and(smt, p.definitions));
  for (size_t i = 0; i < LENGTH(tactics); i++) {
    Term result = apply_tactic(smt, tactics[i], prepared);
    if (result && is_projection(smt, result, body, quantified))
      return result;
  }
  return quantified;
}

QeResult qe_z3(Smt *smt, const QeGoal *goal) {
  Terms safe = term_conjuncts(smt, term_not(smt, goal->violation));
  EACH (i, safe)
    safe.at[i] = term_not(smt, project(smt, goal->hidden, term_not(smt, safe.at[i])));
  QeResult result = {QE_EXACT, .allowed = term_simplify(smt, term_and(smt, safe))};
  if (term_has_binder(smt, result.allowed) || !qe_find_witnesses(smt, goal->chosen, &result))
    result.inhabited = project(smt, goal->chosen, result.allowed);
  return result;
}
