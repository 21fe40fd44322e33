/* Memory. An arena hands out zeroed blocks and frees them all at once.
 * Nothing here returns NULL: when memory runs out, the process says so and exits with status 2. */
#ifndef SUPPORT_ARENA_H
#define SUPPORT_ARENA_H

#include <stddef.h>

/* A zeroed Arena is empty and ready for use. */
typedef struct {
  struct Chunk *newest;
} Arena;

void *arena_alloc(Arena *arena, size_t count, size_t size);
void arena_release(Arena *arena);

#define NEW(arena, Type) ((Type *)arena_alloc(arena, 1, sizeof(Type)))
#define NEW_ARRAY(arena, Type, count) ((Type *)arena_alloc(arena, count, sizeof(Type)))

/* Strings that live in the arena. */
char *arena_copy(Arena *arena, const char *bytes, size_t length);
char *arena_format(Arena *arena, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* calloc and realloc for blocks that have an owner of their own, who calls free. */
void *memory_zeroed(size_t count, size_t size);
void *memory_resize(void *block, size_t size);

#endif
