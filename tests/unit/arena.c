#include "support/arena.h"
#include "tests/unit/harness.h"

#include <stdalign.h>
#include <stdint.h>

static bool is_filled(const unsigned char *block, size_t size, size_t byte) {
  for (size_t i = 0; i < size; i++)
    if (block[i] != byte)
      return false;
  return true;
}

static void blocks_are_zeroed_aligned_and_apart(void) {
  enum { BLOCKS = 200, STEP = 37 };
  Arena arena = {0};
  unsigned char *blocks[BLOCKS];
  for (size_t i = 0; i < BLOCKS; i++) {
    blocks[i] = arena_alloc(&arena, i, STEP);
    CHECK((uintptr_t)blocks[i] % alignof(max_align_t) == 0);
    CHECK(is_filled(blocks[i], i * STEP, 0));
    memset(blocks[i], (int)i, i * STEP);
  }
  for (size_t i = 0; i < BLOCKS; i++)
    CHECK(is_filled(blocks[i], i * STEP, i));
  arena_release(&arena);
}

static void a_block_may_exceed_any_chunk(void) {
  enum { SIZE = 5 << 20 };
  Arena arena = {0};
  CHECK(is_filled(arena_alloc(&arena, SIZE, 1), SIZE, 0));
  arena_release(&arena);
}

static void a_released_arena_serves_again(void) {
  Arena arena = {0};
  *NEW(&arena, int) = 1;
  arena_release(&arena);
  CHECK(*NEW(&arena, int) == 0);
  arena_release(&arena);
}

static void strings_are_terminated(void) {
  Arena arena = {0};
  CHECK_STRING(arena_copy(&arena, "abcdef", 3), "abc");
  CHECK_STRING(arena_copy(&arena, NULL, 0), "");
  CHECK_STRING(arena_format(&arena, "%s-%d", "x", 42), "x-42");
  CHECK(strlen(arena_format(&arena, "%5000d", 1)) == 5000);
  arena_release(&arena);
}

int main(void) {
  RUN(blocks_are_zeroed_aligned_and_apart);
  RUN(a_block_may_exceed_any_chunk);
  RUN(a_released_arena_serves_again);
  RUN(strings_are_terminated);
  return harness_status();
}
