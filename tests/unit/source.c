/* A source gives the same text wherever the pieces of its input end. */
#include "support/source.h"
#include "tests/unit/harness.h"

typedef struct {
  const char *bytes;
  size_t length, piece;
} Input;

#define INPUT(literal) ((Input){literal, .length = sizeof(literal) - 1})

static ptrdiff_t fetch(void *data, char *buffer, size_t size) {
  Input *input = data;
  size_t length = input->length < input->piece ? input->length : input->piece;
  length = length < size ? length : size;
  memcpy(buffer, input->bytes, length);
  input->bytes += length;
  input->length -= length;
  return (ptrdiff_t)length;
}

/* `failure` is a part of the message, or NULL if there must be none. */
static void check_reading(Input whole, const char *text, const char *failure) {
  for (size_t piece = 1; piece <= whole.length + 1; piece++) {
    Input input = {whole.bytes, whole.length, piece};
    Source source = {"test", fetch, .data = &input};
    while (source_more(&source))
      continue;
    CHECK_STRING(text_string(&source.text), text);
    CHECK(failure ? source.failure && strstr(source.failure, failure) : !source.failure);
    source_release(&source);
  }
}

static void short_inputs_are_read(void) {
  check_reading(INPUT(""), "", NULL);
  check_reading(INPUT("\x1F"), "\x1F", NULL);
  check_reading(INPUT("\xEF\xBB\xBF"), "", NULL);
  check_reading(INPUT("\xFF\xFE"), "", NULL);
  check_reading(INPUT("x\0"), "x", NULL);
}

static void line_ends_are_kept(void) {
  check_reading(INPUT("one\r\ntwo\rthree\r\r\n\r"), "one\r\ntwo\rthree\r\r\n\r", NULL);
  check_reading(INPUT("x\0\r\0\n\0\r\0"), "x\r\n\r", NULL);
}

static void utf16_becomes_utf8_of_every_length(void) {
  check_reading(INPUT("x\0\xE9\0\x00\x22\x3D\xD8\x00\xDE"), "xé∀😀", NULL);
  check_reading(INPUT("\xFE\xFF\0x\0\xE9\x22\x00\xD8\x3D\xDE\x00"), "xé∀😀", NULL);
}

static void bad_utf16_fails_after_the_text_before_it(void) {
  check_reading(INPUT("x\0y\0\x3D\xD8z\0"), "xy", "surrogate");
  check_reading(INPUT("x\0y\0\x00\xDEz\0"), "xy", "surrogate");
  check_reading(INPUT("x\0y\0\x3D\xD8"), "xy", "middle of a character");
  check_reading(INPUT("x\0y\0z"), "xy", "middle of a character");
}

/* The text "text", deflated. */
#define GZIP_START "\x1F\x8B\x08\0\0\0\0\0\0\x03\x2B\x49\xAD\x28\x01\0"
#define GZIP_MEMBER GZIP_START "\xC7\xA7\x8B\x3B\x04\0\0\0"

static void gzip_members_are_joined(void) {
  check_reading(INPUT(GZIP_MEMBER "\0\0" GZIP_MEMBER), "texttext", NULL);
}

static void damaged_gzip_gives_no_text(void) {
  check_reading(INPUT(GZIP_START), "", "cut off");
  check_reading(INPUT(GZIP_START "\0\0\0\0\x04\0\0\0"), "", "corrupt");
}

int main(void) {
  RUN(short_inputs_are_read);
  RUN(line_ends_are_kept);
  RUN(utf16_becomes_utf8_of_every_length);
  RUN(bad_utf16_fails_after_the_text_before_it);
  RUN(gzip_members_are_joined);
  RUN(damaged_gzip_gives_no_text);
  return harness_status();
}
