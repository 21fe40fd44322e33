#include "parser/smtlib/application.h"

#include "parser/smtlib/datatype.h"
#include "parser/smtlib/formula.h"
#include "parser/smtlib/recursive.h"

#include <string.h>

static size_t arity_of(Smt *smt, const Binding *b) {
  return b->symbol ? Z3_get_domain_size(smt->z3, b->symbol) : b->parameters.count;
}

static Sort domain_of(Smt *smt, const Binding *b, size_t index) {
  return b->symbol ? Z3_get_domain(smt->z3, b->symbol, (unsigned)index)
                   : term_sort(smt, b->parameters.at[index]);
}

static Sort range_of(Smt *smt, const Binding *b) {
  return b->symbol ? Z3_get_range(smt->z3, b->symbol) : term_sort(smt, b->term);
}

static bool fits(Smt *smt, const Binding *b, const Application *a, bool converting) {
  if (b->kind == BINDING_CONSTRUCTOR || arity_of(smt, b) != a->args.count ||
      (a->range && a->range != range_of(smt, b)))
    return false;
  EACH (i, a->args)
    if (converting ? !operator_convert(smt, a->args.at[i], domain_of(smt, b, i))
                   : term_sort(smt, a->args.at[i]) != domain_of(smt, b, i))
      return false;
  return true;
}

/* The binders of a macro's body are Z3's, and no loose one may come under them. */
static Term expand(Elaborator *e, const Binding *b, Terms args) {
  EACH (i, args)
    args.at[i] = formula_finish(e, args.at[i]);
  return term_substitute(e->smt, b->term, b->parameters, args);
}

/* If the arguments do not fit, this says how. */
static Term apply(Elaborator *e, const Binding *b, const Application *a) {
  Smt *smt = e->smt;
  if (b->kind == BINDING_CONSTRUCTOR)
    return REFUSE_NULL(e, a->name, "the sort of '%s' is not known here: write (as %s SORT)",
                       b->name, b->name);
  if (arity_of(smt, b) != a->args.count) {
    operator_refuse_count(e, a, arity_of(smt, b), false);
    return NULL;
  }
  EACH (i, a->args)
    if (!operator_require(e, a, i, domain_of(smt, b, i)))
      return NULL;
  return b->symbol ? term_apply(smt, b->symbol, a->args) : expand(e, b, a->args);
}

static const Binding *next_fit(Smt *smt, const Binding *b, const Application *a, bool converting) {
  while (b && !fits(smt, b, a, converting))
    b = b->earlier;
  return b;
}

static bool infer_instances(Elaborator *e, const Application *a) {
  for (const Binding *b = scope_find(&e->globals, a->name->text); b; b = b->earlier)
    if (b->kind == BINDING_CONSTRUCTOR && !a->range &&
        !datatype_infer(e, b->sort_name, a->name, a->args))
      return false;
  return true;
}

static bool is_recursive(Elaborator *e, const Binding *b) {
  return b && b->symbol && recursive_name(e->smt, b->symbol);
}

static Term resolve_size(Elaborator *e, Application a) {
  a.range = NULL;
  if (!define_size(e, &a))
    return NULL;
  return apply(e, next_fit(e->smt, scope_find(&e->globals, a.name->text), &a, false), &a);
}

static Term resolve_global(Elaborator *e, const Application *a) {
  const char *name = a->name->text;
  if (sexp_is(a->name, "insert") && !scope_find(&e->globals, name) &&
      !scope_find(&e->sorts, "List"))
    datatype_declare_list(e, a->name);
  if (!infer_instances(e, a))
    return NULL;
  const Binding *newest = scope_find(&e->globals, name);
  for (int converting = 0; converting <= 1; converting++) {
    const Binding *found = next_fit(e->smt, newest, a, converting);
    if (found && next_fit(e->smt, found->earlier, a, converting))
      return REFUSE_NULL(e, a->name, "'%s' is ambiguous here: write (as %s SORT)", name, name);
    if (found)
      return apply(e, found, a);
  }
  if (operator_exists(name))
    return operator_apply(e, a);
  if (sexp_is(a->name, "_size") && (!newest || is_recursive(e, newest)))
    return resolve_size(e, *a);
  return newest ? apply(e, newest, a) : REFUSE_NULL(e, a->name, "unknown name '%s'", name);
}

static Term resolve_tester(Elaborator *e, const Application *a) {
  if (a->indices.count != 1 || a->indices.at[0]->kind != SEXP_SYMBOL || a->args.count != 1)
    return REFUSE_NULL(e, a->name, "expected ((_ is CONSTRUCTOR) TERM)");
  Sort sort = term_sort(e->smt, a->args.at[0]);
  unsigned index = 0;
  if (!datatype_find_constructor(e, sort, a->indices.at[0]->text, &index))
    return REFUSE_NULL(e, a->indices.at[0], "'%s' is not a constructor of %s",
                       a->indices.at[0]->text, elaborator_spell(e, sort));
  return term_apply(e->smt, Z3_get_datatype_sort_recognizer(e->smt->z3, sort, index), a->args);
}

/* Tools do name a variable after a function that they go on to apply. But to Z3, an array that is
 * applied is selected from. */
static bool means_function(Elaborator *e, const Binding *local) {
  return operator_exists(local->name) || (scope_find(&e->globals, local->name) &&
                                          term_sort_kind(e->smt, local->term) != Z3_ARRAY_SORT);
}

static Term resolve(Elaborator *e, const Application *a) {
  const char *name = a->name->text;
  if (a->indices.count && strcmp(name, "is") == 0)
    return resolve_tester(e, a);
  if (a->indices.count == 1 && strcmp(a->indices.at[0]->text, "0") == 0 && !operator_exists(name) &&
      scope_find(&e->globals, name))
    return resolve_global(e, a); /* Z3 prints a recursive function as (_ f 0) */
  if (a->indices.count)
    return operator_exists(name) ? operator_apply(e, a)
                                 : REFUSE_NULL(e, a->name, "unknown indexed name '%s'", name);
  const Binding *local = scope_find(&e->locals, name);
  if (local && (!a->args.count || !means_function(e, local)))
    return apply(e, local, a);
  return resolve_global(e, a);
}

Term application_resolve(Elaborator *e, const Application *a) {
  Term result = resolve(e, a);
  if (result && a->range && term_sort(e->smt, result) != a->range)
    return REFUSE_NULL(e, a->name, "this is %s, not %s",
                       elaborator_spell(e, term_sort(e->smt, result)),
                       elaborator_spell(e, a->range));
  return result;
}

static bool same_domain(Smt *smt, const Binding *a, const Binding *b) {
  if (a->kind == BINDING_CONSTRUCTOR || arity_of(smt, a) != arity_of(smt, b))
    return false;
  for (size_t i = 0; i < arity_of(smt, a); i++)
    if (domain_of(smt, a, i) != domain_of(smt, b, i))
      return false;
  return true;
}

static bool is_core(const char *name) {
  static const char *const core[] = {"true", "false", "not", "and", "or",
                                     "xor",  "=>",    "=",   "ite", "distinct"};
  for (size_t i = 0; i < LENGTH(core); i++)
    if (strcmp(core[i], name) == 0)
      return true;
  return false;
}

void application_bind(Elaborator *e, const char *name, Binding binding) {
  for (const Binding *b = scope_find(&e->globals, name); b; b = b->earlier)
    if (same_domain(e->smt, b, &binding))
      smt_overload_name(e->smt, b->name);
  scope_bind(&e->globals, name, binding);
}

bool application_declare(Elaborator *e, const Sexp *name, Binding binding) {
  if (is_core(name->text))
    return REFUSE(e, name, "'%s' is built in, and cannot be declared", name->text);
  for (const Binding *b = scope_find(&e->globals, name->text); b; b = b->earlier)
    if (same_domain(e->smt, b, &binding) && range_of(e->smt, b) == range_of(e->smt, &binding))
      return REFUSE(e, name, "'%s' is already declared", name->text);
  application_bind(e, name->text, binding);
  return true;
}
