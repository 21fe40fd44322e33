/* What the schedule knows of a problem. */
#ifndef SOLVER_DRIVER_FEATURES_H
#define SOLVER_DRIVER_FEATURES_H

#include "logic/problem/problem.h"

typedef enum {
  ACYCLIC = 1 << 0,
  SMALL = 1 << 1,
  ARRAYS = 1 << 2,
  CHOICES = 1 << 3,   /* an `exists`, or a function that is the solver's to choose */
  GAME = 1 << 4,      /* an `exists`, in the shape that the engine `game` needs */
  TEMPLATES = 1 << 5, /* an `exists`, and no declared function */
  TINY = 1 << 6,
  LINEAR = 1 << 7,
  REALS = 1 << 8,
  DATATYPES = 1 << 9,
  BIT_VECTORS = 1 << 10,
  QUALIFIERS = 1 << 11,
  GLOBAL_GUIDANCE = 1 << 12, /* a feature of the library, not of the problem */
  SORTS = 1 << 13,           /* a declared sort whose size is the solver's to choose */
  SECOND_TRY = 1 << 14,      /* of the question: liquid inference is to be tried, or tried again */
  STORAGE = 1 << 15,         /* arrays and records, as in the storage of a smart contract */
  SUMMARIES = 1 << 16,       /* calls of recursive functions, for which summaries can stand */
  PRODUCTS = 1 << 17,        /* of variables, in a small problem */
} Feature;

/* The union of those that it has. */
unsigned features_of(Smt *smt, const Problem *problem);

#endif
