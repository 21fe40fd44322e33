#include "solver/check/theory.h"

#include "logic/smt/termination.h"
#include "logic/smt/tuning.h"

enum { MOST_SPLITS = 3, EFFORT = 150000, WEIGHT_OF_A_CALL = 2 };
static const char few_instances[] = "qi.max_instances=300 arith.solver=2";

typedef struct Axiom {
  Term formula;
  Symbols about; /* it is of no use unless all of these are called */
} Axiom;

static const Equation *function_of(const Axioms *a, Term term) {
  Symbol symbol = term_symbol(a->smt, term);
  return symbol ? map_get(&a->functions, symbol) : NULL;
}

static Symbols called_in(const Axioms *a, Terms terms) {
  Symbols called = {0};
  Terms subterms = term_subterms(a->smt, terms);
  EACH (i, subterms)
    if (function_of(a, subterms.at[i]))
      PUSH(a->smt->arena, called, term_symbol(a->smt, subterms.at[i]));
  return called;
}

static Term built_by(Smt *smt, Symbol constructor) {
  return term_apply(smt, constructor, smt_parameters(smt, constructor));
}

/* Equations */

/* The first variable whose constructor the body asks for, or NULL. */
static Term tested_variable(Smt *smt, Term body) {
  Terms subterms = term_subterms(smt, TERMS(body));
  EACH (i, subterms) {
    Z3_decl_kind op = term_operator(smt, subterms.at[i]);
    if ((op == Z3_OP_DT_IS || op == Z3_OP_DT_RECOGNISER) &&
        smt_is_variable(smt, term_arg(smt, subterms.at[i], 0)))
      return term_arg(smt, subterms.at[i], 0);
  }
  return NULL;
}

/* A trigger with a constructor keeps a recursion from being unfolded without end. */
static void add_cases(Axioms *a, Equation equation, unsigned splits) {
  Smt *smt = a->smt;
  Term tested = splits < MOST_SPLITS ? tested_variable(smt, equation.body) : NULL;
  if (!tested) {
    Axiom axiom = {equation_formula(smt, &equation, equation_left_side(smt, &equation)), {0}};
    PUSH(smt->arena, axiom.about, equation.symbol);
    PUSH(smt->arena, a->axioms, axiom);
    return;
  }
  Symbols constructors = fold_constructors(smt, term_sort(smt, tested));
  EACH (i, constructors) {
    Terms value = TERMS(built_by(smt, constructors.at[i]));
    Term body = term_simplify(smt, term_substitute(smt, equation.body, TERMS(tested), value));
    Terms parameters = term_substitute_all(smt, equation.parameters, TERMS(tested), value);
    add_cases(a, (Equation){equation.symbol, parameters, body}, splits + 1);
  }
}

Axioms axioms_of(Smt *smt, Equations functions) {
  Axioms a = {smt, .functions.arena = smt->arena};
  EACH (i, functions) {
    map_put(&a.functions, functions.at[i].symbol, &functions.at[i]);
    add_cases(&a, functions.at[i], 0);
  }
  return a;
}

/* Triggers */

/* 0 if it has anything but calls, constructors and variables, and so cannot be matched. */
static size_t weight_of(const Axioms *a, Term term) {
  Smt *smt = a->smt;
  size_t weight = 0;
  Terms parts = term_subterms(smt, TERMS(term));
  EACH (i, parts) {
    Z3_decl_kind op = term_operator(smt, parts.at[i]);
    if (op != Z3_OP_UNINTERPRETED && op != Z3_OP_DT_CONSTRUCTOR && op != Z3_OP_ANUM)
      return 0;
    weight += function_of(a, parts.at[i]) ? WEIGHT_OF_A_CALL : 1;
  }
  return weight;
}

static void add_outermost_calls(const Axioms *a, Term term, Map *seen, Terms *calls) {
  if (!map_add(seen, term))
    return;
  if (function_of(a, term) && weight_of(a, term))
    PUSH(a->smt->arena, *calls, term);
  else
    for (unsigned i = 0; i < term_arity(a->smt, term); i++)
      add_outermost_calls(a, term_arg(a->smt, term, i), seen, calls);
}

/* A trigger is a call that has all the variables; or else all calls together. With `sparing`, only
 * the first of the heaviest counts, so that instances lead to simpler terms. */
static Term for_all(const Axioms *a, Terms variables, Term formula, bool sparing) {
  Smt *smt = a->smt;
  variables = term_among(smt, variables, term_variables(smt, TERMS(formula)));
  Terms calls = {0};
  add_outermost_calls(a, formula, &(Map){.arena = smt->arena}, &calls);
  Terms triggers = {0};
  size_t heaviest = 0;
  EACH (i, calls) {
    size_t weight = sparing ? weight_of(a, calls.at[i]) : 0;
    if ((sparing && weight <= heaviest) ||
        term_except(smt, variables, term_variables(smt, TERMS(calls.at[i]))).count)
      continue;
    triggers.count = sparing ? 0 : triggers.count;
    heaviest = weight;
    PUSH(smt->arena, triggers, term_tuple(smt, TERMS(calls.at[i])));
  }
  if (!triggers.count && calls.count)
    PUSH(smt->arena, triggers, term_tuple(smt, calls));
  return term_triggered(smt, variables, formula, triggers);
}

void axioms_add(Axioms *a, const Definition *lemma) {
  PUSH(a->smt->arena, a->axioms,
       (Axiom){for_all(a, lemma->parameters, lemma->body, true), called_in(a, TERMS(lemma->body))});
}

Terms axioms_about(const Axioms *a, Terms terms) {
  Smt *smt = a->smt;
  Map reached = {.arena = smt->arena};
  Symbols pending = called_in(a, terms);
  EACH (i, pending) {
    const Equation *function = map_get(&a->functions, pending.at[i]);
    if (map_add(&reached, pending.at[i]))
      APPEND(smt->arena, pending, called_in(a, TERMS(function->body)));
  }
  Terms formulas = {0};
  EACH (i, a->axioms) {
    bool wanted = true;
    EACH (k, a->axioms.at[i].about)
      wanted &= map_get(&reached, a->axioms.at[i].about.at[k]) != NULL;
    if (wanted)
      PUSH(smt->arena, formulas, a->axioms.at[i].formula);
  }
  return formulas;
}

/* Induction */

static Term lemma_at(Smt *smt, const Definition *lemma, Term value) {
  return term_substitute(smt, lemma->body, TERMS(lemma->parameters.at[0]), TERMS(value));
}

/* For the goal's own values of the other parameters, and for any. */
static void suppose(const Axioms *a, const Definition *lemma, Term smaller, Obligation *o) {
  Smt *smt = a->smt;
  Terms others = {lemma->parameters.at + 1, .count = lemma->parameters.count - 1};
  Term hypothesis = lemma_at(smt, lemma, smaller);
  PUSH(smt->arena, o->hypotheses, hypothesis);
  if (others.count)
    PUSH(smt->arena, o->hypotheses, for_all(a, others, hypothesis, false));
}

static Obligations over_integers(const Axioms *a, const Definition *lemma) {
  Smt *smt = a->smt;
  Term number = smt_variables_like(smt, lemma->parameters).at[0];
  Term positive = Z3_mk_gt(smt->z3, number, term_integer(smt, 0));
  Obligation base = {.goal = lemma_at(smt, lemma, number)};
  Obligation step = base;
  PUSH(smt->arena, base.hypotheses, term_not(smt, positive));
  PUSH(smt->arena, step.hypotheses, positive);
  suppose(a, lemma, term_minus(smt, number, term_integer(smt, 1)), &step);
  Obligations both = {0};
  PUSH(smt->arena, both, base);
  PUSH(smt->arena, both, step);
  return both;
}

Obligations theory_obligations(const Axioms *a, const Definition *lemma) {
  Smt *smt = a->smt;
  Term subject = lemma->parameters.count ? lemma->parameters.at[0] : lemma->body;
  if (term_sort_kind(smt, subject) == Z3_INT_SORT)
    return over_integers(a, lemma);
  Symbols constructors = fold_constructors(smt, term_sort(smt, subject));
  Obligations all = {0};
  EACH (i, constructors) {
    Term value = built_by(smt, constructors.at[i]);
    Obligation o = {.goal = lemma_at(smt, lemma, value)};
    for (unsigned k = 0; k < term_arity(smt, value); k++)
      if (term_sort(smt, term_arg(smt, value, k)) == term_sort(smt, value))
        suppose(a, lemma, term_arg(smt, value, k), &o);
    PUSH(smt->arena, all, o);
  }
  if (!all.count)
    PUSH(smt->arena, all, (Obligation){.goal = lemma->body});
  return all;
}

bool theory_proves(const Axioms *a, const Obligation *obligation) {
  Smt *smt = a->smt;
  Prover prover;
  prover_init_for(&prover, smt, LOGIC_TRIGGERS);
  tuning_set(&prover, few_instances);
  prover_limit(&prover, EFFORT);
  Terms facts = axioms_about(a, TERMS(obligation->goal));
  APPEND(smt->arena, facts, obligation->hypotheses);
  PUSH(smt->arena, facts, term_not(smt, obligation->goal));
  EACH (i, facts)
    prover_assume(&prover, facts.at[i]);
  Z3_lbool fails = prover_check(&prover, (Terms){0});
  prover_release(&prover);
  return fails == Z3_L_FALSE;
}

/* A step is likelier to fail than a base case, and so comes first. */
bool theory_proves_by_induction(const Axioms *a, const Definition *lemma) {
  Obligations all = theory_obligations(a, lemma);
  for (int steps = 1; steps >= 0; steps--)
    EACH (i, all)
      if ((all.at[i].hypotheses.count > 0) == steps && !theory_proves(a, &all.at[i]))
        return false;
  return true;
}

/* The check */

/* Over distinct variables, without a binder, and calling nothing uninterpreted but the functions.
 */
static bool is_pure(Smt *smt, const Map *functions, Terms parameters, Term body) {
  Terms parts = term_subterms(smt, TERMS(body));
  EACH (i, parts)
    if (term_is_binder(smt, parts.at[i]) ||
        (term_operator(smt, parts.at[i]) == Z3_OP_UNINTERPRETED &&
         !map_get(functions, term_symbol(smt, parts.at[i])) &&
         !term_among(smt, parameters, TERMS(parts.at[i])).count))
      return false;
  return term_among(smt, term_variables(smt, parameters), parameters).count == parameters.count;
}

static const char *check_functions(Smt *smt, const Problem *problem, Equations functions,
                                   Map *symbols) {
  EACH (i, functions)
    map_add(symbols, functions.at[i].symbol);
  Terms used = term_subterms(smt, problem_terms(smt, problem));
  EACH (i, used)
    if (term_symbol(smt, used.at[i]) && map_get(symbols, term_symbol(smt, used.at[i])))
      return "the model defines a function of the input by recursion";
  EACH (i, problem->predicates)
    if (map_get(symbols, problem->predicates.at[i]->symbol))
      return "the model defines a predicate by recursion";
  EACH (i, functions)
    if (!is_pure(smt, symbols, functions.at[i].parameters, functions.at[i].body) ||
        Z3_get_decl_kind(smt->z3, functions.at[i].symbol) != Z3_OP_UNINTERPRETED)
      return "a recursive function has a binder, or a name that is not its own";
  Recursion recursion = recursion_of(smt, functions);
  return termination_doubts(&recursion).count ? "a function could not be proved to terminate"
                                              : NULL;
}

const char *theory_check(Smt *smt, const Problem *problem, const Theory *theory) {
  Map symbols = {.arena = smt->arena};
  const char *flaw = check_functions(smt, problem, theory->functions, &symbols);
  if (flaw)
    return flaw;
  Axioms axioms = axioms_of(smt, theory->functions);
  EACH (i, theory->lemmas) {
    const Definition *lemma = &theory->lemmas.at[i];
    if (!is_pure(smt, &symbols, lemma->parameters, lemma->body))
      return "a lemma has a binder, or a name that is not its own";
    if (!theory_proves_by_induction(&axioms, lemma))
      return arena_format(smt->arena, "lemma %zu could not be proved", i + 1);
    axioms_add(&axioms, lemma);
  }
  return NULL;
}
