/* Turns bytes that arrive in pieces into plain text: UTF-8, with no byte-order mark. Line ends
 * stay as they are, since they may be part of a string. Unless the input is UTF-16, bytes above 127
 * pass unchecked, since only a scanner knows whether they are in a comment, where any code page
 * will do. */
#ifndef SUPPORT_DECODER_H
#define SUPPORT_DECODER_H

#include "support/encoding.h"

#include <stdbool.h>

/* A zeroed Decoder is ready for use; its owner calls decoder_release. */
typedef struct {
  Text pending; /* the bytes that are still to be decoded; the owner appends to them */
  bool started; /* the encoding is known */
  EncodingKind encoding;
} Decoder;

/* Moves all that can be decoded from `pending` to `out`. `last` says that no more will come.
 * Returns NULL, or why the input is not text: a message that is never freed. */
const char *decoder_run(Decoder *decoder, bool last, Text *out);

void decoder_release(Decoder *decoder);

#endif
