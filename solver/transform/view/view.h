/* Views: transformations that put a system in terms that suit an engine better. The schedule names
 * those that a task applies, after the transformations that all tasks share. A witness is lifted
 * back through the views before it is checked, so a view can cost an answer and never falsify one.
 *
 * A view that finds nothing to do leaves the system alone, and returns an Undo without `lift`. It
 * can lift only those models whose definitions have neither calls nor locals. It may be asked
 * to lift more than once. */
#ifndef SOLVER_TRANSFORM_VIEW_VIEW_H
#define SOLVER_TRANSFORM_VIEW_VIEW_H

#include "solver/transform/transform.h"

/* Replaces datatypes by their sizes; or by those and the sums of the integers in them. */
Transformation view_sizes, view_sums;

/* Replaces bit-vectors by integers. The only other sort may be Bool. */
Transformation view_integers;

/* Drops the parts of guards that have no bearing on the arguments of any call. */
Transformation view_relevant;

/* Makes a predicate of each value of the arguments that act as a program counter. */
Transformation view_control;

/* Splits predicates on the conditions that their clauses test. */
Transformation view_phases;

/* Adds to each body the invariants that abstract interpretation finds for its calls. */
Transformation view_invariants;

/* The same, with an invariant for each order of a predicate's arguments, where those are few. */
Transformation view_pieces;

#endif
