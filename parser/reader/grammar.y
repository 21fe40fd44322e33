/* S-expressions. One call of the parser reads one top-level form. The rules that finish a form
 * are reduced without a lookahead token, so the parser never waits for the next one. */

%require "3.6"
%define api.pure full
%define api.prefix {sexp_yy}
%define api.token.prefix {TOKEN_}
%define api.value.type {Sexp *}
%param {void *scanner}
%parse-param {Reader *reader}
%expect 0

%code requires {
#include "parser/reader/reader.h"
}

%code {
#include "parser/reader/lexer.h"

/* An open list takes one place on the stack. */
#define YYMAXDEPTH (2 * READER_MAX_DEPTH)

#define FAIL(position, message)             \
  do {                                      \
    reader_fail(reader, position, message); \
    YYABORT;                                \
  } while (0)

static void yyerror(void *scanner, Reader *reader, const char *message) {
  (void)scanner;
  reader_fail(reader, reader->start, message);
}
}

%token END 0
%token OPEN CLOSE ATOM

%%

form:
  END             { YYACCEPT; }
| sexp            { reader->form = $1; YYACCEPT; }
| CLOSE           { FAIL(reader->start, "this ')' closes nothing"); }
;

sexp:
  ATOM
| open_list CLOSE { reader->depth--; $$ = $1; }
| open_list END   { FAIL($1->position, "this '(' is never closed: the input ends first"); }
;

open_list:
  OPEN            { if (++reader->depth > READER_MAX_DEPTH)
                      FAIL($1->position, arena_format(reader->arena,
                           "lists are nested more than %d deep", READER_MAX_DEPTH));
                    $$ = $1; }
| open_list sexp  { PUSH(reader->nodes, $1->items, $2); $$ = $1; }
;
