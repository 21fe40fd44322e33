#include "solver/api/words.h"

#include "support/text.h"

#include <gmp.h>
#include <stdlib.h>
#include <string.h>

static const char opening[] = "(_ bv";

static void add_word(Arena *arena, Text *out, const char *decimal, size_t width) {
  bool hexadecimal = width % 4 == 0;
  mpz_t value;
  mpz_init_set_str(value, decimal, 10);
  const char *digits = mpz_get_str(NEW_ARRAY(arena, char, mpz_sizeinbase(value, 2) + 2),
                                   hexadecimal ? 16 : 2, value);
  mpz_clear(value);
  text_add(out, hexadecimal ? "#x" : "#b");
  for (size_t i = strlen(digits); i < (hexadecimal ? width / 4 : width); i++)
    text_add(out, "0");
  text_add(out, digits);
}

/* Adds the literal that starts here, and returns its length; or 0 if none does. */
static size_t add_literal(Arena *arena, Text *out, const char *at) {
  if (strncmp(at, opening, strlen(opening)) != 0)
    return 0;
  const char *decimal = at + strlen(opening);
  size_t length = strspn(decimal, "0123456789");
  char *end = NULL;
  size_t width = strtoul(decimal + length, &end, 10);
  if (!length || !width || *end != ')')
    return 0;
  add_word(arena, out, arena_copy(arena, decimal, length), width);
  return (size_t)(end + 1 - at);
}

const char *words_respell(Arena *arena, const char *text) {
  if (!text || !strstr(text, opening))
    return text;
  Text out = {0};
  while (*text) {
    size_t length = add_literal(arena, &out, text);
    if (!length) {
      const char *closing = *text == '"' || *text == '|' ? strchr(text + 1, *text) : NULL;
      length = closing ? (size_t)(closing + 1 - text) : 1;
      text_add_bytes(&out, text, length);
    }
    text += length;
  }
  return text_finish(&out, arena);
}
