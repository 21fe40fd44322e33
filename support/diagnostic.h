/* An error in an input, and how it is shown. */
#ifndef SUPPORT_DIAGNOSTIC_H
#define SUPPORT_DIAGNOSTIC_H

#include "support/source.h"
#include "support/vector.h"

/* `message` is NULL while nothing has gone wrong. */
typedef struct {
  Position position;
  const char *message;
  bool syntactic; /* the input does not even fit the grammar */
} Diagnostic;
typedef VECTOR(Diagnostic) Diagnostics;

/* Records an error, unless there is one already: the first is the cause of the others.
 * Returns false, so that a failing function can end in `return diagnostic_set(...)`. */
bool diagnostic_set(Diagnostic *diagnostic, Arena *arena, Position position, const char *format,
                    ...) __attribute__((format(printf, 4, 5)));

/* Adds `file:line:col: error: message`, the line (a part of it, if it is long) and a caret. */
void diagnostic_render(const Diagnostic *diagnostic, const Source *source, Text *out);

/* Adds the one line `file:line:col: warning: message`. */
void diagnostic_warn(const Diagnostic *diagnostic, const Source *source, Text *out);

#endif
