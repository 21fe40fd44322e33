#include "solver/transform/infer/affine.h"

#include "logic/gcd.h"

#include <stdbool.h>

static const int64_t largest_coefficient = INT64_C(1) << 40;

Affine affine_start(Arena *arena, size_t length) {
  Affine affine = {0};
  for (size_t i = 0; i < length; i++) {
    PUSH(arena, affine, (Numbers){NEW_ARRAY(arena, int64_t, length), length, length});
    LAST(affine).at[i] = 1;
  }
  return affine;
}

static Wide product(Numbers equation, Numbers vector) {
  Wide sum = 0;
  EACH (i, equation)
    sum += (Wide)equation.at[i] * vector.at[i];
  return sum;
}

static bool is_within(Wide number, int64_t limit) {
  return -limit <= number && number <= limit;
}

/* Mixes the pivot into the equation so that their errors cancel. Returns false on overflow. */
static bool cancel(Numbers equation, Wide error, Numbers pivot, Wide pivot_error) {
  Wide common = gcd_of_wide(error, pivot_error);
  error /= common;
  pivot_error /= common;
  if (!is_within(error, INT64_MAX) || !is_within(pivot_error, INT64_MAX))
    return false;
  common = 0;
  EACH (i, equation)
    common = gcd_of_wide(common, equation.at[i] * pivot_error - pivot.at[i] * error);
  if (!common)
    return false;
  EACH (i, equation) {
    Wide coefficient = (equation.at[i] * pivot_error - pivot.at[i] * error) / common;
    if (!is_within(coefficient, largest_coefficient))
      return false;
    equation.at[i] = (int64_t)coefficient;
  }
  return true;
}

void affine_join(Affine *affine, Numbers vector) {
  Numbers pivot = {0};
  Wide pivot_error = 0;
  size_t kept = 0;
  EACH (i, *affine) {
    Numbers equation = affine->at[i];
    Wide error = product(equation, vector);
    if (error && !pivot_error) {
      pivot = equation;
      pivot_error = error;
    } else if (!error || cancel(equation, error, pivot, pivot_error)) {
      affine->at[kept++] = equation;
    }
  }
  affine->count = kept;
}
