#include "support/text.h"
#include "tests/unit/harness.h"

static void a_zeroed_text_is_empty(void) {
  Text text = {0};
  CHECK_STRING(text_string(&text), "");
  text_add(&text, "");
  CHECK_STRING(text_string(&text), "");
  text_release(&text);
}

static void pieces_are_joined(void) {
  Text text = {0};
  text_add(&text, "(f");
  text_add_bytes(&text, " xyz", 2);
  text_format(&text, " %d)", -3);
  CHECK_STRING(text_string(&text), "(f x -3)");
  text_release(&text);
}

static void pieces_of_every_length_fit(void) {
  for (size_t width = 1; width < 600; width++) {
    Text text = {0};
    text_add(&text, "<");
    text_format(&text, "%*s", (int)width, ">");
    CHECK(text.length == width + 1);
    CHECK_STRING(text_string(&text) + width, ">");
    text_release(&text);
  }
}

static void finishing_moves_the_text_to_the_arena(void) {
  Arena arena = {0};
  Text text = {0};
  text_add(&text, "first");
  const char *first = text_finish(&text, &arena);
  text_add(&text, "second");
  CHECK_STRING(text_finish(&text, &arena), "second");
  CHECK_STRING(first, "first");
  arena_release(&arena);
}

int main(void) {
  RUN(a_zeroed_text_is_empty);
  RUN(pieces_are_joined);
  RUN(pieces_of_every_length_fit);
  RUN(finishing_moves_the_text_to_the_arena);
  return harness_status();
}
