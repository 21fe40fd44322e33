#include "support/vector.h"
#include "tests/unit/harness.h"

static Arena arena;

static Indices first_numbers(size_t count) {
  Indices numbers = {0};
  for (size_t i = 0; i < count; i++)
    PUSH(&arena, numbers, i);
  return numbers;
}

static void growing_keeps_the_items(void) {
  Indices numbers = first_numbers(1000);
  CHECK(numbers.count == 1000);
  EACH (i, numbers)
    CHECK(numbers.at[i] == i);
}

static void a_loop_sees_what_it_pushes(void) {
  Indices numbers = first_numbers(1);
  EACH (i, numbers)
    if (i < 99)
      PUSH(&arena, numbers, LAST(numbers) + 2);
  CHECK(numbers.count == 100 && LAST(numbers) == 198);
}

static void a_vector_can_be_appended_to_itself(void) {
  Indices numbers = first_numbers(50);
  APPEND(&arena, numbers, numbers);
  CHECK(numbers.count == 100);
  EACH (i, numbers)
    CHECK(numbers.at[i] == i % 50);
}

static void appending_to_an_empty_vector_wastes_no_room(void) {
  Indices numbers = {0};
  APPEND(&arena, numbers, first_numbers(200));
  CHECK(numbers.count == 200 && numbers.capacity == 200 && LAST(numbers) == 199);
}

static void borrowed_items_are_copied_before_growing(void) {
  size_t items[] = {7, 8, 9};
  Indices view = {.at = items, .count = 2};
  PUSH(&arena, view, 1);
  CHECK(view.at[0] == 7 && view.at[1] == 8 && view.at[2] == 1);
  CHECK(items[2] == 9);
}

int main(void) {
  RUN(growing_keeps_the_items);
  RUN(a_loop_sees_what_it_pushes);
  RUN(a_vector_can_be_appended_to_itself);
  RUN(appending_to_an_empty_vector_wastes_no_room);
  RUN(borrowed_items_are_copied_before_growing);
  arena_release(&arena);
  return harness_status();
}
