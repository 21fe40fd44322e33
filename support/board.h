/* Messages that a process and its later forks leave for each other, in memory that they share.
 * Nobody ever waits, so any of them may be paused or killed at any moment. */
#ifndef SUPPORT_BOARD_H
#define SUPPORT_BOARD_H

#include "support/message.h"

typedef struct Board Board;

/* NULL if the system has no such memory to give. */
Board *board_new(void);
void board_free(Board *board); /* in this process; also of NULL */

/* Releases the message too. If the board is full, it is dropped. */
void board_post(Board *board, Message *message);

/* Whether so many have been posted. If so, the one with that index arrives in `message`. */
bool board_read(const Board *board, size_t index, Message *message, Arena *arena);

#endif
