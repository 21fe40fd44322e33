#include "parser/ehc/type.h"

#include "support/text.h"

#include <stdlib.h>
#include <string.h>

FixType *fix_type(Arena *arena, FixTypeKind kind) {
  FixType *type = NEW(arena, FixType);
  type->kind = kind;
  return type;
}

FixType *fix_type_of(Arena *arena, FixTypeKind kind, FixType *first, FixType *second) {
  FixType *type = fix_type(arena, kind);
  PUSH(arena, type->args, first);
  if (second)
    PUSH(arena, type->args, second);
  return type;
}

FixType *fix_type_function(Arena *arena, FixTypes inputs, FixType *output) {
  for (size_t i = inputs.count; i > 0; i--)
    output = fix_type_of(arena, TYPE_FUNCTION, inputs.at[i - 1], output);
  return output;
}

FixType *fix_type_bitvector(Arena *arena, unsigned width) {
  FixType *size = fix_type(arena, TYPE_OPAQUE);
  size->name = arena_format(arena, "Size%u", width);
  return fix_type_of(arena, TYPE_BITVECTOR, size, NULL);
}

FixType *fix_type_resolve(FixType *type) {
  if (!type->filling)
    return type;
  type->filling = fix_type_resolve(type->filling);
  return type->filling;
}

bool fix_type_is(FixType *type, FixTypeKind kind) {
  return fix_type_resolve(type)->kind == kind;
}

bool fix_type_is_array(FixType *type) {
  return fix_type_is(type, TYPE_SET) || fix_type_is(type, TYPE_BAG) || fix_type_is(type, TYPE_MAP);
}

bool fix_type_has_variable(const FixType *type) {
  EACH (i, type->args)
    if (fix_type_has_variable(type->args.at[i]))
      return true;
  return type->kind == TYPE_VARIABLE;
}

unsigned fix_type_width(FixType *type) {
  if (!fix_type_is(type, TYPE_BITVECTOR))
    return 0;
  const char *name = fix_type_resolve(fix_type_resolve(type)->args.at[0])->name;
  if (!name || strncmp(name, "Size", 4) != 0 || name[4] == '0')
    return 0;
  char *end = NULL;
  unsigned long width = strtoul(name + 4, &end, 10);
  return *end || width > LIMIT_WIDTH ? 0 : (unsigned)width;
}

static bool is_hole(const FixType *type) {
  return type->kind == TYPE_HOLE || type->kind == TYPE_NUMBER;
}

static bool occurs(const FixType *hole, FixType *type) {
  type = fix_type_resolve(type);
  if (is_hole(type) || type->complete)
    return type == hole;
  bool complete = true;
  EACH (i, type->args) {
    if (occurs(hole, type->args.at[i]))
      return true;
    complete = complete && fix_type_resolve(type->args.at[i])->complete;
  }
  type->complete = complete;
  return false;
}

static bool fill(FixType *hole, FixType *type) {
  bool numeric = type->kind == TYPE_INT || type->kind == TYPE_REAL || type->kind == TYPE_NUMBER;
  if (hole->kind == TYPE_NUMBER ? !numeric : occurs(hole, type))
    return false;
  hole->filling = type;
  return true;
}

static bool same_constructor(const FixType *left, const FixType *right) {
  return left->kind == right->kind && left->args.count == right->args.count &&
         (!left->name || strcmp(left->name, right->name) == 0);
}

bool fix_type_unify(FixType *left, FixType *right) {
  left = fix_type_resolve(left);
  right = fix_type_resolve(right);
  if (left == right)
    return true;
  if (left->kind == TYPE_HOLE)
    return fill(left, right);
  if (is_hole(right))
    return fill(right, left);
  if (is_hole(left))
    return fill(left, right);
  if (!same_constructor(left, right))
    return false;
  EACH (i, left->args)
    if (!fix_type_unify(left->args.at[i], right->args.at[i]))
      return false;
  if (left->args.count > 1) /* so that shared parts are compared once */
    right->filling = left;
  return true;
}

FixType *fix_type_argument(FixSubstitution substitution, const char *name) {
  EACH (i, substitution)
    if (strcmp(substitution.at[i].name, name) == 0)
      return substitution.at[i].value;
  return NULL;
}

FixType *fix_type_instantiate(Arena *arena, FixType *type, FixSubstitution *substitution) {
  if (type->kind == TYPE_VARIABLE) {
    if (!fix_type_argument(*substitution, type->name))
      PUSH(arena, *substitution, (FixTypeArgument){type->name, fix_type(arena, TYPE_HOLE)});
    return fix_type_argument(*substitution, type->name);
  }
  if (!type->args.count)
    return type;
  FixType *instance = fix_type(arena, type->kind);
  instance->name = type->name;
  instance->datatype = type->datatype;
  EACH (i, type->args)
    PUSH(arena, instance->args, fix_type_instantiate(arena, type->args.at[i], substitution));
  return instance;
}

enum { SHOWN_DEPTH = 8 };

static void show(Text *out, FixType *type, unsigned depth);

static void show_function(Text *out, FixType *type, unsigned depth) {
  const char *separator = "(func 0 (";
  for (; type->kind == TYPE_FUNCTION; type = fix_type_resolve(type->args.at[1])) {
    text_add(out, separator);
    show(out, type->args.at[0], depth + 1);
    separator = " ";
  }
  text_add(out, ") ");
  show(out, type, depth + 1);
  text_add(out, ")");
}

static void show(Text *out, FixType *type, unsigned depth) {
  static const char *const spellings[] = {
      [TYPE_BOOL] = "bool",         [TYPE_INT] = "int",          [TYPE_REAL] = "real",
      [TYPE_STRING] = "Str",        [TYPE_SET] = "Set_Set",      [TYPE_MAP] = "Map_t",
      [TYPE_BAG] = "Bag_t",         [TYPE_BITVECTOR] = "BitVec", [TYPE_HOLE] = "_",
      [TYPE_NUMBER] = "int or real"};
  type = fix_type_resolve(type);
  const char *name = type->name ? type->name : spellings[type->kind];
  if (depth > SHOWN_DEPTH) {
    text_add(out, "...");
  } else if (type->kind == TYPE_FUNCTION) {
    show_function(out, type, depth);
  } else if (!type->args.count) {
    text_add(out, name);
  } else {
    text_format(out, "(%s", name);
    EACH (i, type->args) {
      text_add(out, " ");
      show(out, type->args.at[i], depth + 1);
    }
    text_add(out, ")");
  }
}

const char *fix_type_show(Arena *arena, FixType *type) {
  Text text = {0};
  show(&text, type, 0);
  return text_finish(&text, arena);
}
