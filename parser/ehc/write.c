#include "parser/ehc/write.h"

#include "logic/smt/loose.h"
#include "logic/smt/term.h"
#include "parser/ehc/bitvector.h"
#include "parser/ehc/collection.h"
#include "parser/ehc/flux.h"
#include "parser/ehc/special.h"
#include "parser/print/spelling.h"
#include "support/encoding.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* Flux reads no `let`, so a shared term is written out each time, up to this many bytes. */
enum { LONGEST_FOR_FLUX = 50000, WIDEST_FOR_FLUX = 128 };

FixWriter fix_writer(Smt *smt, Text *out, bool for_flux) {
  return (FixWriter){smt, out, for_flux, .names.arena = smt->arena, .taken.map.arena = smt->arena};
}

static void refuse(FixWriter *w, const char *what) {
  if (!w->obstacle)
    w->obstacle = what;
}

/* The head of a call. Flux ignores the sort in a cast. */
static void write_operator(FixWriter *w, const char *word) {
  if (!w->for_flux || flux_is_keyword(word))
    text_add(w->out, word);
  else if (flux_is_theory_function(word))
    text_format(w->out, "(cast %s Int)", word);
  else
    refuse(w, word);
}

const char *fix_write_name(FixWriter *w, const void *key, const char *wanted) {
  const char *name = map_get(&w->names, key);
  if (name)
    return name;
  char *legal =
      arena_format(w->smt->arena, "%s%s", isalpha((unsigned char)*wanted) ? "" : "x", wanted);
  for (char *c = legal; *c; c++)
    if (!isalnum((unsigned char)*c) && *c != '.')
      *c = '_';
  name = legal;
  while (names_get(&w->taken, name) || fix_special_form(name) || fix_theory_find(name, 0) ||
         strcmp(name, "app") == 0 || (name != legal && smt_is_reserved(w->smt, name)))
    name = arena_format(w->smt->arena, "%s$%zu", name, w->taken.map.count);
  names_put(&w->taken, name, name);
  map_put(&w->names, key, name);
  return name;
}

/* Instances of a polymorphic name have a suffix, which Flux must not see. */
static void write_declared(FixWriter *w, const void *key, const char *name) {
  if (!w->for_flux || map_get(&w->names, key)) {
    text_add(w->out, fix_write_name(w, key, name));
    return;
  }
  name += *name == '|';
  name = arena_copy(w->smt->arena, name, strcspn(name, "!|"));
  if (!flux_reads_name(name))
    refuse(w, name);
  text_add(w->out, name);
}

static bool is_set(Smt *smt, Sort sort) {
  return Z3_get_sort_kind(smt->z3, sort) == Z3_ARRAY_SORT &&
         Z3_get_array_sort_range(smt->z3, sort) == Z3_mk_bool_sort(smt->z3);
}

void fix_write_sort(FixWriter *w, Sort sort) {
  Z3_context z3 = w->smt->z3;
  const char *padded = Z3_get_symbol_string(z3, Z3_get_sort_name(z3, sort));
  size_t length = strlen(padded);
  while (length && padded[length - 1] == ' ')
    length--;
  const char *name = arena_copy(w->smt->arena, padded, length);
  Z3_sort_kind kind = Z3_get_sort_kind(z3, sort);
  if (kind == Z3_BOOL_SORT || kind == Z3_INT_SORT || kind == Z3_REAL_SORT) {
    text_add(w->out, name);
  } else if (Z3_is_string_sort(z3, sort)) {
    text_add(w->out, "Str");
  } else if (kind == Z3_BV_SORT) {
    text_format(w->out, "(BitVec Size%u)", Z3_get_bv_sort_size(z3, sort));
  } else if (kind == Z3_DATATYPE_SORT) {
    write_declared(w, sort, w->for_flux ? name : arena_format(w->smt->arena, "T%s", name));
  } else if (term_is_plain_array(w->smt, smt_variable(w->smt, "", sort))) {
    text_add(w->out, is_set(w->smt, sort) ? "(Set_Set " : "(Map_t ");
    fix_write_sort(w, Z3_get_array_sort_domain(z3, sort));
    if (!is_set(w->smt, sort)) {
      text_add(w->out, " ");
      fix_write_sort(w, Z3_get_array_sort_range(z3, sort));
    }
    text_add(w->out, ")");
  } else {
    refuse(w, kind == Z3_ARRAY_SORT ? "an array with several indices"
                                    : arena_format(w->smt->arena, "the sort %s", name));
  }
}

void fix_write_variable(FixWriter *w, Term variable) {
  const char *name = smt_variable_name(w->smt, variable);
  text_format(w->out, "(%s ", fix_write_name(w, variable, w->for_flux ? "v" : name));
  fix_write_sort(w, term_sort(w->smt, variable));
  text_add(w->out, ")");
}

static void write_node(FixWriter *w, Term term);

/* In the form, `a`, `b` and `c` stand for arguments, `$` for all of them and `S` for the sort. */
static void write_form(FixWriter *w, const char *form, Term term, Terms args) {
  for (const char *start = form; *form; form++) {
    size_t word = strcspn(form, " ()");
    if (word && form > start && form[-1] == '(') {
      write_operator(w, arena_copy(w->smt->arena, form, word));
      form += word - 1;
    } else if (word > 1) {
      text_add_bytes(w->out, form, word);
      form += word - 1;
    } else if (*form == '$') {
      EACH (i, args) {
        text_add(w->out, i ? " " : "");
        write_node(w, args.at[i]);
      }
    } else if (*form == 'S') {
      fix_write_sort(w, term_sort(w->smt, term));
    } else if (*form >= 'a' && *form <= 'c') {
      write_node(w, args.at[*form - 'a']);
    } else {
      text_add_bytes(w->out, form, 1);
    }
  }
}

static void write_number(FixWriter *w, Term number) {
  Smt *smt = w->smt;
  const char *digits = arena_format(smt->arena, "%s", Z3_get_numeral_string(smt->z3, number));
  bool negative = *digits == '-';
  digits += negative;
  int whole = (int)strcspn(digits, "/");
  bool real = term_sort_kind(smt, number) == Z3_REAL_SORT;
  if (w->for_flux && (real || !flux_reads_numeral(digits)))
    refuse(w, digits);
  text_add(w->out, negative ? "(- " : "");
  if (digits[whole])
    text_format(w->out, "(/ %.*s.0 %s.0)", whole, digits, digits + whole + 1);
  else
    text_format(w->out, "%s%s", digits, real ? ".0" : "");
  text_add(w->out, negative ? ")" : "");
}

/* Flux discards the first digit. */
static void write_bits(FixWriter *w, Term number) {
  Z3_context z3 = w->smt->z3;
  unsigned width = term_width(w->smt, number);
  const char *bits = Z3_get_numeral_binary_string(z3, number);
  if (w->for_flux && strlen(bits) > WIDEST_FOR_FLUX)
    refuse(w, "too large a bit-vector");
  text_add(w->out, "(lit \"#b");
  for (size_t i = strlen(bits); i < width + w->for_flux; i++)
    text_add(w->out, "0");
  text_format(w->out, "%s\" (BitVec Size%u))", bits, width);
}

static void write_character(FixWriter *w, unsigned long code) {
  static const char plain[] = "\\\"\a\b\f\n\r\t\v";
  static const char letters[] = "\\\"abfnrtv";
  const char *special = code && code < 0x80 ? strchr(plain, (int)code) : NULL;
  if (code >= 0xD800 && code <= 0xDFFF)
    refuse(w, "a string with half of a surrogate pair");
  if (w->for_flux && (special || code < ' '))
    refuse(w, "a string that needs an escape");
  char bytes[ENCODING_LONGEST_CHARACTER];
  if (!code)
    text_add(w->out, "\\NUL");
  else if (special)
    text_format(w->out, "\\%c", letters[special - plain]);
  else
    text_add_bytes(w->out, bytes, encoding_to_utf8((unsigned)code, bytes));
}

static void write_string(FixWriter *w, Term string) {
  Text spelled = {0};
  spelling_characters(w->smt, &spelled, string);
  text_add(w->out, "\"");
  for (const char *c = text_string(&spelled); *c; c++) {
    bool escape = strncmp(c, "\\u{", 3) == 0;
    if (*c == '\\' && !escape)
      refuse(w, "a string with an unknown escape");
    write_character(w, escape ? strtoul(c + 3, NULL, 16) : (unsigned char)*c);
    c += escape ? strcspn(c, "}") : *c == '"';
  }
  text_add(w->out, "\"");
  text_release(&spelled);
}

static const char *form_of_set_operation(Smt *smt, Term term, Terms args) {
  switch (fix_set_operator(smt, term)) {
  case Z3_OP_CONST_ARRAY:
    return term_is_false(smt, args.at[0]) ? "(cast (Set_empty 0) S)"
                                          : "(cast (if a (Set_com (Set_empty 0)) (Set_empty 0)) S)";
  case Z3_OP_STORE:
    if (term_is_true(smt, args.at[2]) && term_operator(smt, args.at[0]) == Z3_OP_CONST_ARRAY &&
        term_is_false(smt, term_arg(smt, args.at[0], 0)))
      return "(Set_sng b)";
    return term_is_true(smt, args.at[2])
               ? "(Set_cup a (Set_sng b))"
               : "(Set_cup (Set_dif a (Set_sng b)) (if c (Set_sng b) (Set_empty 0)))";
  case Z3_OP_SET_UNION:
    return "(Set_cup a b)";
  case Z3_OP_SET_INTERSECT:
    return "(Set_cap a b)";
  case Z3_OP_SET_DIFFERENCE:
    return "(Set_dif a b)";
  case Z3_OP_SET_COMPLEMENT:
    return "(Set_com a)";
  default:
    return NULL;
  }
}

static const char *form_of_bit_operation(Smt *smt, Term term, const char *name) {
  Symbol symbol = term_symbol(smt, term);
  Z3_decl_kind op = term_operator(smt, term);
  if (op == Z3_OP_INT2BV)
    name = arena_format(smt->arena, "int_to_bv%u", term_width(smt, term));
  if (op == Z3_OP_BV2INT)
    name = arena_format(smt->arena, "bv%u_to_int", term_width(smt, term_arg(smt, term, 0)));
  if (fix_bitvector_find(name))
    return arena_format(smt->arena, "(%s $)", name);
  if (!fix_bitvector_indexed(name))
    return NULL;
  const char *low =
      op == Z3_OP_EXTRACT
          ? arena_format(smt->arena, " %d", Z3_get_decl_int_parameter(smt->z3, symbol, 1))
          : "";
  return arena_format(smt->arena, "(app (_ %s %d%s) a)", name,
                      Z3_get_decl_int_parameter(smt->z3, symbol, 0), low);
}

static const char *form_of(Smt *smt, Term term, Terms args) {
  static const char *const forms[][2] = {{"true", "true"},
                                         {"false", "false"},
                                         {"and", "(and $)"},
                                         {"or", "(or $)"},
                                         {"not", "(not a)"},
                                         {"=>", "(=> $)"},
                                         {"xor", "(!= $)"},
                                         {"ite", "(if $)"},
                                         {"=", "(= $)"},
                                         {"distinct", "(!= $)"},
                                         {"<", "(< $)"},
                                         {"<=", "(<= $)"},
                                         {">", "(> $)"},
                                         {">=", "(>= $)"},
                                         {"+", "(+ $)"},
                                         {"-", "(- $)"},
                                         {"*", "(* $)"},
                                         {"/", "(/ $)"},
                                         {"div", "(/ $)"},
                                         {"mod", "(mod $)"},
                                         {"abs", "(if (< a 0) (- a) a)"},
                                         {"to_real", "(cast a S)"},
                                         {"select", "(Map_select $)"},
                                         {"store", "(Map_store $)"},
                                         {"const", "(cast (Map_default a) S)"},
                                         {"subset", "(Set_sub $)"},
                                         {"str.len", "(strLen a)"},
                                         {"str.substr", "(subString $)"},
                                         {"str.++", "(strConcat $)"},
                                         {"str.prefixof", "(strPrefixOf $)"},
                                         {"str.suffixof", "(strSuffixOf $)"},
                                         {"str.contains", "(strContains $)"}};
  if (term_operator(smt, term) == Z3_OP_SELECT && is_set(smt, term_sort(smt, args.at[0])))
    return "(Set_mem b a)";
  if (is_set(smt, term_sort(smt, term)) && form_of_set_operation(smt, term, args))
    return form_of_set_operation(smt, term, args);
  const char *name = spelling_name(smt, term_symbol(smt, term));
  for (size_t i = 0; i < LENGTH(forms); i++)
    if (strcmp(forms[i][0], name) == 0)
      return forms[i][1];
  return form_of_bit_operation(smt, term, name);
}

static bool is_on_two_integers(Smt *smt, Term term, Terms args) {
  return args.count == 2 && term_sort_kind(smt, term) == Z3_INT_SORT &&
         term_same_sorts(smt, args, TERMS(term, term));
}

static void write_curried(FixWriter *w, const char *name, Terms args) {
  static const char apply[] = "(((cast apply (func 0 (Int Int) Int)) ";
  text_format(w->out, "%s%s", apply, apply);
  write_declared(w, name, name);
  EACH (i, args) {
    text_add(w->out, ") ");
    write_node(w, args.at[i]);
    text_add(w->out, ")");
  }
}

static void write_call(FixWriter *w, Term term, Terms args) {
  Smt *smt = w->smt;
  Symbol symbol = term_symbol(smt, term);
  Z3_decl_kind op = term_operator(smt, term);
  bool tester = op == Z3_OP_DT_IS || op == Z3_OP_DT_RECOGNISER;
  bool cast = w->for_flux && args.count && !tester;
  if (tester)
    symbol = Z3_get_decl_func_decl_parameter(smt->z3, symbol, 0);
  const char *name =
      smt_is_variable(smt, term) ? smt_variable_name(smt, term) : smt_symbol_name(smt, symbol);
  if (cast && strncmp(name, "apply-to", strlen("apply-to")) == 0) {
    write_form(w, "((cast a Int) b)", term, args);
    return;
  }
  if (cast && flux_may_be_operator(name) && is_on_two_integers(smt, term, args)) {
    write_curried(w, name, args);
    return;
  }
  text_format(w->out, "%s%s%s", args.count ? "(" : "", cast ? "(cast " : "", tester ? "is$" : "");
  write_declared(w, smt_is_variable(smt, term) ? (void *)term : symbol, name);
  text_add(w->out, cast ? " Int)" : "");
  if (args.count)
    write_form(w, " $)", term, args);
}

static void write_scope(FixWriter *w, Term binder, Term body) {
  Terms shared = sharing_within(&w->sharing, binder);
  EACH (i, shared) {
    const char *name = fix_write_name(w, NEW(w->smt->arena, char), "t");
    text_format(w->out, "(let ((%s ", name);
    write_node(w, shared.at[i]);
    text_add(w->out, ")) ");
    map_put(&w->names, shared.at[i], name);
  }
  write_node(w, body);
  EACH (i, shared) {
    map_put(&w->names, shared.at[i], NULL);
    text_add(w->out, ")");
  }
}

static void write_binder(FixWriter *w, Term binder) {
  Smt *smt = w->smt;
  Terms variables = loose_variables(smt, binder);
  if (loose_kind(smt, binder) == LOOSE_LAMBDA)
    refuse(w, "an array that is a lambda");
  text_format(w->out, "(%s (", loose_word(smt, binder));
  EACH (i, variables) {
    text_add(w->out, i ? " " : "");
    fix_write_variable(w, variables.at[i]);
  }
  text_add(w->out, ") ");
  write_scope(w, binder, loose_body(smt, binder));
  text_add(w->out, ")");
}

/* The operators of .ehc take two operands at most, but for the connectives. */
static void write_chain(FixWriter *w, const char *form, Terms args) {
  const char *opening = arena_copy(w->smt->arena, form, strcspn(form, " ") + 1);
  for (size_t i = 1; i < args.count; i++)
    write_form(w, opening, NULL, args);
  EACH (i, args) {
    text_add(w->out, i ? " " : "");
    write_node(w, args.at[i]);
    text_add(w->out, i ? ")" : "");
  }
}

static Term pairwise_distinct(Smt *smt, Terms args) {
  Terms pairs = {0};
  EACH (i, args)
    for (size_t k = 0; k < i; k++)
      PUSH(smt->arena, pairs, term_not(smt, Z3_mk_eq(smt->z3, args.at[k], args.at[i])));
  return term_and(smt, pairs);
}

static void write_operation(FixWriter *w, Term term, Terms args) {
  Smt *smt = w->smt;
  Z3_decl_kind op = term_operator(smt, term);
  const char *form = form_of(smt, term, args);
  bool wide = op == Z3_OP_AND || op == Z3_OP_OR || op == Z3_OP_ITE || op == Z3_OP_STORE ||
              op == Z3_OP_SEQ_EXTRACT;
  if (!form || (op == Z3_OP_SELECT && args.count > 2))
    refuse(w,
           arena_format(smt->arena, "the operator %s", spelling_name(smt, term_symbol(smt, term))));
  else if (op == Z3_OP_DISTINCT && args.count != 2)
    write_node(w, pairwise_distinct(smt, args));
  else if (args.count > 2 && !wide)
    write_chain(w, form, args);
  else
    write_form(w, form, term, args);
}

static void write_node(FixWriter *w, Term term) {
  Smt *smt = w->smt;
  Z3_decl_kind op = term_operator(smt, term);
  if (w->for_flux && w->out->length > LONGEST_FOR_FLUX)
    refuse(w, "too long a term");
  if (w->obstacle)
    return;
  if (map_get(&w->names, term))
    text_add(w->out, map_get(&w->names, term));
  else if (loose_kind(smt, term))
    write_binder(w, term);
  else if (op == Z3_OP_ANUM)
    write_number(w, term);
  else if (op == Z3_OP_BNUM)
    write_bits(w, term);
  else if (Z3_is_string(smt->z3, term))
    write_string(w, term);
  else if (op == Z3_OP_UNINTERPRETED || (op >= Z3_OP_DT_CONSTRUCTOR && op <= Z3_OP_DT_ACCESSOR))
    write_call(w, term, term_args(smt, term));
  else
    write_operation(w, term, term_args(smt, term));
}

void fix_write_term(FixWriter *w, Term term) {
  Arena scratch = {0};
  term = spelling_standardize(w->smt, term);
  if (w->for_flux)
    term = flux_paraphrase(w->smt, term);
  else
    w->sharing = sharing_plan(w->smt, &scratch, term, 1);
  write_scope(w, NULL, term);
  w->sharing = (Sharing){0};
  arena_release(&scratch);
}
