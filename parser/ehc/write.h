/* Writes sorts and terms in the syntax of .ehc. An array to Bool is written as a set. */
#ifndef PARSER_EHC_WRITE_H
#define PARSER_EHC_WRITE_H

#include "logic/smt/smt.h"
#include "parser/print/sharing.h"
#include "support/map.h"
#include "support/text.h"

typedef struct {
  Smt *smt;
  Text *out;
  bool for_flux; /* in the narrower grammar of solutions, and under the names of the input */
  Map names;     /* variable, shared term, Symbol or Sort -> its name */
  Names taken;
  Sharing sharing;      /* of the term that is being written */
  const char *obstacle; /* the first thing that could not be written; the text is then of no use */
} FixWriter;

FixWriter fix_writer(Smt *smt, Text *out, bool for_flux);

/* The name of `key`. At first it is chosen: like `wanted`, but legal and not taken. */
const char *fix_write_name(FixWriter *writer, const void *key, const char *wanted);

/* `(NAME SORT)`. */
void fix_write_variable(FixWriter *writer, Term variable);

void fix_write_sort(FixWriter *writer, Sort sort);
void fix_write_term(FixWriter *writer, Term term);

#endif
