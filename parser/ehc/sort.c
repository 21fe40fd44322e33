#include "parser/ehc/sort.h"

#include <ctype.h>
#include <string.h>

typedef struct {
  const char *name;
  FixTypeKind kind;
  size_t arity;
} BuiltinSort;

static const BuiltinSort builtin_sorts[] = {
    {"int", TYPE_INT, 0},     {"Int", TYPE_INT, 0},     {"Integer", TYPE_INT, 0},
    {"num", TYPE_INT, 0},     {"real", TYPE_REAL, 0},   {"Real", TYPE_REAL, 0},
    {"Frac", TYPE_REAL, 0},   {"bool", TYPE_BOOL, 0},   {"Bool", TYPE_BOOL, 0},
    {"Str", TYPE_STRING, 0},  {"Set_Set", TYPE_SET, 1}, {"Bag_t", TYPE_BAG, 1},
    {"Map_t", TYPE_MAP, 2},   {"Array_t", TYPE_MAP, 2}, {"BitVec", TYPE_BITVECTOR, 1},
    {"list", TYPE_OPAQUE, 1},
};

static const BuiltinSort *find_builtin(const Sexp *name) {
  for (size_t i = 0; i < LENGTH(builtin_sorts); i++)
    if (sexp_is(name, builtin_sorts[i].name))
      return &builtin_sorts[i];
  return NULL;
}

void fix_declare_sort(FixElaborator *fix, const Sexp *name, FixType *type) {
  if (!fix_is_name(name) || find_builtin(name) || sexp_is(name, "func"))
    FIX_ERROR(fix, name, "'%s' cannot name a new sort", name->text);
  else if (names_get(&fix->sorts, name->text))
    FIX_ERROR(fix, name, "the sort '%s' is declared twice", name->text);
  else
    names_put(&fix->sorts, name->text, type);
}

void fix_read_numeric(FixElaborator *fix, const Sexp *form) {
  if (!fix_has_shape(fix, form, "ss", "(numeric SORT)"))
    return;
  FixType *known = names_get(&fix->sorts, form->items.at[1]->text);
  if (!known || known->kind != TYPE_INT)
    fix_declare_sort(fix, form->items.at[1], fix_type(fix->scratch, TYPE_INT));
}

/* Takes the place of a sort whose error has been reported. */
static FixType *stand_in(FixElaborator *fix) {
  return fix_type(fix->scratch, TYPE_HOLE);
}

static bool has_arity(FixElaborator *fix, const Sexp *name, size_t arity, size_t count) {
  return arity == count || FIX_ERROR(fix, name, "the sort '%s' takes %zu argument%s, not %zu",
                                     name->text, arity, text_plural(arity), count);
}

static FixType *read_declared(FixElaborator *fix, const Sexp *name, FixType *declared, Sexps args) {
  if (!args.count && declared->datatype && declared->datatype == fix->defining)
    return declared;
  if (!has_arity(fix, name, declared->args.count, args.count))
    return stand_in(fix);
  FixType *type = fix_type(fix->scratch, declared->kind);
  type->name = declared->name;
  type->datatype = declared->datatype;
  type->args = fix_read_sorts(fix, args);
  return type;
}

static FixType *read_builtin(FixElaborator *fix, const Sexp *name, const BuiltinSort *builtin,
                             Sexps args) {
  if (!has_arity(fix, name, builtin->arity, args.count))
    return stand_in(fix);
  FixType *type = fix_type(fix->scratch, builtin->kind);
  type->name = builtin->kind == TYPE_OPAQUE ? builtin->name : NULL;
  type->args = fix_read_sorts(fix, args);
  if (type->kind == TYPE_BITVECTOR && args.count && !fix_type_width(type) &&
      args.at[0]->text[0] != '@' && !islower((unsigned char)args.at[0]->text[0]))
    FIX_ERROR(fix, args.at[0], "expected a width, from Size1 to Size%d", LIMIT_WIDTH);
  return type;
}

static FixType *read_named(FixElaborator *fix, const Sexp *name, Sexps args) {
  const BuiltinSort *builtin = find_builtin(name);
  if (builtin)
    return read_builtin(fix, name, builtin, args);
  bool symbol = name->kind == SEXP_SYMBOL;
  FixType *known = symbol ? names_get(&fix->sorts, name->text) : NULL;
  if (known)
    return read_declared(fix, name, known, args);
  bool variable = symbol && (name->text[0] == '@' || islower((unsigned char)name->text[0]));
  if (variable && args.count)
    FIX_ERROR(fix, name, "the sort variable '%s' takes no arguments", name->text);
  else if (!variable && !fix_is_name(name))
    FIX_SYNTAX_ERROR(fix, name, "expected a sort");
  else if (sexp_is(name, "FFld_t"))
    fix_refuse_finite_field(fix, name);
  known = fix_type_argument(fix->sort_arguments, name->text);
  if (known)
    return known;
  FixType *type = fix_type(fix->scratch, variable ? TYPE_VARIABLE : TYPE_OPAQUE);
  type->name = name->text;
  type->args = fix_read_sorts(fix, args);
  return type;
}

static FixType *read_function(FixElaborator *fix, const Sexp *sexp) {
  if (!fix_has_shape(fix, sexp, "snl.", "(func COUNT (SORT ...) SORT)"))
    return stand_in(fix);
  FixTypes inputs = fix_read_sorts(fix, sexp->items.at[2]->items);
  return fix_type_function(fix->scratch, inputs, fix_read_sort(fix, sexp->items.at[3]));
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
