/* The tokens of both notations. Other spellings of an operator get the text of its main one. */

%option reentrant prefix="irt_yy" extra-type="Scanner *"
%option 8bit batch never-interactive nodefault warn noyywrap noinput nounput

%top{
#include "frontend-irt/syntax/grammar.h"

typedef struct {
  Context *context;
  Tokens tokens;
  Position start, end; /* of the text that was last matched */
  Position comment;    /* where the outermost open comment starts */
  size_t open_comments;
} Scanner;
}

%{
#include <limits.h>

enum { MOST_TOKENS = 1000000 };

static void advance(Scanner *s, const char *text, size_t length) {
  s->start = s->end;
  for (size_t i = 0; i < length; i++) {
    if (text[i] == '\n')
      s->end = (Position){s->end.line + 1, 1};
    else
      s->end.column += source_starts_character(text[i]);
  }
}

static void add(Scanner *s, int kind, SyntaxKind leaf, const char *text) {
  text = arena_copy(s->context->arena, text, strlen(text));
  PUSH(s->context->arena, s->tokens,
       (Token){kind, syntax_leaf(s->context, leaf, s->start, text), s->end});
}

#define YY_USER_ACTION                    \
  if (yyextra->tokens.count > MOST_TOKENS) \
    return 0;                              \
  advance(yyextra, yytext, (size_t)yyleng);
#define SYMBOL(kind) add(yyextra, kind, SYNTAX_SEQUENCE, yytext)
#define LEAF(kind) add(yyextra, TOKEN_##kind, SYNTAX_##kind, yytext)
#define OPERATOR(kind, text) add(yyextra, kind, SYNTAX_NAME, text)
#define FAIL(position, ...) return REPORT(yyextra->context, position, __VA_ARGS__)
%}

%x COMMENT

LETTER     [a-zA-Z0-9_']
SIGN       [-!#$%&*+/<=>?@^|~]
TAIL       [\x80-\xbf]
WIDE       [\xc2-\xdf]{TAIL}|[\xe0-\xef]{TAIL}{2}|[\xf0-\xf4]{TAIL}{3}
STRING     \"([ !#-\[\]-~]|{WIDE}|\\[nt"\\])*

%%

[ \t\n\f]+|\r\n         ;
"--"[^\r\n\0]*          ;
"{-"                    { yyextra->comment = yyextra->start;
                          yyextra->open_comments = 1;
                          BEGIN(COMMENT); }

"as"                    SYMBOL(TOKEN_AS);
"case"                  SYMBOL(TOKEN_CASE);
"data"                  SYMBOL(TOKEN_DATA);
"do"                    SYMBOL(TOKEN_DO);
"else"                  SYMBOL(TOKEN_ELSE);
"exists"                SYMBOL(TOKEN_EXISTS);
"forall"                SYMBOL(TOKEN_FORALL);
"if"                    SYMBOL(TOKEN_IF);
"in"                    SYMBOL(TOKEN_IN);
"let"                   SYMBOL(TOKEN_LET);
"measure"               SYMBOL(TOKEN_MEASURE);
"of"                    SYMBOL(TOKEN_OF);
"rforall"               SYMBOL(TOKEN_RFORALL);
"then"                  SYMBOL(TOKEN_THEN);
"type"                  SYMBOL(TOKEN_TYPE);
"unpack"                SYMBOL(TOKEN_UNPACK);

"::"                    SYMBOL(TOKEN_HAS_TYPE);
"->"|"→"                SYMBOL(TOKEN_ARROW);
"~>"                    SYMBOL(TOKEN_GHOST_ARROW);
"<-"|"←"                SYMBOL(TOKEN_FROM);
[][(){},;:|^`\\]        SYMBOL(yytext[0]);

"$"                     OPERATOR(TOKEN_DOLLAR, yytext);
">>="|">>"|"=<<"|">=>"  OPERATOR(TOKEN_BIND, yytext);
"<=>"|"⇔"               OPERATOR(TOKEN_IFF, "<=>");
"=>"|"⇒"                OPERATOR(TOKEN_IMPLIES, "=>");
"\\/"|"||"|"∨"          OPERATOR(TOKEN_OR, "\\/");
"/\\"|"&&"|"∧"          OPERATOR(TOKEN_AND, "/\\");
"="                     OPERATOR('=', "==");
[-<>.]                  OPERATOR(yytext[0], yytext);
"=="                    OPERATOR(TOKEN_COMPARE, yytext);
"/="|"!="|"≠"           OPERATOR(TOKEN_COMPARE, "/=");
"<="|"≤"                OPERATOR(TOKEN_COMPARE, "<=");
">="|"≥"                OPERATOR(TOKEN_COMPARE, ">=");
"∈"|"Set_mem"           OPERATOR(TOKEN_MEMBER, "∈");
"∉"|"⊆"                 OPERATOR(TOKEN_MEMBER, yytext);
"++"                    OPERATOR(TOKEN_APPEND, yytext);
"+"                     OPERATOR(TOKEN_PLUS, yytext);
"∪"|"Set_cup"           OPERATOR(TOKEN_PLUS, "∪");
[*/]                    OPERATOR(TOKEN_TIMES, yytext);
"∩"|"Set_cap"           OPERATOR(TOKEN_TIMES, "∩");
{SIGN}+                 OPERATOR(TOKEN_OPERATOR, yytext);

"True"|"False"          LEAF(BOOLEAN);
[a-z_]{LETTER}*         LEAF(NAME);
[A-Z]{LETTER}*          LEAF(CONSTRUCTOR);
[0-9]+                  LEAF(NUMBER);
[0-9]+(\.[0-9])?{LETTER}* FAIL(yyextra->start, "malformed number: write an integer in decimal");

{STRING}\"              LEAF(STRING);
{STRING}\\              FAIL(yyextra->start, "a backslash escapes only n, t, a quote or itself");
{STRING}                FAIL(yyextra->start, "this string is not closed on its line");
{STRING}[^\"\\\r\n]     FAIL(yyextra->start, "this string has a control character or is not UTF-8");

\r                      FAIL(yyextra->start, "a line must end in LF or CR LF, not in CR alone");
\xc2\xa0                FAIL(yyextra->start, "this is a no-break space: write a plain one");
\x1b"["                 FAIL(yyextra->start, "this is a terminal's colour code: remove it");
[!-~]|{WIDE}            FAIL(yyextra->start, "unexpected character '%s'", yytext);
.                       { FAIL(yyextra->start, "unexpected byte 0x%02X: a program is text in UTF-8",
                               (unsigned char)yytext[0]); }

<COMMENT>{
  "{-"                  yyextra->open_comments++;
  "-}"                  if (!--yyextra->open_comments) BEGIN(INITIAL);
  [^-{\0]+|.            ;
  <<EOF>>               FAIL(yyextra->comment, "this comment is never closed");
}

%%

Tokens tokens_scan(Context *context, const char *text, size_t length) {
  Scanner state = {context, .end = {1, 1}};
  yyscan_t scanner = NULL;
  if (length > INT_MAX / 2 || yylex_init_extra(&state, &scanner) != 0) {
    REPORT(context, state.end, "the program is too large");
    return state.tokens;
  }
  yy_scan_bytes(text, (int)length, scanner);
  yylex(scanner);
  yylex_destroy(scanner);
  if (state.tokens.count > MOST_TOKENS)
    REPORT(context, state.start, "the program has more than %d tokens", MOST_TOKENS);
  return state.tokens;
}
