#include "parser/smtlib/recursive.h"

#include "logic/smt/fold.h"
#include "parser/smtlib/application.h"
#include "parser/smtlib/assertion.h"
#include "parser/smtlib/expression.h"
#include "parser/smtlib/formula.h"
#include "parser/smtlib/sort.h"

static bool give_to_z3(Elaborator *e, const Sexp *place, Recursives group) {
  const char *failure = recursive_define(e->smt, group);
  APPEND(e->smt->arena, e->definitions, group);
  return !failure || REFUSE(e, place, "Z3 refuses this definition: %s", failure);
}

/* The commands. A heading is the name, the parameters and the sort. */

typedef struct {
  const Sexp *name, *parameters, *range, *body;
} Draft;
typedef VECTOR(Draft) Drafts;

static bool read_heading(Elaborator *e, Draft draft, Recursives *group) {
  Smt *smt = e->smt;
  Terms parameters = {0};
  Sort range = expression_bind_variables(e, draft.parameters, &parameters)
                   ? sort_read(e, draft.range)
                   : NULL;
  scope_restore(&e->locals, 0);
  if (!range)
    return false;
  Symbol symbol = recursive_draft(smt, draft.name->text, term_sorts(smt, parameters), range);
  PUSH(smt->arena, *group,
       (Recursive){{symbol, .parameters = parameters}, .position = draft.name->position});
  return application_declare(e, draft.name, (Binding){BINDING_SYMBOL, .symbol = symbol});
}

static bool read_body(Elaborator *e, Draft draft, Equation *equation) {
  EACH (i, equation->parameters)
    scope_bind(&e->locals, draft.parameters->items.at[i]->items.at[0]->text,
               (Binding){BINDING_TERM, .term = equation->parameters.at[i]});
  equation->body = expression_read_as(e, draft.body, Z3_get_range(e->smt->z3, equation->symbol));
  scope_restore(&e->locals, 0);
  return equation->body;
}

static bool check_body(Elaborator *e, const Sexp *place, Term body) {
  const char *flaw = NULL;
  if (formula_occurrences(e, body))
    flaw = "an unknown predicate";
  else if (term_has_binder(e->smt, body))
    flaw = "a quantifier or a lambda";
  else if (assertion_rule_variables(e, body).count)
    flaw = "a variable of `declare-var`";
  return !flaw || REFUSE(e, place, "a recursive definition with %s is not supported", flaw);
}

static bool calls_any(Smt *smt, Recursives group) {
  Terms subterms = term_subterms(smt, recursive_terms(smt, group));
  Map drafts = {.arena = smt->arena};
  EACH (i, group)
    map_add(&drafts, group.at[i].equation.symbol);
  EACH (i, subterms)
    if (term_symbol(smt, subterms.at[i]) && map_get(&drafts, term_symbol(smt, subterms.at[i])))
      return true;
  return false;
}

/* Takes back the drafts, which were bound from `first` on. Whatever else the bodies have brought
 * about, such as instances of datatypes, stays. */
static void forget_drafts(Elaborator *e, size_t first, Recursives group) {
  VECTOR(const Binding *) bound = {0};
  for (size_t i = first; i < e->globals.trail.count; i++)
    PUSH(e->scratch, bound, e->globals.trail.at[i]);
  scope_restore(&e->globals, first);
  size_t drafts = 0;
  EACH (i, bound) {
    if (drafts < group.count && bound.at[i]->symbol == group.at[drafts].equation.symbol)
      drafts++;
    else if (bound.at[i]->kind != BINDING_TERM) /* a `:named` term could hold a draft */
      scope_bind(&e->globals, bound.at[i]->name, *bound.at[i]);
  }
}

/* Functions that make no use of their licence are macros, like those of `define-fun`. */
static bool define(Elaborator *e, Drafts drafts) {
  if (!drafts.count)
    return true;
  size_t first = e->globals.trail.count;
  Recursives group = {0};
  EACH (i, drafts)
    if (!read_heading(e, drafts.at[i], &group))
      return false;
  EACH (i, drafts)
    if (!read_body(e, drafts.at[i], &group.at[i].equation))
      return false;
  forget_drafts(e, first, group);
  bool recursive = calls_any(e->smt, group);
  for (size_t i = 0; recursive && i < drafts.count; i++)
    if (!check_body(e, drafts.at[i].body, group.at[i].equation.body))
      return false;
  if (recursive && !give_to_z3(e, drafts.at[0].name, group))
    return false;
  EACH (i, drafts) {
    Equation equation = group.at[i].equation;
    application_bind(
        e, drafts.at[i].name->text,
        recursive ? (Binding){BINDING_SYMBOL, .symbol = equation.symbol}
                  : (Binding){BINDING_MACRO, equation.body, .parameters = equation.parameters});
  }
  return true;
}

bool define_fun_rec(Elaborator *e, const Sexp *command) {
  const Sexp *const *items = command->items.at;
  return define(e, (Drafts){&(Draft){items[1], items[2], items[3], items[4]}, .count = 1});
}

bool define_funs_rec(Elaborator *e, const Sexp *command) {
  Sexps headings = command->items.at[1]->items;
  Sexps bodies = command->items.at[2]->items;
  if (headings.count != bodies.count)
    return REFUSE(e, command->items.at[2], "expected one term for each function");
  Drafts drafts = {0};
  EACH (i, headings) {
    if (!elaborator_expect(e, headings.at[i], "sl.", "(NAME ((NAME SORT) ...) SORT)"))
      return false;
    const Sexp *const *items = headings.at[i]->items.at;
    PUSH(e->scratch, drafts, (Draft){items[0], items[1], items[2], bodies.at[i]});
  }
  return define(e, drafts);
}

/* Sizes */

typedef struct {
  Elaborator *e;
  const Sexp *name;
  const Sexp *declaration; /* of the datatypes that count */
  Recursives group;        /* the functions that are new */
} Sizing;

/* The draft or the function for the sort, or NULL if it does not count. */
static Symbol size_function(Sizing *s, Sort sort) {
  Smt *smt = s->e->smt;
  const Instance *instance = map_get(&s->e->instance_of, sort);
  if (!instance || instance->datatype->group != s->declaration)
    return NULL;
  for (const Binding *b = scope_find(&s->e->globals, s->name->text); b; b = b->earlier)
    if (b->symbol && recursive_name(smt, b->symbol) && Z3_get_arity(smt->z3, b->symbol) == 1 &&
        Z3_get_domain(smt->z3, b->symbol, 0) == sort)
      return b->symbol;
  EACH (i, s->group)
    if (term_sort(smt, s->group.at[i].equation.parameters.at[0]) == sort)
      return s->group.at[i].equation.symbol;
  Symbol draft =
      recursive_draft(smt, s->name->text, (Sorts){&sort, .count = 1}, Z3_mk_int_sort(smt->z3));
  PUSH(smt->arena, s->group,
       (Recursive){{draft, .parameters = smt_parameters(smt, draft)},
                   .position = s->name->position});
  return draft;
}

static Term size_by_cases(Sizing *s, Term value) {
  Smt *smt = s->e->smt;
  Symbols constructors = fold_constructors(smt, term_sort(smt, value));
  Term body = NULL;
  EACH (c, constructors) {
    Term size = term_integer(smt, 1);
    Terms fields = fold_fields(smt, constructors.at[c], value);
    EACH (f, fields) {
      Symbol function = size_function(s, term_sort(smt, fields.at[f]));
      if (function)
        size = term_plus(smt, size, term_apply(smt, function, TERMS(fields.at[f])));
    }
    body = body ? Z3_mk_ite(smt->z3, fold_test(smt, constructors.at[c], value), size, body) : size;
  }
  return body;
}

static bool has_datatype_argument(Elaborator *e, const Instance *instance) {
  EACH (i, instance->args)
    if (map_get(&e->instance_of, sort_settle(e, instance->args.at[i]).sort))
      return true;
  return false;
}

bool define_size(Elaborator *e, const Application *a) {
  Sort sort = a->args.count == 1 ? term_sort(e->smt, a->args.at[0]) : NULL;
  const Instance *instance = sort ? map_get(&e->instance_of, sort) : NULL;
  if (!instance)
    return REFUSE(e, a->name, "'_size' takes one argument, of a datatype");
  Sizing s = {e, a->name, .declaration = instance->datatype->group};
  size_function(&s, sort);
  EACH (i, s.group) {
    Term value = s.group.at[i].equation.parameters.at[0];
    if (has_datatype_argument(e, map_get(&e->instance_of, term_sort(e->smt, value))))
      return REFUSE(e, a->name, "'_size' is not supported where a datatype is another's parameter");
    Term body = size_by_cases(&s, value);
    s.group.at[i].equation.body = body;
  }
  if (s.group.count && !give_to_z3(e, a->name, s.group))
    return false;
  EACH (i, s.group)
    application_bind(e, a->name->text,
                     (Binding){BINDING_SYMBOL, .symbol = s.group.at[i].equation.symbol});
  return true;
}
