/* Quantifier elimination by model-based projection: one model at a time, each generalised by term
 * selection. It ends in linear arithmetic, and often elsewhere. */
#ifndef QE_PROJECTION_H
#define QE_PROJECTION_H

#include "qe/qe.h"

/* A disjunction of cubes without `variables`. Together with `known`, which does not mention them
 * either, it is equivalent to `known or exists variables. body`. NULL if that takes more than
 * `most_cases`, or if Z3 gives up. */
Term qe_project(Smt *smt, Terms variables, Term body, Term known, size_t most_cases);

/* Sets the result's `inhabited` and `witnesses` from its `allowed`, or returns false. */
bool qe_find_witnesses(Smt *smt, Terms chosen, QeResult *result);

/* The greatest solution of a goal, or false. */
bool qe_solve_by_projection(Smt *smt, const QeGoal *goal, QeResult *result);

#endif
