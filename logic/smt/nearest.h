/* Chooses the facts of a context that are likely to matter to some goals. For context.c. Any choice
 * is sound, since what follows from some facts follows from all. */
#ifndef LOGIC_SMT_NEAREST_H
#define LOGIC_SMT_NEAREST_H

#include "logic/smt/context.h"

enum {
  NEAREST = 24, /* about so many facts make the first slice */
  RECENT = 6    /* the newest facts, which every slice has */
};

typedef struct Fact {
  Term formula;
  size_t place;
  Symbols symbols;
  bool chosen, loaded, retracted;
  bool opens_scope; /* in the prover, for itself and the facts loaded after it */
  bool has_cases;   /* and its bounds have not been added yet */
} Fact;

/* Gives every fact its symbols, and brings `mentions` up to date. */
void nearest_index(Context *c);

/* About `size` facts, oldest first, in `scratch` unless they are all. */
FactStack nearest_facts(Context *c, Terms goals, size_t size, Arena *scratch);

#endif
