#include "parser/smtlib/sort.h"

#include "logic/smt/version.h"
#include "parser/print/print.h"
#include "parser/smtlib/datatype.h"

/* Definitions can double a sort at each step, and a datatype can need ever larger instances. */
enum { LONGEST_SPELLING = 20000 };

static Sort string_language(Z3_context z3) {
  return Z3_mk_re_sort(z3, Z3_mk_string_sort(z3));
}

static Sort character(Z3_context z3) {
  return version_has_characters() ? Z3_get_seq_sort_basis(z3, Z3_mk_string_sort(z3)) : NULL;
}

/* A script may declare any name but the first five for itself. */
static const struct {
  const char *name;
  Sort (*make)(Z3_context);
} plain_sorts[] = {{"Int", Z3_mk_int_sort},
                   {"Bool", Z3_mk_bool_sort},
                   {"Real", Z3_mk_real_sort},
                   {"String", Z3_mk_string_sort},
                   {"RegLan", string_language},
                   {"Unicode", character},
                   {"RoundingMode", Z3_mk_fpa_rounding_mode_sort},
                   {"Float16", Z3_mk_fpa_sort_16},
                   {"Float32", Z3_mk_fpa_sort_32},
                   {"Float64", Z3_mk_fpa_sort_64},
                   {"Float128", Z3_mk_fpa_sort_128}};
enum { RESERVED_SORTS = 5 };

/* LENGTH(plain_sorts) if there is none of that name. */
static size_t find_plain_sort(const Sexp *name) {
  size_t i = 0;
  while (i < LENGTH(plain_sorts) && !sexp_is(name, plain_sorts[i].name))
    i++;
  return i;
}

Type sort_as_type(Elaborator *e, Sort sort) {
  return (Type){sort, .spelling = elaborator_spell(e, sort)};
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
  if (!elaborator_expect(e, sexp, "ssn", "(_ BitVec WIDTH)") ||
      !elaborator_count(e, sexp->items.at[2], &width) ||
      !elaborator_allow_width(e, sexp->items.at[2], width))
    return false;
  *type = sort_as_type(e, Z3_mk_bv_sort(e->smt->z3, width));
  return true;
}

static bool read_floating_point(Elaborator *e, const Sexp *sexp, Type *type) {
  unsigned exponent = 0;
  unsigned significand = 0;
  if (!elaborator_expect(e, sexp, "ssnn", "(_ FloatingPoint EXPONENT SIGNIFICAND)") ||
      !elaborator_count(e, sexp->items.at[2], &exponent) ||
      !elaborator_count(e, sexp->items.at[3], &significand) ||
      !elaborator_allow_width(e, sexp, (uint64_t)exponent + significand))
    return false;
  Sort sort = Z3_mk_fpa_sort(e->smt->z3, exponent, significand);
  if (!sort)
    return REFUSE(e, sexp, "Z3 has no such floating-point sort: %s", smt_error(e->smt));
  *type = sort_as_type(e, sort);
  return true;
}

static bool read_indexed(Elaborator *e, const Sexp *sexp, Type *type) {
  const Sexp *name = sexp->items.count > 1 ? sexp->items.at[1] : sexp;
  if (sexp_is(name, "BitVec"))
    return read_bit_vector(e, sexp, type);
  if (sexp_is(name, "FloatingPoint"))
    return read_floating_point(e, sexp, type);
  return REFUSE(e, sexp, "unknown sort: the indexed ones are BitVec and FloatingPoint");
}

/* NULL while a part waits. */
static Sort container_sort(Elaborator *e, const Container *container) {
  Z3_context z3 = e->smt->z3;
  unsigned last = (unsigned)container->parts.count - 1;
  Sort *parts = NEW_ARRAY(e->smt->arena, Sort, last + 1);
  for (unsigned i = 0; i <= last; i++)
    if (!(parts[i] = sort_settle(e, container->parts.at[i]).sort))
      return NULL;
  return sexp_is(container->name, "Seq") ? Z3_mk_seq_sort(z3, parts[last])
                                         : Z3_mk_array_sort_n(z3, last, parts, parts[last]);
}

Type sort_settle(Elaborator *e, Type type) {
  if (type.sort)
    return type;
  if (type.container) {
    type.sort = container_sort(e, type.container);
    return type;
  }
  const Binding *known = scope_find(&e->instances, type.spelling);
  return known ? known->instance->type : type;
}

static bool make_container(Elaborator *e, const Sexp *name, Types parts, Type *type) {
  Container container = {name, parts};
  *type = (Type){container_sort(e, &container),
                 .spelling = spell(e, sexp_is(name, "Seq") ? "Seq" : "Array", parts, name)};
  if (!type->sort) {
    Container *kept = NEW(e->smt->arena, Container);
    *kept = container;
    type->container = kept;
  }
  return type->spelling;
}

static bool make_language(Elaborator *e, const Sexp *name, Type words, Type *type) {
  if (!words.sort || !Z3_is_seq_sort(e->smt->z3, words.sort))
    return REFUSE(e, name, "expected (RegEx String) or (RegEx (Seq ELEMENT))");
  *type = sort_as_type(e, Z3_mk_re_sort(e->smt->z3, words.sort));
  return true;
}

/* The sorts that need no declaration. */
static bool read_built_in(Elaborator *e, Batch *batch, const Sexp *name, Types args, Type *type) {
  size_t plain = find_plain_sort(name);
  if (plain < LENGTH(plain_sorts)) {
    Sort sort = plain_sorts[plain].make(e->smt->z3);
    if (!sort)
      return REFUSE(e, name, "with this release of Z3, there is no sort %s", name->text);
    *type = plain < RESERVED_SORTS ? (Type){sort, .spelling = name->text} : sort_as_type(e, sort);
    return !args.count || REFUSE(e, name, "the sort '%s' takes no arguments", name->text);
  }
  if (sexp_is(name, "Array"))
    return args.count > 1 ? make_container(e, name, args, type)
                          : REFUSE(e, name, "expected (Array INDEX ELEMENT)");
  if (args.count == 1 && sexp_is(name, "Seq"))
    return make_container(e, name, args, type);
  if (args.count == 1 && sexp_is(name, "Set")) {
    PUSH(e->smt->arena, args, sort_as_type(e, Z3_mk_bool_sort(e->smt->z3)));
    return make_container(e, name, args, type);
  }
  if (args.count == 1 && sexp_is(name, "RegEx"))
    return make_language(e, name, args.at[0], type);
  if (args.count == 1 && sexp_is(name, "List"))
    return sort_apply(e, batch, datatype_declare_list(e, name), args, name, type);
  e->unknown_sort = name;
  return REFUSE(e, name, "unknown sort '%s'", name->text);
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
  if (!binding)
    return read_built_in(e, context->batch, name, args, type);
  /* The old syntax leaves the parameters out within a declaration. */
  const SortName *found = binding->sort_name;
  if (!args.count && found->old_syntax && context->owner && context->owner->group == found->group)
    args = context->args;
  return sort_apply(e, context->batch, found, args, name, type);
}

bool sort_read_type(Elaborator *e, const SortContext *context, const Sexp *sexp, Type *type) {
  if (sexp->kind == SEXP_SYMBOL)
    return read_parameter(context, sexp, type) || read_named(e, context, sexp, (Types){0}, type);
  if (sexp_starts(sexp, "_"))
    return read_indexed(e, sexp, type);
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
  if (scope_find(&e->sorts, text) || find_plain_sort(name.name) < RESERVED_SORTS ||
      sexp_is(name.name, "Array"))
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
