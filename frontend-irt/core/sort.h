/* Sorts are the paper's base types: what is left of a type without its refinements and implicits.
 * They are inferred by unification, which fills holes in place. */
#ifndef FRONTEND_IRT_CORE_SORT_H
#define FRONTEND_IRT_CORE_SORT_H

#include "support/map.h"
#include "support/text.h"
#include "support/vector.h"

typedef struct Sort Sort;
typedef struct Operator Operator;
typedef struct Constructor Constructor;
typedef VECTOR(Sort *) Sorts;

typedef enum {
  BIVARIANT = 0,
  COVARIANT = 1,
  CONTRAVARIANT = 2,
  INVARIANT = COVARIANT | CONTRAVARIANT
} Variance;

/* Of a place that has the variance `inner` within a place that has the variance `outer`. */
unsigned variance_within(unsigned outer, unsigned inner);

typedef struct {
  const char *name;
  bool refined;      /* ranges over refinement types (`rforall`), not just over sorts */
  unsigned variance; /* of a parameter of a data type */
  bool marked;       /* the program states a variance for it */
  bool is_phantom;   /* it is invariant only for want of a mark */
  unsigned level;    /* while code is inferred with this variable held fixed; otherwise 0 */
} TypeVariable;

typedef VECTOR(TypeVariable *) TypeVariables;

typedef struct {
  const char *name;
  const char *spelling; /* in .ehc, if a theory interprets it */
  TypeVariables parameters;
  VECTOR(Constructor *) constructors;
  VECTOR(Operator *) measures;
  size_t index;   /* among those that the program declares */
  Operator *tag;  /* gives the index of a value's constructor, unless the type is native */
  bool is_enum;   /* it has constructors, and none has a field */
  bool is_native; /* it is a datatype of .ehc; see generate/representation.c */
  bool is_free;   /* and no field is refined, so that a program could build any of its values */
  bool collects;  /* it has a set or a map within */
} DataType;

typedef VECTOR(DataType *) DataTypes;

typedef enum { SORT_HOLE, SORT_VARIABLE, SORT_DATA, SORT_FUNCTION, SORT_FORALL } SortKind;

struct Sort {
  SortKind kind;
  Sort *filling;  /* of a hole */
  unsigned level; /* of a hole: it cannot take a variable of a higher level, which would escape */
  TypeVariable *variable;
  DataType *data;
  TypeVariables bound;
  Sorts parts; /* the arguments of data; the domain and range of a function; the body of a forall */
};

#define ANY_LEVEL (~0U)

Sort *sort_hole(Arena *arena, unsigned level);
Sort *sort_variable(Arena *arena, TypeVariable *variable);
Sort *sort_data(Arena *arena, DataType *data, Sorts arguments);
Sort *sort_function(Arena *arena, Sort *domain, Sort *range);
Sort *sort_forall(Arena *arena, TypeVariables bound, Sort *body);

/* Looks through filled holes. */
Sort *sort_head(Sort *sort);

typedef enum { UNIFIED, CLASH, INFINITE_SORT, ESCAPE, IMPREDICATIVE, TOO_LARGE } Unification;

/* After a failure, some holes may have been filled. */
Unification sort_unify(Arena *arena, Sort *one, Sort *other);

/* `replacements` maps a TypeVariable to a Sort. */
Sort *sort_substitute(Arena *arena, Sort *sort, const Map *replacements);

/* Replaces the variables of the outer foralls by new holes, and records these in `holes`. */
Sort *sort_instantiate(Arena *arena, Sort *sort, unsigned level, Map *holes);

/* Adds the empty holes, and the variables, that occur in a sort. Either may be added twice. */
void sort_leaves(Arena *arena, Sort *sort, Sorts *leaves);

const char *sort_show(Arena *arena, Sort *sort);

#endif
