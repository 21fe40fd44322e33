#include "parser/ehc/datatype.h"

#include "parser/ehc/declaration.h"
#include "parser/ehc/lower.h"
#include "parser/ehc/sort.h"

#include <stdlib.h>

enum { MOST_PARAMETERS = 1000 };

static const char usage[] = "(datatype (NAME COUNT) ((CONSTRUCTOR ((FIELD SORT) ...)) ...))";

static const Sexp *name_in(const Sexp *form) {
  return form->items.at[1]->items.at[0];
}

/* NULL if the form has no constructors. */
static FixDatatype *datatype_of(FixElaborator *fix, const Sexp *form) {
  return ((FixType *)names_get(&fix->sorts, name_in(form)->text))->datatype;
}

void fix_declare_datatype(FixElaborator *fix, const Sexp *form) {
  if (!fix_has_shape(fix, form, "sll", usage) ||
      !fix_has_shape(fix, form->items.at[1], "sn", usage))
    return;
  const Sexp *count = form->items.at[1]->items.at[1];
  unsigned long arity = strtoul(count->text, NULL, 10);
  if (arity > MOST_PARAMETERS) {
    FIX_ERROR(fix, count, "a datatype may have up to %d parameters", MOST_PARAMETERS);
    return;
  }
  FixType *type = fix_type(fix->scratch, TYPE_OPAQUE);
  type->name = name_in(form)->text;
  for (size_t i = 0; i < arity; i++) {
    PUSH(fix->scratch, type->args, fix_type(fix->scratch, TYPE_VARIABLE));
    LAST(type->args)->name = arena_format(fix->scratch, "@(%zu)", i);
  }
  if (form->items.at[2]->items.count) {
    type->kind = TYPE_DATATYPE;
    type->datatype = NEW(fix->scratch, FixDatatype);
    *type->datatype = (FixDatatype){type, .instances.map.arena = fix->scratch};
  }
  fix_declare_sort(fix, name_in(form), type);
}

static void bind_member(FixElaborator *fix, const Sexp *name, FixBinding member) {
  FixBinding *binding = fix_declare(fix, name, member.type, member.kind);
  binding->arity = member.arity;
  binding->constructor = member.constructor;
  binding->field = member.field;
}

static FixField read_field(FixElaborator *fix, FixDatatype *datatype, const Sexp *sexp) {
  FixField field = {sexp->items.at[0]->text, fix_read_sort(fix, sexp->items.at[1])};
  FixSubstitution parameters = {0};
  fix_type_instantiate(fix->scratch, datatype->type, &parameters);
  fix_type_instantiate(fix->scratch, field.type, &parameters);
  if (parameters.count > datatype->type->args.count)
    FIX_ERROR(fix, sexp->items.at[1], "'%s' is not a parameter of '%s'", LAST(parameters).name,
              datatype->type->name);
  return field;
}

static void read_constructor(FixElaborator *fix, FixDatatype *datatype, const Sexp *sexp) {
  Arena *arena = fix->scratch;
  unsigned index = (unsigned)datatype->constructors.count;
  FixConstructor constructor = {.name = sexp->items.at[0]->text};
  FixTypes inputs = {0};
  Sexps fields = sexp->items.at[1]->items;
  for (unsigned i = 0; i < fields.count && fix_has_shape(fix, fields.at[i], "s.", usage); i++) {
    PUSH(arena, constructor.fields, read_field(fix, datatype, fields.at[i]));
    PUSH(arena, inputs, LAST(constructor.fields).type);
    FixType *selector = fix_type_of(arena, TYPE_FUNCTION, datatype->type, LAST(inputs));
    bind_member(fix, fields.at[i]->items.at[0],
                (FixBinding){BINDING_SELECTOR, .type = selector, .arity = 1, .constructor = index,
                             .field = i});
  }
  PUSH(arena, datatype->constructors, constructor);
  bind_member(fix, sexp->items.at[0],
              (FixBinding){BINDING_CONSTRUCTOR, .arity = inputs.count, .constructor = index,
                           .type = fix_type_function(arena, inputs, datatype->type)});
  Sexp tester = *sexp->items.at[0];
  tester.text = arena_format(arena, "is$%s", constructor.name);
  FixType *test = fix_type_of(arena, TYPE_FUNCTION, datatype->type, fix_type(arena, TYPE_BOOL));
  bind_member(fix, &tester,
              (FixBinding){BINDING_TESTER, .type = test, .arity = 1, .constructor = index});
}

void fix_define_datatype(FixElaborator *fix, const Sexp *form) {
  FixDatatype *datatype = datatype_of(fix, form);
  fix->defining = datatype;
  Sexps constructors = form->items.at[2]->items;
  EACH (i, constructors)
    if (fix_has_shape(fix, constructors.at[i], "sl", usage))
      read_constructor(fix, datatype, constructors.at[i]);
  fix->defining = NULL;
}

typedef bool TypeTest(FixType *type, const FixDatatype *target, Map *seen);

static bool any_field(const FixDatatype *datatype, TypeTest *test, const FixDatatype *target,
                      Map *seen) {
  EACH (c, datatype->constructors)
    EACH (f, datatype->constructors.at[c].fields)
      if (test(datatype->constructors.at[c].fields.at[f].type, target, seen))
        return true;
  return false;
}

static bool leads_to(FixType *type, const FixDatatype *target, Map *seen) {
  EACH (i, type->args)
    if (leads_to(type->args.at[i], target, seen))
      return true;
  return type->datatype &&
         (type->datatype == target ||
          (map_add(seen, type->datatype) && any_field(type->datatype, leads_to, target, seen)));
}

/* `harmless` holds datatypes that are known not to lead to the target. */
static bool is_irregular(FixType *type, const FixDatatype *target, Map *harmless) {
  if (type->datatype == target)
    return !fix_type_unify(type, target->type);
  bool grows = false;
  EACH (i, type->args) {
    if (is_irregular(type->args.at[i], target, harmless))
      return true;
    grows |= type->args.at[i]->kind != TYPE_VARIABLE && fix_type_has_variable(type->args.at[i]);
  }
  return grows && type->datatype && any_field(type->datatype, leads_to, target, harmless);
}

void fix_check_regular(FixElaborator *fix, const Sexp *form) {
  const FixDatatype *datatype = datatype_of(fix, form);
  if (datatype && any_field(datatype, is_irregular, datatype, &(Map){.arena = fix->scratch}))
    FIX_ERROR(fix, name_in(form), "'%s' is not regular: it is recursive at other arguments",
              name_in(form)->text);
}

void fix_check_datatype(FixElaborator *fix, const Sexp *form) {
  FixDatatype *datatype = datatype_of(fix, form);
  if (!datatype)
    return;
  fix_type_sort(fix->smt, datatype->type);
  if (datatype->fault)
    FIX_ERROR(fix, name_in(form), "bad datatype '%s': %s", name_in(form)->text, datatype->fault);
}
