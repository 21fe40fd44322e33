/* Growable arrays that live in an arena. A zeroed vector is empty.
 * Assigning a vector shares its items, so only one of the copies may go on growing.
 * The macros evaluate their vector more than once. */
#ifndef SUPPORT_VECTOR_H
#define SUPPORT_VECTOR_H

#include "support/arena.h"

#define VECTOR(Type) \
  struct {           \
    Type *at;        \
    size_t count;    \
    size_t capacity; \
  }

/* Makes room for `more` items at once. Growing step by step leaves each smaller copy behind. */
#define RESERVE(arena, vector, more)                                                          \
  ((vector).at = vector_reserve(arena, (vector).at, (vector).count, more, &(vector).capacity, \
                                sizeof(__typeof__(*(vector).at))))

#define PUSH(arena, vector, ...)                    \
  do {                                              \
    __typeof__(*(vector).at) pushed_ = __VA_ARGS__; \
    RESERVE(arena, vector, 1);                      \
    (vector).at[(vector).count++] = pushed_;        \
  } while (0)

#define APPEND(arena, vector, more)                    \
  do {                                                 \
    __typeof__(more) more_ = (more);                   \
    RESERVE(arena, vector, more_.count);               \
    EACH (next_, more_)                                \
      (vector).at[(vector).count++] = more_.at[next_]; \
  } while (0)

/* Loops over the indices of a vector, those of items pushed meanwhile included. */
#define EACH(index, vector) for (size_t index = 0; (index) < (vector).count; (index)++)

#define LAST(vector) ((vector).at[(vector).count - 1])

#define LENGTH(array) (sizeof(array) / sizeof((array)[0]))

typedef VECTOR(size_t) Indices;

/* Returns `items`, or a larger copy of them if there is no room for `more`. */
void *vector_reserve(Arena *arena, void *items, size_t count, size_t more, size_t *capacity,
                     size_t size);

#endif
