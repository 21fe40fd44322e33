#include "support/arena.h"

#include <setjmp.h>
#include <stdalign.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SMALLEST_CHUNK = 1 << 10, LARGEST_CHUNK = 1 << 20, STATUS_OUT_OF_MEMORY = 2 };

typedef struct Chunk {
  struct Chunk *older;
  size_t used, capacity;
  alignas(max_align_t) char bytes[];
} Chunk;

/* Set only while this thread is in memory_try. Passing failure up instead would put a test after
 * nearly every line. */
static _Thread_local jmp_buf *way_out;

bool memory_try(void (*work)(void *data), void *data) {
  jmp_buf here;
  jmp_buf *outer = way_out;
  if (setjmp(here)) {
    way_out = outer;
    return false;
  }
  way_out = &here;
  work(data);
  way_out = outer;
  return true;
}

_Noreturn void memory_refused(void) {
  if (way_out)
    longjmp(*way_out, 1);
  fputs("error: out of memory\n", stderr);
  _Exit(STATUS_OUT_OF_MEMORY);
}

static void *granted(void *block) {
  if (!block)
    memory_refused();
  return block;
}

void *memory_zeroed(size_t count, size_t size) {
  return granted(calloc(count ? count : 1, size));
}

void *memory_resize(void *block, size_t size) {
  return granted(realloc(block, size));
}

/* Chunks double, so that a short-lived arena costs little and a large one few calls. */
static Chunk *add_chunk(Arena *arena, size_t needed) {
  size_t capacity = arena->newest ? 2 * arena->newest->capacity : SMALLEST_CHUNK;
  if (capacity > LARGEST_CHUNK)
    capacity = LARGEST_CHUNK;
  if (capacity < needed)
    capacity = needed;
  Chunk *chunk = memory_zeroed(1, sizeof(Chunk) + capacity);
  chunk->older = arena->newest;
  chunk->capacity = capacity;
  arena->newest = chunk;
  return chunk;
}

void *arena_alloc(Arena *arena, size_t count, size_t size) {
  if (size && count > SIZE_MAX / 2 / size)
    memory_refused();
  size_t unit = alignof(max_align_t);
  size_t needed = (count * size + unit - 1) / unit * unit;
  Chunk *chunk = arena->newest;
  if (!chunk || chunk->capacity - chunk->used < needed)
    chunk = add_chunk(arena, needed);
  chunk->used += needed;
  return chunk->bytes + chunk->used - needed;
}

void arena_release(Arena *arena) {
  while (arena->newest) {
    Chunk *older = arena->newest->older;
    free(arena->newest);
    arena->newest = older;
  }
}

char *arena_copy(Arena *arena, const char *bytes, size_t length) {
  char *copy = NEW_ARRAY(arena, char, length + 1);
  if (length)
    memcpy(copy, bytes, length);
  return copy;
}

char *arena_format(Arena *arena, const char *format, ...) {
  va_list args;
  va_start(args, format);
  size_t size = (size_t)vsnprintf(NULL, 0, format, args) + 1;
  va_end(args);
  char *string = NEW_ARRAY(arena, char, size);
  va_start(args, format);
  vsnprintf(string, size, format, args);
  va_end(args);
  return string;
}
