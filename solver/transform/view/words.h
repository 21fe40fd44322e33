/* Formulas over integers, put back in terms of the bit-vectors that the integers stand for. */
#ifndef SOLVER_TRANSFORM_VIEW_WORDS_H
#define SOLVER_TRANSFORM_VIEW_WORDS_H

#include "logic/smt/term.h"

/* `formula` with each of `parameters` replaced by one of `words`, and computed in bit-vectors that
 * are wide enough never to overflow. An integer parameter stands for its word's signed value.
 * NULL if the formula goes beyond linear arithmetic and division by numerals. */
Term words_restore(Smt *smt, Term formula, Terms parameters, Terms words);

#endif
