#include "support/board.h"

#include <stdatomic.h>
#include <string.h>
#include <sys/mman.h>

enum { MOST_POSTS = 256, ROOM = 4 << 20 };

struct Board {
  atomic_size_t used;
  _Atomic(const char *) posts[MOST_POSTS]; /* into `room`; NULL after the last */
  char room[ROOM];
};

Board *board_new(void) {
  void *shared =
      mmap(NULL, sizeof(Board), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  return shared == MAP_FAILED ? NULL : shared;
}

void board_free(Board *board) {
  if (board)
    munmap(board, sizeof(Board));
}

/* NULL if there is too little left. */
static char *reserve(Board *board, size_t size) {
  size_t used = board->used;
  while (size <= ROOM - used)
    if (atomic_compare_exchange_weak(&board->used, &used, used + size))
      return board->room + used;
  return NULL;
}

/* A post is listed only once it is whole. */
void board_post(Board *board, Message *message) {
  const Text *packed = message_pack(message);
  char *post = reserve(board, packed->length);
  if (post)
    memcpy(post, packed->bytes, packed->length);
  for (size_t i = 0; post && i < MOST_POSTS; i++)
    if (atomic_compare_exchange_strong(&board->posts[i], &(const char *){NULL}, post))
      break;
  message_release(message);
}

bool board_read(const Board *board, size_t index, Message *message, Arena *arena) {
  const char *post = index < MOST_POSTS ? board->posts[index] : NULL;
  if (post)
    message_unpack(message, post, arena);
  return post != NULL;
}
