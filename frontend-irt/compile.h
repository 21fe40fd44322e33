/* The whole compiler: syntax/, desugar/, infer/, generate/ and ehc/, in that order, over the
 * language of core/. */
#ifndef FRONTEND_IRT_COMPILE_H
#define FRONTEND_IRT_COMPILE_H

#include "support/source.h"

/* Reads the source to its end. Adds its constraint to `out` as .ehc and any warnings to
 * `messages`, and returns true; or adds the first error to `messages`, with its line and a caret,
 * and returns false. */
bool irt_compile(Source *source, Text *out, Text *messages);

#endif
