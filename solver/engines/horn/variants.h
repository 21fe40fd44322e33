/* Guesses at what a lemma becomes when a constant of its problem changes. */
#ifndef SOLVER_ENGINES_HORN_VARIANTS_H
#define SOLVER_ENGINES_HORN_VARIANTS_H

#include "logic/smt/term.h"

/* The whole numbers in the terms, of any sort. */
Terms variants_numerals(Smt *smt, Terms terms);

/* Adds the lemma with one of its numerals replaced by one of `constants`, or by a neighbour of
 * that, until there are `most`. */
void variants_add(Smt *smt, Term lemma, Terms constants, size_t most, Terms *variants);

#endif
