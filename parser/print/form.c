#include "parser/print/form.h"

#include "parser/print/print.h"

static void add_form(Text *out, const Sexp *form) {
  switch (form->kind) {
  case SEXP_LIST:
    text_add(out, "(");
    EACH (i, form->items) {
      text_add(out, i ? " " : "");
      add_form(out, form->items.at[i]);
    }
    text_add(out, ")");
    return;
  case SEXP_STRING:
    print_string(out, form->text);
    return;
  case SEXP_HEXADECIMAL:
  case SEXP_BINARY:
    text_format(out, "#%c%s", form->kind == SEXP_BINARY ? 'b' : 'x', form->text);
    return;
  default:
    text_format(out, form->quoted ? "|%s|" : "%s", form->text);
  }
}

const char *form_spell(Arena *arena, const Sexp *form) {
  Text text = {0};
  add_form(&text, form);
  return text_finish(&text, arena);
}
