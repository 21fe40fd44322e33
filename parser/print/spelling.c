#include "parser/print/spelling.h"

#include "logic/smt/loose.h"
#include "logic/smt/recursive.h"
#include "parser/print/print.h"

#include <string.h>

static const char *own_name(Smt *smt, Symbol symbol) {
  return Z3_get_symbol_string(smt->z3, Z3_get_decl_name(smt->z3, symbol));
}

static int index_of(Smt *smt, Term term, unsigned position) {
  return Z3_get_decl_int_parameter(smt->z3, term_symbol(smt, term), position);
}

static Term bit_of(Smt *smt, Term formula) {
  Sort bit = Z3_mk_bv_sort(smt->z3, 1);
  return Z3_mk_ite(smt->z3, formula, Z3_mk_int(smt->z3, 1, bit), Z3_mk_int(smt->z3, 0, bit));
}

/* The standard's `concat` has two arguments. */
static Term concatenate(Smt *smt, Terms pieces) {
  Term result = NULL;
  EACH (i, pieces)
    result = result ? Z3_mk_concat(smt->z3, result, pieces.at[i]) : pieces.at[i];
  return result;
}

static Term from_bits(Smt *smt, Terms bits) {
  Terms pieces = {0};
  for (size_t i = bits.count; i-- > 0;)
    PUSH(smt->arena, pieces, bit_of(smt, bits.at[i]));
  return concatenate(smt, pieces);
}

static Term standardize(void *data, Term term) {
  Smt *smt = data;
  Z3_context z3 = smt->z3;
  Z3_decl_kind op = term_operator(smt, term);
  if (op == Z3_OP_UNINTERPRETED || !term_arity(smt, term) ||
      (op >= Z3_OP_DT_CONSTRUCTOR && op <= Z3_OP_DT_ACCESSOR))
    return term;
  const char *name = own_name(smt, term_symbol(smt, term));
  Terms args = term_args(smt, term);
  if (strcmp(name, "bit2bool") == 0) {
    unsigned bit = (unsigned)index_of(smt, term, 0);
    return Z3_mk_eq(z3, Z3_mk_extract(z3, bit, bit, args.at[0]),
                    Z3_mk_int(z3, 1, Z3_mk_bv_sort(z3, 1)));
  }
  if (strcmp(name, "mkbv") == 0)
    return from_bits(smt, args);
  switch (op) {
  case Z3_OP_AND:
  case Z3_OP_OR:
  case Z3_OP_ADD:
  case Z3_OP_MUL:
    return args.count == 1 ? args.at[0] : term;
  case Z3_OP_CONCAT:
    return concatenate(smt, args);
  case Z3_OP_REM:
    term = Z3_mk_mod(z3, args.at[0], args.at[1]);
    return Z3_mk_ite(z3, Z3_mk_ge(z3, args.at[1], term_integer(smt, 0)), term,
                     Z3_mk_unary_minus(z3, term));
  default:
    return term;
  }
}

Term spelling_standardize(Smt *smt, Term term) {
  return term_rewrite(smt, loose_from_z3(smt, term), standardize, smt);
}

static bool is_declared(Smt *smt, Symbol symbol) {
  Z3_decl_kind op = Z3_get_decl_kind(smt->z3, symbol);
  return op == Z3_OP_UNINTERPRETED || op == Z3_OP_DT_CONSTRUCTOR || op == Z3_OP_DT_ACCESSOR ||
         recursive_name(smt, symbol);
}

/* Whether it is a sequence that is no string, or a regular expression over such. */
static bool is_beyond_strings(Smt *smt, Sort sort) {
  if (Z3_is_re_sort(smt->z3, sort))
    sort = Z3_get_re_sort_basis(smt->z3, sort);
  return Z3_is_seq_sort(smt->z3, sort) && !Z3_is_string_sort(smt->z3, sort);
}

static bool is_on_sequences(Smt *smt, Symbol symbol) {
  return is_beyond_strings(smt, Z3_get_domain_size(smt->z3, symbol)
                                    ? Z3_get_domain(smt->z3, symbol, 0)
                                    : Z3_get_range(smt->z3, symbol));
}

const char *spelling_name(Smt *smt, Symbol symbol) {
  static const char *const standard[][2] = {{"if", "ite"},
                                            {"iff", "="},
                                            {"bv2int", "bv2nat"},
                                            {"ubv_to_int", "bv2nat"},
                                            {"int_to_bv", "int2bv"},
                                            {"bvudiv_i", "bvudiv"},
                                            {"bvurem_i", "bvurem"},
                                            {"bvsdiv_i", "bvsdiv"},
                                            {"bvsrem_i", "bvsrem"},
                                            {"bvsmod_i", "bvsmod"},
                                            {"div0", "div"},
                                            {"mod0", "mod"},
                                            {"/0", "/"},
                                            {"seq.++", "str.++"},
                                            {"seq.len", "str.len"},
                                            {"seq.extract", "str.substr"},
                                            {"seq.at", "str.at"},
                                            {"seq.contains", "str.contains"},
                                            {"seq.prefixof", "str.prefixof"},
                                            {"seq.suffixof", "str.suffixof"},
                                            {"seq.indexof", "str.indexof"},
                                            {"seq.replace", "str.replace"},
                                            {"seq.to.re", "str.to_re"},
                                            {"seq.in.re", "str.in_re"},
                                            {"str.to.re", "str.to_re"},
                                            {"str.in.re", "str.in_re"},
                                            {"re.empty", "re.none"},
                                            {"seq.nth_i", "seq.nth"},
                                            {"seq.nth_u", "seq.nth"},
                                            {"re.complement", "re.comp"}};
  if (recursive_name(smt, symbol))
    return recursive_name(smt, symbol);
  const char *name = smt_symbol_name(smt, symbol);
  if (!Z3_get_arity(smt->z3, symbol) && term_is_element(smt, term_apply(smt, symbol, (Terms){0})))
    return smt_unused_name(smt, name);
  for (size_t i = 0; i < LENGTH(standard) && !is_declared(smt, symbol); i++)
    if (strcmp(standard[i][0], name) == 0)
      return is_on_sequences(smt, symbol) && !strstr(name, "nth") ? name : standard[i][1];
  return name;
}

static void spell_number(Smt *smt, Text *out, Term number) {
  const char *digits = Z3_get_numeral_string(smt->z3, number);
  if (term_sort_kind(smt, number) == Z3_BV_SORT) {
    text_format(out, "(_ bv%s %u)", digits, term_width(smt, number));
    return;
  }
  bool negative = *digits == '-';
  digits += negative;
  const char *slash = strchr(digits, '/');
  text_add(out, negative ? "(- " : "");
  if (slash)
    text_format(out, "(/ %.*s.0 %s.0)", (int)(slash - digits), digits, slash + 1);
  else
    text_format(out, "%s%s", digits, term_sort_kind(smt, number) == Z3_REAL_SORT ? ".0" : "");
  text_add(out, negative ? ")" : "");
}

/* Z3 leaves a backslash as it is, and 4.8.12 does so even before `u`, as if it started an escape.
 * So a string is halved until no part has those two. */
void spelling_characters(Smt *smt, Text *out, Term string) {
  Z3_context z3 = smt->z3;
  Term ambiguous = Z3_mk_seq_contains(z3, string, Z3_mk_string(z3, "\\u{5c}u"));
  if (!term_is_true(smt, term_simplify(smt, ambiguous))) {
    for (const char *c = Z3_ast_to_string(z3, string) + 1; c[1]; c++) {
      if (*c == '\\' && c[1] != 'u')
        text_add(out, "\\u{5c}");
      else
        text_add_bytes(out, c, 1);
    }
  } else {
    Term length = Z3_mk_seq_length(z3, string);
    Term half = Z3_mk_div(z3, length, term_integer(smt, 2));
    Term zero = term_integer(smt, 0);
    spelling_characters(smt, out, term_simplify(smt, Z3_mk_seq_extract(z3, string, zero, half)));
    spelling_characters(smt, out, term_simplify(smt, Z3_mk_seq_extract(z3, string, half, length)));
  }
}

static void spell_with_sort(Smt *smt, Text *out, const Map *aliases, Term term) {
  text_add(out, "(as ");
  print_symbol(out, spelling_name(smt, term_symbol(smt, term)));
  text_add(out, " ");
  print_sort_as(smt, out, aliases, term_sort(smt, term));
  text_add(out, ")");
}

/* The spelling of a datatype is in parentheses just when it has parameters. */
static bool is_parametric(Smt *smt, Term term) {
  return *Z3_get_symbol_string(smt->z3, Z3_get_sort_name(smt->z3, term_sort(smt, term))) == '(';
}

static bool is_ambiguous(Smt *smt, Term term) {
  Symbol symbol = term_symbol(smt, term);
  return (term_operator(smt, term) == Z3_OP_DT_CONSTRUCTOR && is_parametric(smt, term)) ||
         (is_declared(smt, symbol) && smt_is_overloaded(smt, spelling_name(smt, symbol))) ||
         (!is_declared(smt, symbol) && !term_arity(smt, term) && is_on_sequences(smt, symbol));
}

/* The constructor that a tester tests for, or the function that `map` applies. */
static Symbol subject_of(Smt *smt, Symbol symbol) {
  return Z3_get_decl_func_decl_parameter(smt->z3, symbol, 0);
}

/* Sets come from .ehc. SMT-LIB has no operations on them, so these are Z3's names. */
static void spell_pointwise(Smt *smt, Text *out, Symbol function) {
  text_format(out, "(_ map (%s (", spelling_name(smt, function));
  for (unsigned i = 0; i < Z3_get_domain_size(smt->z3, function); i++) {
    text_add(out, i ? " " : "");
    print_sort(smt, out, Z3_get_domain(smt->z3, function, i));
  }
  text_add(out, ") ");
  print_sort(smt, out, Z3_get_range(smt->z3, function));
  text_add(out, "))");
}

static void spell_indexed(Smt *smt, Text *out, Term term) {
  Symbol symbol = term_symbol(smt, term);
  unsigned count = 0;
  while (!is_declared(smt, symbol) && count < Z3_get_decl_num_parameters(smt->z3, symbol) &&
         Z3_get_decl_parameter_kind(smt->z3, symbol, count) == Z3_PARAMETER_INT)
    count++;
  if (term_operator(smt, term) == Z3_OP_BV2INT)
    count = 0;
  text_add(out, count ? "(_ " : "");
  print_symbol(out, spelling_name(smt, symbol));
  for (unsigned i = 0; i < count; i++)
    text_format(out, " %d", index_of(smt, term, i));
  text_add(out, count ? ")" : "");
}

/* A value of those sorts, which Z3 spells as it should be. */
static bool is_float_or_character(Smt *smt, Term term) {
  Symbol symbol = term_symbol(smt, term);
  return !term_arity(smt, term) && !is_declared(smt, symbol) &&
         (term_sort_kind(smt, term) == Z3_FLOATING_POINT_SORT ||
          strcmp(own_name(smt, symbol), "Char") == 0);
}

void spelling_head(Smt *smt, Text *out, const Map *aliases, Term term) {
  Symbol symbol = term_symbol(smt, term);
  Z3_decl_kind op = term_operator(smt, term);
  if (op == Z3_OP_ANUM || op == Z3_OP_BNUM) {
    spell_number(smt, out, term);
  } else if (Z3_is_string(smt->z3, term)) {
    text_add(out, "\"");
    spelling_characters(smt, out, term);
    text_add(out, "\"");
  } else if (op == Z3_OP_AGNUM || is_float_or_character(smt, term)) {
    text_add(out, Z3_ast_to_string(smt->z3, term));
  } else if (op == Z3_OP_CONST_ARRAY || is_ambiguous(smt, term)) {
    spell_with_sort(smt, out, aliases, term);
  } else if (op == Z3_OP_DT_IS || op == Z3_OP_DT_RECOGNISER) {
    text_add(out, "(_ is ");
    print_symbol(out, print_name_of(smt, aliases, subject_of(smt, symbol)));
    text_add(out, ")");
  } else if (op == Z3_OP_ARRAY_MAP) {
    spell_pointwise(smt, out, subject_of(smt, symbol));
  } else {
    spell_indexed(smt, out, term);
  }
}
