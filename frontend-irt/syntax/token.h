/* From text to the tokens that the grammar reads. */
#ifndef FRONTEND_IRT_SYNTAX_TOKEN_H
#define FRONTEND_IRT_SYNTAX_TOKEN_H

#include "frontend-irt/syntax/syntax.h"

typedef struct {
  int kind;     /* a character, or a TOKEN_ of the grammar */
  Syntax *leaf; /* its text and position */
  Position end; /* just after it */
} Token;

typedef VECTOR(Token) Tokens;

/* The tokens that are written, up to the first error. */
Tokens tokens_scan(Context *context, const char *text, size_t length);

/* Adds the tokens that indentation stands for: the end of each declaration, the braces and
 * semicolons of `do`, `case` and `where`, and the commas of `let`. It also tells the `|` and the
 * `=` of a guard from others. */
Tokens tokens_lay_out(Context *context, Tokens written, Reading reading);

#endif
