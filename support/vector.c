#include "support/vector.h"

#include <string.h>

void *vector_reserve(Arena *arena, void *items, size_t count, size_t more, size_t *capacity,
                     size_t size) {
  if (!more || count + more <= *capacity)
    return items;
  *capacity = count < 2 ? 2 : 2 * count;
  if (*capacity < count + more)
    *capacity = count + more;
  void *larger = arena_alloc(arena, *capacity, size);
  if (count)
    memcpy(larger, items, count * size);
  return larger;
}
