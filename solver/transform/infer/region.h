/* A set of tuples that a template can describe: linear equations, bounds on its forms, congruences
 * of its dimensions, and some of its guesses. It can grow only finitely often. */
#ifndef SOLVER_TRANSFORM_INFER_REGION_H
#define SOLVER_TRANSFORM_INFER_REGION_H

#include "solver/transform/infer/template.h"

typedef struct {
  Smt *smt;
  const Template *template;
  size_t points; /* joined so far */
  Affine equations;
  struct Bound *bounds;   /* by form */
  struct Stride *strides; /* by dimension */
  Terms guesses;
  Term formula; /* all of that, over the predicate's parameters */
} Region;

Region region_empty(Smt *smt, const Template *template);

/* Takes in the tuple that the prover's model gives to the parameters. */
void region_join(Region *region, Prover *prover);

#endif
