/* The usual places from which a Source is fetched. Each function is a SourceFetch. */
#ifndef SUPPORT_FETCH_H
#define SUPPORT_FETCH_H

#include <stddef.h>

typedef struct {
  const char *next;
  size_t count;
} UnreadBytes;

/* `data` points to UnreadBytes, which are used up. */
ptrdiff_t fetch_from_memory(void *data, char *buffer, size_t size);

/* `data` points to an int. */
ptrdiff_t fetch_from_descriptor(void *data, char *buffer, size_t size);

#endif
