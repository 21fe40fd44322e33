/* Tags that name a place in the program that the constraint came from. */
#ifndef SOLVER_REPORT_FAILURE_H
#define SOLVER_REPORT_FAILURE_H

#include "support/text.h"

/* Adds a new line that reports the claim with this tag as undecided, if the tag has a place and
 * the claim is no probe. */
void failure_add_open(Text *out, const char *tag);

#endif
