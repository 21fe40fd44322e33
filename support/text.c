#include "support/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Lengthens the text by `extra` bytes, and returns where they go. */
static char *extend(Text *text, size_t extra) {
  if (text->length + extra >= text->capacity) {
    text->capacity = 2 * (text->length + extra) + 16;
    text->bytes = memory_resize(text->bytes, text->capacity);
  }
  text->length += extra;
  text->bytes[text->length] = '\0';
  return text->bytes + text->length - extra;
}

void text_add_bytes(Text *text, const char *bytes, size_t length) {
  memcpy(extend(text, length), bytes, length);
}

void text_add(Text *text, const char *string) {
  text_add_bytes(text, string, strlen(string));
}

void text_vformat(Text *text, const char *format, va_list args) {
  va_list trial;
  va_copy(trial, args);
  size_t length = (size_t)vsnprintf(NULL, 0, format, trial);
  va_end(trial);
  vsnprintf(extend(text, length), length + 1, format, args);
}

void text_format(Text *text, const char *format, ...) {
  va_list args;
  va_start(args, format);
  text_vformat(text, format, args);
  va_end(args);
}

const char *text_plural(size_t count) {
  return count == 1 ? "" : "s";
}

const char *text_string(const Text *text) {
  return text->bytes ? text->bytes : "";
}

const char *text_finish(Text *text, Arena *arena) {
  const char *string = arena_copy(arena, text->bytes, text->length);
  text_release(text);
  return string;
}

void text_release(Text *text) {
  free(text->bytes);
  *text = (Text){0};
}
