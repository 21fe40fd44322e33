/* The instances of qualifiers. The first parameter takes one of the predicate's first `selves`
 * arguments, and the others take any other argument or a constant. */
#include "logic/problem/scrape.h"
#include "logic/smt/term.h"
#include "solver/engines/nested/liquid/liquid.h"

enum {
  MOST_INSTANCES = 20000,  /* of the problem's own qualifiers, for one predicate */
  MOST_INVENTED = 2000,    /* likewise, of all the others */
  MOST_INVENTED_EACH = 200 /* of one of those that is scraped */
};

typedef struct {
  Smt *smt;
  Terms parameters, constants;
  Terms found;
  Map seen;
} Pool;

/* Extends the arguments so far in every well-sorted way, until the pool has `limit` formulas. */
static void extend(Pool *pool, const Qualifier *qualifier, Terms args, size_t limit) {
  Smt *smt = pool->smt;
  if (args.count == qualifier->parameters.count) {
    Term instance = term_substitute(smt, qualifier->body, qualifier->parameters, args);
    if (map_add(&pool->seen, instance))
      PUSH(smt->arena, pool->found, instance);
    return;
  }
  Sort sort = term_sort(smt, qualifier->parameters.at[args.count++]);
  size_t own = pool->parameters.count;
  for (size_t i = 0; i < own + pool->constants.count && pool->found.count < limit; i++) {
    LAST(args) = i < own ? pool->parameters.at[i] : pool->constants.at[i - own];
    if (LAST(args) != args.at[0] && term_sort(smt, LAST(args)) == sort)
      extend(pool, qualifier, args, limit);
  }
}

static void instantiate(Pool *pool, Qualifiers qualifiers, Term self, size_t limit, size_t each) {
  Smt *smt = pool->smt;
  for (size_t i = 0; i < qualifiers.count && pool->found.count < limit; i++) {
    const Qualifier *qualifier = &qualifiers.at[i];
    if (term_sort(smt, qualifier->parameters.at[0]) != term_sort(smt, self))
      continue;
    Terms args = {NEW_ARRAY(smt->arena, Term, qualifier->parameters.count), .count = 1};
    args.at[0] = self;
    extend(pool, qualifier, args,
           pool->found.count + each < limit ? pool->found.count + each : limit);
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
    Pool pool = {smt, model->predicates[p].parameters, constants, .seen.arena = &scratch};
    for (size_t i = 0; i < pool.parameters.count && i < problem->predicates.at[p]->selves; i++)
      instantiate(&pool, problem->qualifiers, pool.parameters.at[i], MOST_INSTANCES,
                  MOST_INSTANCES);
    size_t limit = pool.found.count + MOST_INVENTED;
    for (size_t i = 0; inventive && i < pool.parameters.count; i++) {
      instantiate(&pool, usual, pool.parameters.at[i], limit, MOST_INVENTED);
      instantiate(&pool, problem->qualifiers, pool.parameters.at[i], limit, MOST_INVENTED);
      instantiate(&pool, scraped, pool.parameters.at[i], limit, MOST_INVENTED_EACH);
    }
    candidates[p] = pool.found;
    arena_release(&scratch);
  }
  return candidates;
}
