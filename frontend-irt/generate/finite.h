/* Which sorts have values in the logic that no program has.
 *
 * A type variable stands for the integers there. That is exact for a type with infinitely many
 * values, as an abstract one is taken to be, but it gives a finite type a surplus. */
#ifndef FRONTEND_IRT_GENERATE_FINITE_H
#define FRONTEND_IRT_GENERATE_FINITE_H

#include "frontend-irt/generate/generator.h"

/* The set of the TypeVariables that stand for a finite sort at some use. */
Map finite_variables(Generator *g);

bool has_surplus(Generator *g, const Map *finite, Sort *sort);

#endif
