/* Cuts SMT-LIB text into its commands, without understanding them. Nothing is refused: what stands
 * between two commands belongs to the second, and an unfinished one ends with the input. */
#ifndef SOLVER_API_SPLITTER_H
#define SOLVER_API_SPLITTER_H

#include "support/source.h"
#include "support/vector.h"

typedef enum {
  ROLE_CHANGE,   /* it declares, asserts, pushes or pops; or it is unknown */
  ROLE_OPTION,   /* its effect outlasts a reset */
  ROLE_CHECK,    /* it asks for a verdict */
  ROLE_QUESTION, /* it asks for something else, and changes nothing */
  ROLE_RESET,
  ROLE_EXIT,
  ROLE_EPILOGUE /* a question that is not the input's */
} Role;

typedef struct {
  size_t start, open, end; /* offsets in the text; `open` is that of its parenthesis */
  unsigned line;           /* of `start` */
  Role role;
} Piece;

/* Set `source` and `epilogue`, and zero the rest. */
typedef struct {
  Source source;
  const char *epilogue; /* commands that are put before `exit`, or at the end of the input */
  VECTOR(Piece) pieces;
  Arena arena;
  Piece next;     /* as far as it has been scanned */
  unsigned lines; /* that have ended */
  size_t depth;
  char awaited; /* the character that ends the present comment, string or symbol; or 0 */
  bool closing; /* the epilogue has been added */
} Splitter;

/* Whether there is a piece of this index. It reads more input only if it `may_wait`. */
bool splitter_has(Splitter *splitter, size_t index, bool may_wait);

/* Whether the command starts with these words, which single blanks separate. */
bool splitter_says(const Splitter *splitter, size_t index, const char *words);

/* Whether two commands have the same text. */
bool splitter_repeats(const Splitter *splitter, size_t index, size_t other);

void splitter_copy(const Splitter *splitter, size_t index, Text *out);
void splitter_release(Splitter *splitter);

#endif
