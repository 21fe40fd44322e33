#include "parser/ehc/qualifier.h"

#include "parser/ehc/expression.h"
#include "support/smt/term.h"

#include <string.h>

/* Instances are exponentially many in the sort variables. Qualifiers are only hints, so stopping
 * early can lose a proof but never changes a verdict. */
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

static Instance read_instance(FixElaborator *fix, const Sexp *form, FixSubstitution arguments) {
  Diagnostic sort_error = {0};
  fix->sort_error = &sort_error;
  fix->sort_arguments = arguments;
  FixBindings parameters = fix_bind_variables(fix, form->items.at[2]->items);
  FixExpression *body = fix_check_formula(fix, form->items.at[3]);
  fix_unbind(fix, parameters);
  fix->sort_arguments = (FixSubstitution){0};
  fix->sort_error = fix->error;
  return (Instance){parameters, body, !sort_error.message};
}

/* Many sorts become Int, and the instances at those are one and the same. */
static bool is_new_signature(Search *search, Terms parameters) {
  Smt *smt = search->fix->smt;
  Symbol signature = smt_symbol(smt, "", term_sorts(smt, parameters), Z3_mk_bool_sort(smt->z3));
  return map_add(&search->signatures, signature);
}

static void add_instance(Search *search) {
  FixElaborator *fix = search->fix;
  Instance instance = read_instance(fix, search->form, search->arguments);
  Terms parameters = fix_bound_terms(fix, instance.parameters);
  if (!instance.well_sorted || !is_new_signature(search, parameters))
    return;
  Qualifier *qualifier = NEW(fix->scratch, Qualifier);
  qualifier->parameters = parameters;
  fix_defer(fix, instance.body, &qualifier->body);
  PUSH(fix->scratch, fix->qualifiers, qualifier);
}

/* Whether `type` has sort variables that are still without a value. */
static bool is_open(Search *search, FixType *type) {
  size_t settled = search->arguments.count;
  fix_type_instantiate(search->fix->scratch, type, &search->arguments);
  bool open = search->arguments.count > settled;
  search->arguments.count = settled;
  return open;
}

/* Tries all values for the sort variables of the parameters from `next` on. */
static void match_parameters(Search *search, size_t next) {
  while (next < search->parameters.count && !is_open(search, search->parameters.at[next]->type))
    next++;
  if (next == search->parameters.count) {
    add_instance(search);
    return;
  }
  FixTypes candidates = search->fix->parameter_types;
  size_t settled = search->arguments.count;
  for (size_t i = 0; i < candidates.count && search->matches < MOST_MATCHES; i++) {
    FixType *pattern = fix_type_instantiate(search->fix->scratch, search->parameters.at[next]->type,
                                            &search->arguments);
    if (fix_type_unify(pattern, candidates.at[i])) {
      search->matches++;
      match_parameters(search, next + 1);
    }
    search->arguments.count = settled;
  }
}

static bool has_plain_parameters(FixElaborator *fix, const Sexp *list) {
  EACH (i, list->items) {
    const char *name = fix_first_word(list->items.at[i]);
    if (*name && name[strlen(name) - 1] == '#')
      return FIX_ERROR(fix, list->items.at[i], "the wildcard '%s' is not supported", name);
  }
  return list->items.count || FIX_ERROR(fix, list, "a qualifier needs a parameter");
}

void fix_read_qualifier(FixElaborator *fix, const Sexp *form) {
  if (!fix_has_shape(fix, form, "ssl.", "(qualif NAME ((NAME SORT) ...) EXPRESSION)") ||
      !has_plain_parameters(fix, form->items.at[2]))
    return;
  /* Reading it as written finds its errors even if it has no instance. */
  Instance generic = read_instance(fix, form, (FixSubstitution){0});
  Search search = {fix, form, generic.parameters, .signatures.arena = fix->scratch};
  if (!fix->error->message)
    match_parameters(&search, 0);
}
