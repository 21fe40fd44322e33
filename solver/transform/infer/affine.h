/* The linear equations that all of some vectors satisfy (Karr, 1976). An equation whose
 * coefficients would overflow is dropped. */
#ifndef SOLVER_TRANSFORM_INFER_AFFINE_H
#define SOLVER_TRANSFORM_INFER_AFFINE_H

#include "support/vector.h"

#include <stdint.h>

typedef VECTOR(int64_t) Numbers;

/* The product of each equation with every vector is zero. */
typedef VECTOR(Numbers) Affine;

/* The equations of no vector at all: that each of `length` coordinates is zero. */
Affine affine_start(Arena *arena, size_t length);

void affine_join(Affine *affine, Numbers vector);

#endif
