#include "qe/qe.h"

#include <string.h>

const QeStrategy qe_strategies[] = {
    {"auto", "the others, from cheap to strong for each quantifier", qe_auto},
    {"congruence", "terms from the equations at hand, in any theory", qe_congruence},
    {"farkas", "affine and piecewise affine terms, for linear arithmetic", qe_farkas},
    {"z3", "Z3's elimination tactics, for arithmetic", qe_z3},
    {0},
};

const QeStrategy *qe_strategy_named(const char *name) {
  for (const QeStrategy *strategy = qe_strategies; strategy->name; strategy++)
    if (strcmp(strategy->name, name) == 0)
      return strategy;
  return NULL;
}
