#include "support/diagnostic.h"

#include <string.h>

bool diagnostic_set(Diagnostic *diagnostic, Arena *arena, Position position, const char *format,
                    ...) {
  if (diagnostic->message)
    return false;
  Text message = {0};
  va_list args;
  va_start(args, format);
  text_vformat(&message, format, args);
  va_end(args);
  diagnostic->position = position;
  diagnostic->message = text_finish(&message, arena);
  return false;
}

typedef struct {
  const char *start, *end;
} Span;

/* What the passage has of the line, without its ending; empty if it has no such line. */
static Span find_line(const Text *text, Passage passage, unsigned number) {
  const char *start = text_string(text) + passage.offset;
  const char *limit = start + passage.length;
  for (unsigned line = passage.position.line; line < number && start < limit; line++) {
    const char *newline = memchr(start, '\n', (size_t)(limit - start));
    start = newline ? newline + 1 : limit;
  }
  const char *end = memchr(start, '\n', (size_t)(limit - start));
  if (!end)
    end = limit;
  return (Span){start, end > start && end[-1] == '\r' ? end - 1 : end};
}

static const char *skip_characters(const char *at, const char *end, unsigned count) {
  for (; count && at < end; count--)
    do
      at++;
    while (at < end && !source_starts_character(*at));
  return at;
}

/* Control characters would act on the terminal instead of being shown. */
static void add_excerpt(Text *out, Span excerpt) {
  for (const char *at = excerpt.start; at < excerpt.end; at++) {
    bool control = ((unsigned char)*at < ' ' && *at != '\t') || *at == '\x7F';
    text_add_bytes(out, control ? "?" : at, 1);
  }
}

/* Blanks as wide as `span`, whatever the terminal makes of a tab. */
static void add_blanks(Text *out, Span span) {
  for (const char *at = span.start; at < span.end; at++)
    if (source_starts_character(*at))
      text_add(out, *at == '\t' ? "\t" : " ");
}

/* The line lacks its first `forgotten` characters. */
static void add_line_and_caret(Text *out, Span line, unsigned forgotten, unsigned column) {
  unsigned before = column ? column - 1 : 0;
  unsigned hidden = before > forgotten + SOURCE_CONTEXT ? before - SOURCE_CONTEXT : forgotten;
  const char *start = skip_characters(line.start, line.end, hidden - forgotten);
  const char *caret = skip_characters(start, line.end, before - hidden);
  const char *end = skip_characters(caret, line.end, SOURCE_CONTEXT);
  text_add(out, hidden ? "  ..." : "  ");
  add_excerpt(out, (Span){start, end});
  text_add(out, end < line.end ? "...\n" : "\n");
  text_add(out, hidden ? "     " : "  ");
  add_blanks(out, (Span){start, caret});
  text_add(out, "^\n");
}

void diagnostic_render(const Diagnostic *diagnostic, const Source *source, Text *out) {
  Position at = diagnostic->position;
  text_format(out, "%s:%u:%u: error: %s\n", source->name, at.line, at.column, diagnostic->message);
  Passage passage = source_around(source, at);
  Span line = find_line(&source->text, passage, at.line);
  unsigned forgotten = at.line == passage.position.line ? passage.position.column - 1 : 0;
  if (line.start < line.end)
    add_line_and_caret(out, line, forgotten, at.column);
}

void diagnostic_warn(const Diagnostic *diagnostic, const Source *source, Text *out) {
  Position at = diagnostic->position;
  text_format(out, "%s:%u:%u: warning: %s\n", source->name, at.line, at.column,
              diagnostic->message);
}
