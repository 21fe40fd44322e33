/* How names, sorts and terms are spelled in .ehc.
 *
 * A name is `NAME#NUMBER`: the program's own, with `%XX` for each byte that .ehc does not allow,
 * and a number that sets it apart from all others and from the keywords. */
#ifndef FRONTEND_IRT_EHC_SPELL_H
#define FRONTEND_IRT_EHC_SPELL_H

#include "frontend-irt/ehc/constraint.h"

typedef struct {
  Arena *arena;
  Map names;         /* of the variables, operators, unknowns and sorts that were met so far */
  size_t numbered;   /* how many these are */
  Text declarations; /* of the constants and the unknowns among them; the owner releases it */
  DataTypes native;  /* the native data types among them */
} Speller;

/* Gives its name to the variable of a binder. An exists has `#FUNCTION#LINE#COLUMN` besides. */
const char *spell_binder(Speller *speller, const Node *binder);

void spell_sort(Speller *speller, Text *out, Sort *sort);
void spell_term(Speller *speller, Text *out, const Term *term);

/* Declares the native data types that were met, and those in their fields. */
void spell_datatypes(Speller *speller, Text *out);

/* Adds the text as it stands between the quotes of a string. */
void spell_escaped(Text *out, const char *text);

#endif
