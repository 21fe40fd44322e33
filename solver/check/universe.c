/* Checks what a model presumes of the declared sorts. Z3 takes elements to differ from each other,
 * so to mention several is to say that their sort has that many. */
#include "logic/smt/version.h"
#include "solver/check/check.h"

typedef struct {
  Smt *smt;
  Map seen;
  Sorts declared;
} Survey;

static void note_sort(Survey *s, Sort sort) {
  Z3_context z3 = s->smt->z3;
  if (!map_add(&s->seen, sort))
    return;
  Z3_sort_kind kind = Z3_get_sort_kind(z3, sort);
  if (kind == Z3_UNINTERPRETED_SORT) {
    PUSH(s->smt->arena, s->declared, sort);
  } else if (kind == Z3_ARRAY_SORT) {
    note_sort(s, Z3_get_array_sort_domain(z3, sort));
    note_sort(s, Z3_get_array_sort_range(z3, sort));
  } else if (kind == Z3_SEQ_SORT) {
    note_sort(s, Z3_get_seq_sort_basis(z3, sort));
  } else if (kind == Z3_DATATYPE_SORT) {
    Symbols constructors = fold_constructors(s->smt, sort);
    EACH (i, constructors)
      for (unsigned k = 0; k < Z3_get_arity(z3, constructors.at[i]); k++)
        note_sort(s, Z3_get_domain(z3, constructors.at[i], k));
  }
}

Sorts check_declared_sorts(Smt *smt, Sorts sorts) {
  Survey survey = {smt, .seen.arena = smt->arena};
  EACH (i, sorts)
    note_sort(&survey, sorts.at[i]);
  return survey.declared;
}

/* Z3 holds that no stores can hide all of a constant array whose index is made of a declared sort.
 * But that sort may have one element. */
const char *check_array_indices(Smt *smt, Terms terms) {
  Z3_context z3 = smt->z3;
  Terms subterms = term_subterms(smt, terms);
  Sorts doubtful = {0};
  EACH (i, subterms) {
    Term term = subterms.at[i];
    if (term_operator(smt, term) != Z3_OP_CONST_ARRAY &&
        !(term_is_binder(smt, term) && Z3_is_lambda(z3, term)))
      continue;
    Sort index = Z3_get_array_sort_domain(z3, term_sort(smt, term));
    if (Z3_get_sort_kind(z3, index) != Z3_UNINTERPRETED_SORT || !version_allows_small_indices())
      PUSH(smt->arena, doubtful, index);
  }
  return check_declared_sorts(smt, doubtful).count
             ? "it could not be proved, as Z3 takes a declared sort in the index of a constant "
               "array to be large"
             : NULL;
}

static Terms of_sort(Smt *smt, Terms elements, Sort sort) {
  Terms found = {0};
  EACH (i, elements)
    if (term_sort(smt, elements.at[i]) == sort)
      PUSH(smt->arena, found, elements.at[i]);
  return found;
}

Terms check_universe_axioms(Smt *smt, Terms universe) {
  Terms axioms = {0};
  Map seen = {.arena = smt->arena};
  EACH (i, universe) {
    Sort sort = term_sort(smt, universe.at[i]);
    if (!map_add(&seen, sort))
      continue;
    Term any = smt_variable(smt, "x", sort);
    Terms cases = of_sort(smt, universe, sort);
    EACH (k, cases)
      cases.at[k] = term_equal(smt, any, cases.at[k]);
    PUSH(smt->arena, axioms, term_forall(smt, TERMS(any), term_or(smt, cases)));
  }
  return axioms;
}

static Terms terms_of(Smt *smt, const Problem *problem, const Model *model) {
  Terms terms = {0};
  EACH (i, problem->predicates)
    PUSH(smt->arena, terms, model->predicates[i].body);
  EACH (i, model->functions)
    PUSH(smt->arena, terms, model->functions.at[i].body);
  for (size_t i = 0; model->choices && i < problem->existentials.count; i++) {
    PUSH(smt->arena, terms, model->choices[i].allowed);
    APPEND(smt->arena, terms, model->choices[i].witnesses);
  }
  return terms;
}

const char *check_universe(Smt *smt, const Problem *problem, const Model *model) {
  bool arbitrary = problem->meaning == FUNCTIONS_ARBITRARY;
  if (arbitrary && model->universe.count)
    return "the model fixes the size of a sort that is arbitrary";
  if (!arbitrary && !model->universe.count)
    return NULL;
  if (term_elements(smt, model->universe).count != model->universe.count)
    return "a sort is not given by its elements";
  Terms terms = terms_of(smt, problem, model);
  Terms others = term_except(smt, term_elements(smt, terms), model->universe);
  EACH (i, others) {
    Sort sort = term_sort(smt, others.at[i]);
    if (of_sort(smt, model->universe, sort).count)
      return "the model has an element that its sort lacks";
    if (arbitrary && of_sort(smt, others, sort).count > 1)
      return "the model could not be used: it needs several elements of a sort that may have one";
  }
  APPEND(smt->arena, terms, problem_terms(smt, problem));
  APPEND(smt->arena, terms,
         recursive_terms(smt, recursive_needed(smt, problem->definitions, terms)));
  return check_array_indices(smt, terms);
}
