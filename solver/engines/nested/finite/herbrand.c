#include "solver/engines/nested/finite/herbrand.h"

#include "solver/check/check.h"

/* The ground terms in one model. */
typedef struct {
  Smt *smt;
  Terms elements;
  Map oldest; /* element -> the oldest term that has it as its value */
} Domain;

static bool is_declared(Smt *smt, Term term) {
  return term_sort_kind(smt, term) == Z3_UNINTERPRETED_SORT;
}

/* What stands under a quantifier is left to Z3. */
static void note_ground_terms(Herbrand *h, Term term) {
  if (!map_add(&h->seen, term))
    return;
  for (unsigned i = 0; i < term_arity(h->smt, term); i++)
    note_ground_terms(h, term_arg(h->smt, term, i));
  if (is_declared(h->smt, term))
    PUSH(h->smt->arena, h->ground, term);
}

void herbrand_init(Herbrand *h, Smt *smt, const Problem *problem, Sorts declared, unsigned effort) {
  *h = (Herbrand){smt, problem, .seen.arena = smt->arena, .stated.arena = smt->arena};
  prover_init(&h->prover, smt);
  prover_limit(&h->prover, effort);
  EACH (i, declared)
    note_ground_terms(h, term_any_value(smt, declared.at[i]));
}

void herbrand_release(Herbrand *h) {
  prover_release(&h->prover);
}

static Domain domain_of(Herbrand *h) {
  Domain domain = {h->smt, .oldest.arena = h->smt->arena};
  EACH (i, h->ground) {
    Term element = prover_value(&h->prover, h->ground.at[i]);
    if (map_get(&domain.oldest, element))
      continue;
    map_put(&domain.oldest, element, h->ground.at[i]);
    PUSH(h->smt->arena, domain.elements, element);
  }
  return domain;
}

/* A sort without terms is that of a variable which no clause uses. */
static Term is_in_domain(Smt *smt, const Domain *domain, Term variable) {
  Terms cases = {0};
  EACH (i, domain->elements)
    if (term_sort(smt, domain->elements.at[i]) == term_sort(smt, variable))
      PUSH(smt->arena, cases, term_equal(smt, variable, domain->elements.at[i]));
  return cases.count ? term_or(smt, cases) : term_true(smt);
}

/* An element inside a value of another sort may have no term. Then it gives way to the first. */
static Term name_element(void *data, Term term) {
  const Domain *domain = data;
  if (!term_is_element(domain->smt, term))
    return term;
  Term name = map_get(&domain->oldest, term);
  return name ? name : term_any_value(domain->smt, term_sort(domain->smt, term));
}

/* The step whose values are the universal variables themselves, and Skolem terms over them. */
static Step general_step(Smt *smt, const Constraint *head) {
  Step step = {.head = head->index};
  Constraints path = constraint_path(smt, head->outer);
  EACH (i, path) {
    const Constraint *binder = path.at[i];
    Terms scope = step.values;
    EACH (k, binder->variables)
      PUSH(smt->arena, step.values,
           binder->kind == CONSTRAINT_EXISTS ? witness_skolem(smt, binder, k, scope)
                                             : binder->variables.at[k]);
  }
  return step;
}

/* Makes the step an instance that is false in the model, if there is one. */
static bool falsify(Herbrand *h, Domain *domain, Step *step) {
  Smt *smt = h->smt;
  Terms variables = term_variables(smt, step->values);
  Prover search;
  prover_init(&search, smt);
  prover_limit(&search, h->prover.effort);
  Term clause = prover_interpret(&h->prover, check_instance(smt, h->problem, step));
  prover_assume(&search, term_not(smt, clause));
  EACH (i, variables)
    if (is_declared(smt, variables.at[i]))
      prover_assume(&search, is_in_domain(smt, domain, variables.at[i]));
  bool found = prover_check(&search, (Terms){0}) == Z3_L_TRUE;
  Terms values = {0};
  for (size_t i = 0; found && i < variables.count; i++)
    PUSH(smt->arena, values,
         term_rewrite(smt, prover_value(&search, variables.at[i]), name_element, domain));
  prover_release(&search);
  if (found)
    step->values = term_substitute_all(smt, step->values, variables, values);
  return found;
}

/* Adds an instance of each clause that the model makes false. Returns whether one is new. */
static bool instantiate(Herbrand *h) {
  Smt *smt = h->smt;
  Domain domain = domain_of(h);
  Refutation steps = {0};
  EACH (i, h->problem->heads) {
    Step step = general_step(smt, h->problem->heads.at[i]);
    if (falsify(h, &domain, &step))
      PUSH(smt->arena, steps, step);
  }
  size_t before = h->instances.count;
  EACH (i, steps) {
    Term formula = check_instance(smt, h->problem, &steps.at[i]);
    if (!map_add(&h->stated, formula))
      continue;
    note_ground_terms(h, formula);
    PUSH(smt->arena, h->instances, steps.at[i]);
    PUSH(smt->arena, h->literals, smt_literal(smt));
    prover_assume(&h->prover, Z3_mk_implies(smt->z3, LAST(h->literals), formula));
  }
  return h->instances.count > before;
}

Refutation herbrand_refute(Herbrand *h, size_t rounds) {
  Z3_lbool consistent = prover_check(&h->prover, h->literals);
  for (; consistent == Z3_L_TRUE && rounds && instantiate(h); rounds--)
    consistent = prover_check(&h->prover, h->literals);
  h->prover.broken |= consistent == Z3_L_UNDEF; /* Z3 4.8.12 could crash if it were asked again */
  Refutation core = {0};
  Map needed = term_set(h->smt, consistent == Z3_L_FALSE ? prover_core(&h->prover) : (Terms){0});
  EACH (i, h->instances)
    if (map_get(&needed, h->literals.at[i]))
      PUSH(h->smt->arena, core, h->instances.at[i]);
  return core;
}
