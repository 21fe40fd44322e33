/* What all passes share. Everything that they build lives in the arena.
 *
 * A pass that meets an error reports it and goes on with a stand-in, so that its functions need not
 * check each other. Only the first error is kept, and no pass starts after one. */
#ifndef FRONTEND_IRT_CORE_CONTEXT_H
#define FRONTEND_IRT_CORE_CONTEXT_H

#include "support/diagnostic.h"

typedef struct {
  Arena *arena;
  Diagnostic error;
  Diagnostics warnings;
} Context;

#define REPORT(context, position, ...) \
  diagnostic_set(&(context)->error, (context)->arena, position, __VA_ARGS__)

#endif
