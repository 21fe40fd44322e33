/* Z3's Spacer (Komuravelli, Gurfinkel and Chaki, CAV 2014), through the fixedpoint API. */
#include "logic/smt/meter.h"
#include "logic/smt/tuning.h"
#include "solver/engines/engine.h"
#include "solver/engines/horn/spacer_proof.h"

/* These transformations of Z3's give invalid models, or proofs that skip steps. */
static const char base_settings[] = "engine=spacer xform.slice=false xform.inline_eager=false "
                                    "xform.inline_linear=false xform.subsumption_checker=false";

static void configure(Smt *smt, Z3_fixedpoint spacer, const char *settings) {
  char *words =
      arena_format(smt->arena, "%s spacer.random_seed=%u %s", base_settings, smt->seed, settings);
  Z3_params params = tuning_parse(smt, words);
  Z3_fixedpoint_set_params(smt->z3, spacer, params);
  Z3_params_dec_ref(smt->z3, params);
}

static Term atom(Smt *smt, Call call) {
  return term_apply(smt, call.predicate->symbol, call.args);
}

static Term rule_of(Smt *smt, const Clause *clause, Term failure) {
  Terms premises = {0};
  EACH (i, clause->body)
    PUSH(smt->arena, premises, atom(smt, clause->body.at[i]));
  PUSH(smt->arena, premises, clause->guard);
  Term head = clause->head.predicate ? atom(smt, clause->head) : failure;
  return term_forall(smt, clause->variables, Z3_mk_implies(smt->z3, term_and(smt, premises), head));
}

/* Reads `forall xs. P(xs) = body`, where the quantifier and the equation may be missing. */
static void read_definition(Smt *smt, Term formula, const Map *definitions) {
  if (term_is_binder(smt, formula))
    formula =
        term_instantiate(smt, formula, smt_variables_like(smt, term_bound_variables(smt, formula)));
  Term call = formula;
  Term body = term_true(smt);
  if (term_operator(smt, formula) == Z3_OP_EQ || term_operator(smt, formula) == Z3_OP_IFF) {
    call = term_arg(smt, formula, 0);
    body = term_arg(smt, formula, 1);
  } else if (term_operator(smt, formula) == Z3_OP_NOT) {
    call = term_arg(smt, formula, 0);
    body = term_false(smt);
  }
  Definition *definition =
      term_symbol(smt, call) ? map_get(definitions, term_symbol(smt, call)) : NULL;
  if (definition)
    definition->body = term_substitute(smt, body, term_args(smt, call), definition->parameters);
}

static Witness read_model(Smt *smt, const Horn *horn, Term answer) {
  Witness witness = {VERDICT_SAT, .model = model_empty(smt, horn->predicates)};
  Map definitions = model_index(smt, &witness.model, horn->predicates.count);
  Terms formulas = term_conjuncts(smt, answer);
  EACH (i, formulas)
    read_definition(smt, formulas.at[i], &definitions);
  return witness;
}

/* Only this form of query heeds a limit on effort, and only that of the context. */
static Z3_lbool query_within(Smt *smt, Z3_fixedpoint spacer, Symbol failure, unsigned effort) {
  Z3_update_param_value(smt->z3, "rlimit", arena_format(smt->arena, "%u", effort));
  Z3_lbool reachable = Z3_fixedpoint_query(smt->z3, spacer, term_apply(smt, failure, (Terms){0}));
  Z3_update_param_value(smt->z3, "rlimit", "0");
  return reachable;
}

static Z3_lbool query(Smt *smt, Z3_fixedpoint spacer, const Horn *horn) {
  Symbol failure = smt_symbol(smt, "|failure", (Sorts){0}, Z3_mk_bool_sort(smt->z3));
  Z3_fixedpoint_register_relation(smt->z3, spacer, failure);
  EACH (i, horn->predicates)
    Z3_fixedpoint_register_relation(smt->z3, spacer, horn->predicates.at[i]->symbol);
  EACH (i, horn->clauses) {
    Term rule = rule_of(smt, &horn->clauses.at[i], term_apply(smt, failure, (Terms){0}));
    Z3_fixedpoint_add_rule(smt->z3, spacer, rule, Z3_mk_int_symbol(smt->z3, (int)i));
  }
  if (meter_cap(smt, 0))
    return query_within(smt, spacer, failure, meter_cap(smt, 0));
  return Z3_fixedpoint_query_relations(smt->z3, spacer, 1, &failure);
}

Witness spacer_solve(const Run *run, const Horn *horn, const char *settings) {
  Smt *smt = run->smt;
  Z3_fixedpoint spacer = Z3_mk_fixedpoint(smt->z3);
  Z3_fixedpoint_inc_ref(smt->z3, spacer);
  configure(smt, spacer, settings);
  Z3_lbool reachable = query(smt, spacer, horn);
  Term answer = reachable == Z3_L_UNDEF ? NULL : Z3_fixedpoint_get_answer(smt->z3, spacer);
  Witness witness = {0};
  if (!answer) {
    const char *error = smt_error(smt);
    run_log(run, "spacer", "gave up: %.200s",
            error ? error : Z3_fixedpoint_get_reason_unknown(smt->z3, spacer));
  } else if (reachable == Z3_L_FALSE) {
    witness = read_model(smt, horn, answer);
  } else if (spacer_read_proof(smt, horn, answer, &witness.refutation)) {
    witness.verdict = VERDICT_UNSAT;
  } else {
    run_log(run, "spacer", "its proof could not be replayed");
  }
  Z3_fixedpoint_dec_ref(smt->z3, spacer);
  return witness;
}
