#include "solver/cli/heap.h"

#include <malloc.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

enum { MEBIBYTE = 1 << 20, FIRST_HEAP = 24 * MEBIBYTE };

/* Z3 starts by filling 16 MiB of tables. On a small problem the page faults of that take most of
 * the time, so the start of the heap is asked for in huge pages. */
void heap_prepare(void) {
  mallopt(M_ARENA_MAX, 1); /* only one thread allocates, and a second heap would be slower */
  mallopt(M_MMAP_THRESHOLD, FIRST_HEAP);
  mallopt(M_TRIM_THRESHOLD, 2 * FIRST_HEAP);
  char *volatile block = malloc(FIRST_HEAP - MEBIBYTE);
  size_t page = (size_t)sysconf(_SC_PAGESIZE);
  if (block)
    madvise(block - ((uintptr_t)block % page), FIRST_HEAP - MEBIBYTE, MADV_HUGEPAGE);
  free(block);
}
