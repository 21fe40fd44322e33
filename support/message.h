/* Plain data on its way between this program and a fork of it. One function describes both
 * directions: message_bytes and message_string add to a message that is being written, and take
 * from one that has arrived. */
#ifndef SUPPORT_MESSAGE_H
#define SUPPORT_MESSAGE_H

#include "support/text.h"

/* A zeroed Message is ready to be written, or to be received. */
typedef struct {
  Text bytes;   /* their count, and then the content */
  size_t taken; /* of the bytes */
  Arena *arena; /* for its strings, once it has arrived; until then NULL */
} Message;

typedef enum { MESSAGE_AWAITED, MESSAGE_ARRIVED, MESSAGE_LOST } Arrival;

void message_bytes(Message *message, void *bytes, size_t count);
void message_string(Message *message, const char **string); /* which may be NULL */

/* A number, or a struct without pointers. */
#define MESSAGE_VALUE(message, value) message_bytes(message, &(value), sizeof(value))

/* The length of a vector. The caller goes on with its items. */
#define MESSAGE_LENGTH(message, vector)                                                 \
  do {                                                                                  \
    MESSAGE_VALUE(message, (vector).count);                                             \
    if ((message)->arena)                                                               \
      (vector).at = arena_alloc((message)->arena, (vector).count, sizeof *(vector).at); \
  } while (0)

/* Releases it too. If nobody is listening, it is dropped. */
void message_send(Message *message, int channel);

/* Reads what there is of one message, without waiting. Release it before the next. */
Arrival message_receive(Message *message, int channel, Arena *arena);

/* For another way than a channel: the bytes of a written message, and its arrival from a copy. */
const Text *message_pack(Message *message);
void message_unpack(Message *message, const char *packed, Arena *arena);

void message_release(Message *message);

#endif
