/* The text of one input. It is fetched piece by piece, so that a command on a pipe can be answered
 * before the next one is written, and it is kept for as long as an error may quote it.
 * On the way it is unpacked and decoded, as docs/input.md describes. */
#ifndef SUPPORT_SOURCE_H
#define SUPPORT_SOURCE_H

#include "support/decoder.h"
#include "support/gzip.h"
#include "support/text.h"

#include <stdbool.h>

/* Like read(2): waits for at least one byte. Returns 0 at the end, or -1 and sets errno. */
typedef ptrdiff_t SourceFetch(void *data, char *buffer, size_t size);

/* Both count from 1. A column is one character, however many bytes encode it. */
typedef struct {
  unsigned line, column;
} Position;

/* Bytes of a source's `text`, and the place of the first in the input. */
typedef struct {
  size_t offset, length;
  Position position;
} Passage;

/* How many characters of a line are quoted on each side of a place. */
enum { SOURCE_CONTEXT = 60 };

/* Set `name`, `fetch` and `data`, and zero the rest. */
typedef struct {
  const char *name;
  SourceFetch *fetch;
  void *data;
  Text text;           /* what has arrived, as the decoder gives it */
  bool ended;          /* nothing more will arrive */
  const char *failure; /* why the input could not be read to its end, or NULL */

  Passage *kept; /* after source_keep: what `text` is made of, in order; the last one grows */
  size_t kept_count;
  Gzip *gzip; /* NULL unless the input is compressed */
  Decoder decoder;
  size_t size; /* of the input so far, unpacked */
} Source;

/* Waits until `text` has grown. Returns false at the end of the input, or on a failure. */
bool source_more(Source *source);

/* Forgets all of the text but these passages, which do not overlap, and the context that quoting
 * them needs. One of them must reach the end of the text. Their offsets are brought up to date. */
void source_keep(Source *source, Passage **passages, size_t count);

/* The unbroken stretch of `text` that holds this place. */
Passage source_around(const Source *source, Position position);

/* Why the open file is not worth starting on, or NULL. */
const char *source_foresee_failure(int descriptor);

void source_release(Source *source);

/* False of the second and later bytes of a UTF-8 character. */
bool source_starts_character(char byte);

#endif
