#include "support/encoding.h"

#include "support/vector.h"

#include <stdbool.h>

typedef struct {
  const char *pattern; /* `_` stands for a zero byte, and `?` for any other */
  Encoding encoding;
} Signature;

static const char utf32[] = "it is encoded as UTF-32; convert it to UTF-8";

/* The first that matches counts. Each of our languages starts with an ASCII character, so without
 * a mark the zeros of that character show the encoding. */
static const Signature signatures[] = {
    {"\xFF\xFE__", {.refusal = utf32}},
    {"__\xFE\xFF", {.refusal = utf32}},
    {"?___", {.refusal = utf32}},
    {"___?", {.refusal = utf32}},
    {"\xEF\xBB\xBF", {ENCODING_UTF8, .mark_length = 3}},
    {"\xFF\xFE", {ENCODING_UTF16_LITTLE, .mark_length = 2}},
    {"\xFE\xFF", {ENCODING_UTF16_BIG, .mark_length = 2}},
    {"?_", {.kind = ENCODING_UTF16_LITTLE}},
    {"_?", {.kind = ENCODING_UTF16_BIG}},
    {"\x1F\x8B", {.refusal = "it is compressed with gzip twice; unpack it once"}},
    {"BZh", {.refusal = "it is compressed with bzip2; unpack it, or use gzip"}},
    {"\3757zX", {.refusal = "it is compressed with xz; unpack it, or use gzip"}},
    {"(\xB5/\xFD", {.refusal = "it is compressed with zstd; unpack it, or use gzip"}},
    {"PK\3\4", {.refusal = "it is a zip archive; unpack it, or use gzip"}},
};

static bool fits(char byte, char wanted) {
  if (wanted == '?')
    return byte != '\0';
  return byte == (wanted == '_' ? '\0' : wanted);
}

static bool matches(const Text *start, const char *pattern) {
  for (size_t i = 0; pattern[i]; i++)
    if (i == start->length || !fits(start->bytes[i], pattern[i]))
      return false;
  return true;
}

Encoding encoding_tell(const Text *start) {
  for (size_t i = 0; i < LENGTH(signatures); i++)
    if (matches(start, signatures[i].pattern))
      return signatures[i].encoding;
  return (Encoding){.kind = ENCODING_UTF8};
}

size_t encoding_to_utf8(unsigned code, char bytes[ENCODING_LONGEST_CHARACTER]) {
  static const unsigned leads[] = {0x00, 0xC0, 0xE0, 0xF0};
  size_t tail = (size_t)(code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
  for (size_t i = tail; i > 0; i--, code >>= 6)
    bytes[i] = (char)(0x80U | (code & 0x3FU));
  bytes[0] = (char)(leads[tail] | code);
  return tail + 1;
}
