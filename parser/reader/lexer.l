/* The tokens of both dialects. The scanner is interactive: it does not look past a parenthesis. */

%option reentrant bison-bridge prefix="sexp_yy" extra-type="Reader *"
%option 8bit interactive nodefault warn
%option noyywrap noinput nounput noyyalloc noyyrealloc noyyfree

%top{
#include "parser/reader/grammar.h"

#define YYSTYPE SEXP_YYSTYPE

/* Flex rescans an unfinished token after each read, so it should read all that it can. */
#define YY_READ_BUF_SIZE (1 << 30)
}

%{
#define YY_INPUT(buffer, result, size) ((result) = (int)reader_feed(yyextra, buffer, (size_t)(size)))
#define YY_USER_ACTION reader_advance(yyextra, yytext, (size_t)yyleng);

/* The token as an atom, less `before` bytes at its start and `after` at its end. */
#define ATOM(kind, before, after) \
  (*yylval = reader_atom(yyextra, kind, yytext + (before), (size_t)yyleng - (before) - (after)), \
   TOKEN_ATOM)
#define STRING() \
  ((*yylval = reader_string(yyextra, (size_t)yyleng)) ? TOKEN_ATOM : TOKEN_SEXP_YYerror)
#define FAIL(position, message) (reader_fail(yyextra, position, message), TOKEN_SEXP_YYerror)
#define REFUSE_LAST_BYTE() (reader_refuse_byte(yyextra), TOKEN_SEXP_YYerror)
#define BEGIN_DIALECT() BEGIN(yyextra->dialect == DIALECT_EHC ? EHC : SMTLIB)
%}

%x SMTLIB EHC LINE_COMMENT BLOCK_COMMENT

DIGITS      [0-9]+
HEX_DIGITS  [0-9a-fA-F]+

SMT_FIRST   [a-zA-Z~!@$%^&*_+=<>.?/,-]
SMT_NEXT    {SMT_FIRST}|[0-9]
SMT_QUOTED  \|[^|\0]*
SMT_STRING  \"([^"\0]|\"\")*

/* Any byte beyond ASCII, but for those of a no-break space. */
EHC_FIRST   [a-zA-Z_\x80-\xc1\xc3-\xff]|\xc2[\x80-\x9f\xa1-\xbf]
EHC_NEXT    {EHC_FIRST}|[0-9.%#$']
EHC_NAME    {EHC_FIRST}{EHC_NEXT}*
/* The backslash that ends a gap or `\^\` escapes nothing. */
BLANK       [ \t\r\n\f\v]
EHC_ESCAPE  \\([^ \t\r\n\f\v^]|{BLANK}+\\|"^"\\)
EHC_STRAY   \\({BLANK}+|"^")
EHC_STRING  \"([^"\\]|{EHC_ESCAPE}|{EHC_STRAY}[^"\\ \t\r\n\f\v]|"\\^"{BLANK})*
EXPONENT    [eE][-+]?{DIGITS}

%%

%{
  if (YY_START == INITIAL)
    BEGIN_DIALECT();
%}

<SMTLIB,EHC>{
  [ \t\r\n\f\v]{1,16}     ;
  ";"                     BEGIN(LINE_COMMENT);
  "("                     { *yylval = reader_list(yyextra); return TOKEN_OPEN; }
  ")"                     return TOKEN_CLOSE;
  {DIGITS}                return ATOM(SEXP_NUMERAL, 0, 0);
  "#x"{HEX_DIGITS}        return ATOM(SEXP_HEXADECIMAL, 2, 0);
  "#b"[01]+               return ATOM(SEXP_BINARY, 2, 0);
  \xc2\xa0                return FAIL(yyextra->start, "this is a no-break space: write a plain one");
  \x1b"["                 return FAIL(yyextra->start, "this is a terminal's colour code: remove it");
}

<SMTLIB>{
  {DIGITS}"."[0-9]*       return ATOM(SEXP_DECIMAL, 0, 0);
  {SMT_FIRST}{SMT_NEXT}*  return ATOM(SEXP_SYMBOL, 0, 0);
  ":"{SMT_NEXT}+          return ATOM(SEXP_KEYWORD, 0, 0);
  [0-9#]{SMT_NEXT}+       return FAIL(yyextra->start, "malformed number");

  {SMT_QUOTED}\|          { int token = ATOM(SEXP_SYMBOL, 1, 1);
                            (*yylval)->quoted = true;
                            return token; }
  {SMT_QUOTED}            return FAIL(yyextra->start, "this '|' is never closed");
  {SMT_QUOTED}\0          return REFUSE_LAST_BYTE();

  {SMT_STRING}\"          return STRING();
  {SMT_STRING}            return FAIL(yyextra->start, "this string is never closed");
  {SMT_STRING}\0          return REFUSE_LAST_BYTE();
}

<EHC>{
  "/*"[ \t\r\n]           { yyextra->comment = yyextra->start; BEGIN(BLOCK_COMMENT); }
  {DIGITS}("."{DIGITS})?{EXPONENT}? return ATOM(SEXP_DECIMAL, 0, 0);
  0[xX]{HEX_DIGITS}       return ATOM(SEXP_HEXADECIMAL, 2, 0);
  0[oO][0-7]+             return ATOM(SEXP_OCTAL, 2, 0);
  [0-9]{EHC_NEXT}+        return FAIL(yyextra->start, "malformed number");
  "$"?{EHC_NAME}          |
  "@("{DIGITS}")"         |
  [-+*/<>=!~]+            return ATOM(SEXP_SYMBOL, 0, 0);
  ":"{EHC_NAME}           return ATOM(SEXP_KEYWORD, 0, 0);

  {EHC_STRING}{EHC_STRAY}?\" return STRING();
  {EHC_STRING}               return FAIL(yyextra->start, "this string is never closed");
}

<INITIAL,SMTLIB,EHC>.|\n  return REFUSE_LAST_BYTE();

  /* Flex rescans its token at each NUL, so a NUL in a comment is a token of its own.
   * Layout and comments are cut into short tokens too, so that they may have any length. */
<LINE_COMMENT>{
  [^\r\n\0]{1,64}|\0      ;
  [\r\n]                  BEGIN_DIALECT();
}

<BLOCK_COMMENT>{
  "*/"                    BEGIN_DIALECT();
  [^*]{1,64}|"*"          ;
  <<EOF>>                 return FAIL(yyextra->comment, "this comment is never closed");
}

%%

void *yyalloc(yy_size_t size, yyscan_t scanner) {
  return yyrealloc(NULL, size, scanner);
}

void *yyrealloc(void *block, yy_size_t size, yyscan_t scanner) {
  (void)scanner;
  return memory_resize(block, size);
}

void yyfree(void *block, yyscan_t scanner) {
  (void)scanner;
  free(block);
}
