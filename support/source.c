#include "support/source.h"

#include <errno.h>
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

const char *source_foresee_failure(int descriptor) {
  struct stat file;
  return fstat(descriptor, &file) == 0 && file.st_size > SIZE_LIMIT ? too_large : NULL;
}

void source_release(Source *source) {
  text_release(&source->text);
  decoder_release(&source->decoder);
  gzip_free(source->gzip);
  source->gzip = NULL;
}

bool source_starts_character(char byte) {
  return ((unsigned char)byte & 0xC0U) != 0x80U;
}
