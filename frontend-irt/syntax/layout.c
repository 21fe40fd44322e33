/* Haskell's layout rule, without its appeal to parse errors: a stack of what is open tells which
 * blocks a token such as `)` or `else` must close. Inside brackets, outer blocks are suspended. */
#include "frontend-irt/syntax/grammar.h"

#include <string.h>

typedef enum { OPEN_BRACKET, OPEN_BLOCK, OPEN_LET, OPEN_IF, OPEN_CASE, OPEN_GUARD } OpenKind;

typedef struct {
  OpenKind kind;
  unsigned column; /* of the first item of a block or a `let` */
  int keyword;     /* that a block, or its braces, come after */
} Open;

typedef struct {
  Context *context;
  Tokens out;
  VECTOR(Open) open;
  bool in_data; /* the declaration is one of data, where `|` starts no guard */
} Layout;

/* An implied token is placed just after the last written one. */
static void imply(Layout *l, int kind) {
  Position at = LAST(l->out).end;
  PUSH(l->context->arena, l->out,
       (Token){kind, syntax_leaf(l->context, SYNTAX_SEQUENCE, at, ""), at});
}

static void push(Layout *l, OpenKind kind, unsigned column, int keyword) {
  PUSH(l->context->arena, l->open, (Open){kind, column, keyword});
}

static bool top_is(const Layout *l, OpenKind kind) {
  return l->open.count && LAST(l->open).kind == kind;
}

static void close_down_to(Layout *l, size_t height) {
  for (; l->open.count > height; l->open.count--)
    if (top_is(l, OPEN_BLOCK))
      imply(l, TOKEN_END_BLOCK);
}

/* The height of the stack up to the innermost `kind`; 0 if there is none within the brackets. */
static size_t height_of(const Layout *l, OpenKind kind) {
  for (size_t height = l->open.count; height; height--) {
    if (l->open.at[height - 1].kind == kind)
      return height;
    if (l->open.at[height - 1].kind == OPEN_BRACKET)
      break;
  }
  return 0;
}

static void close_inside(Layout *l, OpenKind kind) {
  size_t height = height_of(l, kind);
  if (height)
    close_down_to(l, height);
}

static void close_through(Layout *l, OpenKind kind) {
  size_t height = height_of(l, kind);
  if (height)
    close_down_to(l, height - 1);
}

/* Whether a token cannot start an item, and so continues the one above it. */
static bool continues(const Token *token) {
  int kind = token->kind;
  bool is_operator = token->leaf->kind == SYNTAX_NAME && kind != TOKEN_NAME && kind != '-';
  return is_operator || kind == TOKEN_THEN || kind == TOKEN_ELSE || kind == TOKEN_OF ||
         kind == TOKEN_IN || kind == TOKEN_WHERE || (kind < 128 && strchr(")]},;:`|", kind));
}

/* A `let` may start its items to the left of the blocks around it, and shields those until its
 * `in`. Returns the height of the stack that the line cannot affect. */
static size_t shielded_height(const Layout *l, const Token *token) {
  size_t let = height_of(l, OPEN_LET);
  if (!let || token->kind == TOKEN_IN)
    return let;
  unsigned items = l->open.at[let - 1].column;
  size_t below = let - 1;
  while (below && l->open.at[below - 1].kind != OPEN_BLOCK)
    below--;
  unsigned margin = below ? l->open.at[below - 1].column : 2;
  return items < margin && token->leaf->position.column >= items ? let : 0;
}

static void start_line(Layout *l, const Token *token) {
  unsigned column = token->leaf->position.column;
  size_t shielded = shielded_height(l, token);
  if (column == 1 && !shielded && token->kind != TOKEN_WHERE) {
    close_down_to(l, 0);
    imply(l, TOKEN_END_DECLARATION);
    return;
  }
  size_t block = 0;
  while ((block = height_of(l, OPEN_BLOCK)) > shielded && column < l->open.at[block - 1].column)
    close_down_to(l, block - 1);
  if (continues(token))
    return;
  int previous = LAST(l->out).kind;
  if (block > shielded && column == l->open.at[block - 1].column) {
    close_down_to(l, block);
    imply(l, ';');
  } else if (top_is(l, OPEN_LET) && column == LAST(l->open).column && previous != ',' &&
             previous != '=') {
    imply(l, ',');
  }
}

/* A `where` belongs to an equation or an alternative that starts to the left of it. */
static bool ends_before_where(const Open *open, const Token *where) {
  return open->kind != OPEN_BRACKET &&
         (open->keyword == TOKEN_DO || open->column >= where->leaf->position.column);
}

static void close_before(Layout *l, const Token *token) {
  switch (token->kind) {
  case TOKEN_WHERE:
    while (l->open.count && ends_before_where(&LAST(l->open), token))
      close_down_to(l, l->open.count - 1);
    break;
  case ')':
  case ']':
  case '}':
    close_through(l, OPEN_BRACKET);
    break;
  case ',':
    while (top_is(l, OPEN_BLOCK))
      close_through(l, OPEN_BLOCK);
    break;
  case ';':
    while (top_is(l, OPEN_LET))
      close_through(l, OPEN_LET);
    break;
  case TOKEN_THEN:
    close_inside(l, OPEN_IF);
    break;
  case TOKEN_ELSE:
    close_through(l, OPEN_IF);
    break;
  case TOKEN_OF:
    close_through(l, OPEN_CASE);
    break;
  case TOKEN_IN:
    close_through(l, OPEN_LET);
    break;
  default:
    break;
  }
}

static bool starts_block(int kind) {
  return kind == TOKEN_DO || kind == TOKEN_OF || kind == TOKEN_WHERE;
}

/* Any other `|` is that of a refinement or of data. A guard ends at its first `=` or `->`. */
static int kind_in_context(Layout *l, int kind) {
  bool in_braces = top_is(l, OPEN_BRACKET) && !starts_block(LAST(l->open).keyword);
  if (kind == '|' && !in_braces && !l->in_data) {
    push(l, OPEN_GUARD, 0, kind);
    return TOKEN_GUARD;
  }
  if (!top_is(l, OPEN_GUARD) || (kind != '=' && kind != TOKEN_ARROW))
    return kind;
  l->open.count--;
  return kind == '=' ? TOKEN_GUARD_END : kind;
}

/* Returns whether `next` is the first item of a block or a `let`. */
static bool open_after(Layout *l, const Token *next) {
  unsigned column = next->leaf->position.column;
  int kind = LAST(l->out).kind;
  if (kind == '(' || kind == '[' || kind == '{') {
    push(l, OPEN_BRACKET, 0, l->out.count > 1 ? l->out.at[l->out.count - 2].kind : 0);
  } else if (kind == TOKEN_IF || kind == TOKEN_CASE) {
    push(l, kind == TOKEN_IF ? OPEN_IF : OPEN_CASE, 0, kind);
  } else if (kind == TOKEN_LET) {
    push(l, OPEN_LET, column, kind);
    return true;
  } else if (starts_block(kind) && next->kind != '{' && column > 1) {
    imply(l, TOKEN_BEGIN_BLOCK);
    push(l, OPEN_BLOCK, column, kind);
    return true;
  }
  return false;
}

Tokens tokens_lay_out(Context *context, Tokens written, Reading reading) {
  Layout l = {.context = context};
  if (!written.count)
    REPORT(context, ((Position){1, 1}), "the program is empty");
  else if (written.at[0].leaf->position.column != 1)
    REPORT(context, written.at[0].leaf->position, "a declaration must start in column 1");
  EACH (i, written) {
    Token *token = &written.at[i];
    if (reading == WHERE_IS_KEYWORD && token->kind == TOKEN_NAME &&
        strcmp(token->leaf->text, "where") == 0)
      token->kind = TOKEN_WHERE;
    if (i && !open_after(&l, token) && token->leaf->position.line > token[-1].end.line)
      start_line(&l, token);
    if (!i || LAST(l.out).kind == TOKEN_END_DECLARATION)
      l.in_data = token->kind == TOKEN_DATA;
    close_before(&l, token);
    token->kind = kind_in_context(&l, token->kind);
    PUSH(context->arena, l.out, *token);
  }
  if (written.count) {
    close_down_to(&l, 0);
    imply(&l, TOKEN_END_DECLARATION);
  }
  return l.out;
}
