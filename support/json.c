#include "support/json.h"

#include <stdbool.h>

/* The length of the character of UTF-8 that starts here, or 0 if none does. */
static size_t character_length(const unsigned char *c) {
  if (*c < 0xC2 || *c > 0xF4)
    return *c < 0x80;
  size_t length = 2U + (*c >= 0xE0) + (*c >= 0xF0);
  for (size_t i = 1; i < length; i++)
    if ((c[i] & 0xC0U) != 0x80)
      return 0;
  bool overlong = (*c == 0xE0 && c[1] < 0xA0) || (*c == 0xF0 && c[1] < 0x90);
  bool no_character = (*c == 0xED && c[1] >= 0xA0) || (*c == 0xF4 && c[1] >= 0x90);
  return overlong || no_character ? 0 : length;
}

void json_add_string(Text *out, const char *string) {
  text_add(out, "\"");
  for (const unsigned char *c = (const unsigned char *)string; *c;) {
    size_t length = character_length(c);
    if (*c == '"' || *c == '\\')
      text_format(out, "\\%c", *c);
    else if (*c == '\n')
      text_add(out, "\\n");
    else if (*c < ' ' || !length)
      text_format(out, "\\u%04x", *c);
    else
      text_add_bytes(out, (const char *)c, length);
    c += length ? length : 1;
  }
  text_add(out, "\"");
}
