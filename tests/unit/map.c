#include "support/map.h"
#include "tests/unit/harness.h"

enum { KEYS = 2000 };

static Arena arena;
static char keys[KEYS], values[KEYS];

static void growing_keeps_the_entries(void) {
  Map map = {.arena = &arena};
  for (size_t i = 0; i < KEYS; i++) {
    CHECK(!map_get(&map, &keys[i]));
    map_put(&map, &keys[i], &values[i]);
  }
  for (size_t i = 0; i < KEYS; i++)
    CHECK(map_get(&map, &keys[i]) == &values[i]);
}

static void removing_a_key_hides_no_other(void) {
  Map map = {.arena = &arena};
  for (size_t i = 0; i < KEYS; i++)
    map_put(&map, &keys[i], &values[i]);
  for (size_t i = 0; i < KEYS; i += 2)
    map_put(&map, &keys[i], NULL);
  for (size_t i = 0; i < KEYS; i++)
    CHECK(map_get(&map, &keys[i]) == (i % 2 ? &values[i] : NULL));
}

static void a_set_tells_what_is_new(void) {
  Map set = {.arena = &arena};
  CHECK(map_add(&set, keys));
  CHECK(!map_add(&set, keys));
  map_put(&set, keys, NULL);
  CHECK(map_add(&set, keys));
}

static void names_are_compared_by_their_text(void) {
  Names names = {.map.arena = &arena};
  for (size_t i = 0; i < KEYS; i++)
    names_put(&names, arena_format(&arena, "x%zu", i), &values[i]);
  for (size_t i = 0; i < KEYS; i++)
    CHECK(names_get(&names, arena_format(&arena, "x%zu", i)) == &values[i]);
  CHECK(!names_get(&names, "x"));
  names_put(&names, "x1", keys);
  CHECK(names_get(&names, "x1") == keys);
}

int main(void) {
  RUN(growing_keeps_the_entries);
  RUN(removing_a_key_hides_no_other);
  RUN(a_set_tells_what_is_new);
  RUN(names_are_compared_by_their_text);
  arena_release(&arena);
  return harness_status();
}
