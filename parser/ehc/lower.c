#include "parser/ehc/lower.h"

#include "parser/ehc/function.h"
#include "parser/print/print.h"

#include "support/text.h"

enum { DEFAULT_WIDTH = 32, LARGEST_BATCH = 5000 };

/* Each `let` can double a type, and Z3 writes a datatype's parts out to count its values. */
enum { LARGEST_INSTANCE = 2000 };

typedef struct FixInstance {
  FixType *type;
  size_t size;    /* written out; capped, once it is too large */
  Sort sort;      /* NULL until it is made */
  bool exploring; /* its fields are being looked at */
  unsigned place; /* in the batch that makes it */
} Instance;

/* Instances that may refer to each other, and so are made together. */
typedef struct {
  Smt *smt;
  VECTOR(Instance *) instances;
  Map seen;
} Batch;

static unsigned width_of(FixType *type) {
  return fix_type_width(type) ? fix_type_width(type) : DEFAULT_WIDTH;
}

static Instance *instance_of(Smt *smt, FixType *type);

/* Equal for the types that share a sort, unless `size` grows too large. */
static void spell(Smt *smt, Text *out, FixType *type, size_t *size) {
  static const char *const letters[TYPE_NUMBER + 1] = {
      [TYPE_BOOL] = "b", [TYPE_REAL] = "r", [TYPE_STRING] = "s"};
  type = fix_type_resolve(type);
  *size += type->kind == TYPE_DATATYPE ? instance_of(smt, type)->size : 1;
  if (*size > LARGEST_INSTANCE) {
    *size = LARGEST_INSTANCE + 1;
    text_add(out, "...");
  } else if (type->kind == TYPE_BITVECTOR) {
    text_format(out, "%u ", width_of(type));
  } else if (type->kind == TYPE_DATATYPE) {
    text_format(out, "<%p>", (void *)instance_of(smt, type));
  } else if (fix_type_is_array(type)) {
    text_add(out, "(");
    EACH (i, type->args)
      spell(smt, out, type->args.at[i], size);
    text_format(out, "%s%s)", type->kind == TYPE_SET ? "b" : "", type->kind == TYPE_BAG ? "i" : "");
  } else {
    text_add(out, letters[type->kind] ? letters[type->kind] : "i");
  }
}

static Instance *instance_of(Smt *smt, FixType *type) {
  if (type->instance)
    return type->instance;
  Text text = {0};
  size_t size = 1;
  EACH (i, type->args)
    spell(smt, &text, type->args.at[i], &size);
  type->instance = names_get(&type->datatype->instances, text_string(&text));
  if (!type->instance) {
    type->instance = NEW(smt->arena, Instance);
    *type->instance = (Instance){type, .size = size};
    names_put(&type->datatype->instances, text_finish(&text, smt->arena), type->instance);
  }
  text_release(&text);
  return type->instance;
}

static FixType *field_type(Smt *smt, const Instance *instance, const FixField *field) {
  FixSubstitution arguments = {0};
  EACH (i, instance->type->args)
    PUSH(smt->arena, arguments,
         (FixTypeArgument){instance->type->datatype->type->args.at[i]->name,
                           instance->type->args.at[i]});
  return fix_type_resolve(fix_type_instantiate(smt->arena, field->type, &arguments));
}

/* Adds the instance and those in its fields. Any that is inside an array is made at once, in a
 * batch of its own. Returns NULL, or why there can be no such sort. */
static const char *explore(Batch *batch, Instance *instance) {
  if (instance->sort || !map_add(&batch->seen, instance))
    return NULL;
  if (instance->exploring)
    return "it is recursive through a set, a bag or a map, which is not supported";
  if (instance->size > LARGEST_INSTANCE)
    return arena_format(batch->smt->arena, "written out, an instance has more than %d parts",
                        LARGEST_INSTANCE);
  if (batch->instances.count == LARGEST_BATCH)
    return "it needs too many instances";
  PUSH(batch->smt->arena, batch->instances, instance);
  instance->exploring = true;
  const char *fault = NULL;
  FixConstructors constructors = instance->type->datatype->constructors;
  EACH (c, constructors) {
    for (size_t f = 0; !fault && f < constructors.at[c].fields.count; f++) {
      FixType *type = field_type(batch->smt, instance, &constructors.at[c].fields.at[f]);
      if (type->kind == TYPE_DATATYPE)
        fault = explore(batch, instance_of(batch->smt, type));
      else
        fix_type_sort(batch->smt, type);
    }
  }
  instance->exploring = false;
  return fault;
}

static Z3_symbol numbered(Smt *smt, const char *name, size_t number) {
  return Z3_mk_string_symbol(smt->z3, fix_instance_name(smt, name, number));
}

static Z3_constructor describe(Smt *smt, const Instance *instance,
                               const FixConstructor *constructor, size_t number) {
  size_t count = constructor->fields.count;
  Z3_symbol *names = NEW_ARRAY(smt->arena, Z3_symbol, count);
  Sort *sorts = NEW_ARRAY(smt->arena, Sort, count);
  unsigned *places = NEW_ARRAY(smt->arena, unsigned, count);
  EACH (i, constructor->fields) {
    FixType *type = field_type(smt, instance, &constructor->fields.at[i]);
    const Instance *inner = type->kind == TYPE_DATATYPE ? instance_of(smt, type) : NULL;
    names[i] = numbered(smt, constructor->fields.at[i].name, number);
    sorts[i] = inner ? inner->sort : fix_type_sort(smt, type);
    places[i] = inner ? inner->place : 0;
  }
  const char *tester = arena_format(smt->arena, "is$%s", constructor->name);
  return Z3_mk_constructor(smt->z3, numbered(smt, constructor->name, number),
                           numbered(smt, tester, number), (unsigned)count, names, sorts, places);
}

static const char *build(Smt *smt, Instance **instances, unsigned count) {
  Z3_symbol *names = NEW_ARRAY(smt->arena, Z3_symbol, count);
  Z3_constructor_list *lists = NEW_ARRAY(smt->arena, Z3_constructor_list, count);
  Sort *sorts = NEW_ARRAY(smt->arena, Sort, count);
  VECTOR(Z3_constructor) described = {0};
  for (unsigned i = 0; i < count; i++) {
    FixDatatype *datatype = instances[i]->type->datatype;
    size_t number = ++datatype->sorts_made;
    size_t first = described.count;
    EACH (c, datatype->constructors)
      PUSH(smt->arena, described,
           describe(smt, instances[i], &datatype->constructors.at[c], number));
    Text spelling = {0};
    print_symbol(&spelling, fix_instance_name(smt, datatype->type->name, number));
    names[i] = Z3_mk_string_symbol(smt->z3, text_finish(&spelling, smt->arena));
    lists[i] =
        Z3_mk_constructor_list(smt->z3, (unsigned)(described.count - first), described.at + first);
  }
  Z3_mk_datatypes(smt->z3, count, names, sorts, lists);
  const char *fault = smt_error(smt);
  for (unsigned i = 0; i < count; i++) {
    instances[i]->sort = sorts[i];
    Z3_del_constructor_list(smt->z3, lists[i]);
  }
  EACH (i, described)
    Z3_del_constructor(smt->z3, described.at[i]);
  return fault;
}

static Sort datatype_sort(Smt *smt, FixType *type) {
  Instance *instance = instance_of(smt, type);
  Batch batch = {smt, .seen.arena = smt->arena};
  const char *fault = explore(&batch, instance);
  unsigned count = 0;
  EACH (i, batch.instances) {
    Instance *next = batch.instances.at[i];
    if (!next->sort) {
      next->place = count;
      batch.instances.at[count++] = next;
    }
  }
  if (count && !fault)
    fault = build(smt, batch.instances.at, count);
  if (fault)
    type->datatype->fault = fault;
  return fault ? Z3_mk_int_sort(smt->z3) : instance->sort;
}

static Sort make_sort(Smt *smt, FixType *type) {
  Z3_context z3 = smt->z3;
  switch (type->kind) {
  case TYPE_BOOL:
    return Z3_mk_bool_sort(z3);
  case TYPE_REAL:
    return Z3_mk_real_sort(z3);
  case TYPE_STRING:
    return Z3_mk_string_sort(z3);
  case TYPE_BITVECTOR:
    return Z3_mk_bv_sort(z3, width_of(type));
  case TYPE_SET:
    return Z3_mk_set_sort(z3, fix_type_sort(smt, type->args.at[0]));
  case TYPE_BAG:
    return Z3_mk_array_sort(z3, fix_type_sort(smt, type->args.at[0]), Z3_mk_int_sort(z3));
  case TYPE_MAP:
    return Z3_mk_array_sort(z3, fix_type_sort(smt, type->args.at[0]),
                            fix_type_sort(smt, type->args.at[1]));
  case TYPE_DATATYPE:
    return datatype_sort(smt, type);
  default:
    return Z3_mk_int_sort(z3);
  }
}

Sort fix_type_sort(Smt *smt, FixType *type) {
  type = fix_type_resolve(type);
  if (!type->sort)
    type->sort = make_sort(smt, type);
  return type->sort;
}
