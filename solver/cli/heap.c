#include "solver/cli/heap.h"

#include <malloc.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

enum {
  MEBIBYTE = 1 << 20,
  FIRST_HEAP = 24 * MEBIBYTE,
  HEAP_PER_BYTE = 512, /* of input; few inputs need more */
  MOST_MAPPED = 65536  /* malloc's default */
};

/* Leaves `size` bytes free in the heap, to be given in huge pages when they are used. */
static void advise_ahead(size_t size) {
  if (mallopt(M_MMAP_MAX, 0) != 1)
    return; /* this is not the C library's malloc */
  char *volatile block = malloc(size);
  mallopt(M_MMAP_MAX, MOST_MAPPED);
  if (block)
    madvise(block - ((uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE)), size, MADV_HUGEPAGE);
  free(block);
}

/* Z3 starts by filling 16 MiB of tables. On a small problem the page faults of that take most of
 * the time. */
void heap_prepare(void) {
  mallopt(M_ARENA_MAX, 1); /* only one thread allocates, and a second heap would be slower */
  mallopt(M_MMAP_THRESHOLD, FIRST_HEAP);
  mallopt(M_TRIM_THRESHOLD, 2 * FIRST_HEAP);
  advise_ahead(FIRST_HEAP - MEBIBYTE);
}

static bool is_capped(int resource) {
  struct rlimit limit;
  return getrlimit(resource, &limit) != 0 || limit.rlim_cur != RLIM_INFINITY;
}

/* With small pages, half of the time to read a large input goes to faults. Linux refuses to fork a
 * process whose heap is larger than the machine's memory, even if none of it is in use. */
void heap_expect(size_t input_size) {
  if (is_capped(RLIMIT_AS) || is_capped(RLIMIT_DATA))
    return;
  size_t most = (size_t)sysconf(_SC_PHYS_PAGES) / 8 * (size_t)sysconf(_SC_PAGESIZE);
  mallopt(M_TRIM_THRESHOLD, -1);
  advise_ahead(input_size < most / HEAP_PER_BYTE ? input_size * HEAP_PER_BYTE : most);
}
