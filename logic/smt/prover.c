#include "logic/smt/prover.h"

#include "logic/smt/meter.h"
#include "logic/smt/tuning.h"
#include "logic/smt/version.h"

#include <limits.h>

enum { FIRST_EFFORT = 1000000, EFFORT_GROWTH = 4 };

static void configure(Smt *smt, Z3_solver solver, unsigned effort) {
  Z3_context z3 = smt->z3;
  Z3_params params = Z3_mk_params(z3);
  Z3_params_inc_ref(z3, params);
  Z3_params_set_uint(z3, params, Z3_mk_string_symbol(z3, "rlimit"), meter_cap(smt, effort));
  Z3_params_set_uint(z3, params, Z3_mk_string_symbol(z3, "random_seed"), smt->seed);
  /* An interrupted context drops assertions without a word. */
  Z3_params_set_bool(z3, params, Z3_mk_string_symbol(z3, "ctrl_c"), false);
  Z3_solver_set_params(z3, solver, params);
  Z3_params_dec_ref(z3, params);
}

static void adopt(Prover *prover, Smt *smt, Z3_solver solver, unsigned effort, const char *words) {
  *prover = (Prover){.smt = smt, .solver = solver, .effort = effort};
  Z3_solver_inc_ref(smt->z3, solver);
  if (*words)
    tuning_set(prover, words); /* a logic counts only among the first parameters */
  if (smt->tuning)
    tuning_set(prover, smt->tuning);
  configure(smt, solver, effort);
}

void prover_init(Prover *prover, Smt *smt) {
  prover_init_for(prover, smt, LOGIC_ANY);
}

void prover_limit(Prover *prover, unsigned effort) {
  unsigned most = prover->smt->effort;
  if (most && (!effort || most < effort))
    effort = most;
  if (effort != prover->effort) /* Z3 is slow to take parameters */
    configure(prover->smt, prover->solver, effort);
  prover->effort = effort;
}

static void drop_model(Prover *prover) {
  if (prover->model)
    Z3_model_dec_ref(prover->smt->z3, prover->model);
  prover->model = NULL;
}

void prover_release(Prover *prover) {
  drop_model(prover);
  if (prover->solver)
    Z3_solver_dec_ref(prover->smt->z3, prover->solver);
}

static void note_failure(Prover *prover) {
  prover->broken |= Z3_get_error_code(prover->smt->z3) != Z3_OK;
}

void prover_push(Prover *prover) {
  Z3_solver_push(prover->smt->z3, prover->solver);
  note_failure(prover);
}

void prover_pop(Prover *prover) {
  Z3_solver_pop(prover->smt->z3, prover->solver, 1);
  note_failure(prover);
}

void prover_assume(Prover *prover, Term formula) {
  Z3_solver_assert(prover->smt->z3, prover->solver, formula);
  note_failure(prover);
}

Z3_lbool prover_check(Prover *prover, Terms literals) {
  drop_model(prover);
  prover->broken |= smt_is_stopped(prover->smt);
  if (prover->broken)
    return Z3_L_UNDEF;
  return Z3_solver_check_assumptions(prover->smt->z3, prover->solver, (unsigned)literals.count,
                                     literals.at);
}

static bool is_linear_integer(Smt *smt, Term term) {
  Z3_decl_kind op = term_operator(smt, term);
  Z3_sort_kind sort = term_sort_kind(smt, term);
  if (op == Z3_OP_MUL && term_arity(smt, term) == 2)
    return sort == Z3_INT_SORT && (Z3_is_numeral_ast(smt->z3, term_arg(smt, term, 0)) ||
                                   Z3_is_numeral_ast(smt->z3, term_arg(smt, term, 1)));
  return (sort == Z3_INT_SORT || sort == Z3_BOOL_SORT) &&
         (op == Z3_OP_UNINTERPRETED || op <= Z3_OP_UMINUS);
}

ProverLogic prover_logic_of(Smt *smt, Terms terms) {
  Terms subterms = term_subterms(smt, terms);
  EACH (i, subterms)
    if (!is_linear_integer(smt, subterms.at[i]))
      return LOGIC_TRIGGERS;
  return LOGIC_INTEGERS;
}

void prover_init_for(Prover *prover, Smt *smt, ProverLogic logic) {
  static const char *const words[] = {[LOGIC_ANY] = "",
                                      [LOGIC_TRIGGERS] = "mbqi=false",
                                      [LOGIC_INTEGERS] = "smt.logic=QF_AUFLIA mbqi=false"};
  adopt(prover, smt, Z3_mk_simple_solver(smt->z3), smt->effort, words[logic]);
}

Z3_lbool prover_guess(Prover *prover) {
  Z3_context z3 = prover->smt->z3;
  Z3_lbool answer = prover_check(prover, (Terms){0});
  bool gave_up = answer == Z3_L_UNDEF && !prover->broken;
  return gave_up && Z3_solver_get_model(z3, prover->solver) ? Z3_L_TRUE : answer;
}

static Term evaluate(Prover *prover, Term term, bool complete) {
  Z3_context z3 = prover->smt->z3;
  if (!prover->model) {
    prover->model = Z3_solver_get_model(z3, prover->solver);
    if (!prover->model)
      return term;
    Z3_model_inc_ref(z3, prover->model);
  }
  Term value = NULL;
  return Z3_model_eval(z3, prover->model, term, complete, &value) ? value : term;
}

Term prover_value(Prover *prover, Term term) {
  return evaluate(prover, term, true);
}

bool prover_holds(Prover *prover, Term formula) {
  return term_is_true(prover->smt, prover_value(prover, formula));
}

Terms prover_values(Prover *prover, Terms terms) {
  Terms values = {0};
  EACH (i, terms)
    PUSH(prover->smt->arena, values, prover_value(prover, terms.at[i]));
  return values;
}

Term prover_interpret(Prover *prover, Term term) {
  return evaluate(prover, term, false);
}

static Terms take_terms(Smt *smt, Z3_ast_vector vector) {
  Terms terms = {0};
  Z3_ast_vector_inc_ref(smt->z3, vector);
  for (unsigned i = 0; i < Z3_ast_vector_size(smt->z3, vector); i++)
    PUSH(smt->arena, terms, Z3_ast_vector_get(smt->z3, vector, i));
  Z3_ast_vector_dec_ref(smt->z3, vector);
  return terms;
}

Terms prover_core(Prover *prover) {
  return take_terms(prover->smt, Z3_solver_get_unsat_core(prover->smt->z3, prover->solver));
}

Terms prover_minimize(Prover *prover, Terms literals) {
  Smt *smt = prover->smt;
  if (prover_check(prover, literals) != Z3_L_FALSE)
    return literals;
  Terms needed = term_among(smt, literals, prover_core(prover));
  /* Z3 4.8.12 can crash in a solver that has run out of effort before. */
  Z3_lbool answer = Z3_L_FALSE;
  for (size_t i = 0; i < literals.count && answer != Z3_L_UNDEF; i++) {
    Terms rest = term_except(smt, needed, TERMS(literals.at[i]));
    if (rest.count < needed.count && (answer = prover_check(prover, rest)) == Z3_L_FALSE)
      needed = term_among(smt, rest, prover_core(prover));
  }
  return needed;
}

Z3_lbool prover_try(Prover *prover, Term formula) {
  prover_push(prover);
  prover_assume(prover, formula);
  Z3_lbool answer = prover_check(prover, (Terms){0});
  prover_pop(prover);
  return answer;
}

/* A way to set up a solver: tactics that run one after the other, and parameters. */
typedef struct {
  const char *tactics[4];
  const char *words;
} Setting;

/* All but the first are for non-linear arithmetic. */
static const Setting settings[] = {
    {{"default"}, ""},
    {{"simplify", "propagate-values", "solve-eqs", "smt"}, "arith.nl.nra=false"},
    {{"simplify", "propagate-values", "solve-eqs", "smt"}, "arith.solver=2"},
    {{"smt"}, ""},
};

/* The caller owns one reference to the result. */
static Z3_tactic chain(Z3_context z3, const char *const *names, size_t count) {
  Z3_tactic first = Z3_mk_tactic(z3, names[0]);
  Z3_tactic_inc_ref(z3, first);
  if (count == 1 || !names[1])
    return first;
  Z3_tactic rest = chain(z3, names + 1, count - 1);
  Z3_tactic both = Z3_tactic_and_then(z3, first, rest);
  Z3_tactic_inc_ref(z3, both);
  Z3_tactic_dec_ref(z3, first);
  Z3_tactic_dec_ref(z3, rest);
  return both;
}

static Z3_lbool try_setting(Smt *smt, Terms formulas, const Setting *setting, unsigned effort) {
  Z3_tactic tactic = chain(smt->z3, setting->tactics, LENGTH(setting->tactics));
  Prover once;
  adopt(&once, smt, Z3_mk_solver_from_tactic(smt->z3, tactic), effort, setting->words);
  EACH (i, formulas)
    prover_assume(&once, formulas.at[i]);
  Z3_lbool answer = prover_check(&once, (Terms){0});
  prover_release(&once);
  Z3_tactic_dec_ref(smt->z3, tactic);
  return answer;
}

Z3_lbool smt_decide_afresh(Smt *smt, Terms formulas, unsigned effort) {
  size_t count = term_is_nonlinear(smt, formulas) ? LENGTH(settings) : 1;
  Z3_lbool answer = Z3_L_UNDEF;
  for (size_t i = 0; i < count && answer == Z3_L_UNDEF; i++)
    answer = try_setting(smt, formulas, &settings[i], effort);
  return answer;
}

static Z3_lbool try_afresh(Prover *prover, Term formula, unsigned effort) {
  Smt *smt = prover->smt;
  Terms formulas = take_terms(smt, Z3_solver_get_assertions(smt->z3, prover->solver));
  PUSH(smt->arena, formulas, formula);
  return smt_decide_afresh(smt, formulas, effort);
}

static Z3_lbool try_within(Prover *prover, Term formula, unsigned effort) {
  prover_limit(prover, effort);
  Z3_lbool answer = prover_try(prover, formula);
  prover_limit(prover, 0);
  return answer;
}

/* As prover_decide, but no solver is asked again once it has run out of effort. */
static Z3_lbool decide_warily(Prover *prover, Term formula) {
  Smt *smt = prover->smt;
  Terms formulas = take_terms(smt, Z3_solver_get_assertions(smt->z3, prover->solver));
  PUSH(smt->arena, formulas, formula);
  Z3_lbool answer = try_within(prover, formula, FIRST_EFFORT);
  prover->spent = answer == Z3_L_UNDEF;
  for (unsigned effort = FIRST_EFFORT;
       answer == Z3_L_UNDEF && !prover->broken && !smt_is_stopped(smt);) {
    answer = smt_decide_afresh(smt, formulas, effort);
    if (answer != Z3_L_UNDEF || effort > UINT_MAX / EFFORT_GROWTH)
      break;
    effort *= EFFORT_GROWTH;
    Prover again;
    prover_init(&again, smt);
    answer = try_within(&again, term_and(smt, formulas), effort);
    prover_release(&again);
  }
  return answer;
}

Z3_lbool prover_decide(Prover *prover, Term formula) {
  if (prover->smt->effort)
    return prover_try(prover, formula);
  if (!version_survives_running_out())
    return decide_warily(prover, formula);
  Z3_lbool answer = Z3_L_UNDEF;
  for (unsigned effort = FIRST_EFFORT; answer == Z3_L_UNDEF; effort *= EFFORT_GROWTH) {
    answer = try_within(prover, formula, effort);
    if (prover->broken)
      return Z3_L_UNDEF;
    if (answer == Z3_L_UNDEF)
      answer = try_afresh(prover, formula, effort);
    if (effort > UINT_MAX / EFFORT_GROWTH)
      break;
  }
  return answer;
}

Z3_lbool smt_decide(Smt *smt, Term formula) {
  Term simpler = term_simplify(smt, formula);
  if (term_is_true(smt, simpler) || term_is_false(smt, simpler))
    return term_is_true(smt, simpler) ? Z3_L_TRUE : Z3_L_FALSE;
  Prover prover;
  prover_init(&prover, smt);
  Z3_lbool answer = prover_decide(&prover, simpler);
  prover_release(&prover);
  return answer;
}
