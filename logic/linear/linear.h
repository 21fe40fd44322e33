/* Linear constraints with exact coefficients. Whatever is not a sum, a numeral or a multiple is an
 * unknown: a variable, but also `(f x)` or `(mod x 2)`. All of it lives in the Smt's arena. */
#ifndef LOGIC_LINEAR_LINEAR_H
#define LOGIC_LINEAR_LINEAR_H

#include "logic/smt/comparison.h"

/* The sum of coefficients times unknowns, and of the constant, stands in `relation` to zero.
 * The coefficients and the constant are numerals of the sort Real. */
typedef struct {
  Terms unknowns, coefficients;
  Term constant;
  Relation relation; /* never RELATION_DISTINCT */
} Row;
typedef VECTOR(Row) Rows;

/* Returns false if the literal is not an equation or an inequality of numbers. Over the integers a
 * strict inequality becomes a weak one, which is stronger in the reals. */
bool linear_row(Smt *smt, Term literal, Row *row);

#endif
