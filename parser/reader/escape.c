/* After section 2.6 of the Haskell 2010 report. */
#include "parser/reader/escape.h"

#include "support/encoding.h"
#include "support/vector.h"

#include <ctype.h>
#include <string.h>

enum { LAST_CODE = 0x10FFFF, FIRST_SURROGATE = 0xD800, LAST_SURROGATE = 0xDFFF, DELETE = 0x7F };
enum { NO_CHARACTER = -1 };

/* What follows a backslash. */
typedef struct {
  size_t length; /* 0 if it is no escape */
  long code;
} Escape;

static Escape read_number(const char *text) {
  static const char digits[] = "0123456789abcdef";
  long base = *text == 'x' || *text == 'X' ? 16 : 10;
  base = *text == 'o' || *text == 'O' ? 8 : base;
  Escape escape = {base != 10, 0};
  for (const char *digit;
       (digit = memchr(digits, tolower((unsigned char)text[escape.length]), (size_t)base));
       escape.length++)
    escape.code = escape.code > LAST_CODE ? escape.code : (escape.code * base) + (digit - digits);
  return escape.length > (base != 10) ? escape : (Escape){0};
}

/* `SOH` comes before `SO`, as it must. */
static Escape read_name(const char *text) {
  static const char *const names[] = {"NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS",
                                      "HT",  "LF",  "VT",  "FF",  "CR",  "SO",  "SI",  "DLE", "DC1",
                                      "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM",  "SUB",
                                      "ESC", "FS",  "GS",  "RS",  "US",  "SP",  "DEL"};
  for (size_t i = 0; i < LENGTH(names); i++)
    if (strncmp(text, names[i], strlen(names[i])) == 0)
      return (Escape){strlen(names[i]), i <= ' ' ? (long)i : DELETE};
  return (Escape){0};
}

static Escape read_escape(const char *text) {
  static const char letters[] = "\\\"'abfnrtv";
  static const char meanings[] = "\\\"'\a\b\f\n\r\t\v";
  const char *letter = *text ? strchr(letters, *text) : NULL;
  if (letter)
    return (Escape){1, meanings[letter - letters]};
  if (*text == '&')
    return (Escape){1, NO_CHARACTER};
  size_t gap = strspn(text, " \t\r\n\f\v");
  if (gap && text[gap] == '\\')
    return (Escape){gap + 1, NO_CHARACTER};
  if (*text == '^' && text[1] >= '@' && text[1] <= '_')
    return (Escape){2, text[1] - '@'};
  return isupper((unsigned char)*text) && read_name(text).length ? read_name(text)
                                                                 : read_number(text);
}

const char *fix_unescape(Arena *arena, const char *text, size_t length) {
  size_t nuls = 0;
  for (size_t i = 0; i < length; i++)
    nuls += !text[i];
  /* No escape is shorter than its character, so the text is read from the end of the result. */
  char *plain = NEW_ARRAY(arena, char, nuls + length + 1);
  char *next = plain;
  for (const char *c = memcpy(plain + nuls, text, length); c < plain + nuls + length;) {
    Escape escape = *c == '\\' ? read_escape(c + 1) : (Escape){0};
    if (escape.code > LAST_CODE ||
        (escape.code >= FIRST_SURROGATE && escape.code <= LAST_SURROGATE))
      return NULL;
    if (*c && !escape.length)
      *next++ = *c;
    else if (escape.code == 0)
      next = mempcpy(next, FIX_NUL, strlen(FIX_NUL));
    else if (escape.code != NO_CHARACTER)
      next += encoding_to_utf8((unsigned)escape.code, next);
    c += 1 + escape.length;
  }
  *next = '\0';
  return plain;
}
