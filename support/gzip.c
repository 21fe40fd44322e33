#include "support/gzip.h"

#include <stdlib.h>
#include <string.h>

#define ZLIB_CONST
#include <zlib.h>

enum {
  CHUNK_SIZE = 1 << 16,
  GZIP_WINDOW_BITS = MAX_WBITS + 16, /* zlib's way to ask for a gzip header and trailer */
  BETWEEN_BLOCKS = 128               /* its `data_type` when no bit of the next block has come */
};

static const char signature[] = "\x1F\x8B";

struct Gzip {
  z_stream stream;
  bool in_member;
};

bool gzip_has_signature(const Text *start) {
  return strncmp(text_string(start), signature, strlen(signature)) == 0;
}

static void *allocate(void *unused, unsigned count, unsigned size) {
  (void)unused;
  return memory_zeroed(count, size);
}

Gzip *gzip_new(void) {
  Gzip *gzip = memory_zeroed(1, sizeof(Gzip));
  gzip->stream.zalloc = allocate;
  if (inflateInit2(&gzip->stream, GZIP_WINDOW_BITS) != Z_OK)
    abort(); /* the library does not match its header */
  return gzip;
}

void gzip_free(Gzip *gzip) {
  if (gzip)
    inflateEnd(&gzip->stream);
  free(gzip);
}

bool gzip_at_rest(const Gzip *gzip) {
  return !gzip->in_member || gzip->stream.data_type == BETWEEN_BLOCKS;
}

/* Takes the byte after a member. Like the gzip program, this allows zeros as padding. */
static const char *seek_member(Gzip *gzip) {
  z_stream *stream = &gzip->stream;
  if (*stream->next_in == (Bytef)signature[0]) {
    inflateReset(stream);
    gzip->in_member = true;
    return NULL;
  }
  stream->avail_in--;
  return *stream->next_in++ ? "something else follows the end of its gzip data" : NULL;
}

static const char *unpack_chunk(Gzip *gzip, Text *out) {
  char chunk[CHUNK_SIZE];
  z_stream *stream = &gzip->stream;
  stream->next_out = (Bytef *)chunk;
  stream->avail_out = sizeof chunk;
  int status = inflate(stream, Z_NO_FLUSH);
  if (status != Z_OK && status != Z_STREAM_END && status != Z_BUF_ERROR)
    return "its gzip data is corrupt";
  text_add_bytes(out, chunk, sizeof chunk - stream->avail_out);
  gzip->in_member = status != Z_STREAM_END;
  return NULL;
}

/* After a full chunk, zlib may have more to give although it has taken all the input. */
static bool has_work(const Gzip *gzip) {
  return gzip->stream.avail_in || (!gzip->stream.avail_out && !gzip_at_rest(gzip));
}

const char *gzip_unpack(Gzip *gzip, const char *piece, size_t length, Text *out, size_t room) {
  gzip->stream.next_in = (const Bytef *)piece;
  gzip->stream.avail_in = (uInt)length;
  size_t start = out->length;
  const char *failure = NULL;
  while (!failure && has_work(gzip) && out->length - start <= room)
    failure = gzip->in_member ? unpack_chunk(gzip, out) : seek_member(gzip);
  return failure;
}

const char *gzip_finish(const Gzip *gzip) {
  return gzip->in_member ? "its gzip data is cut off" : NULL;
}
