#include "parser/print/layout.h"

#include "support/vector.h"

#include <string.h>

/* Indentation ends at some depth, so that the text stays linear in the expression. */
enum { WIDTH = 100, STEP = 2, DEEPEST = 40, SHORT = 30 };

typedef struct {
  Text *out;
  size_t column;
} Page;

static void put(Page *page, const char *text, size_t length) {
  text_add_bytes(page->out, text, length);
  page->column += length;
}

static void break_line(Page *page, size_t indent) {
  text_format(page->out, "\n%*s", (int)indent, "");
  page->column = indent;
}

static size_t length_of_token(const char *text) {
  if (*text == '(' || *text == ')' || *text == ' ')
    return 1;
  if (*text != '|' && *text != '"')
    return strcspn(text, "() ");
  size_t length = (size_t)(strchr(text + 1, *text) + 1 - text);
  return *text == '"' && text[length] == '"' ? length + length_of_token(text + length) : length;
}

/* Of the item that starts the text; or something beyond WIDTH, if it is so long. */
static size_t length_of_item(const char *text) {
  size_t length = 0;
  int depth = 0;
  do {
    depth += (text[length] == '(') - (text[length] == ')');
    length += length_of_token(text + length);
  } while (depth > 0 && length <= WIDTH);
  return length;
}

/* With the parentheses that close after it. */
static bool fits(size_t column, const char *item) {
  size_t length = length_of_item(item);
  while (item[length] == ')' && length <= WIDTH)
    length++;
  return column + length <= WIDTH;
}

static const char *lay_out(Page *page, const char *text, size_t indent);

static bool starts(const char *text, const char *opening) {
  return strncmp(text, opening, strlen(opening)) == 0;
}

/* Short items fill their lines, and a long one has its own. What a binder binds stays beside it. */
static const char *lay_out_list(Page *page, const char *text, size_t indent) {
  bool let = starts(text, "(let ");
  bool beside = let || starts(text, "(exists ") || starts(text, "(forall ");
  size_t inner = let || indent >= DEEPEST ? indent : indent + STEP;
  bool filling = text[1] == '(' && length_of_item(text + 1) <= SHORT;
  put(page, text, 1);
  for (text = lay_out(page, text + 1, inner); *text++ == ' '; beside = false) {
    bool is_short = length_of_item(text) <= SHORT;
    if (beside || (filling && is_short && fits(page->column + 1, text)))
      put(page, " ", 1);
    else
      break_line(page, inner);
    filling = is_short && !beside;
    text = lay_out(page, text, inner);
  }
  put(page, ")", 1);
  return text;
}

/* Returns the text after the item. */
static const char *lay_out(Page *page, const char *text, size_t indent) {
  size_t length = length_of_item(text);
  if (*text == '(' && length > SHORT && !fits(page->column, text))
    return lay_out_list(page, text, indent);
  put(page, text, length);
  return text + length;
}

void layout_add(Text *out, const char *flat, size_t indent) {
  Page page = {.out = out};
  while (page.column < out->length && out->bytes[out->length - page.column - 1] != '\n')
    page.column++;
  lay_out(&page, flat, indent);
}
