/* The paper's notation and mist's, in one grammar. A pattern is read as an expression. */

%require "3.6"
%define api.pure full
%define api.prefix {irt_yy}
%define api.token.prefix {TOKEN_}
%define api.value.type {Syntax *}
%define parse.error custom
%define parse.lac full
%param {Parser *parser}
%expect 0

%code requires {
#include "frontend-irt/syntax/token.h"

typedef struct {
  Context *context;
  Tokens tokens;
  size_t read;
  Syntax *program;
} Parser;
}

%code {
#include <string.h>

#define YYMAXDEPTH (4 * SYNTAX_MAX_DEPTH)

#define CONTEXT (parser->context)
#define NODE(kind, first, ...)                                                    \
  syntax_node(CONTEXT, SYNTAX_##kind, (first)->position, (Syntax *[]){__VA_ARGS__}, \
              sizeof((Syntax *[]){__VA_ARGS__}) / sizeof(Syntax *))
#define NONE(first) syntax_leaf(CONTEXT, SYNTAX_SEQUENCE, (first)->position, "")
#define ONE(item) NODE(SEQUENCE, item, item)
#define MORE(sequence, item) syntax_append(CONTEXT, sequence, item)
#define ALL(sequence, items) syntax_append_all(CONTEXT, sequence, items)
#define INFIX(left, operator, right) NODE(APPLY, left, operator, left, right)
#define BUILTIN(token, name) syntax_builtin(CONTEXT, (token)->position, name)
#define WITH(body, local) ((local) ? NODE(WHERE, body, local, body) : (body))
#define CONS(head, tail) INFIX(head, BUILTIN(head, "Cons"), tail)
#define BINDER(name, type) NODE(BINDER, name, name, type)

static int yylex(Syntax **value, Parser *parser);
static void yyerror(Parser *parser, const char *message);
static Syntax *marked(Parser *parser, Syntax *mark, Syntax *argument);
}

%token END_DECLARATION "end of declaration" BEGIN_BLOCK "indented block" END_BLOCK "end of block"
%token NAME "name" CONSTRUCTOR "constructor" NUMBER "number" STRING "string" BOOLEAN "boolean"
%token AS "'as'" CASE "'case'" DATA "'data'" DO "'do'" ELSE "'else'" EXISTS "'exists'"
%token FORALL "'forall'" IF "'if'" IN "'in'" LET "'let'" MEASURE "'measure'" OF "'of'"
%token RFORALL "'rforall'" THEN "'then'" TYPE "'type'" UNPACK "'unpack'" WHERE "'where'"
%token GUARD "guard" GUARD_END "'=' after the guard"
%token HAS_TYPE "'::'" ARROW "'->'" GHOST_ARROW "'~>'" FROM "'<-'"

/* Loosest first. BODY is what follows `->`, `else` and `in`: it reaches as far as it can. */
%precedence BODY
%right DOLLAR
%left BIND
%right IFF
%right IMPLIES
%right OR
%right AND
%nonassoc COMPARE '=' '<' '>'
%left OPERATOR
%nonassoc MEMBER
%right ':' APPEND
%left PLUS '-'
%left TIMES '`'
%right '.'

%%

program:
  items                                   { parser->program = $1; }
;

items:
  item END_DECLARATION
| items item END_DECLARATION              { $$ = ALL($1, $2); }
;

/* An item, like a declaration, is a sequence, since `x :: T = e` stands for two. */
item:
  declaration
| MEASURE declared HAS_TYPE type          { $$ = ONE(NODE(MEASURE, $2, $2, $4)); }
| TYPE CONSTRUCTOR parameters '=' type    { $$ = ONE(NODE(ALIAS, $2, $2, $3, $5)); }
| DATA CONSTRUCTOR parameters             { $$ = ONE(NODE(DATA, $2, $2, $3, NONE($2))); }
| DATA CONSTRUCTOR parameters '=' constructors { $$ = ONE(NODE(DATA, $2, $2, $3, $5)); }
;

parameters:
  %empty                                  { $$ = NONE($0); }
| parameters NAME                         { $$ = MORE($1, $2); }
| parameters mark NAME                    { $$ = MORE($1, marked(parser, $2, $3)); }
;

constructors:
  applied_type                            { $$ = ONE($1); }
| constructors '|' applied_type           { $$ = MORE($1, $3); }
;

declarations:
  declaration
| declarations ',' declaration            { $$ = ALL($1, $3); }
;

declaration:
  signature                               { $$ = ONE($1); }
| signature '=' expression                { $$ = MORE(ONE($1),
                                                      NODE(EQUATION, $1, $1->parts.at[0], $3)); }
| left_side right_side local              { $$ = ONE(NODE(EQUATION, $1, $1, WITH($2, $3))); }
;

right_side:
  '=' expression                          { $$ = $2; }
| guards
;

guards:
  GUARD condition GUARD_END expression    { $$ = NODE(GUARDED, $1, $2, $4); }
| guards GUARD condition GUARD_END expression { $$ = MORE(MORE($1, $3), $5); }
;

condition:
  expression
| condition ',' expression                { $$ = INFIX($1, BUILTIN($2, "/\\"), $3); }
;

local:
  %empty                                  { $$ = NULL; }
| WHERE begin block end                   { $$ = $3; }
;

block:
  declaration
| block ';' declaration                   { $$ = ALL($1, $3); }
| block ';'
;

signature:
  declared HAS_TYPE type                  { $$ = NODE(SIGNATURE, $1, $1, $3); }
| declared ':' type                       { $$ = NODE(SIGNATURE, $1, $1, $3); }
| declared AS type                        { $$ = NODE(ASSUMPTION, $1, $1, $3); }
;

declared:
  NAME
| definable
| '(' definable ')'                       { $$ = $2; }
| '(' '-' ')'                             { $$ = $2; }
;

left_side:
  application
| application definable application       { $$ = INFIX($1, $2, $3); }
| application '-' application             { $$ = INFIX($1, $2, $3); }
;

/* Operators */

definable:
  DOLLAR | BIND | IFF | IMPLIES | OR | AND | COMPARE | '<' | '>' | OPERATOR | MEMBER | APPEND
| PLUS | TIMES | '.'
| quoted
;

quoted:
  '`' NAME '`'                            { $$ = $2; }
;

/* Those that can start a section. `(- 1)` is a number. */
operator:
  definable
| ':'                                     { $$ = BUILTIN($1, "Cons"); }
| '='
;

/* Expressions */

expression:
  application
| expression DOLLAR expression            { $$ = INFIX($1, $2, $3); }
| expression BIND expression              { $$ = INFIX($1, $2, $3); }
| expression IFF expression               { $$ = INFIX($1, $2, $3); }
| expression IMPLIES expression           { $$ = INFIX($1, $2, $3); }
| expression OR expression                { $$ = INFIX($1, $2, $3); }
| expression AND expression               { $$ = INFIX($1, $2, $3); }
| expression COMPARE expression           { $$ = INFIX($1, $2, $3); }
| expression '=' expression               { $$ = INFIX($1, $2, $3); }
| expression '<' expression               { $$ = INFIX($1, $2, $3); }
| expression '>' expression               { $$ = INFIX($1, $2, $3); }
| expression OPERATOR expression          { $$ = INFIX($1, $2, $3); }
| expression MEMBER expression            { $$ = INFIX($1, $2, $3); }
| expression ':' expression               { $$ = INFIX($1, BUILTIN($2, "Cons"), $3); }
| expression APPEND expression            { $$ = INFIX($1, $2, $3); }
| expression PLUS expression              { $$ = INFIX($1, $2, $3); }
| expression '-' expression               { $$ = INFIX($1, $2, $3); }
| expression TIMES expression             { $$ = INFIX($1, $2, $3); }
| expression '.' expression               { $$ = INFIX($1, $2, $3); }
| expression quoted expression %prec '`'  { $$ = INFIX($1, $2, $3); }
| '-' expression                          { $$ = NODE(APPLY, $1, BUILTIN($1, "negate"), $2); }
| '\\' atoms ARROW expression %prec BODY  { $$ = NODE(LAMBDA, $1, $2, $4); }
| '\\' atoms GHOST_ARROW expression %prec BODY { $$ = NODE(GHOST_LAMBDA, $1, $2, $4); }
| IF expression THEN expression ELSE expression %prec BODY { $$ = NODE(IF, $1, $2, $4, $6); }
| LET declarations IN expression %prec BODY { $$ = NODE(LET, $1, $2, $4); }
| UNPACK '(' NAME ',' NAME ')' '=' expression IN expression %prec BODY
                                          { $$ = NODE(UNPACK, $1, $3, $5, $8, $10); }
| CASE expression OF begin alternatives end { $$ = NODE(CASE, $1, $2, $5); }
| DO begin statements end                 { $$ = NODE(DO, $1, $3); }
;

begin: '{' | BEGIN_BLOCK ;
end: '}' | END_BLOCK ;

alternatives:
  alternative                             { $$ = ONE($1); }
| alternatives ';' alternative            { $$ = MORE($1, $3); }
| alternatives ';'
;

alternative:
  expression ARROW expression local       { $$ = NODE(ALTERNATIVE, $1, $1, WITH($3, $4)); }
| expression case_guards local            { $$ = NODE(ALTERNATIVE, $1, $1, WITH($2, $3)); }
;

case_guards:
  GUARD condition ARROW expression        { $$ = NODE(GUARDED, $1, $2, $4); }
| case_guards GUARD condition ARROW expression { $$ = MORE(MORE($1, $3), $5); }
;

statements:
  statement                               { $$ = ONE($1); }
| statements ';' statement                { $$ = MORE($1, $3); }
| statements ';'
;

statement:
  expression
| expression FROM expression              { $$ = NODE(BIND, $1, $1, $3); }
| LET declarations                        { $$ = NODE(LET, $1, $2, NULL); }
;

application:
  atom
| application atom                        { $$ = syntax_apply(CONTEXT, $1, $2); }
;

atoms:
  atom                                    { $$ = ONE($1); }
| atoms atom                              { $$ = MORE($1, $2); }
;

atom:
  NAME %prec BODY                         /* so that `{v:` starts a binder, not a list */
| constant
| '[' ']'                                 { $$ = BUILTIN($1, "Nil"); }
| '[' expressions ']'                     { $$ = syntax_list(CONTEXT, $1->position, $2); }
| '{' expressions '}'                     { $$ = syntax_set(CONTEXT, $1->position, $2); }
| '(' expressions ')'                     { $$ = syntax_tuple(CONTEXT, $1->position, $2); }
| '(' expression HAS_TYPE type ')'        { $$ = NODE(ASCRIPTION, $2, $2, $4); }
| '(' definable ')'                       { $$ = $2; }
| '(' '-' ')'                             { $$ = $2; }
| '(' ':' ')'                             { $$ = BUILTIN($2, "Cons"); }
| '(' operator expression ')'             { $$ = NODE(SECTION, $1, $2, $3); }
| '(' expression operator ')'             { $$ = NODE(APPLY, $1, $3, $2); }
| '(' expression '-' ')'                  { $$ = NODE(APPLY, $1, $3, $2); }
;

constant:
  CONSTRUCTOR | NUMBER | STRING | BOOLEAN
| '(' ')'                                 { $$ = BUILTIN($1, "Unit"); }
| '{' '}'                                 { $$ = BUILTIN($1, "emptyCollection"); }
;

expressions:
  expression                              { $$ = ONE($1); }
| expressions ',' expression              { $$ = MORE($1, $3); }
;

/* Types */

type:
  sum_type
| sum_type ARROW type                     { $$ = NODE(FUNCTION, $1, $1, $3); }
| binder ARROW type                       { $$ = NODE(FUNCTION, $1, $1, $3); }
| binder GHOST_ARROW type                 { $$ = NODE(IMPLICIT, $1, ONE($1), $3); }
| EXISTS binder '.' type                  { $$ = NODE(PAIR, $1, ONE($2), $4); }
| ghosts ARROW type                       { $$ = NODE(IMPLICIT, $1, $1, $3); }
| ghosts '.' type                         { $$ = NODE(PAIR, $1, $1, $3); }
| FORALL names '.' type                   { $$ = NODE(FORALL, $1, $2, $4); }
| RFORALL names '.' type                  { $$ = NODE(RFORALL, $1, $2, $4); }
;

binder:
  NAME ':' applied_type                   { $$ = BINDER($1, $3); }
;

names:
  NAME                                    { $$ = ONE($1); }
| names NAME                              { $$ = MORE($1, $2); }
| names ',' NAME                          { $$ = MORE($1, $3); }
;

ghosts:
  '[' ghost_words ']'                     { $$ = syntax_ghosts(CONTEXT, $2); }
;

ghost_words:
  type_atom                               { $$ = ONE($1); }
| ghost_words type_argument               { $$ = MORE($1, $2); }
| ghost_words ':'                         { $$ = MORE($1, $2); }
| ghost_words ','                         { $$ = MORE($1, $2); }
;

/* A value may stand where a type does, so types have arithmetic. */
sum_type:
  applied_type
| sum_type PLUS sum_type                  { $$ = INFIX($1, $2, $3); }
| sum_type '-' sum_type                   { $$ = INFIX($1, $2, $3); }
| sum_type TIMES sum_type                 { $$ = INFIX($1, $2, $3); }
| '-' sum_type                            { $$ = NODE(APPLY, $1, BUILTIN($1, "negate"), $2); }
;

applied_type:
  type_atom
| applied_type type_argument              { $$ = syntax_apply(CONTEXT, $1, $2); }
| applied_type '[' marked_types ']'       { $$ = $1;
                                            EACH (i, $3->parts)
                                              $$ = syntax_apply(CONTEXT, $$, $3->parts.at[i]); }
;

type_argument:
  type_atom
| marked_type
| list_value
;

list_value:
  '[' ']'                                 { $$ = BUILTIN($1, "Nil"); }
| '[' types ']'                           { $$ = syntax_list(CONTEXT, $1->position, $2); }
;

mark: '<' | '>' | '^' ;

marked_type:
  mark type_atom                          { $$ = marked(parser, $1, $2); }
;

marked_types:
  marked_type                             { $$ = ONE($1); }
| marked_types marked_type                { $$ = MORE($1, $2); }
| marked_types ',' marked_type            { $$ = MORE($1, $3); }
;

type_atom:
  NAME %prec BODY                         /* so that `(x:` starts a binder */
| constant
| '(' types ')'                           { $$ = syntax_tuple(CONTEXT, $1->position, $2); }
| '(' IF expression THEN expression ELSE expression ')' { $$ = NODE(IF, $2, $3, $5, $7); }
| '(' binder ')'                          { $$ = $2; }
| '(' binder ':' conses ')'               { $$ = CONS($2->parts.at[0], CONS($2->parts.at[1], $4)); }
| '(' sum_type ':' conses ')'             { $$ = CONS($2, $4); }
| '(' applied_type mark binder ARROW type ')'
                                          { Syntax *last = NODE(FUNCTION, $4, $4, $6);
                                            $$ = syntax_apply(CONTEXT, $2,
                                                              marked(parser, $3, last)); }
| '{' NAME ':' type '|' expression '}'    { $$ = NODE(REFINED, $1, $2, $4, $6); }
| '{' expression '|' expression '}'       { $$ = syntax_refined(CONTEXT, $1->position, $2, $4); }
| '{' expression '}'                      { $$ = NODE(REFINED, $1, NULL, NULL, $2); }
| '{' expression ',' expressions '}'      { $$ = syntax_set(CONTEXT, $1->position,
                                                            ALL(ONE($2), $4)); }
;

conses:
  sum_type
| sum_type ':' conses                     { $$ = CONS($1, $3); }
;

types:
  type                                    { $$ = ONE($1); }
| types ',' type                          { $$ = MORE($1, $3); }
;

%%

static Syntax *marked(Parser *parser, Syntax *mark, Syntax *argument) {
  Syntax *node = NODE(MARKED, mark, argument);
  node->text = mark->text;
  return node;
}

static int yylex(Syntax **value, Parser *parser) {
  if (parser->read == parser->tokens.count || CONTEXT->error.message)
    return TOKEN_YYEOF;
  Token token = parser->tokens.at[parser->read++];
  *value = token.leaf;
  return token.kind;
}

static const Token *last_read(const Parser *parser) {
  return &parser->tokens.at[parser->read ? parser->read - 1 : 0];
}

/* Bison calls this only when its stack is full. */
static void yyerror(Parser *parser, const char *message) {
  (void)message;
  REPORT(CONTEXT, last_read(parser)->leaf->position,
         "the program is nested too deeply here: the limit is %d", SYNTAX_MAX_DEPTH);
}

/* Of the tokens that could come next, the one most likely to be missing. */
static const char *expectation(const yypcontext_t *state) {
  static const char *const hints[][2] = {
      {"'else'", "'else'"}, {"'then'", "'then'"}, {"'of'", "'of'"}, {"'in'", "'in'"},
      {"'if'", "an expression"}, {"'forall'", "a type"}, {"')'", "')'"}, {"']'", "']'"},
      {"'}'", "'}'"}, {"'|'", "'|'"}, {"'.'", "'.'"}, {"end of declaration", NULL},
      {"end of block", NULL}, {"'->'", "'->'"}, {"'='", "'='"}, {"'::'", "'::'"}};
  yysymbol_kind_t expected[YYNTOKENS];
  int count = yypcontext_expected_tokens(state, expected, YYNTOKENS);
  for (size_t hint = 0; hint < LENGTH(hints); hint++)
    for (int i = 0; i < count; i++)
      if (strcmp(yysymbol_name(expected[i]), hints[hint][0]) == 0)
        return hints[hint][1];
  return count == 1 ? yysymbol_name(expected[0]) : NULL;
}

static int yyreport_syntax_error(const yypcontext_t *state, Parser *parser) {
  const Token *token = last_read(parser);
  const char *found = yysymbol_name(yypcontext_token(state));
  if (*token->leaf->text && token->kind != '=' && token->kind != TOKEN_GUARD_END)
    found = arena_format(CONTEXT->arena, "'%s'", token->leaf->text);
  const char *expected = expectation(state);
  REPORT(CONTEXT, token->leaf->position, "unexpected %s%s%s", found, expected ? "; expected " : "",
         expected ? expected : "");
  return 0;
}

Syntax *syntax_parse(Context *context, const char *text, size_t length, Reading reading) {
  Tokens written = tokens_scan(context, text, length);
  Parser parser = {context, .tokens = tokens_lay_out(context, written, reading)};
  if (!context->error.message)
    yyparse(&parser);
  return context->error.message ? NULL : parser.program;
}
