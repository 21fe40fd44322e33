/* Runs recursive functions on values, without Z3. A value is an integer, a Boolean as 0 or 1, or a
 * constructor with values. Equal values are the same pointer, and no call is made twice. */
#ifndef SOLVER_ENGINES_HORN_LEMMAS_EVALUATE_H
#define SOLVER_ENGINES_HORN_LEMMAS_EVALUATE_H

#include "logic/smt/recursion.h"

#include <stdint.h>

typedef struct Cell Cell;
typedef const Cell *Value; /* NULL if it is undefined, or would take too long */

typedef struct {
  Smt *smt;
  Map functions; /* Symbol -> its Code */
  Cell **table;
  size_t count, capacity;
  size_t fuel;
  unsigned depth;
  uint64_t seed;
} Evaluator;

/* A term, made ready to be evaluated many times. */
typedef struct Code Code;

void evaluator_init(Evaluator *e, Smt *smt, Equations functions);
const Code *evaluator_compile(Evaluator *e, Terms variables, Term term);
Value evaluator_run(Evaluator *e, const Code *code, const Value *values);

/* Of about this size, or smaller. With `signs`, an integer may be negative. */
Value evaluator_random(Evaluator *e, Sort sort, unsigned size, bool signs);

bool value_is_true(Value value);
bool value_is_false(Value value);
Term value_as_term(Smt *smt, Value value, Sort sort);

#endif
