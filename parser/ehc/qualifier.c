#include "parser/ehc/qualifier.h"

#include "logic/smt/term.h"
#include "parser/ehc/expression.h"

#include <string.h>

/* Instances are exponentially many in the sort variables and the wildcards. Qualifiers are only
 * hints, so stopping early can lose a proof but never changes a verdict. */
enum { MOST_MATCHES = 4096 };

typedef struct {
  FixElaborator *fix;
  const Sexp *form;
  FixBindings parameters;    /* as written, with their sort variables */
  FixSubstitution arguments; /* for those variables, so far */
  size_t matches;
  Map signatures; /* of the instances made, as Symbols */
} Search;

typedef struct {
  FixBindings parameters;
  FixExpression *body;
  bool well_sorted;
} Instance;

static bool is_wildcard(const FixBinding *parameter) {
  return parameter->name[strlen(parameter->name) - 1] == '#';
}

/* A wildcard `x#` is called `x` in the body. */
static FixBindings bind_plain_names(FixElaborator *fix, FixBindings parameters) {
  FixBindings names = {0};
  EACH (i, parameters) {
    FixBinding *parameter = parameters.at[i];
    if (!is_wildcard(parameter))
      continue;
    const char *name = arena_copy(fix->scratch, parameter->name, strlen(parameter->name) - 1);
    PUSH(fix->scratch, names, fix_bind(fix, name, parameter->type));
    LAST(names)->alias = parameter;
  }
  return names;
}

static Instance read_instance(const Search *search) {
  FixElaborator *fix = search->fix;
  Diagnostic sort_error = {0};
  fix->sort_error = &sort_error;
  fix->sort_arguments = search->arguments;
  FixBindings parameters = fix_bind_variables(fix, search->form->items.at[2]->items);
  for (size_t i = 0; i < search->parameters.count && i < parameters.count; i++)
    parameters.at[i]->alias = search->parameters.at[i]->alias;
  FixBindings plain_names = bind_plain_names(fix, parameters);
  FixExpression *body = fix_check_formula(fix, search->form->items.at[3]);
  fix_unbind(fix, plain_names);
  fix_unbind(fix, parameters);
  fix->sort_arguments = (FixSubstitution){0};
  fix->sort_error = fix->error;
  return (Instance){parameters, body, !sort_error.message};
}

/* Many sorts become Int, and the instances at those are one and the same. */
static bool is_new_signature(Search *search, FixBindings parameters) {
  Smt *smt = search->fix->smt;
  Text functions = {0};
  EACH (i, parameters)
    text_format(&functions, "%s ", parameters.at[i]->alias ? parameters.at[i]->alias->name : "");
  Symbol signature =
      smt_symbol(smt, text_finish(&functions, search->fix->scratch),
                 term_sorts(smt, fix_variables(smt, parameters)), Z3_mk_bool_sort(smt->z3));
  return map_add(&search->signatures, signature);
}

static void add_instance(Search *search) {
  FixElaborator *fix = search->fix;
  Instance instance = read_instance(search);
  if (!instance.well_sorted || fix->error->message ||
      !is_new_signature(search, instance.parameters))
    return;
  FixQualifier *made = NEW(fix->scratch, FixQualifier);
  EACH (i, instance.parameters) {
    FixBinding *parameter = instance.parameters.at[i];
    if (is_wildcard(parameter))
      PUSH(fix->scratch, made->wildcards, parameter->term);
    else if (!parameter->alias)
      PUSH(fix->smt->arena, made->qualifier.parameters, parameter->term);
  }
  if (!made->qualifier.parameters.count)
    return;
  fix_defer(fix, instance.body, &made->qualifier.body);
  PUSH(fix->scratch, fix->qualifiers, made);
}

/* Whether `type` has sort variables that are still without a value. */
static bool is_open(Search *search, FixType *type) {
  size_t settled = search->arguments.count;
  fix_type_instantiate(search->fix->scratch, type, &search->arguments);
  bool open = search->arguments.count > settled;
  search->arguments.count = settled;
  return open;
}

static void match_parameters(Search *search, size_t next);

static void match_with(Search *search, size_t next, FixType *type) {
  size_t settled = search->arguments.count;
  FixType *pattern = fix_type_instantiate(search->fix->scratch, search->parameters.at[next]->type,
                                          &search->arguments);
  if (search->matches < MOST_MATCHES && fix_type_unify(pattern, type)) {
    search->matches++;
    match_parameters(search, next + 1);
  }
  search->arguments.count = settled;
}

/* A declared function has no term that could be an argument, so it is written into the body. */
static void match_functions(Search *search, size_t next) {
  FixElaborator *fix = search->fix;
  EACH (i, fix->constants) {
    FixBinding *function = search->parameters.at[next]->alias = fix->constants.at[i];
    if (function->arity)
      match_with(search, next,
                 fix_type_instantiate(fix->scratch, function->type, &(FixSubstitution){0}));
  }
  search->parameters.at[next]->alias = NULL;
}

/* Tries all values for the sort variables of the parameters from `next` on. */
static void match_parameters(Search *search, size_t next) {
  if (next == search->parameters.count) {
    add_instance(search);
    return;
  }
  FixType *type = search->parameters.at[next]->type;
  if (next && type->kind == TYPE_FUNCTION)
    match_functions(search, next);
  if (!is_open(search, type)) {
    match_parameters(search, next + 1);
    return;
  }
  EACH (i, search->fix->parameter_types)
    match_with(search, next, search->fix->parameter_types.at[i]);
}

void fix_read_qualifier(FixElaborator *fix, const Sexp *form) {
  if (!fix_has_shape(fix, form, "ssl.", "(qualif NAME ((NAME SORT) ...) EXPRESSION)"))
    return;
  if (!form->items.at[2]->items.count)
    FIX_ERROR(fix, form->items.at[2], "a qualifier needs a parameter");
  /* Reading it as written finds its errors even if it has no instance. */
  Search search = {fix, form, .signatures.arena = fix->scratch};
  fix->trial = true;
  search.parameters = read_instance(&search).parameters;
  fix->trial = false;
  if (!fix->error->message)
    match_parameters(&search, 0);
}

static Terms literals_of(Smt *smt, const Problem *problem) {
  Terms subterms = term_subterms(smt, problem_terms(smt, problem));
  Terms literals = {0};
  EACH (i, subterms)
    if (Z3_is_numeral_ast(smt->z3, subterms.at[i]) || Z3_is_string(smt->z3, subterms.at[i]))
      PUSH(smt->arena, literals, subterms.at[i]);
  return literals;
}

static void fill(FixElaborator *fix, FixQualifier open, Terms literals, size_t limit) {
  Smt *smt = fix->smt;
  if (!open.wildcards.count) {
    PUSH(smt->arena, fix->problem->qualifiers, open.qualifier);
    return;
  }
  Term wildcard = open.wildcards.at[--open.wildcards.count];
  Term body = open.qualifier.body;
  for (size_t i = 0; i < literals.count && fix->problem->qualifiers.count < limit; i++) {
    if (term_sort(smt, literals.at[i]) != term_sort(smt, wildcard))
      continue;
    open.qualifier.body = term_substitute(smt, body, TERMS(wildcard), TERMS(literals.at[i]));
    fill(fix, open, literals, limit);
  }
}

void fix_finish_qualifiers(FixElaborator *fix) {
  Terms literals = {0};
  EACH (i, fix->qualifiers) {
    if (fix->qualifiers.at[i]->wildcards.count && !literals.count)
      literals = literals_of(fix->smt, fix->problem);
    fill(fix, *fix->qualifiers.at[i], literals, fix->problem->qualifiers.count + MOST_MATCHES);
  }
}
