/* What the files of inference share. */
#ifndef FRONTEND_IRT_INFER_INFERRER_H
#define FRONTEND_IRT_INFER_INFERRER_H

#include "frontend-irt/infer/infer.h"

typedef struct {
  Context *context;
  Arena *arena;
  const Builtins *builtins;
  unsigned level;   /* how many signatures are being checked; 0 at the top level */
  Sort *self;       /* of the value of the refinement at hand */
  Exprs overloaded; /* the uses of `-` and `{}` that are not decided yet */
} Inferrer;

/* expression.c */
Sort *infer_sort(Inferrer *in, Expr *expr);
void check_sort(Inferrer *in, Expr *expr, Sort *expected);
void check_pattern(Inferrer *in, Pattern *pattern, Sort *expected);

/* Checks against `expected`, for every meaning of the variables. */
void check_generic(Inferrer *in, Expr *expr, TypeVariables variables, Sort *expected);

/* declaration.c */
void infer_declarations(Inferrer *in, Declarations declarations);

#endif
