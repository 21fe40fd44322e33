#include "solver/engines/horn/lemmas/recover.h"

#include "logic/graph.h"
#include "logic/smt/termination.h"

/* A mode says which argument of each predicate is its output. From 2 up it is that position less 1.
 */
enum { OUTPUT_LAST = 0, OUTPUT_FIRST = 1, OUTPUT_NONE = 6 };

enum { LARGEST_COPY = 24 }; /* of a body, in terms */

typedef enum { FIT_NONE, FIT_ENDLESS, FIT_BOOLEAN, FIT_PARTIAL, FIT_TOTAL } Fit;

typedef struct {
  Smt *smt;
  const Horn *horn;
  const Indices *definers;
  bool trusting;
  Program program;
  unsigned usual_mode; /* which fitted last */
} Recovery;

/* Returns false if the predicate has no such argument. */
static bool declare(Recovery *r, size_t index, unsigned mode) {
  Smt *smt = r->smt;
  const Predicate *predicate = r->horn->predicates.at[index];
  Terms all = smt_parameters(smt, predicate->symbol);
  Function *f = &r->program.functions[index];
  *f = (Function){mode == OUTPUT_LAST ? all.count - 1 : mode - 1, .named = true};
  if (mode == OUTPUT_NONE)
    f->output = all.count;
  else if (all.count < 2 || (mode != OUTPUT_LAST && f->output + 1 >= all.count))
    return false;
  Terms inputs = function_inputs(smt, f, all);
  Sort range = mode == OUTPUT_NONE ? Z3_mk_bool_sort(smt->z3) : term_sort(smt, all.at[f->output]);
  const char *name =
      smt_unused_name(smt, arena_format(smt->arena, "%s!%zu", predicate->name, index));
  f->equation =
      (Equation){smt_symbol(smt, name, term_sorts(smt, inputs), range), .parameters = inputs};
  return true;
}

/* The first clause that applies gives the result, and the others must agree with it. */
static Fit define(Recovery *r, size_t index, bool boolean) {
  Smt *smt = r->smt;
  Function *f = &r->program.functions[index];
  Terms conditions = {0};
  EACH (i, r->definers[index]) {
    Reading reading = {.clause = r->definers[index].at[i]};
    if (!reading_of_rule(smt, r->horn, r->program.functions, &reading))
      return FIT_NONE;
    PUSH(smt->arena, f->readings, reading);
    PUSH(smt->arena, conditions, reading.condition);
  }
  f->equation.body = term_or(smt, conditions);
  if (boolean)
    return FIT_BOOLEAN;
  bool total = termination_follows(smt, term_true(smt), f->equation.body);
  Term body = total ? NULL : term_any_value(smt, Z3_get_range(smt->z3, f->equation.symbol));
  for (size_t i = conditions.count; i-- > 0;)
    body = body ? Z3_mk_ite(smt->z3, conditions.at[i], f->readings.at[i].result, body)
                : f->readings.at[i].result;
  f->equation.body = body;
  EACH (i, conditions)
    if (!termination_follows(smt, conditions.at[i],
                             term_equal(smt, body, f->readings.at[i].result)))
      return FIT_NONE;
  return total ? FIT_TOTAL : FIT_PARTIAL;
}

static Fit try_mode(Recovery *r, Indices group, unsigned mode) {
  EACH (i, group)
    if (!declare(r, group.at[i], mode))
      return FIT_NONE;
  Fit fit = FIT_TOTAL;
  Equations equations = {0};
  for (size_t i = 0; i < group.count && fit != FIT_NONE; i++) {
    Fit own = define(r, group.at[i], mode == OUTPUT_NONE);
    fit = own < fit ? own : fit;
    PUSH(r->smt->arena, equations, r->program.functions[group.at[i]].equation);
  }
  if (fit == FIT_NONE)
    return fit;
  Recursion recursion = recursion_of(r->smt, equations);
  if (!termination_doubts(&recursion).count)
    return fit;
  return r->trusting ? FIT_ENDLESS : FIT_NONE;
}

static bool choose_mode(Recovery *r, Indices group) {
  if (try_mode(r, group, r->usual_mode) == FIT_TOTAL)
    return true;
  Fit best = FIT_NONE;
  unsigned chosen = 0;
  for (unsigned mode = 0; mode <= OUTPUT_NONE && best != FIT_TOTAL; mode++) {
    Fit fit = try_mode(r, group, mode);
    if (fit > best || (fit == best && mode == r->usual_mode)) {
      best = fit;
      chosen = mode;
    }
  }
  r->usual_mode = best == FIT_TOTAL ? chosen : r->usual_mode;
  return best != FIT_NONE && try_mode(r, group, chosen) == best;
}

/* The two values of the sort; or none. */
static Terms truth_values(Smt *smt, Sort sort) {
  Terms values = {0};
  Symbols constructors = fold_constructors(smt, sort);
  if (sort == Z3_mk_bool_sort(smt->z3))
    APPEND(smt->arena, values, TERMS(term_true(smt), term_false(smt)));
  for (size_t i = 0; constructors.count == 2 && i < 2; i++)
    if (!Z3_get_arity(smt->z3, constructors.at[i]))
      PUSH(smt->arena, values, term_apply(smt, constructors.at[i], (Terms){0}));
  return values.count == 2 ? values : (Terms){0};
}

/* Translators spell out the equality of datatypes. A recursion that ends has only one solution, so
 * it is enough that `=` satisfies the equation. */
static void recognize_equality(Smt *smt, Function *f) {
  Equation *equation = &f->equation;
  Terms sides = equation->parameters;
  Terms values = truth_values(smt, Z3_get_range(smt->z3, equation->symbol));
  if (sides.count != 2 || term_sort(smt, sides.at[0]) != term_sort(smt, sides.at[1]))
    return;
  for (size_t i = 0; i < values.count && f->named; i++) {
    Term equal = term_equal(smt, sides.at[0], sides.at[1]);
    Definition guess = {
        equation->symbol, sides,
        .body = term_simplify(smt, Z3_mk_ite(smt->z3, equal, values.at[i], values.at[1 - i]))};
    Term unfolded = definitions_apply(smt, (Definitions){&guess, .count = 1}, equation->body);
    f->named = !termination_follows(smt, term_true(smt), term_equal(smt, unfolded, guess.body));
    equation->body = f->named ? equation->body : guess.body;
  }
  Definitions found = {&(Definition){equation->symbol, sides, .body = equation->body}, .count = 1};
  for (size_t i = 0; !f->named && i < f->readings.count; i++) {
    Reading *reading = &f->readings.at[i];
    reading->condition = definitions_apply(smt, found, reading->condition);
    reading->values =
        term_args(smt, definitions_apply(smt, found, term_tuple(smt, reading->values)));
  }
}

static void recover_group(Recovery *r, Indices group, bool cyclic) {
  bool found = choose_mode(r, group);
  EACH (i, group) {
    Function *f = &r->program.functions[group.at[i]];
    f->named =
        found && (cyclic || term_subterms(r->smt, TERMS(f->equation.body)).count > LARGEST_COPY);
    if (!found)
      *f = (Function){.output = SIZE_MAX};
    if (found && cyclic && group.count == 1)
      recognize_equality(r->smt, f);
    if (f->named)
      PUSH(r->smt->arena, r->program.equations, f->equation);
  }
}

Program recover_program(Smt *smt, const Horn *horn, bool trusting) {
  size_t count = horn->predicates.count;
  Recovery r = {smt, horn, horn_definers(smt, horn), trusting,
                .program.functions = NEW_ARRAY(smt->arena, Function, count)};
  Graph graph = graph_new(smt->arena, count);
  EACH (i, horn->clauses) {
    const Clause *clause = &horn->clauses.at[i];
    for (size_t k = 0; clause->head.predicate && k < clause->body.count; k++)
      PUSH(smt->arena, graph.edges[clause->head.predicate->index],
           clause->body.at[k].predicate->index);
  }
  GraphComponents components = graph_components(smt->arena, graph);
  Indices *groups = NEW_ARRAY(smt->arena, Indices, components.count + 1);
  for (size_t i = 0; i < count; i++)
    if (r.definers[i].count)
      PUSH(smt->arena, groups[components.of[i]], i);
  for (size_t i = 1; i <= components.count; i++)
    if (groups[i].count)
      recover_group(&r, groups[i], components.cyclic[groups[i].at[0]]);
  EACH (i, r.definers[count]) {
    Goal goal = {.reading.clause = r.definers[count].at[i]};
    reading_of_query(smt, horn, r.program.functions, &goal);
    PUSH(smt->arena, r.program.goals, goal);
  }
  return r.program;
}

Term recover_graph(Smt *smt, const Function *function, Terms args) {
  if (!function->equation.symbol)
    return term_true(smt);
  Term value = function_apply(smt, function, function_inputs(smt, function, args));
  return function->output < args.count ? term_equal(smt, args.at[function->output], value) : value;
}
