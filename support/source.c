#include "support/source.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { PIECE_SIZE = 1 << 16, SIZE_LIMIT = 256 << 20 };

static const char too_large[] = "it is larger than the limit of 256 MiB";
static const char unpacks_too_large[] = "it unpacks to more than the limit of 256 MiB";

/* The steps of reading. Each returns NULL, or why it failed. */

static const char *take_packed(Source *source, const char *piece, size_t length) {
  Text *out = &source->decoder.pending;
  size_t before = out->length;
  const char *failure = gzip_unpack(source->gzip, piece, length, out, SIZE_LIMIT - source->size);
  source->size += out->length - before;
  return source->size > SIZE_LIMIT ? unpacks_too_large : failure;
}

/* What has arrived was taken for text until it showed the signature. */
static const char *start_unpacking(Source *source) {
  Text packed = source->decoder.pending;
  source->decoder.pending = (Text){0};
  source->size = 0;
  source->gzip = gzip_new();
  const char *failure = take_packed(source, packed.bytes, packed.length);
  text_release(&packed);
  return failure;
}

static const char *take_plain(Source *source, const char *piece, size_t length) {
  text_add_bytes(&source->decoder.pending, piece, length);
  source->size += length;
  if (!source->decoder.started && gzip_has_signature(&source->decoder.pending))
    return start_unpacking(source);
  return source->size > SIZE_LIMIT ? too_large : NULL;
}

static const char *fetch_piece(Source *source) {
  char piece[PIECE_SIZE];
  ptrdiff_t length = 0;
  do
    length = source->fetch(source->data, piece, sizeof piece);
  while (length < 0 && errno == EINTR);
  if (length < 0)
    return strerror(errno);
  source->ended = length == 0;
  if (!source->gzip)
    return take_plain(source, piece, (size_t)length);
  return source->ended ? gzip_finish(source->gzip) : take_packed(source, piece, (size_t)length);
}

/* Unpacked bytes are held back while the writer has more to send. So a damaged file is refused
 * before a verdict is given on its text, and a bomb meets the limit before it is parsed. */
static const char *decode_pending(Source *source) {
  if (source->gzip && !gzip_at_rest(source->gzip))
    return NULL;
  return decoder_run(&source->decoder, source->ended, &source->text);
}

bool source_more(Source *source) {
  size_t before = source->text.length;
  while (!source->ended && source->text.length == before) {
    const char *failure = fetch_piece(source);
    source->failure = failure ? failure : decode_pending(source);
    if (source->failure)
      source->ended = true;
  }
  return source->text.length > before;
}

/* Forgetting. */

/* With enough of its first and last lines to show whether they go on beyond the context. */
static Passage with_context(const Text *text, Passage passage) {
  size_t start = passage.offset;
  size_t end = start + passage.length;
  for (unsigned left = SOURCE_CONTEXT; left && start && passage.position.column > 1;)
    if (source_starts_character(text->bytes[--start])) {
      passage.position.column--;
      left--;
    }
  for (unsigned left = SOURCE_CONTEXT + 2; left && end < text->length; end++)
    left = text->bytes[end] == '\n' ? 0 : left - source_starts_character(text->bytes[end]);
  return (Passage){start, end - start, passage.position};
}

static int by_offset(const void *left, const void *right) {
  const Passage *a = *(Passage *const *)left;
  const Passage *b = *(Passage *const *)right;
  return (a->offset > b->offset) - (a->offset < b->offset);
}

void source_keep(Source *source, Passage **passages, size_t count) {
  qsort((void *)passages, count, sizeof(Passage *), by_offset);
  source->kept = memory_resize(source->kept, count * sizeof(Passage));
  source->kept_count = 0;
  Text text = {0};
  size_t copied = 0; /* the offset in the old text up to which that has been done */
  for (size_t i = 0; i < count; i++) {
    Passage wide = with_context(&source->text, *passages[i]);
    if (wide.offset >= copied) { /* if they only touch, text between them may be long gone */
      source->kept[source->kept_count++] = (Passage){text.length, .position = wide.position};
      copied = wide.offset;
    }
    size_t more = wide.offset + wide.length - copied;
    text_add_bytes(&text, source->text.bytes + copied, more);
    source->kept[source->kept_count - 1].length += more;
    copied += more;
    passages[i]->offset -= copied - text.length;
  }
  text_release(&source->text);
  source->text = text;
}

static bool is_before(Position a, Position b) {
  return a.line != b.line ? a.line < b.line : a.column < b.column;
}

Passage source_around(const Source *source, Position position) {
  size_t count = source->kept_count;
  while (count && is_before(position, source->kept[count - 1].position))
    count--;
  if (!count)
    return (Passage){0, source->kept_count ? 0 : source->text.length, {1, 1}};
  Passage passage = source->kept[count - 1];
  if (count == source->kept_count)
    passage.length = source->text.length - passage.offset;
  return passage;
}

const char *source_foresee_failure(int descriptor) {
  struct stat file;
  return fstat(descriptor, &file) == 0 && file.st_size > SIZE_LIMIT ? too_large : NULL;
}

void source_release(Source *source) {
  text_release(&source->text);
  free(source->kept);
  source->kept = NULL;
  source->kept_count = 0;
  decoder_release(&source->decoder);
  gzip_free(source->gzip);
  source->gzip = NULL;
}

bool source_starts_character(char byte) {
  return ((unsigned char)byte & 0xC0U) != 0x80U;
}
