#include "support/message.h"

#include <errno.h>
#include <string.h>
#include <sys/socket.h>

enum { HEADER = sizeof(size_t), PIECE = 1 << 16 };

static void add(Message *message, const void *bytes, size_t count) {
  static const char header[HEADER];
  if (!message->bytes.length)
    text_add_bytes(&message->bytes, header, HEADER);
  text_add_bytes(&message->bytes, bytes, count);
}

static const char *take(Message *message, size_t count) {
  message->taken += count;
  return message->bytes.bytes + message->taken - count;
}

void message_bytes(Message *message, void *bytes, size_t count) {
  if (message->arena)
    memcpy(bytes, take(message, count), count);
  else
    add(message, bytes, count);
}

void message_string(Message *message, const char **string) {
  size_t size = !message->arena && *string ? strlen(*string) + 1 : 0;
  MESSAGE_VALUE(message, size);
  if (message->arena)
    *string = size ? arena_copy(message->arena, take(message, size), size - 1) : NULL;
  else if (size)
    add(message, *string, size);
}

const Text *message_pack(Message *message) {
  add(message, "", 0);
  memcpy(message->bytes.bytes, &message->bytes.length, HEADER);
  return &message->bytes;
}

static void open_for_reading(Message *message, Arena *arena) {
  message->taken = HEADER;
  message->arena = arena;
}

void message_unpack(Message *message, const char *packed, Arena *arena) {
  size_t length = 0;
  memcpy(&length, packed, HEADER);
  text_add_bytes(&message->bytes, packed, length);
  open_for_reading(message, arena);
}

void message_send(Message *message, int channel) {
  const Text *text = message_pack(message);
  for (size_t sent = 0; sent < text->length;) {
    ssize_t count = send(channel, text->bytes + sent, text->length - sent, MSG_NOSIGNAL);
    if (count < 0 && errno != EINTR)
      break;
    sent += count < 0 ? 0 : (size_t)count;
  }
  message_release(message);
}

static size_t bytes_to_come(const Message *message) {
  size_t length = HEADER;
  if (message->bytes.length >= HEADER)
    memcpy(&length, message->bytes.bytes, HEADER);
  return length - message->bytes.length;
}

Arrival message_receive(Message *message, int channel, Arena *arena) {
  for (size_t missing; (missing = bytes_to_come(message));) {
    char piece[PIECE];
    ssize_t count = recv(channel, piece, missing < PIECE ? missing : PIECE, MSG_DONTWAIT);
    if (count <= 0)
      return count < 0 && (errno == EAGAIN || errno == EINTR) ? MESSAGE_AWAITED : MESSAGE_LOST;
    text_add_bytes(&message->bytes, piece, (size_t)count);
  }
  open_for_reading(message, arena);
  return MESSAGE_ARRIVED;
}

void message_release(Message *message) {
  text_release(&message->bytes);
  *message = (Message){0};
}
