/* The `name=value` of Z3's command line; see ehc_set_z3_parameter. */
#ifndef SOLVER_API_PARAMETERS_H
#define SOLVER_API_PARAMETERS_H

#include "support/text.h"

/* Adds the `set-option` that means the same to our reader. */
void parameters_as_option(const char *name, const char *value, Text *out);

#endif
