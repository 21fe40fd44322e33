/* A union of regions, with one for each combination of truth values that some formulas take. So it
 * can describe a piecewise linear relation, such as `z = max(x, y)`. */
#ifndef SOLVER_TRANSFORM_INFER_PARTITION_H
#define SOLVER_TRANSFORM_INFER_PARTITION_H

#include "solver/transform/infer/region.h"

typedef struct {
  Smt *smt;
  const Template *template;
  Terms keys;               /* the formulas; with none, there is a single region */
  Terms conditions;         /* by region: a literal of each key */
  VECTOR(Region *) regions; /* none is empty */
  Term formula;             /* the union, over the predicate's parameters */
} Partition;

/* Keys for a predicate of few parameters: the Boolean ones, and the order of the numbers. */
Terms partition_keys(Smt *smt, Terms parameters);

Partition partition_empty(Smt *smt, const Template *template, Terms keys);

/* Takes in the tuple that the prover's model gives to the parameters. */
void partition_join(Partition *partition, Prover *prover);

#endif
