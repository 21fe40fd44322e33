/* The escapes in a string of .ehc, which are Haskell's. */
#ifndef PARSER_READER_ESCAPE_H
#define PARSER_READER_ESCAPE_H

#include "support/arena.h"

/* The character 0 would end a C string, so these two bytes stand for it, as in Java's UTF-8. */
#define FIX_NUL "\xC0\x80"

/* The text in UTF-8, or NULL if an escape has a number that is no character's. A backslash that
 * starts no escape stands for itself, since Flux does not escape those in its strings. */
const char *fix_unescape(Arena *arena, const char *text, size_t length);

#endif
