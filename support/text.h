/* A string under construction. A zeroed Text is empty; its owner calls text_release. */
#ifndef SUPPORT_TEXT_H
#define SUPPORT_TEXT_H

#include "support/arena.h"

#include <stdarg.h>

typedef struct {
  char *bytes;
  size_t length, capacity;
} Text;

void text_add(Text *text, const char *string);
void text_add_bytes(Text *text, const char *bytes, size_t length);
void text_format(Text *text, const char *format, ...) __attribute__((format(printf, 2, 3)));
void text_vformat(Text *text, const char *format, va_list args)
    __attribute__((format(printf, 2, 0)));

/* The ending of a noun that follows `count`: "s", or nothing. */
const char *text_plural(size_t count);

/* The text so far, valid until it next changes. Never NULL. */
const char *text_string(const Text *text);

/* Moves the text into `arena` and releases it. */
const char *text_finish(Text *text, Arena *arena);

void text_release(Text *text);

#endif
