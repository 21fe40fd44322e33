#include "solver/api/splitter.h"

#include <ctype.h>
#include <string.h>

/* A word that ends in `*` stands for all that start so. */
static const struct {
  const char *word;
  Role role;
} roles[] = {{"assert", ROLE_CHANGE},    {"set-option", ROLE_OPTION}, {"check-sat*", ROLE_CHECK},
             {"query", ROLE_CHECK},      {"get-*", ROLE_QUESTION},    {"echo", ROLE_QUESTION},
             {"eval", ROLE_QUESTION},    {"simplify", ROLE_QUESTION}, {"apply", ROLE_QUESTION},
             {"display", ROLE_QUESTION}, {"reset", ROLE_RESET},       {"exit", ROLE_EXIT}};

static const char *skip_layout(const char *at, const char *end) {
  for (bool in_comment = false; at < end; at++) {
    in_comment = *at == ';' || (in_comment && *at != '\n');
    if (!in_comment && !isspace((unsigned char)*at))
      break;
  }
  return at;
}

static bool says(const Splitter *s, Piece piece, const char *words) {
  const char *end = s->source.text.bytes + piece.end;
  const char *at = skip_layout(s->source.text.bytes + piece.open + 1, end);
  for (; *words && *words != '*'; words++) {
    if (*words == ' ')
      at = skip_layout(at, end);
    else if (at >= end || *at++ != *words)
      return false;
  }
  return *words || (at < end && (isspace((unsigned char)*at) || strchr("();\"", *at)));
}

bool splitter_says(const Splitter *s, size_t index, const char *words) {
  return says(s, s->pieces.at[index], words);
}

static Role role_of(const Splitter *s, Piece piece) {
  for (size_t i = 0; i < LENGTH(roles); i++)
    if (says(s, piece, roles[i].word))
      return s->closing && roles[i].role == ROLE_QUESTION ? ROLE_EPILOGUE : roles[i].role;
  return ROLE_CHANGE;
}

/* The epilogue takes the place of the present piece, and of all that follows. */
static void close_input(Splitter *s, const char *last_command) {
  s->source.text.length = s->next.end = s->next.start;
  s->source.ended = s->closing = true;
  s->source.failure = NULL;
  s->awaited = 0;
  text_format(&s->source.text, "%s%s", s->epilogue, last_command);
}

static void end_piece(Splitter *s) {
  s->next.role = role_of(s, s->next);
  if (s->next.role == ROLE_EXIT && !s->closing) {
    close_input(s, "(exit)");
    return;
  }
  s->next.line++; /* they count from 1 */
  PUSH(&s->arena, s->pieces, s->next);
  s->next = (Piece){s->next.end, s->next.end, s->next.end, .line = s->lines};
}

static void scan(Splitter *s) {
  char byte = s->source.text.bytes[s->next.end++];
  s->lines += byte == '\n';
  if (s->awaited) {
    if (byte == s->awaited)
      s->awaited = 0;
  } else if (byte == '"' || byte == '|') {
    s->awaited = byte;
  } else if (byte == ';') {
    s->awaited = '\n';
  } else if (byte == '(') {
    s->next.open = s->depth++ ? s->next.open : s->next.end - 1;
  } else if (byte == ')' && s->depth && !--s->depth) {
    end_piece(s);
  }
}

static void end_input(Splitter *s) {
  const char *text = text_string(&s->source.text);
  if (skip_layout(text + s->next.start, text + s->next.end) == text + s->next.end) {
    close_input(s, "");
    return;
  }
  s->closing = true; /* an epilogue would become a part of the unfinished command */
  s->next.line++;
  PUSH(&s->arena, s->pieces, s->next);
}

bool splitter_has(Splitter *s, size_t index, bool may_wait) {
  while (index >= s->pieces.count) {
    if (s->next.end < s->source.text.length)
      scan(s);
    else if (s->closing || s->source.failure || !(may_wait || s->source.ended))
      return false;
    else if (!source_more(&s->source) && !s->source.failure)
      end_input(s);
  }
  return true;
}

bool splitter_repeats(const Splitter *s, size_t index, size_t other) {
  const char *text = s->source.text.bytes;
  Piece a = s->pieces.at[index];
  Piece b = s->pieces.at[other];
  return a.end - a.open == b.end - b.open &&
         memcmp(text + a.open, text + b.open, a.end - a.open) == 0;
}

void splitter_copy(const Splitter *s, size_t index, Text *out) {
  Piece piece = s->pieces.at[index];
  text_add_bytes(out, s->source.text.bytes + piece.start, piece.end - piece.start);
}

void splitter_release(Splitter *s) {
  source_release(&s->source);
  arena_release(&s->arena);
}
