/* The declarations and assertions of a script that are still in force, as passages of its text.
 * Carrying out just these, each at its depth, gives the script's state again. */
#ifndef PARSER_SMTLIB_JOURNAL_H
#define PARSER_SMTLIB_JOURNAL_H

#include "support/source.h"
#include "support/vector.h"

typedef struct {
  Passage text;
  size_t depth;   /* of the assertion stack */
  bool declares;  /* an assertion may too, as by `:named` */
  bool retracted; /* by `reset-assertions`, so that only what it declares is in force */
} Entry;

/* A zeroed Journal is empty. */
typedef struct {
  VECTOR(Entry) entries;
  size_t depth;  /* at present */
  size_t length; /* of all their text */
} Journal;

/* At the present depth. */
void journal_add(Journal *journal, Arena *arena, Entry entry);

/* Goes back to this depth. */
void journal_pop(Journal *journal, size_t depth);

/* For `reset-assertions`. */
void journal_retract(Journal *journal);

#endif
