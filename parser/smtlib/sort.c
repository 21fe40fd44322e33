#include "parser/smtlib/sort.h"

#include "parser/print/print.h"
#include "parser/smtlib/datatype.h"

#include <string.h>

/* Definitions can double a sort at each step, and a datatype can need ever larger instances. */
enum { LONGEST_SPELLING = 20000 };

static Sort plain_sort(Z3_context z3, const char *name) {
  if (strcmp(name, "Int") == 0)
    return Z3_mk_int_sort(z3);
  if (strcmp(name, "Bool") == 0)
    return Z3_mk_bool_sort(z3);
  if (strcmp(name, "Real") == 0)
    return Z3_mk_real_sort(z3);
  if (strcmp(name, "String") == 0)
    return Z3_mk_string_sort(z3);
  return strcmp(name, "RegLan") == 0 ? Z3_mk_re_sort(z3, Z3_mk_string_sort(z3)) : NULL;
}

Type sort_as_type(Elaborator *e, Sort sort) {
  return (Type){sort, elaborator_spell(e, sort)};
}

static const char *spell(Elaborator *e, const char *name, Types args, const Sexp *place) {
  Text text = {0};
  text_add(&text, args.count ? "(" : "");
  print_symbol(&text, name);
  EACH (i, args)
    text_format(&text, " %s", args.at[i].spelling);
  text_add(&text, args.count ? ")" : "");
  bool fits = !args.count || text.length <= LONGEST_SPELLING;
  const char *spelling = text_finish(&text, e->smt->arena);
  return fits ? spelling
              : REFUSE_NULL(e, place, "written out, this sort has more than %d characters",
                            LONGEST_SPELLING);
}

static bool read_bit_vector(Elaborator *e, const Sexp *sexp, Type *type) {
  unsigned width = 0;
  if (sexp->items.count < 2 || !sexp_is(sexp->items.at[1], "BitVec"))
    return REFUSE(e, sexp, "unknown sort: the only indexed one is (_ BitVec WIDTH)");
  if (!elaborator_expect(e, sexp, "ssn", "(_ BitVec WIDTH)") ||
      !elaborator_count(e, sexp->items.at[2], &width) ||
      !elaborator_allow_width(e, sexp->items.at[2], width))
    return false;
  *type = sort_as_type(e, Z3_mk_bv_sort(e->smt->z3, width));
  return true;
}

static bool make_array(Elaborator *e, Types args, const Sexp *place, Type *type) {
  if (args.count < 2)
    return REFUSE(e, place, "expected (Array INDEX ELEMENT)");
  Sort *sorts = NEW_ARRAY(e->smt->arena, Sort, args.count);
  EACH (i, args)
    if (!(sorts[i] = args.at[i].sort))
      return REFUSE(e, place, "a datatype that is recursive through an array is not supported");
  unsigned dimensions = (unsigned)args.count - 1;
  *type = (Type){Z3_mk_array_sort_n(e->smt->z3, dimensions, sorts, sorts[dimensions]),
                 spell(e, "Array", args, place)};
  return type->spelling;
}

bool sort_apply(Elaborator *e, Batch *batch, const SortName *name, Types args, const Sexp *place,
                Type *type) {
  if (args.count != name->arity)
    return REFUSE(e, place, "the sort '%s' takes %zu argument%s, not %zu", name->name->text,
                  name->arity, text_plural(name->arity), args.count);
  if (name->meaning.sort) {
    *type = name->meaning;
    return true;
  }
  if (name->kind == SORT_DEFINED)
    return sort_read_type(e, &(SortContext){name, args, batch}, name->body, type);
  *type = (Type){.spelling = spell(e, name->name->text, args, place)};
  if (!type->spelling)
    return false;
  if (name->kind == SORT_DATATYPE)
    return datatype_instantiate(e, batch, (Instance){name, args, .type = *type}, &type->sort);
  Z3_context z3 = e->smt->z3;
  type->sort = Z3_mk_uninterpreted_sort(z3, Z3_mk_string_symbol(z3, type->spelling));
  return true;
}

static bool read_parameter(const SortContext *context, const Sexp *sexp, Type *type) {
  for (size_t i = 0; context->owner && i < context->args.count; i++) {
    if (sexp_is(sexp, context->owner->parameters.at[i]->text)) {
      *type = context->args.at[i];
      return true;
    }
  }
  return false;
}

static bool read_named(Elaborator *e, const SortContext *context, const Sexp *name, Types args,
                       Type *type) {
  const Binding *binding = scope_find(&e->sorts, name->text);
  if (binding) {
    /* The old syntax leaves the parameters out within a declaration. */
    const Sexp *group = binding->sort_name->group;
    if (!args.count && group && context->owner && context->owner->group == group)
      args = context->args;
    return sort_apply(e, context->batch, binding->sort_name, args, name, type);
  }
  if (sexp_is(name, "Array"))
    return make_array(e, args, name, type);
  *type = (Type){plain_sort(e->smt->z3, name->text), name->text};
  if (!type->sort)
    return REFUSE(e, name, "unknown sort '%s'", name->text);
  return !args.count || REFUSE(e, name, "the sort '%s' takes no arguments", name->text);
}

bool sort_read_type(Elaborator *e, const SortContext *context, const Sexp *sexp, Type *type) {
  if (sexp->kind == SEXP_SYMBOL)
    return read_parameter(context, sexp, type) || read_named(e, context, sexp, (Types){0}, type);
  if (sexp_starts(sexp, "_"))
    return read_bit_vector(e, sexp, type);
  if (!elaborator_expect(e, sexp, "s.*", "a sort"))
    return false;
  Types args = {0};
  for (size_t i = 1; i < sexp->items.count; i++) {
    if (!sort_read_type(e, context, sexp->items.at[i], type))
      return false;
    PUSH(e->smt->arena, args, *type);
  }
  return read_named(e, context, sexp->items.at[0], args, type);
}

Sort sort_read(Elaborator *e, const Sexp *sexp) {
  Type type;
  return sort_read_type(e, &(SortContext){0}, sexp, &type) ? type.sort : NULL;
}

bool sort_read_all(Elaborator *e, const Sexp *list, Sorts *sorts) {
  RESERVE(e->smt->arena, *sorts, list->items.count);
  EACH (i, list->items) {
    Sort sort = sort_read(e, list->items.at[i]);
    if (!sort)
      return false;
    PUSH(e->smt->arena, *sorts, sort);
  }
  return true;
}

const SortName *sort_declare(Elaborator *e, SortName name) {
  const char *text = name.name->text;
  if (scope_find(&e->sorts, text) || plain_sort(e->smt->z3, text) || sexp_is(name.name, "Array"))
    return REFUSE_NULL(e, name.name, "the sort '%s' is already declared", text);
  EACH (i, name.parameters)
    if (name.parameters.at[i]->kind != SEXP_SYMBOL)
      return REFUSE_NULL(e, name.parameters.at[i], "expected the name of a parameter");
  SortName *kept = NEW(e->smt->arena, SortName);
  *kept = name;
  if (name.kind == SORT_DEFINED && !name.arity &&
      !sort_apply(e, NULL, &name, (Types){0}, name.name, &kept->meaning))
    return NULL;
  scope_bind(&e->sorts, text, (Binding){BINDING_SORT, .sort_name = kept});
  return kept;
}

bool sort_check_definition(Elaborator *e, const SortName *name) {
  Mark mark = elaborator_mark(e);
  Types args = {0};
  while (args.count < name->arity)
    PUSH(e->smt->arena, args, sort_as_type(e, Z3_mk_bool_sort(e->smt->z3)));
  Type type;
  bool sound = sort_apply(e, NULL, name, args, name->name, &type);
  if (name->arity)
    elaborator_restore(e, mark);
  return sound;
}
