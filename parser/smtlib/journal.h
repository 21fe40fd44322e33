/* The declarations and assertions of a script that are still in force, as passages of its text.
 * Carrying out just these, each at its depth, gives the script's state again. */
#ifndef PARSER_SMTLIB_JOURNAL_H
#define PARSER_SMTLIB_JOURNAL_H

#include "support/source.h"
#include "support/vector.h"

/* One command; or several in a row, if they have only been skimmed. */
typedef struct {
  Passage text;
  size_t depth;   /* of the assertion stack */
  bool declares;  /* an assertion may too, as by `:named` */
  bool retracted; /* by `reset-assertions`, so that only what it declares is in force */
  unsigned rule;  /* the line of a `rule` in it, or 0 */
} Entry;

/* A zeroed Journal is empty. */
typedef struct {
  VECTOR(Entry) entries;
  size_t depth;          /* at present */
  size_t length;         /* of all their text */
  unsigned dropped_rule; /* the `rule` of an entry that is no longer in force, or 0 */
} Journal;

/* At the present depth. */
void journal_add(Journal *journal, Arena *arena, Entry entry);

/* Likewise, but it becomes a part of the last entry if it follows that, and is of its kind. */
void journal_extend(Journal *journal, Arena *arena, Entry entry);

/* Goes back to this depth. */
void journal_pop(Journal *journal, size_t depth);

/* For `reset-assertions`. */
void journal_retract(Journal *journal);

#endif
