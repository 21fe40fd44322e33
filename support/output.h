/* Writing a result. Each function returns false, with errno set, if it could not write it all. */
#ifndef SUPPORT_OUTPUT_H
#define SUPPORT_OUTPUT_H

#include "support/text.h"

#include <stdbool.h>

bool output_to_descriptor(int file, const Text *text);

/* A regular file is replaced in one step, or else left as it was. Links are followed. */
bool output_to_path(const char *path, const Text *text);

#endif
