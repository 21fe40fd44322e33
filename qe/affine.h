/* Affine witnesses by Farkas' lemma, as in Unno, Terauchi and Kobayashi, "Automating Relatively
 * Complete Verification of Higher-Order Functional Programs" (POPL 2013). */
#ifndef QE_AFFINE_H
#define QE_AFFINE_H

#include "qe/qe.h"

/* For each chosen variable, which must be a number, an affine term over `basis` such that the goal
 * is violated nowhere in `region`. Empty if none is found. Both are over the visible variables. */
Terms affine_witnesses(Smt *smt, const QeGoal *goal, Terms basis, Term region);

#endif
