/* Refinement types, and the program as a whole. Types are shared, and never changed once inference
 * is over. */
#ifndef FRONTEND_IRT_CORE_TYPE_H
#define FRONTEND_IRT_CORE_TYPE_H

#include "frontend-irt/core/expr.h"

typedef VECTOR(Type *) Types;

typedef enum {
  TYPE_PLAIN,    /* every value of `sort`, which may be a hole that inference fills */
  TYPE_VARIABLE, /* stands for a refinement type, if the variable of `sort` is refined */
  TYPE_DATA,     /* `data` applied to `arguments` */
  TYPE_FUNCTION, /* binder:domain -> body */
  TYPE_IMPLICIT, /* [binder:domain] -> body */
  TYPE_PAIR,     /* [binder:domain]. body */
  TYPE_FORALL    /* forall bound. body */
} TypeKind;

struct Type {
  TypeKind kind;
  Terms refinement; /* conjuncts over TERM_SELF; the last three kinds have none */
  Sort *sort;
  DataType *data;
  Types arguments;
  Variable *binder;
  TypeVariables bound;
  Type *domain, *body;
  bool may_be_empty; /* of a pair: it must be shown to be inhabited before it is unpacked */
  bool is_deferred;  /* of a pair: a range has moved into the action; see generate/signature.c */
  bool is_wildcard;  /* of a plain type: it is written `_`, so its refinements are inferred */
};

/* What the passes themselves need of the prelude. */
typedef struct {
  Sort *integer, *boolean, *string;
  DataType *set, *map;
  Operator *conjunction, *disjunction, *implication, *equivalence, *negation, *conditional;
  Operator *equal, *unequal, *at_most;
  Operator *minus, *set_difference;
  Operator *empty_collection, *empty_set, *empty_boolean_map, *empty_integer_map;
} Builtins;

typedef struct {
  Builtins builtins;
  Declarations declarations;
  DataTypes data_types;
  size_t prelude_length; /* how many declarations the prelude has */
} Program;

Type *type_new(Arena *arena, Type type);
Type *type_plain(Arena *arena, Sort *sort);
Type *type_function(Arena *arena, Variable *binder, Type *domain, Type *body);
Type *type_forall(Arena *arena, TypeVariables bound, Type *body);

/* The type with more conjuncts in its refinement. */
Type *type_refine(Arena *arena, Type *type, Terms conjuncts);

Sort *type_sort(Arena *arena, const Type *type);

/* Looks through foralls that bind nothing. A signature has one, for inference to add to. */
Type *type_head(Type *type);

/* Whether it has no quantifier on top, neither of types nor of ghosts. */
bool type_is_concrete(Type *type);

/* Whether it says more than its sort does. */
bool type_is_refined(Type *type);

/* What is left under its quantifiers. */
Type *type_unquantified(Type *type);

Type *type_substitute(Arena *arena, Type *type, const Variable *variable, Term *value);

/* What type variables stand for: `sorts` maps each to a Sort, and `types` the refined ones to a
 * Type. */
typedef struct {
  Map sorts, types;
} Instance;

Type *type_instantiate(Arena *arena, Type *type, const Instance *instance);

#endif
