/* Breaks long s-expressions into lines. */
#ifndef PARSER_PRINT_LAYOUT_H
#define PARSER_PRINT_LAYOUT_H

#include "support/text.h"

/* Adds `flat`: one s-expression of SMT-LIB, with single spaces between its items and no comment.
 * A list that does not fit in the line goes on in further ones, which are indented by more than
 * `indent`. Only an atom, or a run of closing parentheses, can make a line too long. */
void layout_add(Text *out, const char *flat, size_t indent);

#endif
