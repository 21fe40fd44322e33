/* Checks a refutation that must survive every choice. With a Skolem function for each `exists`, the
 * problem is universal, and so implies each of its instances. If those contradict each other,
 * whatever the predicates and the Skolem functions mean, it has no solution. */
#include "logic/smt/prover.h"
#include "solver/check/check.h"

static Term atom(Smt *smt, Call call) {
  Terms args = {0};
  APPEND(smt->arena, args, call.args);
  APPEND(smt->arena, args, constraint_scope(smt, call.predicate->scope));
  const char *name = arena_format(smt->arena, "|predicate %zu", call.predicate->index);
  return term_apply(smt, smt_symbol(smt, name, term_sorts(smt, args), Z3_mk_bool_sort(smt->z3)),
                    args);
}

static bool leaves_choice_open(Smt *smt, const Constraint *binder, Terms values, size_t start) {
  EACH (i, binder->variables)
    if (values.at[start + i] !=
        witness_skolem(smt, binder, i, (Terms){.at = values.at, .count = start}))
      return false;
  return true;
}

Term check_instance(Smt *smt, const Problem *problem, const Step *step) {
  if (step->head >= problem->heads.count)
    return NULL;
  const Constraint *head = problem->heads.at[step->head];
  Terms variables = constraint_scope(smt, head->outer);
  if (!term_same_sorts(smt, variables, step->values))
    return NULL;
  Terms premises = {0};
  Constraints path = constraint_path(smt, head->outer);
  size_t start = 0;
  EACH (i, path) {
    const Constraint *binder = path.at[i];
    if (binder->kind == CONSTRAINT_EXISTS && !leaves_choice_open(smt, binder, step->values, start))
      return NULL;
    start += binder->variables.count;
    PUSH(smt->arena, premises, binder->guard);
    EACH (k, binder->calls)
      PUSH(smt->arena, premises, atom(smt, binder->calls.at[k]));
  }
  Term conclusion = head->kind == CONSTRAINT_CLAIM ? head->claim : atom(smt, head->call);
  Term clause = term_or(smt, TERMS(term_not(smt, term_and(smt, premises)), conclusion));
  return term_substitute(smt, clause, variables, step->values);
}

/* Arbitrary functions are fixed before any choice is made, so in terms of the theories alone. */
static bool is_fixed_in_advance(Smt *smt, const Definition *definition) {
  Terms subterms =
      term_except(smt, term_subterms(smt, TERMS(definition->body)), definition->parameters);
  EACH (i, subterms)
    if (term_operator(smt, subterms.at[i]) == Z3_OP_UNINTERPRETED)
      return false;
  return true;
}

/* Z3 takes the values of an uninterpreted sort to differ, but the sort may have one element. */
static Term forget_element(void *smt, Term term) {
  return term_is_element(smt, term) ? smt_variable(smt, "element", term_sort(smt, term)) : term;
}

Term check_without_elements(Smt *smt, Term formula) {
  bool any = term_elements(smt, TERMS(formula)).count;
  return any ? term_rewrite(smt, formula, forget_element, smt) : formula;
}

const char *check_instances(Smt *smt, const Problem *problem, Refutation instances,
                            Definitions functions) {
  if (functions.count && problem->meaning != FUNCTIONS_ARBITRARY)
    return "the refutation fixes a function that is the solver's to choose";
  EACH (i, functions)
    if (!is_fixed_in_advance(smt, &functions.at[i]) ||
        !definition_is_of(&functions.at[i], problem->functions))
      return "the refutation fixes a function in a way that it may not";
  Terms formulas = {0};
  EACH (i, instances) {
    PUSH(smt->arena, formulas, check_instance(smt, problem, &instances.at[i]));
    if (!LAST(formulas))
      return "a step is not an instance of a clause";
  }
  Term all =
      check_without_elements(smt, definitions_apply(smt, functions, term_and(smt, formulas)));
  Z3_lbool survives = smt_decide(smt, all);
  if (survives == Z3_L_FALSE)
    return check_array_indices(smt, TERMS(all));
  return survives == Z3_L_TRUE ? "some choice survives these instances"
                               : "the instances could not be proved contradictory";
}
