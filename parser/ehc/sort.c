#include "parser/ehc/sort.h"

#include <ctype.h>
#include <string.h>

typedef struct {
  const char *name;
  FixTypeKind kind;
  size_t arity;
} BuiltinSort;

static const BuiltinSort builtin_sorts[] = {
    {"int", TYPE_INT, 0},   {"Int", TYPE_INT, 0},     {"Integer", TYPE_INT, 0},
    {"real", TYPE_REAL, 0}, {"Real", TYPE_REAL, 0},   {"bool", TYPE_BOOL, 0},
    {"Bool", TYPE_BOOL, 0}, {"Str", TYPE_STRING, 0},  {"Set_Set", TYPE_SET, 1},
    {"Map_t", TYPE_MAP, 2}, {"Array_t", TYPE_MAP, 2}, {"list", TYPE_OPAQUE, 1},
};

/* Taking these for uninterpreted sorts would lose their meaning. */
static const char *const unsupported_sorts[] = {"BitVec", "Bag_t", "FFld_t", "num", "Frac"};

static const BuiltinSort *find_builtin(const Sexp *name) {
  for (size_t i = 0; i < LENGTH(builtin_sorts); i++)
    if (sexp_is(name, builtin_sorts[i].name))
      return &builtin_sorts[i];
  return NULL;
}

static bool is_unsupported(const Sexp *name) {
  for (size_t i = 0; i < LENGTH(unsupported_sorts); i++)
    if (sexp_is(name, unsupported_sorts[i]))
      return true;
  return false;
}

static bool is_sort_variable(const Sexp *name) {
  return name->kind == SEXP_SYMBOL && !find_builtin(name) &&
         (name->text[0] == '@' || islower((unsigned char)name->text[0]));
}

static bool is_well_formed(FixElaborator *fix, const Sexp *name, size_t arity) {
  const BuiltinSort *builtin = find_builtin(name);
  if (is_unsupported(name))
    return fix_unsupported(fix, name);
  if (builtin && builtin->arity != arity)
    return FIX_ERROR(fix, name, "the sort '%s' takes %zu argument%s, not %zu", name->text,
                     builtin->arity, builtin->arity == 1 ? "" : "s", arity);
  if (is_sort_variable(name))
    return !arity || FIX_ERROR(fix, name, "the sort variable '%s' takes no arguments", name->text);
  return fix_is_name(name) || FIX_ERROR(fix, name, "expected a sort");
}

static FixType *read_named(FixElaborator *fix, const Sexp *name, Sexps args) {
  if (!is_well_formed(fix, name, args.count))
    return fix_type(fix->scratch, TYPE_HOLE);
  FixType *type = fix_type_argument(fix->sort_arguments, name->text);
  if (type)
    return type;
  const BuiltinSort *builtin = find_builtin(name);
  FixTypeKind otherwise = is_sort_variable(name) ? TYPE_VARIABLE : TYPE_OPAQUE;
  type = fix_type(fix->scratch, builtin ? builtin->kind : otherwise);
  if (type->kind == TYPE_VARIABLE || type->kind == TYPE_OPAQUE)
    type->name = name->text;
  type->args = fix_read_sorts(fix, args);
  return type;
}

static FixType *read_function(FixElaborator *fix, const Sexp *sexp) {
  if (!fix_has_shape(fix, sexp, "snl.", "(func COUNT (SORT ...) SORT)"))
    return fix_type(fix->scratch, TYPE_HOLE);
  FixTypes inputs = fix_read_sorts(fix, sexp->items.at[2]->items);
  FixType *type = fix_read_sort(fix, sexp->items.at[3]);
  for (size_t i = inputs.count; i > 0; i--)
    type = fix_type_of(fix->scratch, TYPE_FUNCTION, inputs.at[i - 1], type);
  return type;
}

FixType *fix_read_sort(FixElaborator *fix, const Sexp *sexp) {
  if (sexp_starts(sexp, "func") || sexp_is(sexp, "func"))
    return read_function(fix, sexp);
  if (!sexp->items.count)
    return read_named(fix, sexp, (Sexps){0});
  if (sexp->items.count == 1)
    return fix_read_sort(fix, sexp->items.at[0]);
  return read_named(fix, sexp->items.at[0], sexp_items_from(sexp, 1));
}

FixTypes fix_read_sorts(FixElaborator *fix, Sexps sexps) {
  FixTypes types = {0};
  EACH (i, sexps)
    PUSH(fix->scratch, types, fix_read_sort(fix, sexps.at[i]));
  return types;
}

bool fix_sort_is_generic(const Sexp *sexp) {
  return sexp_starts(sexp, "func") && sexp->items.count > 1 &&
         strpbrk(sexp->items.at[1]->text, "123456789");
}
