/* Finds the end of a command of SMT-LIB by its parentheses alone, far faster than it can be read.
 */
#ifndef PARSER_READER_SKIM_H
#define PARSER_READER_SKIM_H

#include "support/source.h"

typedef struct {
  char word[32]; /* with which it starts, as far as that fits */
  Passage text;  /* with the layout before it */
  Passage rest;  /* its start alone */
} Skimmed;

/* For the command at the start of `from`. It may wait for input. Returns false if there is no whole
 * list there, which the reader is then left to explain. */
bool skim_command(Source *source, Passage from, Skimmed *command);

#endif
