#include "support/decoder.h"

/* UTF-16 writes a character from FIRST_PAIRED on as two units, with ten bits in each. */
enum {
  HIGH_SURROGATE = 0xD800,
  LOW_SURROGATE = 0xDC00,
  SURROGATE_BITS = 10,
  FIRST_PAIRED = 0x10000
};

typedef struct {
  const char *at, *end;
} Cursor;

/* UTF-16. */

static void add_character(unsigned code, Text *out) {
  char bytes[ENCODING_LONGEST_CHARACTER];
  text_add_bytes(out, bytes, encoding_to_utf8(code, bytes));
}

static unsigned unit_at(const Decoder *decoder, const char *at) {
  unsigned first = (unsigned char)at[0];
  unsigned second = (unsigned char)at[1];
  return decoder->encoding == ENCODING_UTF16_BIG ? first << 8 | second : second << 8 | first;
}

static bool is_surrogate(unsigned unit, unsigned half) {
  return unit >> SURROGATE_BITS == half >> SURROGATE_BITS;
}

static unsigned join_surrogates(unsigned high, unsigned low) {
  return FIRST_PAIRED + ((high - HIGH_SURROGATE) << SURROGATE_BITS) + (low - LOW_SURROGATE);
}

/* Stops before a character that has not arrived whole. */
static const char *decode_utf16(Decoder *decoder, Cursor *input, Text *out) {
  while (input->end - input->at >= 2) {
    unsigned first = unit_at(decoder, input->at);
    bool paired = is_surrogate(first, HIGH_SURROGATE);
    if (paired && input->end - input->at < 4)
      break;
    unsigned last = paired ? unit_at(decoder, input->at + 2) : first;
    if (paired != is_surrogate(last, LOW_SURROGATE))
      return "its UTF-16 has half of a surrogate pair";
    add_character(paired ? join_surrogates(first, last) : first, out);
    input->at += paired ? 4 : 2;
  }
  return NULL;
}

/* Any encoding. */

static const char *start(Decoder *decoder, Cursor *input) {
  Encoding encoding = encoding_tell(&decoder->pending);
  decoder->started = true;
  decoder->encoding = encoding.kind;
  input->at += encoding.mark_length;
  return encoding.refusal;
}

static const char *decode(Decoder *decoder, Cursor *input, Text *out) {
  if (decoder->encoding != ENCODING_UTF8)
    return decode_utf16(decoder, input, out);
  text_add_bytes(out, input->at, (size_t)(input->end - input->at));
  input->at = input->end;
  return NULL;
}

/* A new buffer, because the old one may have held all that a gzip file unpacks to. */
static void keep_pending(Decoder *decoder, Cursor rest) {
  Text pending = {0};
  text_add_bytes(&pending, rest.at, (size_t)(rest.end - rest.at));
  text_release(&decoder->pending);
  decoder->pending = pending;
}

const char *decoder_run(Decoder *decoder, bool last, Text *out) {
  if (!decoder->started && !last && decoder->pending.length < ENCODING_SIGNATURE_SIZE)
    return NULL;
  const char *bytes = text_string(&decoder->pending);
  Cursor input = {bytes, bytes + decoder->pending.length};
  const char *failure = decoder->started ? NULL : start(decoder, &input);
  if (!failure)
    failure = decode(decoder, &input, out);
  if (failure)
    return failure;
  keep_pending(decoder, input);
  return last && decoder->pending.length ? "its UTF-16 ends in the middle of a character" : NULL;
}

void decoder_release(Decoder *decoder) {
  text_release(&decoder->pending);
}
