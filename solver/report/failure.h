/* Tags that name a place in the program that the constraint came from. */
#ifndef SOLVER_REPORT_FAILURE_H
#define SOLVER_REPORT_FAILURE_H

#include "support/text.h"

/* Whether the tag, which may be NULL, reads `file:line:col: warning: ...`. Its head is then no
 * obligation, but a probe for driver/vacuity.h. */
bool failure_is_probe(const char *tag);

/* Adds a new line that reports the claim with this tag as undecided, if the tag has a place and
 * the claim is no probe. */
void failure_add_open(Text *out, const char *tag);

#endif
