/* Writes JSON. */
#ifndef SUPPORT_JSON_H
#define SUPPORT_JSON_H

#include "support/text.h"

/* In quotes. JSON must be UTF-8, so a byte that is not is taken for Latin-1. */
void json_add_string(Text *out, const char *string);

#endif
