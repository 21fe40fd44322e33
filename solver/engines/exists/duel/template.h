/* Skolem functions with unknown coefficients, in families of growing size. */
#ifndef SOLVER_ENGINES_EXISTS_DUEL_TEMPLATE_H
#define SOLVER_ENGINES_EXISTS_DUEL_TEMPLATE_H

#include "logic/problem/witness.h"

typedef struct {
  Definitions functions; /* of the Skolem symbols, in the order of the text */
  Terms coefficients;
  Term bounds; /* on the coefficients */
} Templates;

/* Returns false beyond the largest family. The first is 0. */
bool templates_make(Smt *smt, const Problem *problem, size_t family, Templates *templates);

/* The choices with the coefficients that the prover's model gives. */
const Choice *templates_choices(const Templates *templates, const Problem *problem, Prover *prover);

#endif
