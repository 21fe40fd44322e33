/* What lexer.l, grammar.y and reader.c share. Everyone else uses sexp.h. */
#ifndef PARSER_READER_READER_H
#define PARSER_READER_READER_H

#include "parser/reader/sexp.h"
#include "support/map.h"

enum { READER_MAX_DEPTH = 100000, READER_MAX_TOKEN = 4 << 20 };

struct Reader {
  Arena *arena;
  Arena *nodes; /* of the current form */
  Names texts;  /* of the atoms so far, each kept once */
  Source *source;
  Dialect dialect;
  void *scanner;
  size_t fed;          /* bytes of the source handed to the scanner */
  size_t scanned;      /* those of them that it has made tokens of */
  Position start, end; /* of the last token, be it layout */
  Position last;       /* the end of the last form */
  Position comment;    /* where the current block comment starts */
  unsigned depth;      /* of the lists that are open */
  const Sexp *form;    /* the parser's result */
  Diagnostic *error;
};

/* Copies source text to the scanner, and waits only if there is none. Returns 0 at the end. */
size_t reader_feed(Reader *reader, char *buffer, size_t size);

/* Moves `start` and `end` over the next token. */
void reader_advance(Reader *reader, const char *token, size_t length);

/* Nodes at the place of the last token. A string is that whole token; if it is refused,
 * the result is NULL. */
Sexp *reader_list(Reader *reader);
Sexp *reader_atom(Reader *reader, SexpKind kind, const char *text, size_t length);
Sexp *reader_string(Reader *reader, size_t length);

/* Records an error. If the source broke off, that is reported instead, being the cause. */
void reader_fail(Reader *reader, Position position, const char *message);

/* Records that the last token ends in a byte that cannot stand there. */
void reader_refuse_byte(Reader *reader);

#endif
