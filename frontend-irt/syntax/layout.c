/* Haskell's layout rule, without its appeal to parse errors: a stack of what is open tells which
 * blocks a token such as `)` or `else` must close. Inside brackets, outer blocks are suspended. */
#include "frontend-irt/syntax/grammar.h"

#include <string.h>

typedef enum { OPEN_BRACKET, OPEN_BLOCK, OPEN_LET, OPEN_IF, OPEN_CASE } OpenKind;

typedef struct {
  OpenKind kind;
  unsigned column; /* of the first item of a block or a `let` */
} Open;

typedef struct {
  Context *context;
  Tokens out;
  VECTOR(Open) open;
} Layout;

/* An implied token is placed just after the last written one. */
static void imply(Layout *l, int kind) {
  Position at = LAST(l->out).end;
  PUSH(l->context->arena, l->out,
       (Token){kind, syntax_leaf(l->context, SYNTAX_SEQUENCE, at, ""), at});
}

static void push(Layout *l, OpenKind kind, unsigned column) {
  PUSH(l->context->arena, l->open, (Open){kind, column});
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
         kind == TOKEN_IN || (kind < 128 && strchr(")]},;:`", kind));
}

static void start_line(Layout *l, const Token *token) {
  unsigned column = token->leaf->position.column;
  if (column == 1) {
    close_down_to(l, 0);
    imply(l, TOKEN_END_DECLARATION);
    return;
  }
  size_t block = 0;
  while ((block = height_of(l, OPEN_BLOCK)) && column < l->open.at[block - 1].column)
    close_down_to(l, block - 1);
  if (continues(token))
    return;
  int previous = LAST(l->out).kind;
  if (block && column == l->open.at[block - 1].column) {
    close_down_to(l, block);
    imply(l, ';');
  } else if (top_is(l, OPEN_LET) && column == LAST(l->open).column && previous != ',' &&
             previous != '=') {
    imply(l, ',');
  }
}

static void close_before(Layout *l, int kind) {
  switch (kind) {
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

/* Returns whether `next` is the first item of a block or a `let`. */
static bool open_after(Layout *l, int kind, const Token *next) {
  unsigned column = next->leaf->position.column;
  if (kind == '(' || kind == '[' || kind == '{') {
    push(l, OPEN_BRACKET, 0);
  } else if (kind == TOKEN_IF || kind == TOKEN_CASE) {
    push(l, kind == TOKEN_IF ? OPEN_IF : OPEN_CASE, 0);
  } else if (kind == TOKEN_LET) {
    push(l, OPEN_LET, column);
    return column > 1;
  } else if ((kind == TOKEN_DO || kind == TOKEN_OF) && next->kind != '{' && column > 1) {
    imply(l, TOKEN_BEGIN_BLOCK);
    push(l, OPEN_BLOCK, column);
    return true;
  }
  return false;
}

Tokens tokens_lay_out(Context *context, Tokens written) {
  Layout l = {.context = context};
  if (!written.count)
    REPORT(context, ((Position){1, 1}), "the program is empty");
  else if (written.at[0].leaf->position.column != 1)
    REPORT(context, written.at[0].leaf->position, "a declaration must start in column 1");
  EACH (i, written) {
    const Token *token = &written.at[i];
    if (i && !open_after(&l, token[-1].kind, token) &&
        token->leaf->position.line > token[-1].end.line)
      start_line(&l, token);
    close_before(&l, token->kind);
    PUSH(context->arena, l.out, *token);
  }
  if (written.count) {
    close_down_to(&l, 0);
    imply(&l, TOKEN_END_DECLARATION);
  }
  return l.out;
}
