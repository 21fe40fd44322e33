/* Sorts, and the names that stand for them. */
#ifndef PARSER_SMTLIB_SORT_H
#define PARSER_SMTLIB_SORT_H

#include "parser/smtlib/elaborator.h"

/* A sort, or one that waits for a datatype that Z3 has yet to be told of; `sort` is then NULL. */
typedef struct {
  Sort sort;
  const char *spelling;
  const struct Container *container; /* of one that waits, unless it is the datatype itself */
} Type;
typedef VECTOR(Type) Types;

/* A theory's sort with other sorts as its arguments, such as an array. */
typedef struct Container {
  const Sexp *name;
  Types parts;
} Container;

typedef enum { SORT_DECLARED, SORT_DEFINED, SORT_DATATYPE } SortKind;

typedef struct SortName {
  SortKind kind;
  const Sexp *name;
  size_t arity;
  Sexps parameters;   /* DEFINED, DATATYPE */
  const Sexp *body;   /* DEFINED */
  Type meaning;       /* DEFINED, once it is declared, if it has no parameters */
  Sexps constructors; /* DATATYPE */
  Names places;       /* DATATYPE: a constructor's name -> its place in `constructors` */
  const Sexp *group;  /* DATATYPE: the command that declares it */
  bool old_syntax;    /* DATATYPE: that is in the syntax before SMT-LIB 2.6 */
} SortName;

/* A datatype with sorts for its parameters. */
typedef struct Instance {
  const SortName *datatype;
  Types args;
  Type type;
  Types fields; /* of all its constructors, in order */
  size_t index; /* in its batch, and then among those that go to Z3 with it */
} Instance;

/* New instances, which may refer to each other. */
typedef VECTOR(Instance *) Batch;

/* What the parameters stand for in the definition of `owner`, which is NULL outside any. */
typedef struct {
  const SortName *owner;
  Types args;
  Batch *batch; /* collects the new instances; if NULL, each is built at once */
} SortContext;

Sort sort_read(Elaborator *e, const Sexp *sexp);
bool sort_read_all(Elaborator *e, const Sexp *list, Sorts *sorts);
bool sort_read_type(Elaborator *e, const SortContext *context, const Sexp *sexp, Type *type);
Type sort_as_type(Elaborator *e, Sort sort);

/* The type with its sort, unless it still waits for a datatype. */
Type sort_settle(Elaborator *e, Type type);

/* The sort `name` on `args`. An error is reported at `place`. */
bool sort_apply(Elaborator *e, Batch *batch, const SortName *name, Types args, const Sexp *place,
                Type *type);

/* Gives a new name its meaning. Returns the copy that is kept. */
const SortName *sort_declare(Elaborator *e, SortName name);

/* Finds the errors in a definition, even one with parameters that is never used. */
bool sort_check_definition(Elaborator *e, const SortName *name);

#endif
