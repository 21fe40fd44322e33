#include "support/source.h"

#include <errno.h>
#include <string.h>

enum { PIECE_SIZE = 1 << 16 };

static bool fail(Source *source, const char *why) {
  source->failure = why;
  source->ended = true;
  return false;
}

static bool fetch_piece(Source *source) {
  if (source->ended)
    return false;
  char piece[PIECE_SIZE];
  ptrdiff_t length = 0;
  do
    length = source->fetch(source->data, piece, sizeof piece);
  while (length < 0 && errno == EINTR);
  if (length < 0)
    return fail(source, strerror(errno));
  source->ended = length == 0;
  if (length)
    text_add_bytes(&source->text, piece, (size_t)length);
  return length > 0;
}

/* Waits for more only while what has arrived could still become `mark`. */
static bool starts_with(Source *source, const char *mark) {
  for (size_t i = 0; mark[i]; i++)
    if ((i == source->text.length && !fetch_piece(source)) || source->text.bytes[i] != mark[i])
      return false;
  return true;
}

/* Without a byte-order mark, UTF-16 shows in the zero half of its first character. */
static bool is_utf16(Source *source) {
  if (starts_with(source, "\xFF\xFE") || starts_with(source, "\xFE\xFF"))
    return true;
  const char *b = source->text.bytes;
  return source->text.length >= 4 && !b[0] != !b[1] && !b[0] == !b[2] && !b[1] == !b[3];
}

static bool fetch_start(Source *source) {
  static const char utf8_mark[] = "\xEF\xBB\xBF";
  Text *text = &source->text;
  if (is_utf16(source)) {
    text_release(text);
    *text = (Text){0};
    return fail(source, "it is encoded as UTF-16; convert it to UTF-8");
  }
  if (starts_with(source, utf8_mark)) {
    text->length -= strlen(utf8_mark);
    memmove(text->bytes, text->bytes + strlen(utf8_mark), text->length + 1);
  }
  return text->length || fetch_piece(source);
}

bool source_more(Source *source) {
  return source->text.length ? fetch_piece(source) : fetch_start(source);
}

void source_release(Source *source) {
  text_release(&source->text);
}

bool source_starts_character(char byte) {
  return ((unsigned char)byte & 0xC0U) != 0x80U;
}
