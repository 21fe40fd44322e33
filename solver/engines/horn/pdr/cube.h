/* Where cubes come from, and how they grow into lemmas. */
#ifndef SOLVER_ENGINES_HORN_PDR_CUBE_H
#define SOLVER_ENGINES_HORN_PDR_CUBE_H

#include "solver/engines/horn/pdr/frames.h"

/* Model-based projection. The prover's model satisfies `formula`, and the result. That speaks of
 * `kept` alone, and implies that the formula holds for some values of its other variables. */
Cube cube_project(Prover *prover, Term formula, Terms kept);

/* A lemma of at least that level which excludes the cube. frames_exclude must hold of the cube. */
Lemma cube_generalize(Frames *frames, size_t predicate, Lemma lemma, size_t highest);

#endif
