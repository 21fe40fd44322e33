/* The sorts of .ehc and their unification. They are called types here, since a Sort is Z3's, and
 * they are finer than Z3's: uninterpreted sorts, sort variables and functions all become Int. */
#ifndef PARSER_EHC_TYPE_H
#define PARSER_EHC_TYPE_H

#include "logic/smt/smt.h"
#include "parser/reader/limits.h"
#include "support/map.h"

typedef enum {
  TYPE_BOOL,
  TYPE_INT,
  TYPE_REAL,
  TYPE_STRING,
  TYPE_BITVECTOR, /* whose width args[0] names, as the uninterpreted sort `Size32` does */
  TYPE_BAG,       /* of args[0] */
  TYPE_SET,       /* of args[0] */
  TYPE_MAP,       /* from args[0] to args[1] */
  TYPE_FUNCTION,  /* from args[0] to args[1]: functions are curried */
  TYPE_DATATYPE,  /* `datatype`, with its name and arguments */
  TYPE_OPAQUE,    /* an uninterpreted sort, with a name and any arguments */
  TYPE_VARIABLE,  /* a sort variable of the input, with a name; equal to itself only */
  TYPE_HOLE,      /* not inferred yet */
  TYPE_NUMBER     /* a hole that only int or real can fill */
} FixTypeKind;

typedef struct FixType FixType;
typedef VECTOR(FixType *) FixTypes;

typedef struct {
  const char *name;
  FixType *type;
} FixField;

typedef struct {
  const char *name;
  VECTOR(FixField) fields;
} FixConstructor;
typedef VECTOR(FixConstructor) FixConstructors;

typedef struct {
  FixType *type; /* at its own parameters, `@(0)` and so on */
  FixConstructors constructors;
  Names instances; /* this and the rest belong to fix_type_sort */
  size_t sorts_made;
  const char *fault;
} FixDatatype;

struct FixType {
  FixTypeKind kind;
  const char *name;
  FixTypes args;
  FixDatatype *datatype;
  FixType *filling; /* of a hole, or of a type with arguments: what it was unified with */
  bool complete;    /* known to have no open hole, which spares walks over shared parts */
  Sort sort;        /* this and the next are remembered by fix_type_sort */
  struct FixInstance *instance;
};

/* Values for sort variables. Lowering the count takes the latest ones back. */
typedef struct {
  const char *name;
  FixType *value;
} FixTypeArgument;
typedef VECTOR(FixTypeArgument) FixSubstitution;

/* A new type, without arguments or with one or two: `second` may be NULL. */
FixType *fix_type(Arena *arena, FixTypeKind kind);
FixType *fix_type_of(Arena *arena, FixTypeKind kind, FixType *first, FixType *second);

FixType *fix_type_function(Arena *arena, FixTypes inputs, FixType *output);
FixType *fix_type_bitvector(Arena *arena, unsigned width);

/* Looks through filled holes. Do this before reading the fields of an inferred type. */
FixType *fix_type_resolve(FixType *type);
bool fix_type_is(FixType *type, FixTypeKind kind);
bool fix_type_is_array(FixType *type); /* a set, a bag or a map */

/* Of a type as it was declared. */
bool fix_type_has_variable(const FixType *type);

/* 0 unless the type is a bit-vector whose width is known. */
unsigned fix_type_width(FixType *type);

/* Fills holes so that the types become equal. On failure some may have been filled. */
bool fix_type_unify(FixType *left, FixType *right);

/* The value of the sort variable `name`, or NULL. */
FixType *fix_type_argument(FixSubstitution substitution, const char *name);

/* Replaces the sort variables of a declared type. Those that `substitution` lacks are added to it,
 * as new holes. */
FixType *fix_type_instantiate(Arena *arena, FixType *type, FixSubstitution *substitution);

/* As the input would write it, with `_` for a hole and `...` for what is nested very deeply. */
const char *fix_type_show(Arena *arena, FixType *type);

#endif
