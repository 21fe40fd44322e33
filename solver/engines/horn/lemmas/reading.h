/* Runs one clause symbolically, as Prolog would: whatever is known is matched against patterns, and
 * a call is made once its inputs are known. */
#ifndef SOLVER_ENGINES_HORN_LEMMAS_READING_H
#define SOLVER_ENGINES_HORN_LEMMAS_READING_H

#include "logic/problem/horn.h"

/* A clause, in terms of what is given. */
typedef struct {
  size_t clause;
  Term condition; /* under which its body holds */
  Term result;
  Terms values; /* of its variables */
} Reading;
typedef VECTOR(Reading) Readings;

typedef struct {
  size_t output;     /* the arity, if there is none */
  Equation equation; /* without a symbol if the predicate is no function, and is taken for `true` */
  bool named;        /* or else a call of it is written as its body */
  Readings readings;
} Function;

/* A query, whose condition must be false for all values of `variables`. */
typedef struct {
  Terms variables;
  Reading reading;
} Goal;

/* Both complete a reading that has its `clause`. `functions` are by predicate. The first returns
 * false if the inputs of the head do not determine the rest. */
bool reading_of_rule(Smt *smt, const Horn *horn, const Function *functions, Reading *reading);
void reading_of_query(Smt *smt, const Horn *horn, const Function *functions, Goal *goal);

/* The arguments of a call, without the output. */
Terms function_inputs(Smt *smt, const Function *function, Terms args);
Term function_apply(Smt *smt, const Function *function, Terms inputs);

#endif
