/* The instances of qualifiers. The first parameter takes one of the predicate's first `selves`
 * arguments, and the others take any other argument or a constant. */
#include "logic/problem/scrape.h"
#include "logic/smt/term.h"
#include "solver/engines/nested/liquid/liquid.h"
#include "solver/engines/qualifier.h"

enum {
  MOST_INSTANCES = 20000,  /* of the problem's own qualifiers, for one predicate */
  MOST_INVENTED = 2000,    /* likewise, of all the others */
  MOST_INVENTED_EACH = 200 /* of one of those that is scraped */
};

typedef struct {
  Smt *smt;
  Terms choices; /* the predicate's parameters, and the constants */
  Terms found;
  Map seen;
  size_t limit; /* on what is found, until the next qualifier */
} Pool;

static bool add_instance(void *data, Term instance) {
  Pool *pool = data;
  if (map_add(&pool->seen, instance))
    PUSH(pool->smt->arena, pool->found, instance);
  return pool->found.count < pool->limit;
}

/* Adds up to `each` instances of every qualifier, until the pool has `limit` formulas. */
static void instantiate(Pool *pool, Qualifiers qualifiers, Term self, size_t limit, size_t each) {
  for (size_t i = 0; i < qualifiers.count && pool->found.count < limit; i++) {
    pool->limit = pool->found.count + each < limit ? pool->found.count + each : limit;
    qualifier_instantiate(pool->smt, &qualifiers.at[i], self, pool->choices, add_instance, pool);
  }
}

/* Signs and orders, and the truth of a Boolean. */
static Qualifiers usual_qualifiers(Smt *smt) {
  Z3_context z3 = smt->z3;
  Term (*const relations[])(Z3_context, Term, Term) = {Z3_mk_le, Z3_mk_ge, Z3_mk_lt, Z3_mk_gt};
  Terms pair = {0};
  while (pair.count < 2)
    PUSH(smt->arena, pair, smt_variable(smt, "x", Z3_mk_int_sort(z3)));
  Terms truth = {0};
  PUSH(smt->arena, truth, smt_variable(smt, "b", Z3_mk_bool_sort(z3)));
  Qualifiers usual = {0};
  PUSH(smt->arena, usual, (Qualifier){truth, truth.at[0]});
  PUSH(smt->arena, usual, (Qualifier){truth, term_not(smt, truth.at[0])});
  for (size_t i = 0; i < LENGTH(relations); i++) {
    Term zero = term_integer(smt, 0);
    PUSH(smt->arena, usual, (Qualifier){{pair.at, .count = 1}, relations[i](z3, pair.at[0], zero)});
    PUSH(smt->arena, usual, (Qualifier){pair, relations[i](z3, pair.at[0], pair.at[1])});
  }
  return usual;
}

Terms *liquid_candidates(Smt *smt, const Problem *problem, const Model *model, const bool *chosen,
                         bool inventive) {
  Terms constants = {0};
  EACH (i, problem->functions)
    if (!Z3_get_domain_size(smt->z3, problem->functions.at[i]))
      PUSH(smt->arena, constants, term_apply(smt, problem->functions.at[i], (Terms){0}));
  Qualifiers usual = inventive ? usual_qualifiers(smt) : (Qualifiers){0};
  Qualifiers scraped = inventive ? scrape_qualifiers(smt, problem, true) : (Qualifiers){0};
  Terms *candidates = NEW_ARRAY(smt->arena, Terms, problem->predicates.count);
  EACH (p, problem->predicates) {
    if (!chosen[p])
      continue;
    Arena scratch = {0};
    Terms parameters = model->predicates[p].parameters;
    Pool pool = {smt, .seen.arena = &scratch};
    APPEND(&scratch, pool.choices, parameters);
    APPEND(&scratch, pool.choices, constants);
    for (size_t i = 0; i < parameters.count && i < problem->predicates.at[p]->selves; i++)
      instantiate(&pool, problem->qualifiers, parameters.at[i], MOST_INSTANCES, MOST_INSTANCES);
    size_t limit = pool.found.count + MOST_INVENTED;
    for (size_t i = 0; inventive && i < parameters.count; i++) {
      instantiate(&pool, usual, parameters.at[i], limit, MOST_INVENTED);
      instantiate(&pool, problem->qualifiers, parameters.at[i], limit, MOST_INVENTED);
      instantiate(&pool, scraped, parameters.at[i], limit, MOST_INVENTED_EACH);
    }
    candidates[p] = pool.found;
    arena_release(&scratch);
  }
  return candidates;
}
