/* Tells from the first bytes of an input how its text is encoded, and writes UTF-8. */
#ifndef SUPPORT_ENCODING_H
#define SUPPORT_ENCODING_H

#include "support/text.h"

/* No command is shorter, so waiting for this many bytes delays no answer. */
enum { ENCODING_SIGNATURE_SIZE = 4 };

enum { ENCODING_LONGEST_CHARACTER = 4 };

typedef enum { ENCODING_UTF8, ENCODING_UTF16_LITTLE, ENCODING_UTF16_BIG } EncodingKind;

typedef struct {
  EncodingKind kind;
  size_t mark_length;  /* of the byte-order mark, which is not part of the text */
  const char *refusal; /* why the input cannot be read, or NULL */
} Encoding;

/* `start` holds at least ENCODING_SIGNATURE_SIZE bytes, or else the whole input. */
Encoding encoding_tell(const Text *start);

/* Returns how many bytes the character takes. */
size_t encoding_to_utf8(unsigned code, char bytes[ENCODING_LONGEST_CHARACTER]);

#endif
