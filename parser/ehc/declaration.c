#include "parser/ehc/declaration.h"

#include "parser/ehc/expression.h"
#include "parser/ehc/lower.h"
#include "parser/ehc/sort.h"

#include <stdlib.h>
#include <string.h>

static bool is_new(FixElaborator *fix, const Names *names, const Sexp *name) {
  return !names_get(names, name->text) ||
         FIX_ERROR(fix, name, "'%s' is declared twice", name->text);
}

static bool is_well_formed_var(FixElaborator *fix, const Sexp *form) {
  bool has_option = form->items.count > 3;
  if (!fix_has_shape(fix, form, has_option ? "sslkn" : "ssl", "(var $NAME (SORT ...) [:self N])"))
    return false;
  if (!fix_is_unknown(form->items.at[1]))
    return FIX_ERROR(fix, form->items.at[1], "the name of an unknown starts with '$'");
  if (has_option && strcmp(form->items.at[3]->text, ":self") != 0)
    return FIX_ERROR(fix, form->items.at[3], "expected ':self'");
  return true;
}

static Predicate *add_predicate(FixElaborator *fix, const Sexp *name, FixTypes parameters) {
  Smt *smt = fix->smt;
  Sorts domain = {0};
  Predicate *predicate = NEW(smt->arena, Predicate);
  predicate->sort_names = NEW_ARRAY(smt->arena, const char *, parameters.count);
  EACH (i, parameters) {
    PUSH(fix->scratch, domain, fix_type_sort(smt, parameters.at[i]));
    predicate->sort_names[i] = fix_type_show(smt->arena, parameters.at[i]);
  }
  predicate->cut = fix->flags.cut_all;
  predicate->name = fix_keep_text(fix, name);
  predicate->symbol = smt_symbol(smt, name->text, domain, Z3_mk_bool_sort(smt->z3));
  PUSH(smt->arena, fix->problem->predicates, predicate);
  return predicate;
}

static void note_parameter_types(FixElaborator *fix, FixTypes types) {
  EACH (i, types) {
    const char *spelling = fix_type_show(fix->scratch, types.at[i]);
    if (!names_get(&fix->parameter_spellings, spelling))
      PUSH(fix->scratch, fix->parameter_types, types.at[i]);
    names_put(&fix->parameter_spellings, spelling, types.at[i]);
  }
}

void fix_read_var(FixElaborator *fix, const Sexp *form) {
  if (!is_well_formed_var(fix, form) || !is_new(fix, &fix->unknowns, form->items.at[1]))
    return;
  FixUnknown *unknown = NEW(fix->scratch, FixUnknown);
  unknown->parameters = fix_read_sorts(fix, form->items.at[2]->items);
  unknown->predicate = add_predicate(fix, form->items.at[1], unknown->parameters);
  unknown->predicate->selves =
      form->items.count > 3 ? strtoul(LAST(form->items)->text, NULL, 10) : 1;
  names_put(&fix->unknowns, unknown->predicate->name, unknown);
  note_parameter_types(fix, unknown->parameters);
}

static bool can_declare(FixElaborator *fix, const Sexp *name) {
  if (!fix_can_bind(fix, name) || !is_new(fix, &fix->bindings, name))
    return false;
  return !fix_theory_find(name->text, 0) ||
         FIX_ERROR(fix, name, "'%s' is a theory symbol and cannot be declared", name->text);
}

FixBinding *fix_declare(FixElaborator *fix, const Sexp *name, FixType *type, FixBindingKind kind) {
  can_declare(fix, name);
  FixBinding *binding = fix_bind(fix, name->text, type);
  binding->kind = kind;
  binding->polymorphic = true;
  return binding;
}

void fix_read_constant(FixElaborator *fix, const Sexp *form) {
  bool distinct = sexp_starts(form, "distinct");
  if (!fix_has_shape(fix, form, "ss.", distinct ? "(distinct NAME SORT)" : "(constant NAME SORT)"))
    return;
  FixType *type = fix_read_sort(fix, form->items.at[2]);
  FixBinding *binding = names_get(&fix->bindings, form->items.at[1]->text);
  /* `distinct` may repeat a `constant`. */
  if (!distinct || !binding || binding->kind != BINDING_CONSTANT ||
      !fix_type_unify(type, binding->type)) {
    binding = fix_declare(fix, form->items.at[1], type, BINDING_CONSTANT);
    for (FixType *rest = type; rest->kind == TYPE_FUNCTION; rest = rest->args.at[1])
      binding->arity++;
    PUSH(fix->scratch, fix->constants, binding);
  }
  if (!binding->arity && !fix_type_has_variable(type))
    note_parameter_types(fix, (FixTypes){.at = &type, .count = 1});
  if (distinct && !binding->arity && !binding->distinct)
    PUSH(fix->scratch, fix->distinct, binding);
  binding->distinct |= distinct;
}

void fix_read_cut(FixElaborator *fix, const Sexp *form) {
  if (!fix_has_shape(fix, form, "ss", "(cut $NAME)"))
    return;
  const FixUnknown *unknown = fix_find_unknown(fix, form->items.at[1]);
  if (unknown)
    unknown->predicate->cut = true;
}

void fix_read_pragma(FixElaborator *fix, const Sexp *form) {
  if (!fix_has_shape(fix, form, "st", "(fixpoint \"--FLAG\")"))
    return;
  const char *fault = fix_flags_set(&fix->flags, form->items.at[1]->text, fix->scratch);
  if (fault)
    FIX_ERROR(fix, form->items.at[1], "%s", fault);
}

const FixUnknown *fix_find_unknown(FixElaborator *fix, const Sexp *name) {
  const FixUnknown *unknown = names_get(&fix->unknowns, name->text);
  if (!unknown)
    FIX_ERROR(fix, name, "the unknown '%s' is not declared by 'var'", name->text);
  return unknown;
}
