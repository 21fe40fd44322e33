#include "support/fetch.h"

#include <string.h>
#include <unistd.h>

ptrdiff_t fetch_from_memory(void *data, char *buffer, size_t size) {
  UnreadBytes *unread = data;
  size_t count = unread->count < size ? unread->count : size;
  if (count) {
    memcpy(buffer, unread->next, count);
    *unread = (UnreadBytes){unread->next + count, unread->count - count};
  }
  return (ptrdiff_t)count;
}

ptrdiff_t fetch_from_descriptor(void *data, char *buffer, size_t size) {
  return read(*(int *)data, buffer, size);
}
