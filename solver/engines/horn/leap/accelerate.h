/* Loop acceleration. */
#ifndef SOLVER_ENGINES_HORN_LEAP_ACCELERATE_H
#define SOLVER_ENGINES_HORN_LEAP_ACCELERATE_H

#include "solver/engines/horn/leap/moves.h"

/* A leap over the path that `round` takes in the prover's model, from a predicate back to it. The
 * values of the uses are variables. Returns NULL if the path has no closed form, or if it is in
 * `tried`, which it joins. The model stays as it is. */
Move *accelerate(Prover *prover, Uses round, Map *tried);

#endif
