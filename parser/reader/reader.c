#include "parser/reader/reader.h"

#include "parser/reader/escape.h"
#include "parser/reader/grammar.h"
#include "parser/reader/lexer.h"

#include <ctype.h>
#include <string.h>

/* Telling the dialect. This looks at the source itself, since the tokens depend on the result. */

/* The byte at `offset`, once it has arrived, or EOF. */
static int peek(Source *source, size_t offset) {
  while (offset >= source->text.length)
    if (!source_more(source))
      return EOF;
  return (unsigned char)source->text.bytes[offset];
}

static size_t skip_layout(Source *source, size_t offset) {
  for (bool in_comment = false;; offset++) {
    int byte = peek(source, offset);
    in_comment = byte == ';' || (in_comment && byte != '\n' && byte != '\r');
    if (byte == EOF || !(in_comment || isspace(byte)))
      return offset;
  }
}

static bool has_word(Source *source, size_t offset, const char *word) {
  for (; *word; word++)
    if (peek(source, offset++) != *word)
      return false;
  int next = peek(source, offset);
  return next == EOF || isspace(next) || strchr("();\"", next);
}

static Dialect tell_dialect(Source *source) {
  static const char *const ehc_words[] = {
      "constraint", "var",   "qualif", "constant", "distinct", "datatype", "define_fun",
      "define",     "match", "axiom",  "cut",      "numeric",  "fixpoint"};
  size_t start = skip_layout(source, 0);
  if (peek(source, start) != '(')
    return has_word(source, start, "/*") ? DIALECT_EHC : DIALECT_SMTLIB;
  size_t word = skip_layout(source, start + 1);
  for (size_t i = 0; i < LENGTH(ehc_words); i++)
    if (has_word(source, word, ehc_words[i]))
      return DIALECT_EHC;
  return DIALECT_SMTLIB;
}

/* liquid-fixpoint's .fq format has declarations without parentheses around them. */
static bool is_fq(Source *source) {
  static const char *const words[] = {"bind",   "constant", "constraint:", "data",
                                      "define", "distinct", "expand",      "fixpoint",
                                      "match",  "qualif",   "wf:",         "//"};
  size_t start = skip_layout(source, 0);
  for (size_t i = 0; i < LENGTH(words); i++)
    if (has_word(source, start, words[i]))
      return true;
  return false;
}

/* Services for the scanner and the parser. */

/* Flex rescans its token at each NUL, and a string of .ehc may hold many. So there the scanner gets
 * this byte instead, which is as much out of place elsewhere. */
enum { STAND_IN_FOR_NUL = 1 };

/* The last `length` bytes that were scanned, as the source has them. */
static const char *last_bytes(const Reader *reader, size_t length) {
  return reader->source->text.bytes + reader->scanned - length;
}

size_t reader_feed(Reader *reader, char *buffer, size_t size) {
  size_t room = READER_MAX_TOKEN + 1 - (reader->fed - reader->scanned);
  if (!room)
    reader_fail(reader, reader->end, "this token is longer than the limit of 4 MiB");
  if (!room || peek(reader->source, reader->fed) == EOF)
    return 0;
  size = size < room ? size : room;
  const Text *text = &reader->source->text;
  size_t length = text->length - reader->fed < size ? text->length - reader->fed : size;
  memcpy(buffer, text->bytes + reader->fed, length);
  for (size_t i = 0; reader->dialect == DIALECT_EHC && i < length; i++)
    if (!buffer[i])
      buffer[i] = STAND_IN_FOR_NUL;
  reader->fed += length;
  return length;
}

void reader_advance(Reader *reader, const char *token, size_t length) {
  reader->start = reader->end;
  reader->scanned += length;
  for (size_t i = 0; i < length; i++) {
    if (token[i] == '\n')
      reader->end = (Position){reader->end.line + 1, 1};
    else if (source_starts_character(token[i]))
      reader->end.column++;
  }
}

static Sexp *make(Reader *reader, SexpKind kind, const char *text) {
  Sexp *sexp = NEW(reader->nodes, Sexp);
  *sexp = (Sexp){.kind = kind, .position = reader->start, .text = text};
  return sexp;
}

Sexp *reader_list(Reader *reader) {
  return make(reader, SEXP_LIST, "");
}

Sexp *reader_atom(Reader *reader, SexpKind kind, const char *text, size_t length) {
  const char *kept = names_get(&reader->texts, arena_copy(reader->nodes, text, length));
  if (!kept) {
    kept = arena_copy(reader->arena, text, length);
    names_put(&reader->texts, kept, kept);
  }
  return make(reader, kind, kept);
}

static const char *undouble_quotes(Arena *arena, const char *text, size_t length) {
  char *plain = NEW_ARRAY(arena, char, length + 1);
  for (size_t i = 0, next = 0; i < length; i += 1U + (text[i] == '"'))
    plain[next++] = text[i];
  return plain;
}

Sexp *reader_string(Reader *reader, size_t length) {
  const char *plain = (reader->dialect == DIALECT_EHC ? fix_unescape : undouble_quotes)(
      reader->arena, last_bytes(reader, length) + 1, length - 2);
  if (!plain)
    reader_fail(reader, reader->start,
                "an escape in this string has a number that is no character");
  return plain ? make(reader, SEXP_STRING, plain) : NULL;
}

static void report_broken_source(Reader *reader) {
  if (reader->source->failure)
    diagnostic_set(reader->error, reader->arena, reader->end, "cannot read the input: %s",
                   reader->source->failure);
}

void reader_fail(Reader *reader, Position position, const char *message) {
  report_broken_source(reader);
  diagnostic_set(reader->error, reader->arena, position, "%s", message);
}

void reader_refuse_byte(Reader *reader) {
  char byte = *last_bytes(reader, 1);
  Position at = reader->end;
  if (source_starts_character(byte))
    at.column--;
  if (!byte)
    reader_fail(reader, at, "unexpected NUL byte: the input must be text");
  else if (byte > ' ' && byte <= '~')
    reader_fail(reader, at, arena_format(reader->arena, "unexpected character '%c'", byte));
  else
    reader_fail(reader, at,
                arena_format(reader->arena, "unexpected byte 0x%02X", (unsigned char)byte));
}

/* The interface of sexp.h. */

Reader *reader_new(Arena *arena, Source *source, bool ehc) {
  Reader *reader = NEW(arena, Reader);
  *reader = (Reader){.arena = arena,
                     .texts.map.arena = arena,
                     .source = source,
                     .dialect = ehc || is_fq(source) ? DIALECT_EHC : tell_dialect(source),
                     .end = {1, 1},
                     .last = {1, 1}};
  sexp_yylex_init_extra(reader, &reader->scanner);
  return reader;
}

void reader_free(Reader *reader) {
  sexp_yylex_destroy(reader->scanner);
}

Dialect reader_dialect(const Reader *reader) {
  return reader->dialect;
}

const Sexp *reader_next(Reader *reader, Arena *nodes, Diagnostic *error) {
  reader->nodes = nodes;
  reader->error = error;
  reader->form = NULL;
  reader->depth = 0;
  if (!reader->fed && is_fq(reader->source))
    reader_fail(reader, reader->end,
                "this is liquid-fixpoint's .fq format, which is not supported");
  else
    sexp_yyparse(reader->scanner, reader);
  if (reader->form)
    reader->last = reader->end;
  else
    report_broken_source(reader);
  return reader->form;
}

Position reader_position(const Reader *reader) {
  return reader->last;
}

bool reader_ends_or_has(Reader *reader, const char *word) {
  Source *source = reader->source;
  size_t start = skip_layout(source, reader->scanned);
  int byte = peek(source, start);
  return byte == EOF || (byte == '(' && has_word(source, skip_layout(source, start + 1), word));
}

Passage reader_rest(const Reader *reader) {
  return (Passage){reader->scanned, reader->source->text.length - reader->scanned, reader->end};
}

void reader_seek(Reader *reader, Passage passage) {
  sexp_yyrestart(NULL, reader->scanner);
  reader->fed = reader->scanned = passage.offset;
  reader->last = reader->end = passage.position;
}

Reader *reader_move(Reader *reader, Arena *arena) {
  Reader *moved = NEW(arena, Reader);
  *moved = *reader;
  moved->arena = arena;
  moved->texts = (Names){.map.arena = arena};
  sexp_yyset_extra(moved, moved->scanner);
  return moved;
}
