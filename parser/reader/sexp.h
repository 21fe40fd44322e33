/* The reader: turns source text into s-expressions with positions, for every dialect. */
#ifndef PARSER_READER_SEXP_H
#define PARSER_READER_SEXP_H

#include "support/diagnostic.h"
#include "support/vector.h"

typedef enum {
  SEXP_LIST,
  SEXP_SYMBOL,      /* without its bars */
  SEXP_KEYWORD,     /* with its colon */
  SEXP_NUMERAL,     /* decimal digits */
  SEXP_DECIMAL,     /* digits, a point and digits; in .ehc perhaps an exponent */
  SEXP_HEXADECIMAL, /* the digits after #x, or after 0x in .ehc */
  SEXP_OCTAL,       /* the digits after 0o, in .ehc */
  SEXP_BINARY,      /* the digits after #b */
  SEXP_STRING       /* without its quotes; "" undone, or in .ehc the backslash escapes */
} SexpKind;

typedef struct Sexp Sexp;
typedef VECTOR(const Sexp *) Sexps;

struct Sexp {
  SexpKind kind;
  bool quoted; /* a symbol written in bars, which is never a reserved word */
  Position position;
  const char *text; /* of an atom; "" for a list */
  Sexps items;      /* of a list; empty for an atom */
};

/* The dialects differ in their tokens. In .ehc, `$k`, `@(0)` and operators are symbols. */
typedef enum { DIALECT_SMTLIB, DIALECT_EHC } Dialect;

typedef struct Reader Reader;

/* Borrows the source, and waits for enough of it to tell the dialect from its first word.
 * With `ehc` the dialect is given. The texts of atoms, and errors, live in `arena`. */
Reader *reader_new(Arena *arena, Source *source, bool ehc);
void reader_free(Reader *reader);
Dialect reader_dialect(const Reader *reader);

/* The next top-level form, without waiting for any input beyond it. Its nodes live in `nodes`.
 * Returns NULL at the end of the input, and on an error, which goes to `error`. */
const Sexp *reader_next(Reader *reader, Arena *nodes, Diagnostic *error);

/* Just past the last token read. */
Position reader_position(const Reader *reader);

/* Whether nothing but layout is left, or the next form starts with `word`. It may wait for input.
 */
bool reader_ends_or_has(Reader *reader, const char *word);

/* The text that is still to be read, as far as it has arrived. */
Passage reader_rest(const Reader *reader);

/* Between two forms: goes on at the start of this passage instead. */
void reader_seek(Reader *reader, Passage passage);

/* The same reader in another arena, in which it goes on to put what it reads. */
Reader *reader_move(Reader *reader, Arena *arena);

/* Whether `sexp` is the symbol `word`, or a list that starts with it. */
bool sexp_is(const Sexp *sexp, const char *word);
bool sexp_starts(const Sexp *sexp, const char *word);

/* The same form, with its nodes in `arena`. */
const Sexp *sexp_copy(Arena *arena, const Sexp *sexp);

/* Requires that the list has at least `start` items. */
Sexps sexp_items_from(const Sexp *list, size_t start);

/* NULL if `sexp` is a list that matches `pattern`, and otherwise the part to blame. A pattern has a
 * letter for each item: s symbol, l list, n numeral, t string, k keyword, `.` anything. With a `*`
 * at its end, any items may follow. */
const Sexp *sexp_mismatch(const Sexp *sexp, const char *pattern);

#endif
