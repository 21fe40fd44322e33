/* We print a bit-vector as `(_ bv5 8)`, and Z3 as `#x05`. Some of its clients read only that. */
#ifndef SOLVER_API_WORDS_H
#define SOLVER_API_WORDS_H

#include "support/arena.h"

/* Our SMT-LIB text, with each such literal spelled as Z3 does. NULL stays NULL. */
const char *words_respell(Arena *arena, const char *text);

#endif
