#include "solver/engines/horn/candidates.h"

#include "logic/smt/comparison.h"
#include "solver/engines/qualifier.h"

enum {
  MOST_INSTANCES = 2000, /* of one qualifier, for one predicate */
  MOST_MINED = 1500,     /* for one predicate */
  MOST_PAIRED = 16,      /* parameters, for comparisons of every two */
  MOST_CELLS = 24,       /* of the arrays of one predicate */
  LARGEST_ATOM = 40,     /* in terms */
  SPREADING_ROUNDS = 2
};

typedef struct {
  Terms parameters, formulas;
  Map seen;
} Pool;

static void add(Smt *smt, Pool *pool, Term formula) {
  formula = term_simplify(smt, formula);
  if (!term_is_true(smt, formula) && map_add(&pool->seen, formula))
    PUSH(smt->arena, pool->formulas, formula);
}

static void add_comparisons(Smt *smt, Pool *pool, Term left, Term right) {
  add(smt, pool, term_equal(smt, left, right));
  if (!term_is_number(smt, left))
    return;
  add(smt, pool, Z3_mk_le(smt->z3, left, right));
  add(smt, pool, Z3_mk_ge(smt->z3, left, right));
  add(smt, pool, Z3_mk_lt(smt->z3, left, right));
  add(smt, pool, Z3_mk_gt(smt->z3, left, right));
}

static void add_templates(Smt *smt, Pool *pool) {
  EACH (i, pool->parameters) {
    Term x = pool->parameters.at[i];
    Sort sort = term_sort(smt, x);
    if (term_sort_kind(smt, x) == Z3_BOOL_SORT) {
      add(smt, pool, x);
      add(smt, pool, term_not(smt, x));
    } else if (term_is_number(smt, x)) {
      add_comparisons(smt, pool, x, Z3_mk_int(smt->z3, 0, sort));
    }
    for (size_t k = 0; k < i; k++) {
      Term y = pool->parameters.at[k];
      if (term_sort(smt, y) == sort && pool->parameters.count <= MOST_PAIRED)
        add_comparisons(smt, pool, x, y);
      else if (term_sort(smt, y) == sort && pool->formulas.count < MOST_MINED / 2)
        add(smt, pool, term_equal(smt, x, y));
    }
  }
}

/* The integers in the clauses, each with its two neighbours: just outside a range that a loop
 * writes lies a cell that it leaves alone. */
static Terms notable_indices(Smt *smt, const Horn *horn) {
  Terms guards = {0};
  EACH (i, horn->clauses)
    PUSH(smt->arena, guards, horn->clauses.at[i].guard);
  Terms subterms = term_subterms(smt, guards);
  Terms indices = {0};
  EACH (i, subterms) {
    Term term = subterms.at[i];
    if (term_operator(smt, term) != Z3_OP_ANUM || term_sort_kind(smt, term) != Z3_INT_SORT)
      continue;
    for (int step = -1; step <= 1 && indices.count < MOST_CELLS; step++) {
      Term index = term_plus(smt, term, Z3_mk_int(smt->z3, step, term_sort(smt, term)));
      APPEND(smt->arena, indices, term_except(smt, TERMS(term_simplify(smt, index)), indices));
    }
  }
  return indices;
}

/* Compares single cells with zero, and with the same cell of the other arrays. */
static void add_cell_templates(Smt *smt, Pool *pool, Terms indices) {
  Sort integer = Z3_mk_int_sort(smt->z3);
  Terms arrays = {0};
  EACH (i, pool->parameters)
    if (term_sort(smt, pool->parameters.at[i]) == Z3_mk_array_sort(smt->z3, integer, integer))
      PUSH(smt->arena, arrays, pool->parameters.at[i]);
  for (size_t i = 0; i < indices.count && (i + 1) * arrays.count <= MOST_CELLS; i++) {
    EACH (a, arrays) {
      Term cell = Z3_mk_select(smt->z3, arrays.at[a], indices.at[i]);
      add_comparisons(smt, pool, cell, Z3_mk_int(smt->z3, 0, integer));
      for (size_t b = 0; b < a; b++)
        add_comparisons(smt, pool, cell, Z3_mk_select(smt->z3, arrays.at[b], indices.at[i]));
    }
  }
}

/* Those of `formulas` that speak only of arguments of the call, over its predicate's parameters. */
static Terms project_onto(Smt *smt, const Pool *pool, Call call, Terms formulas) {
  Terms from = {0};
  Terms to = {0};
  EACH (i, call.args) {
    if (term_variables(smt, TERMS(call.args.at[i])).count) {
      PUSH(smt->arena, from, call.args.at[i]);
      PUSH(smt->arena, to, pool->parameters.at[i]);
    }
  }
  formulas = term_substitute_all(smt, formulas, from, to);
  Map parameters = term_set(smt, pool->parameters);
  Terms projected = {0};
  for (size_t i = 0; i < formulas.count && pool->formulas.count + projected.count < MOST_MINED; i++)
    if (term_is_over(smt, formulas.at[i], &parameters))
      PUSH(smt->arena, projected, formulas.at[i]);
  return projected;
}

static bool is_comparison(Smt *smt, Term term) {
  return term_operator(smt, term) == Z3_OP_EQ || comparison_is_order(smt, term);
}

/* The guard, its conjuncts, and its small subformulas. */
static Terms formulas_of(Smt *smt, const Clause *clause) {
  Terms formulas = term_conjuncts(smt, clause->guard);
  PUSH(smt->arena, formulas, clause->guard);
  Terms terms = clause_terms(smt, clause);
  if (term_has_binder(smt, clause->guard))
    return formulas;
  Terms subterms = term_subterms(smt, terms);
  Map sizes = {.arena = smt->arena};
  EACH (i, subterms) {
    size_t *size = NEW(smt->arena, size_t);
    Term term = subterms.at[i];
    *size = term_is_binder(smt, term) ? LARGEST_ATOM + 1 : 1;
    for (unsigned k = 0; k < term_arity(smt, term) && *size <= LARGEST_ATOM; k++)
      *size += *(size_t *)map_get(&sizes, term_arg(smt, term, k));
    map_put(&sizes, term, size);
    if (*size <= LARGEST_ATOM && term_sort_kind(smt, term) == Z3_BOOL_SORT)
      PUSH(smt->arena, formulas, term);
  }
  return formulas;
}

static void mine_call(Smt *smt, Pool *pool, Call call, Terms formulas) {
  Terms mined = project_onto(smt, pool, call, formulas);
  EACH (i, mined) {
    add(smt, pool, mined.at[i]);
    add(smt, pool, term_not(smt, mined.at[i]));
    if (is_comparison(smt, mined.at[i]))
      add_comparisons(smt, pool, term_arg(smt, mined.at[i], 0), term_arg(smt, mined.at[i], 1));
  }
  /* An argument that is a term of the others is an equation in disguise. */
  Terms equations = {0};
  EACH (i, call.args)
    if (!smt_is_variable(smt, call.args.at[i]))
      PUSH(smt->arena, equations, term_equal(smt, pool->parameters.at[i], call.args.at[i]));
  Call plain = {call.predicate, {0}};
  EACH (i, call.args)
    PUSH(smt->arena, plain.args,
         smt_is_variable(smt, call.args.at[i]) ? call.args.at[i] : term_true(smt));
  equations = project_onto(smt, pool, plain, equations);
  EACH (i, equations)
    add_comparisons(smt, pool, term_arg(smt, equations.at[i], 0),
                    term_arg(smt, equations.at[i], 1));
}

static void mine_clause(Smt *smt, Pool *pools, const Clause *clause) {
  Terms formulas = formulas_of(smt, clause);
  EACH (i, clause->body)
    mine_call(smt, &pools[clause->body.at[i].predicate->index], clause->body.at[i], formulas);
  if (clause->head.predicate)
    mine_call(smt, &pools[clause->head.predicate->index], clause->head, formulas);
}

/* Offers one call's candidates to another, through the arguments that they share. */
static void spread(Smt *smt, Pool *pools, Call source, Call target) {
  if (source.predicate == target.predicate)
    return;
  Pool *from = &pools[source.predicate->index];
  Pool *to = &pools[target.predicate->index];
  Terms formulas = term_substitute_all(smt, from->formulas, from->parameters, source.args);
  formulas = project_onto(smt, to, target, formulas);
  EACH (i, formulas)
    add(smt, to, formulas.at[i]);
}

static void spread_all(Smt *smt, Pool *pools, const Horn *horn) {
  EACH (i, horn->clauses) {
    const Clause *clause = &horn->clauses.at[i];
    for (size_t k = 0; clause->head.predicate && k < clause->body.count; k++) {
      spread(smt, pools, clause->body.at[k], clause->head);
      spread(smt, pools, clause->head, clause->body.at[k]);
    }
  }
}

typedef struct {
  Smt *smt;
  Pool *pool;
  size_t count;
} Instances;

static bool add_instance(void *data, Term instance) {
  Instances *instances = data;
  add(instances->smt, instances->pool, instance);
  return ++instances->count < MOST_INSTANCES;
}

static void add_qualifiers(Smt *smt, Pool *pool, Qualifiers qualifiers) {
  EACH (i, qualifiers)
    qualifier_instantiate(smt, &qualifiers.at[i], NULL, pool->parameters, add_instance,
                          &(Instances){smt, .pool = pool});
}

Terms *candidates_find(Smt *smt, const Horn *horn, const Model *model) {
  Pool *pools = NEW_ARRAY(smt->arena, Pool, horn->predicates.count);
  EACH (i, horn->predicates) {
    pools[i] = (Pool){.parameters = model->predicates[i].parameters, .seen.arena = smt->arena};
    add(smt, &pools[i], term_false(smt));
  }
  EACH (i, horn->clauses)
    mine_clause(smt, pools, &horn->clauses.at[i]);
  for (int round = 0; round < SPREADING_ROUNDS; round++)
    spread_all(smt, pools, horn);

  Indices *definers = horn_definers(smt, horn);
  Terms indices = notable_indices(smt, horn);
  Terms *candidates = NEW_ARRAY(smt->arena, Terms, horn->predicates.count);
  EACH (i, horn->predicates) {
    if (definers[i].count) {
      add_templates(smt, &pools[i]);
      add_cell_templates(smt, &pools[i], indices);
      add_qualifiers(smt, &pools[i], horn->qualifiers);
    }
    candidates[i] = pools[i].formulas;
  }
  return candidates;
}
