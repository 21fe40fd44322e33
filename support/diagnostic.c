#include "support/diagnostic.h"

#include <string.h>

/* How many characters of a long line are shown on each side of the caret. */
enum { CONTEXT = 60 };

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

/* The line without its ending; empty if the text has no such line. */
static Span find_line(const Text *text, unsigned number) {
  const char *start = text_string(text);
  const char *limit = start + text->length;
  for (unsigned line = 1; line < number && start < limit; line++) {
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

static void add_line_and_caret(Text *out, Span line, unsigned column) {
  unsigned before = column ? column - 1 : 0;
  unsigned hidden = before > CONTEXT ? before - CONTEXT : 0;
  const char *start = skip_characters(line.start, line.end, hidden);
  const char *caret = skip_characters(start, line.end, before - hidden);
  const char *end = skip_characters(caret, line.end, CONTEXT);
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
  Span line = find_line(&source->text, at.line);
  if (line.start < line.end)
    add_line_and_caret(out, line, at.column);
}

void diagnostic_warn(const Diagnostic *diagnostic, const Source *source, Text *out) {
  Position at = diagnostic->position;
  text_format(out, "%s:%u:%u: warning: %s\n", source->name, at.line, at.column,
              diagnostic->message);
}
