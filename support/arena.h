/* Memory. An arena hands out zeroed blocks and frees them all at once.
 * Nothing here returns NULL: when the system refuses memory, memory_refused is called. */
#ifndef SUPPORT_ARENA_H
#define SUPPORT_ARENA_H

#include <stdbool.h>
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

/* Calls `work`, and returns false if that was abandoned for want of memory. Whatever it was
 * changing may then only be released, and what its own locals held is lost. */
bool memory_try(void (*work)(void *data), void *data);

/* Abandons this thread's innermost memory_try. Outside any, says so and exits with status 2. */
_Noreturn void memory_refused(void);

#endif
