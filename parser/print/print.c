#include "parser/print/print.h"

#include "logic/smt/loose.h"
#include "parser/print/layout.h"
#include "parser/print/sharing.h"
#include "parser/print/spelling.h"

#include <ctype.h>
#include <string.h>

/* A shared subterm with more nodes than this, written out, gets a name. */
enum { LARGEST_REPEATED = 12 };

enum { BODY_INDENT = 4 };

static bool is_reserved(const char *name) {
  static const char *const words[] = {"!",      "_",       "as",          "BINARY", "DECIMAL",
                                      "exists", "forall",  "HEXADECIMAL", "lambda", "let",
                                      "match",  "NUMERAL", "par",         "STRING", "assert",
                                      "echo",   "exit",    "pop",         "push",   "reset"};
  for (size_t i = 0; i < LENGTH(words); i++)
    if (strcmp(words[i], name) == 0)
      return true;
  return false;
}

static bool is_simple(const char *name) {
  if (!*name || isdigit((unsigned char)name[*name == '-']))
    return false;
  for (const char *c = name; *c; c++)
    if (!isalnum((unsigned char)*c) && !strchr("~!@$%^&*_-+=<>.?/", *c))
      return false;
  return !is_reserved(name);
}

void print_symbol(Text *out, const char *name) {
  const char *bar = is_simple(name) ? "" : "|";
  text_add(out, bar);
  for (size_t plain = 0; *name; name += plain ? plain : 1) {
    plain = strcspn(name, "|");
    text_add_bytes(out, plain ? name : "%7C", plain ? plain : strlen("%7C"));
  }
  text_add(out, bar);
}

void print_string(Text *out, const char *string) {
  text_add(out, "\"");
  for (; *string; string++)
    text_add_bytes(out, *string == '"' ? "\"\"" : string, *string == '"' ? 2 : 1);
  text_add(out, "\"");
}

/* Z3 shows only the first index of an array that has several, so it prints those itself. */
static void print_array_sort(Smt *smt, Text *out, const Map *aliases, Sort sort) {
  Z3_context z3 = smt->z3;
  if (!term_is_plain_array(smt, Z3_mk_const(z3, Z3_mk_int_symbol(z3, 0), sort))) {
    text_add(out, Z3_sort_to_string(z3, sort));
    return;
  }
  text_add(out, "(Array ");
  print_sort_as(smt, out, aliases, Z3_get_array_sort_domain(z3, sort));
  text_add(out, " ");
  print_sort_as(smt, out, aliases, Z3_get_array_sort_range(z3, sort));
  text_add(out, ")");
}

/* A sequence, or a regular expression over one. */
static void print_sequence_sort(Smt *smt, Text *out, const Map *aliases, Sort sort) {
  Z3_context z3 = smt->z3;
  bool language = Z3_is_re_sort(z3, sort);
  Sort words = language ? Z3_get_re_sort_basis(z3, sort) : sort;
  if (Z3_is_string_sort(z3, words)) {
    text_add(out, language ? "RegLan" : "String");
    return;
  }
  text_add(out, language ? "(RegEx " : "(Seq ");
  print_sort_as(smt, out, aliases, language ? words : Z3_get_seq_sort_basis(z3, sort));
  text_add(out, ")");
}

static const char *alias_of(const Map *aliases, const void *key) {
  return aliases && key ? map_get(aliases, key) : NULL;
}

const char *print_name_of(Smt *smt, const Map *aliases, Symbol symbol) {
  return alias_of(aliases, symbol) ? alias_of(aliases, symbol) : spelling_name(smt, symbol);
}

void print_sort(Smt *smt, Text *out, Sort sort) {
  print_sort_as(smt, out, NULL, sort);
}

void print_sort_as(Smt *smt, Text *out, const Map *aliases, Sort sort) {
  if (alias_of(aliases, sort)) {
    print_symbol(out, alias_of(aliases, sort));
    return;
  }
  switch (Z3_get_sort_kind(smt->z3, sort)) {
  case Z3_ARRAY_SORT:
    print_array_sort(smt, out, aliases, sort);
    break;
  case Z3_SEQ_SORT:
  case Z3_RE_SORT:
    print_sequence_sort(smt, out, aliases, sort);
    break;
  case Z3_FLOATING_POINT_SORT:
    text_format(out, "(_ FloatingPoint %u %u)", Z3_fpa_get_ebits(smt->z3, sort),
                Z3_fpa_get_sbits(smt->z3, sort));
    break;
  case Z3_BV_SORT:
    text_format(out, "(_ BitVec %u)", Z3_get_bv_sort_size(smt->z3, sort));
    break;
  default: {
    const char *name = Z3_get_symbol_string(smt->z3, Z3_get_sort_name(smt->z3, sort));
    size_t length = strlen(name);
    while (length && name[length - 1] == ' ')
      length--;
    text_add_bytes(out, name, length);
  }
  }
}

typedef struct {
  Smt *smt;
  Text *out;
  const Map *aliases;
  Arena scratch;
  Map names;   /* variable or shared subterm -> its name */
  Names taken; /* every name given so far, and those of the functions in the term */
  Sharing sharing;
  size_t lets;
} Printer;

static const char *claim_name(Printer *p, const char *wanted) {
  wanted += strspn(wanted, "@."); /* these are the solver's to use */
  if (!*wanted || is_reserved(wanted))
    wanted = "x";
  size_t *uses = names_get(&p->taken, wanted);
  const char *name = wanted;
  while (names_get(&p->taken, name))
    name = arena_format(&p->scratch, "%s!%zu", wanted, ++*uses);
  names_put(&p->taken, name, NEW(&p->scratch, size_t));
  return name;
}

static void printer_init(Printer *p, Smt *smt, Text *out, const Map *aliases, Term term) {
  *p = (Printer){smt, out, aliases, .names.arena = &p->scratch, .taken.map.arena = &p->scratch};
  p->sharing = sharing_plan(smt, &p->scratch, term, LARGEST_REPEATED);
  Map seen = {.arena = &p->scratch};
  Terms subterms = term_subterms(smt, TERMS(term));
  EACH (i, subterms) {
    Symbol symbol = term_symbol(smt, subterms.at[i]);
    if (symbol && map_add(&seen, symbol) &&
        (alias_of(aliases, symbol) || !smt_is_variable(smt, subterms.at[i])))
      names_put(&p->taken, print_name_of(smt, aliases, symbol), NEW(&p->scratch, size_t));
  }
}

static const char *name_variable(Printer *p, Term variable) {
  const char *name = claim_name(p, smt_variable_name(p->smt, variable));
  map_put(&p->names, variable, name);
  return name;
}

static void print_variables(Printer *p, Terms variables) {
  text_add(p->out, "(");
  EACH (i, variables) {
    text_add(p->out, i ? " (" : "(");
    print_symbol(p->out, name_variable(p, variables.at[i]));
    text_add(p->out, " ");
    print_sort_as(p->smt, p->out, p->aliases, term_sort(p->smt, variables.at[i]));
    text_add(p->out, ")");
  }
  text_add(p->out, ")");
}

static void print_scope(Printer *p, Term binder, Term body);

static void print_binder(Printer *p, Term binder) {
  text_format(p->out, "(%s ", loose_word(p->smt, binder));
  print_variables(p, loose_variables(p->smt, binder));
  text_add(p->out, " ");
  print_scope(p, binder, loose_body(p->smt, binder));
  text_add(p->out, ")");
}

static void print_head(Printer *p, Term term) {
  const char *alias = alias_of(p->aliases, term_symbol(p->smt, term));
  if (alias)
    print_symbol(p->out, alias);
  else if (smt_is_variable(p->smt, term))
    print_symbol(p->out, name_variable(p, term));
  else
    spelling_head(p->smt, p->out, p->aliases, term);
}

static void print_node(Printer *p, Term term) {
  Smt *smt = p->smt;
  const char *name = map_get(&p->names, term);
  if (name) {
    print_symbol(p->out, name);
  } else if (loose_kind(smt, term)) {
    print_binder(p, term);
  } else if (!term_arity(smt, term)) {
    print_head(p, term);
  } else {
    text_add(p->out, "(");
    print_head(p, term);
    for (unsigned i = 0; i < term_arity(smt, term); i++) {
      text_add(p->out, " ");
      print_node(p, term_arg(smt, term, i));
    }
    text_add(p->out, ")");
  }
}

static void print_scope(Printer *p, Term binder, Term body) {
  Terms shared = sharing_within(&p->sharing, binder);
  EACH (i, shared) {
    const char *name = claim_name(p, arena_format(&p->scratch, "t%zu", ++p->lets));
    text_format(p->out, "(let ((%s ", name);
    print_node(p, shared.at[i]);
    text_add(p->out, ")) ");
    map_put(&p->names, shared.at[i], name);
  }
  print_node(p, body);
  EACH (i, shared)
    text_add(p->out, ")");
}

void print_term(Smt *smt, Text *out, Term term) {
  print_term_as(smt, out, NULL, term);
}

void print_term_as(Smt *smt, Text *out, const Map *aliases, Term term) {
  Printer p;
  term = spelling_standardize(smt, term);
  printer_init(&p, smt, out, aliases, term);
  print_scope(&p, NULL, term);
  arena_release(&p.scratch);
}

void print_definition(Smt *smt, Text *out, const char *name, Terms parameters, Term body) {
  print_definition_as(smt, out, NULL, name, parameters, body);
}

void print_definition_as(Smt *smt, Text *out, const Map *aliases, const char *name,
                         Terms parameters, Term body) {
  Printer p;
  Text flat = {0};
  body = spelling_standardize(smt, body);
  printer_init(&p, smt, &flat, aliases, body);
  text_add(out, "(define-fun ");
  print_symbol(out, name);
  text_add(out, " ");
  print_variables(&p, parameters);
  layout_add(out, text_finish(&flat, &p.scratch), BODY_INDENT);
  text_add(out, " ");
  print_sort_as(smt, out, aliases, term_sort(smt, body));
  text_format(out, "\n%*s", BODY_INDENT, "");
  print_scope(&p, NULL, body);
  layout_add(out, text_finish(&flat, &p.scratch), BODY_INDENT);
  text_add(out, ")");
  arena_release(&p.scratch);
}
