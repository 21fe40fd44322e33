/* What names mean. A Scope is a value: extending one leaves the original as it was, so an alias can
 * keep the scope of its declaration. A zeroed Scope is empty. */
#ifndef FRONTEND_IRT_DESUGAR_SCOPE_H
#define FRONTEND_IRT_DESUGAR_SCOPE_H

#include "frontend-irt/core/type.h"
#include "frontend-irt/syntax/syntax.h"

typedef struct {
  const struct ScopeNode *root;
} Scope;

typedef enum { VALUES, TYPES } Namespace;

typedef enum {
  MEANS_VARIABLE,
  MEANS_SELF, /* the value of the enclosing refinement */
  MEANS_OPERATOR,
  MEANS_CONSTRUCTOR,
  MEANS_TYPE_VARIABLE,
  MEANS_DATA,
  MEANS_ALIAS,   /* `syntax` is its declaration */
  MEANS_ARGUMENT /* a parameter of an alias, which stands for `syntax`; NULL for anything */
} MeaningKind;

typedef struct Meaning {
  MeaningKind kind;
  Variable *variable;
  Operator *function;
  Constructor *constructor;
  TypeVariable *type_variable;
  DataType *data;
  const Syntax *syntax;
  Scope scope;                 /* in which `syntax` is read */
  const struct Meaning *under; /* what code means by the name of a ghost that it did not bind */
} Meaning;

Scope scope_with(Arena *arena, Scope scope, Namespace space, const char *name, Meaning meaning);
Scope scope_with_variable(Arena *arena, Scope scope, Variable *variable);

/* NULL if the name means nothing. */
const Meaning *scope_find(Scope scope, Namespace space, const char *name);

#endif
