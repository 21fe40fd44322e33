/* The list of measures is found greedily, as in Alias, Darte, Feautrier and Gonnord,
 * "Multi-dimensional Rankings" (SAS 2010): one that no call of a cycle increases accounts for the
 * calls that decrease it, and the cycles among the other calls are left to the next. */
#include "logic/smt/termination.h"

#include "logic/graph.h"
#include "logic/smt/comparison.h"
#include "logic/smt/fold.h"
#include "logic/smt/prover.h"

enum { EFFORT = 1000000, MOST_MEASURES = 64 };

/* A term over some parameters of one equation. In another, or at a call, it is over the arguments
 * at the same positions. */
typedef struct {
  Terms parameters;
  Term term;
  bool structural; /* it is a parameter, and is ordered by its parts and not as a number */
} Measure;
typedef VECTOR(Measure) Measures;

/* Orders */

/* A selector on the wrong constructor may give anything, even its own argument. */
static Term has_field(Smt *smt, Term value, Term field) {
  Symbols constructors = fold_constructors(smt, term_sort(smt, value));
  EACH (i, constructors)
    if (term_among(smt, fold_fields(smt, constructors.at[i], value), TERMS(field)).count)
      return fold_test(smt, constructors.at[i], value);
  return term_false(smt);
}

/* A condition under which `part` lies strictly within `whole`, which is a parameter. */
static Term is_within(Smt *smt, Term part, Term whole) {
  if (term_among(smt, term_args(smt, whole), TERMS(part)).count)
    return term_true(smt);
  if (term_operator(smt, part) != Z3_OP_DT_ACCESSOR)
    return term_false(smt);
  Term owner = term_arg(smt, part, 0);
  Term field = has_field(smt, owner, part);
  return owner == whole ? field : term_and(smt, TERMS(field, is_within(smt, owner, whole)));
}

static Term is_smaller(Smt *smt, const Measure *measure, Term after, Term before) {
  Z3_context z3 = smt->z3;
  if (measure->structural)
    return is_within(smt, after, before);
  if (term_sort_kind(smt, before) == Z3_BV_SORT)
    return Z3_mk_bvult(z3, after, before);
  Term zero = term_integer(smt, 0);
  return term_and(smt, TERMS(Z3_mk_ge(z3, before, zero), Z3_mk_lt(z3, after, before)));
}

static Term is_no_larger(Smt *smt, const Measure *measure, Term after, Term before) {
  if (!measure->structural && term_sort_kind(smt, before) == Z3_INT_SORT)
    return Z3_mk_le(smt->z3, after, before);
  return term_sort(smt, after) == term_sort(smt, before) ? term_equal(smt, after, before)
                                                         : term_false(smt);
}

/* Measures */

/* NULL if the arguments do not fit. */
static Term measure_at(Smt *smt, const Measure *measure, Terms args) {
  Terms used = term_variables(smt, TERMS(measure->term));
  Terms from = {0};
  Terms to = {0};
  EACH (i, measure->parameters) {
    Term parameter = measure->parameters.at[i];
    if (measure->structural && parameter == measure->term)
      return i < args.count ? args.at[i] : NULL;
    if (!term_among(smt, used, TERMS(parameter)).count)
      continue;
    if (i >= args.count || term_sort(smt, args.at[i]) != term_sort(smt, parameter))
      return NULL;
    PUSH(smt->arena, from, parameter);
    PUSH(smt->arena, to, args.at[i]);
  }
  return term_substitute(smt, measure->term, from, to);
}

/* Whether it has a value before any of the functions is defined. */
static bool is_over_parameters(const Recursion *r, Term term, Terms parameters) {
  Terms subterms = term_subterms(r->smt, TERMS(term));
  EACH (i, subterms)
    if (map_get(&r->definers, term_symbol(r->smt, subterms.at[i])) ||
        Z3_get_ast_kind(r->smt->z3, subterms.at[i]) == Z3_VAR_AST)
      return false;
  return !term_except(r->smt, term_variables(r->smt, TERMS(term)), parameters).count;
}

static bool compares_integers(Smt *smt, Term term) {
  return comparison_is_order(smt, term) &&
         term_sort_kind(smt, term_arg(smt, term, 0)) == Z3_INT_SORT;
}

static void add_measures(const Recursion *r, const CallSite *site, Map *seen, Measures *measures) {
  Smt *smt = r->smt;
  Terms parameters = r->equations.at[site->caller].parameters;
  EACH (i, parameters) {
    Z3_sort_kind kind = term_sort_kind(smt, parameters.at[i]);
    bool structural = kind == Z3_DATATYPE_SORT || !smt_is_variable(smt, parameters.at[i]);
    if ((structural || kind == Z3_INT_SORT || kind == Z3_BV_SORT) &&
        map_add(seen, parameters.at[i]))
      PUSH(smt->arena, *measures, (Measure){parameters, parameters.at[i], structural});
  }
  Terms tests = term_subterms(smt, TERMS(site->condition));
  EACH (i, tests) {
    if (!compares_integers(smt, tests.at[i]) || !map_add(seen, tests.at[i]) ||
        !is_over_parameters(r, tests.at[i], parameters))
      continue;
    Terms sides = term_args(smt, tests.at[i]);
    EACH (k, sides)
      PUSH(smt->arena, *measures,
           (Measure){parameters, .term = term_minus(smt, sides.at[k], sides.at[1 - k])});
  }
}

/* Cycles */

bool termination_follows(Smt *smt, Term condition, Term goal) {
  Term failure = term_simplify(smt, term_and(smt, TERMS(condition, term_not(smt, goal))));
  if (term_is_false(smt, failure))
    return true;
  Prover prover;
  prover_init_for(&prover, smt, LOGIC_TRIGGERS);
  prover_limit(&prover, EFFORT);
  Z3_lbool fails = prover_try(&prover, failure);
  prover_release(&prover);
  return fails == Z3_L_FALSE;
}

/* The calls that may leave the measure as it is; or all of them, if one may increase it. */
static CallSites unaccounted_for(const Recursion *r, CallSites cycle, const Measure *measure) {
  Smt *smt = r->smt;
  CallSites left = {0};
  EACH (i, cycle) {
    const CallSite *site = &cycle.at[i];
    Term before = measure_at(smt, measure, r->equations.at[site->caller].parameters);
    Term after = measure_at(smt, measure, term_args(smt, site->call));
    if (!before || !after)
      return cycle;
    if (termination_follows(smt, site->condition, is_smaller(smt, measure, after, before)))
      continue;
    if (!termination_follows(smt, site->condition, is_no_larger(smt, measure, after, before)))
      return cycle;
    PUSH(smt->arena, left, *site);
  }
  return left;
}

static void doubt_cycles(const Recursion *r, CallSites sites, bool *doubted);

/* The calls are those within one strongly connected component. */
static void doubt_component(const Recursion *r, CallSites cycle, bool *doubted) {
  Map seen = {.arena = r->smt->arena};
  Measures measures = {0};
  EACH (i, cycle)
    add_measures(r, &cycle.at[i], &seen, &measures);
  for (size_t i = 0; i < measures.count && i < MOST_MEASURES; i++) {
    CallSites left = unaccounted_for(r, cycle, &measures.at[i]);
    if (left.count < cycle.count) {
      doubt_cycles(r, left, doubted);
      return;
    }
  }
  EACH (i, cycle)
    doubted[cycle.at[i].caller] = true;
}

static void doubt_cycles(const Recursion *r, CallSites sites, bool *doubted) {
  if (!sites.count)
    return;
  Arena scratch = {0};
  Graph graph = graph_new(&scratch, r->equations.count);
  EACH (i, sites)
    PUSH(&scratch, graph.edges[sites.at[i].caller], sites.at[i].callee);
  GraphComponents components = graph_components(&scratch, graph);
  CallSites *within = NEW_ARRAY(&scratch, CallSites, components.count + 1);
  EACH (i, sites)
    if (components.of[sites.at[i].caller] == components.of[sites.at[i].callee])
      PUSH(&scratch, within[components.of[sites.at[i].caller]], sites.at[i]);
  for (size_t i = 1; i <= components.count; i++)
    doubt_component(r, within[i], doubted);
  arena_release(&scratch);
}

/* An uninterpreted constructor needs infinitely many values to choose from, and no equation. */
static bool has_free_constructors(const Recursion *r, const Equation *equation) {
  Smt *smt = r->smt;
  Terms parts = term_subterms(smt, equation->parameters);
  EACH (i, parts) {
    Term part = parts.at[i];
    if (smt_is_variable(smt, part) || term_operator(smt, part) == Z3_OP_DT_CONSTRUCTOR)
      continue;
    if (term_sort_kind(smt, part) != Z3_INT_SORT || map_get(&r->definers, term_symbol(smt, part)))
      return false;
  }
  return true;
}

Indices termination_doubts(const Recursion *r) {
  Smt *smt = r->smt;
  bool *doubted = NEW_ARRAY(smt->arena, bool, r->equations.count);
  doubt_cycles(r, r->sites, doubted);
  Indices doubts = {0};
  EACH (i, r->equations) {
    const Equation *equation = &r->equations.at[i];
    if (doubted[i] || !has_free_constructors(r, equation) ||
        recursion_applicable(r, equation_left_side(smt, equation)).count > 1)
      PUSH(smt->arena, doubts, i);
  }
  return doubts;
}
