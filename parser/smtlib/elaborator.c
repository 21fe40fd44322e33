#include "parser/smtlib/elaborator.h"

#include "parser/print/print.h"
#include "parser/reader/limits.h"
#include "parser/smtlib/closure.h"

#include <stdlib.h>
#include <string.h>

enum { LARGEST_COUNT = 1 << 24 };

void elaborator_init(Elaborator *e, Smt *smt, Diagnostic *error) {
  Map map = {.arena = smt->arena};
  Scope scope = {.names.map = map};
  *e = (Elaborator){.smt = smt,
                    .error = error,
                    .scratch = smt->arena,
                    .locals = scope,
                    .globals = scope,
                    .sorts = scope,
                    .instances = scope,
                    .predicate_of = map,
                    .instance_of = map,
                    .occurrences = map,
                    .finished = map,
                    .opened = map,
                    .shared = map,
                    .borrowed.map = map,
                    .spellings.map = map};
}

void elaborator_work_in(Elaborator *e, Arena *scratch) {
  e->scratch = scratch;
  e->locals = (Scope){.names.map.arena = scratch};
}

const Sexp *elaborator_keep(Elaborator *e, const Sexp *sexp) {
  return sexp_copy(e->smt->arena, sexp);
}

Mark elaborator_mark(const Elaborator *e) {
  return (Mark){.globals = e->globals.trail.count,
                .sorts = e->sorts.trail.count,
                .instances = e->instances.trail.count,
                .predicates = e->predicates.count,
                .functions = e->functions.count,
                .definitions = e->definitions.count,
                .hints = e->hints.count,
                .rule_variables = e->rule_variables.count,
                .assertions = e->assertions.count};
}

void elaborator_restore(Elaborator *e, Mark mark) {
  scope_restore(&e->globals, mark.globals);
  scope_restore(&e->sorts, mark.sorts);
  scope_restore(&e->instances, mark.instances);
  e->predicates.count = mark.predicates;
  e->functions.count = mark.functions;
  e->definitions.count = mark.definitions;
  e->hints.count = mark.hints;
  e->rule_variables.count = mark.rule_variables;
  for (size_t i = mark.assertions; i < e->statements.count; i++)
    if (e->statements.at[i].is_rule)
      e->dropped_rule = e->statements.at[i].position.line;
  e->statements.count = e->assertions.count = mark.assertions;
}

Predicate *elaborator_add_predicate(Elaborator *e, const char *name, Sorts domain) {
  Predicate *predicate = NEW(e->smt->arena, Predicate);
  predicate->name = name;
  predicate->symbol = smt_symbol(e->smt, name, domain, Z3_mk_bool_sort(e->smt->z3));
  map_put(&e->predicate_of, predicate->symbol, predicate);
  PUSH(e->smt->arena, e->predicates, predicate);
  return predicate;
}

static Diagnostics doubts_on(Smt *smt, Recursives definitions) {
  Diagnostics doubts = {0};
  EACH (i, definitions) {
    const Recursive *function = &definitions.at[i];
    if (!function->solvable)
      PUSH(smt->arena, doubts,
           (Diagnostic){function->position,
                        .message = arena_format(
                            smt->arena,
                            "cannot tell that '%s' terminates, or that any function satisfies its "
                            "definition; so no model can be confirmed",
                            recursive_name(smt, function->equation.symbol))});
  }
  return doubts;
}

const Problem *elaborator_problem(Elaborator *e, FunctionMeaning meaning) {
  Arena *arena = e->smt->arena;
  Problem *problem = NEW(arena, Problem);
  Constraints assertions = {0};
  APPEND(arena, assertions, e->assertions);
  APPEND(arena, problem->predicates, e->predicates);
  APPEND(arena, problem->functions, e->functions);
  problem->meaning = meaning;
  APPEND(arena, problem->definitions, e->definitions);
  problem->doubts = doubts_on(e->smt, e->definitions);
  if (e->hints.count) {
    Hints *hints = NEW(arena, Hints);
    APPEND(arena, hints->invariants, e->hints);
    problem->hints = hints;
  }
  problem->warnings = e->warnings;
  e->warnings = (Diagnostics){0};
  problem->root = constraint_and(e->smt, assertions);
  problem_index(e->smt, problem);
  if (problem->existentials.count)
    closure_separate(e->smt, problem->root);
  return problem;
}

bool elaborator_expect(Elaborator *e, const Sexp *sexp, const char *pattern, const char *usage) {
  const Sexp *culprit = sexp_mismatch(sexp, pattern);
  return !culprit || REFUSE(e, culprit, "expected %s", usage);
}

bool elaborator_count(Elaborator *e, const Sexp *sexp, unsigned *count) {
  if (sexp->kind != SEXP_NUMERAL)
    return REFUSE(e, sexp, "expected a numeral");
  unsigned long value = strtoul(sexp->text, NULL, 10);
  *count = (unsigned)value;
  return value <= LARGEST_COUNT || REFUSE(e, sexp, "this number may be at most %d", LARGEST_COUNT);
}

bool elaborator_allow_width(Elaborator *e, const Sexp *place, uint64_t width) {
  if (!width)
    return REFUSE(e, place, "a bit-vector has at least one bit");
  return width <= LIMIT_WIDTH ||
         REFUSE(e, place, "a bit-vector may have at most %d bits", LIMIT_WIDTH);
}

Z3_symbol elaborator_distinct_name(Elaborator *e, const char *spelling) {
  const char *last = names_get(&e->spellings, spelling);
  if (!last && strcmp(spelling, "List") == 0) /* Z3's parser would replace it by its own */
    last = spelling;
  const char *name = last ? arena_format(e->smt->arena, "%s ", last) : spelling;
  names_put(&e->spellings, spelling, name);
  return Z3_mk_string_symbol(e->smt->z3, name);
}

const char *elaborator_spell(Elaborator *e, Sort sort) {
  Text text = {0};
  print_sort(e->smt, &text, sort);
  return text_finish(&text, e->smt->arena);
}

const Binding *scope_find(const Scope *scope, const char *name) {
  return names_get(&scope->names, name);
}

void scope_bind(Scope *scope, const char *name, Binding binding) {
  Arena *arena = scope->names.map.arena;
  Binding *kept = NEW(arena, Binding);
  *kept = binding;
  kept->name = name;
  kept->place = scope->trail.count;
  kept->earlier = scope_find(scope, name);
  names_put(&scope->names, name, kept);
  PUSH(arena, scope->trail, kept);
}

void scope_restore(Scope *scope, size_t count) {
  for (; scope->trail.count > count; scope->trail.count--)
    names_put(&scope->names, LAST(scope->trail)->name, LAST(scope->trail)->earlier);
}
