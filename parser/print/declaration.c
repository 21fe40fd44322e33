#include "parser/print/declaration.h"

#include "logic/smt/term.h"
#include "parser/print/print.h"

static void print_constructors(Smt *smt, Text *out, const Map *aliases, Sort sort) {
  Z3_context z3 = smt->z3;
  for (unsigned c = 0; c < Z3_get_datatype_sort_num_constructors(z3, sort); c++) {
    Symbol constructor = Z3_get_datatype_sort_constructor(z3, sort, c);
    text_add(out, c ? " (" : "(");
    print_symbol(out, print_name_of(smt, aliases, constructor));
    for (unsigned f = 0; f < Z3_get_arity(z3, constructor); f++) {
      text_add(out, " (");
      print_symbol(out, print_name_of(smt, aliases, term_selector(smt, constructor, f)));
      text_add(out, " ");
      print_sort_as(smt, out, aliases, Z3_get_domain(z3, constructor, f));
      text_add(out, ")");
    }
    text_add(out, ")");
  }
}

void print_datatypes(Smt *smt, Text *out, const Map *aliases, Sorts group) {
  text_add(out, "(declare-datatypes (");
  EACH (i, group) {
    text_add(out, "(");
    print_sort_as(smt, out, aliases, group.at[i]);
    text_add(out, " 0)");
  }
  text_add(out, ") (");
  EACH (i, group) {
    text_add(out, "(");
    print_constructors(smt, out, aliases, group.at[i]);
    text_add(out, ")");
  }
  text_add(out, "))\n");
}

void print_declaration(Smt *smt, Text *out, const Map *aliases, Symbol symbol) {
  text_add(out, "(declare-fun ");
  print_symbol(out, print_name_of(smt, aliases, symbol));
  text_add(out, " (");
  for (unsigned i = 0; i < Z3_get_domain_size(smt->z3, symbol); i++) {
    text_add(out, i ? " " : "");
    print_sort_as(smt, out, aliases, Z3_get_domain(smt->z3, symbol, i));
  }
  text_add(out, ") ");
  print_sort_as(smt, out, aliases, Z3_get_range(smt->z3, symbol));
  text_add(out, ")\n");
}
