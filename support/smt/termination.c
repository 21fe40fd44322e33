#include "support/smt/termination.h"

#include "support/smt/fold.h"
#include "support/smt/prover.h"

enum { EFFORT = 1000000 };

/* Cycles */

typedef struct {
  Smt *smt;
  Equations equations;
  Map equation_of; /* by Symbol */
  Map *reached;    /* by equation: those that it calls, directly or not */
} Graph;

static void add_callees(const Graph *g, const Equation *caller, Map *reached) {
  Terms subterms = term_subterms(g->smt, TERMS(caller->body));
  EACH (i, subterms) {
    const Equation *callee = map_get(&g->equation_of, term_symbol(g->smt, subterms.at[i]));
    if (callee && map_add(reached, callee))
      add_callees(g, callee, reached);
  }
}

/* The equations that share a cycle with this one. */
static Equations cycle_of(const Graph *g, size_t index) {
  Equations cycle = {0};
  EACH (i, g->equations)
    if (map_get(&g->reached[index], &g->equations.at[i]) &&
        map_get(&g->reached[i], &g->equations.at[index]))
      PUSH(g->smt->arena, cycle, g->equations.at[i]);
  return cycle;
}

/* Descent */

typedef struct {
  Smt *smt;
  Map cycle;         /* its symbols */
  unsigned position; /* of the argument that is to shrink */
  Term parameter;    /* of the caller, at that position */
  Map calling;       /* the subterms that hold a call into the cycle */
  Prover prover;     /* has the conditions around the current subterm */
} Descent;

/* A selector on the wrong constructor may give anything, even its own argument. */
static Term has_field(Smt *smt, Term value, Term field) {
  Symbols constructors = fold_constructors(smt, term_sort(smt, value));
  EACH (i, constructors)
    if (term_among(smt, fold_fields(smt, constructors.at[i], value), TERMS(field)).count)
      return fold_test(smt, constructors.at[i], value);
  return term_false(smt);
}

/* A condition under which `part` lies strictly within `whole`. */
static Term is_within(Smt *smt, Term part, Term whole) {
  if (term_operator(smt, part) != Z3_OP_DT_ACCESSOR)
    return term_false(smt);
  Term owner = term_arg(smt, part, 0);
  Term field = has_field(smt, owner, part);
  return owner == whole ? field : term_and(smt, TERMS(field, is_within(smt, owner, whole)));
}

static Term is_smaller(Smt *smt, Term argument, Term parameter) {
  Z3_context z3 = smt->z3;
  if (term_sort_kind(smt, argument) == Z3_DATATYPE_SORT)
    return is_within(smt, argument, parameter);
  if (term_sort_kind(smt, argument) != Z3_INT_SORT || term_sort_kind(smt, parameter) != Z3_INT_SORT)
    return term_false(smt);
  Term zero = term_integer(smt, 0);
  return term_and(smt, TERMS(Z3_mk_ge(z3, parameter, zero), Z3_mk_lt(z3, argument, parameter)));
}

static bool is_call(const Descent *d, Term term) {
  return map_get(&d->cycle, term_symbol(d->smt, term)) != NULL;
}

static void find_calls(Descent *d, Term body) {
  Terms subterms = term_subterms(d->smt, TERMS(body));
  EACH (i, subterms) {
    bool calling = is_call(d, subterms.at[i]);
    for (unsigned k = 0; k < term_arity(d->smt, subterms.at[i]); k++)
      calling |= map_get(&d->calling, term_arg(d->smt, subterms.at[i], k)) != NULL;
    if (calling)
      map_add(&d->calling, subterms.at[i]);
  }
}

static bool descends(Descent *d, Term term);

static bool descends_if(Descent *d, Term condition, Term term) {
  prover_push(&d->prover);
  prover_assume(&d->prover, condition);
  bool result = descends(d, term);
  prover_pop(&d->prover);
  return result;
}

static bool descends(Descent *d, Term term) {
  Smt *smt = d->smt;
  if (!map_get(&d->calling, term))
    return true;
  Terms args = term_args(smt, term);
  if (term_operator(smt, term) == Z3_OP_ITE)
    return descends(d, args.at[0]) && descends_if(d, args.at[0], args.at[1]) &&
           descends_if(d, term_not(smt, args.at[0]), args.at[2]);
  EACH (i, args)
    if (!descends(d, args.at[i]))
      return false;
  if (!is_call(d, term))
    return true;
  Term smaller = is_smaller(smt, args.at[d->position], d->parameter);
  return prover_try(&d->prover, term_not(smt, smaller)) == Z3_L_FALSE;
}

static bool shrinks_at(Smt *smt, Equations cycle, unsigned position) {
  Descent d = {smt, .cycle.arena = smt->arena, .position = position, .calling.arena = smt->arena};
  EACH (i, cycle) {
    if (position >= cycle.at[i].parameters.count)
      return false;
    map_add(&d.cycle, cycle.at[i].symbol);
  }
  prover_init(&d.prover, smt);
  prover_limit(&d.prover, EFFORT);
  bool shrinks = true;
  for (size_t i = 0; shrinks && i < cycle.count; i++) {
    d.parameter = cycle.at[i].parameters.at[position];
    find_calls(&d, cycle.at[i].body);
    shrinks = descends(&d, cycle.at[i].body);
  }
  prover_release(&d.prover);
  return shrinks;
}

static bool terminates(Smt *smt, Equations cycle) {
  for (unsigned position = 0; position < cycle.at[0].parameters.count; position++)
    if (shrinks_at(smt, cycle, position))
      return true;
  return false;
}

const Equation *termination_doubt(Smt *smt, Equations equations) {
  Graph g = {smt, equations, {.arena = smt->arena}, NEW_ARRAY(smt->arena, Map, equations.count)};
  EACH (i, equations) {
    if (term_has_binder(smt, equations.at[i].body))
      return &equations.at[i];
    map_put(&g.equation_of, equations.at[i].symbol, &equations.at[i]);
  }
  EACH (i, equations) {
    g.reached[i].arena = smt->arena;
    add_callees(&g, &equations.at[i], &g.reached[i]);
  }
  EACH (i, equations) {
    Equations cycle = cycle_of(&g, i);
    bool is_first = cycle.count && cycle.at[0].symbol == equations.at[i].symbol;
    if (is_first && !terminates(smt, cycle))
      return &equations.at[i];
  }
  return NULL;
}
