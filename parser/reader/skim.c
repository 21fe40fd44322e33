#include "parser/reader/skim.h"

#include <ctype.h>
#include <stdio.h>

typedef struct {
  Source *source;
  size_t offset;
  Position position;
} Skimmer;

/* The next byte, or EOF. */
static inline int take(Skimmer *s) {
  if (s->offset == s->source->text.length && !source_more(s->source))
    return EOF;
  unsigned char byte = (unsigned char)s->source->text.bytes[s->offset++];
  if (byte == '\n')
    s->position = (Position){s->position.line + 1, 1};
  else
    s->position.column += isascii(byte) || source_starts_character((char)byte);
  return byte;
}

static void take_through(Skimmer *s, int one, int other) {
  for (int byte = 0; byte != one && byte != other && byte != EOF;)
    byte = take(s);
}

/* A comment counts as a blank, and a string or a symbol in bars as its first byte. */
static inline int take_token(Skimmer *s) {
  int byte = take(s);
  if (byte == '"' || byte == '|')
    take_through(s, byte, byte);
  if (byte == ';')
    take_through(s, '\n', '\r');
  return byte == ';' ? ' ' : byte;
}

static int take_past_layout(Skimmer *s) {
  int byte = ' ';
  while (isspace(byte))
    byte = take_token(s);
  return byte;
}

bool skim_command(Source *source, Passage from, Skimmed *command) {
  Skimmer s = {source, from.offset, from.position};
  if (take_past_layout(&s) != '(')
    return false;
  int byte = take_past_layout(&s);
  size_t length = 0;
  for (; (isalpha(byte) || byte == '-') && length + 1 < sizeof command->word; byte = take_token(&s))
    command->word[length++] = (char)byte;
  command->word[length] = '\0';
  for (size_t depth = 1; byte != EOF; byte = take_token(&s)) {
    depth += byte == '(';
    if (byte == ')' && !--depth)
      break;
  }
  command->text = (Passage){from.offset, s.offset - from.offset, from.position};
  command->rest = (Passage){s.offset, .position = s.position};
  return byte != EOF;
}
