/* liquid-fixpoint's flags, which come from its command line or from `(fixpoint "--flag")`. */
#ifndef PARSER_EHC_FLAGS_H
#define PARSER_EHC_FLAGS_H

#include "support/arena.h"

#include <stdbool.h>

typedef enum { SCRAPE_NOTHING, SCRAPE_HEADS, SCRAPE_BOTH } FixScrape;

/* All zero by default. The flags that only tune liquid-fixpoint's own search leave no trace. */
typedef struct {
  bool unfolding;      /* `define` and `match` are in force */
  bool linear;         /* products and quotients of integers are uninterpreted */
  bool opaque_strings; /* so are the functions on strings, but for their length */
  bool cut_all;        /* no unknown is eliminated */
  bool wide_scope;     /* cut and recursive unknowns have implicit scope too; ours alone */
  bool extensional;    /* `=` on functions compares their results */
  FixScrape scrape;
} FixFlags;

/* Takes `--name` or `--name=value`, where any prefix that fits one name alone will do.
 * Returns NULL, or what is wrong. */
const char *fix_flags_set(FixFlags *flags, const char *text, Arena *arena);

#endif
