#include "qe/qe.h"

#include <string.h>

const QeStrategy qe_strategies[] = {
    {"congruence", "terms from the equations at hand, in any theory", true, qe_congruence},
    {"z3", "Z3's elimination tactics, for arithmetic", false, qe_z3},
    {0},
};

const QeStrategy *qe_strategy_named(const char *name) {
  for (const QeStrategy *strategy = qe_strategies; strategy->name; strategy++)
    if (strcmp(strategy->name, name) == 0)
      return strategy;
  return NULL;
}
