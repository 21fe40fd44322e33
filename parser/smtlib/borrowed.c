/* The functions that Z3's own parser makes for us. Its C interface lacks some of them, and has
 * others only in later releases. The parser is slow to start, so it is asked once for each name,
 * indices and sorts. */
#include "logic/smt/version.h"
#include "parser/smtlib/theory.h"

#include <stdlib.h>
#include <string.h>

enum { LAST_CHARACTER = 0x2FFFF };

/* An application to constants that stand for the arguments. */
typedef struct {
  Terms holes;
  Term term;
} Pattern;

static const char *hole_name(Smt *smt, size_t index) {
  return arena_format(smt->arena, "a%zu", index);
}

static Term parse(Smt *smt, const char *head, Terms holes) {
  Z3_context z3 = smt->z3;
  Z3_symbol *names = NEW_ARRAY(smt->arena, Z3_symbol, holes.count);
  Symbol *symbols = NEW_ARRAY(smt->arena, Symbol, holes.count);
  Text script = {0};
  text_format(&script, "(assert (let ((t %s%s", holes.count ? "(" : "", head);
  EACH (i, holes) {
    names[i] = Z3_mk_string_symbol(z3, hole_name(smt, i));
    symbols[i] = term_symbol(smt, holes.at[i]);
    text_format(&script, " %s", hole_name(smt, i));
  }
  text_format(&script, "%s)) (= t t)))", holes.count ? ")" : "");
  Z3_ast_vector parsed = Z3_parse_smtlib2_string(z3, text_finish(&script, smt->arena), 0, NULL,
                                                 NULL, (unsigned)holes.count, names, symbols);
  if (smt_error(smt))
    return NULL;
  /* The context keeps what a call returns, but not what a vector holds. */
  return Z3_substitute(z3, term_arg(smt, Z3_ast_vector_get(z3, parsed, 0), 0), 0, NULL, NULL);
}

static const Pattern *ask_parser(const Operation *o, const char *head) {
  Smt *smt = o->e->smt;
  Pattern *pattern = NEW(smt->arena, Pattern);
  EACH (i, o->args)
    PUSH(smt->arena, pattern->holes,
         Z3_mk_fresh_const(o->z3, "hole", term_sort(smt, o->args.at[i])));
  pattern->term = parse(smt, head, pattern->holes);
  if (pattern->term)
    return pattern;
  Text sorts = {0};
  EACH (i, o->args)
    text_format(&sorts, "%s %s", i ? "," : " on",
                elaborator_spell(o->e, term_sort(smt, o->args.at[i])));
  return REFUSE_NULL(o->e, o->source->name, "this release of Z3 has no '%s'%s", head,
                     text_finish(&sorts, smt->arena));
}

static Term borrow(const Operation *o, const char *head) {
  Smt *smt = o->e->smt;
  Text text = {0};
  text_add(&text, head);
  EACH (i, o->args)
    text_format(&text, " %u", Z3_get_sort_id(o->z3, term_sort(smt, o->args.at[i])));
  const char *key = text_finish(&text, o->e->scratch);
  const Pattern *pattern = names_get(&o->e->borrowed, key);
  if (!pattern) {
    if (!(pattern = ask_parser(o, head)))
      return NULL;
    names_put(&o->e->borrowed, arena_copy(smt->arena, key, strlen(key)), pattern);
  }
  return term_substitute(smt, pattern->term, pattern->holes, o->args);
}

static Term borrowed(const Operation *o) {
  return borrow(o, o->op->name);
}

/* The indices are numbers of bits. */
static Term sized(const Operation *o) {
  for (unsigned i = 0; i < o->op->index_count; i++)
    if (!elaborator_allow_width(o->e, o->source->indices.at[i], o->indices[i]))
      return NULL;
  Arena *scratch = o->e->scratch;
  const char *second = o->op->index_count == 2 ? arena_format(scratch, " %u", o->indices[1]) : "";
  return borrow(o, arena_format(scratch, "(_ %s %u%s)", o->op->name, o->indices[0], second));
}

static Term borrow_character(const Operation *o, const char *head) {
  return version_has_characters()
             ? borrow(o, head)
             : REFUSE_NULL(o->e, o->source->name,
                           "with this release of Z3, there is no sort Unicode");
}

/* The standard's (_ char #x41) is a string, and Z3's (_ Char 65) is an element of one. */
static Term character(const Operation *o) {
  const Sexp *code = o->source->indices.count == 1 ? o->source->indices.at[0] : o->source->name;
  unsigned long value = strtoul(code->text, NULL, code->kind == SEXP_HEXADECIMAL ? 16 : 10);
  if ((code->kind != SEXP_HEXADECIMAL && code->kind != SEXP_NUMERAL) || value > LAST_CHARACTER)
    return REFUSE_NULL(o->e, code, "expected the code of a character, up to #x%X", LAST_CHARACTER);
  if (sexp_is(o->source->name, "char"))
    return Z3_mk_string(o->z3, arena_format(o->e->scratch, "\\u{%lx}", value));
  return borrow_character(o, arena_format(o->e->scratch, "(_ Char %lu)", value));
}

/* Z3's rewriter splits `seq.nth` into these cases, and prints them. */
static Term element(const Operation *o) {
  bool of_string = Z3_is_string_sort(o->z3, Z3_get_sort(o->z3, o->args.at[0]));
  return (of_string ? borrow_character : borrow)(o, "seq.nth");
}

static const Operator operators[] = {
    ROW("union", "x+", borrowed),
    ROW("intersection", "x+", borrowed),
    ROW("setminus", "xx", borrowed),
    ROW("complement", "x", borrowed),
    ROW("subset", "xx", borrowed),

    ROW("str.replace_all", "sss", borrowed),
    ROW("str.replace_re", "ses", borrowed),
    ROW("str.replace_re_all", "ses", borrowed),
    ROW("str.is_digit", "s", borrowed),
    ROW("str.to_code", "s", borrowed),
    ROW("str.from_code", "i", borrowed),
    ROW("str.from_ubv", "v", borrowed),
    ROW("str.from_sbv", "v", borrowed),
    ROW("re.allchar", "", borrowed),
    ROW("char", "", character, .own_indices = true),
    ROW("Char", "", character, .own_indices = true),
    ROW("char.<=", "xx", borrowed),
    ROW("char.is_digit", "x", borrowed),
    ROW("char.to_int", "x", borrowed),
    ROW("char.to_bv", "x", borrowed),
    ROW("char.from_bv", "v", borrowed),

    ROW("seq.unit", "x", borrowed),
    ROW("seq.++", "q+", borrowed),
    ROW("seq.len", "q", borrowed),
    ROW("seq.at", "qi", borrowed),
    ROW("seq.nth", "qi", element),
    ROW("seq.nth_i", "qi", element),
    ROW("seq.nth_u", "qi", element),
    ROW("seq.extract", "qii", borrowed),
    ROW("seq.contains", "qq", borrowed),
    ROW("seq.prefixof", "qq", borrowed),
    ROW("seq.suffixof", "qq", borrowed),
    ROW("seq.indexof", "qqi*", borrowed),
    ROW("seq.last_indexof", "qq", borrowed),
    ROW("seq.replace", "qqq", borrowed),
    ROW("seq.replace_all", "qqq", borrowed),
    ROW("seq.to.re", "q", borrowed),
    ROW("seq.in.re", "q?", borrowed),
    ROW("seq.map", "?q", borrowed),
    ROW("seq.mapi", "?iq", borrowed),
    ROW("seq.foldl", "??q", borrowed),
    ROW("seq.fold_left", "??q", borrowed),
    ROW("seq.foldli", "?i?q", borrowed),
    ROW("seq.fold_lefti", "?i?q", borrowed),

    ROW("RNE", "", borrowed),
    ROW("RNA", "", borrowed),
    ROW("RTP", "", borrowed),
    ROW("RTN", "", borrowed),
    ROW("RTZ", "", borrowed),
    ROW("roundNearestTiesToEven", "", borrowed),
    ROW("roundNearestTiesToAway", "", borrowed),
    ROW("roundTowardPositive", "", borrowed),
    ROW("roundTowardNegative", "", borrowed),
    ROW("roundTowardZero", "", borrowed),
    ROW("+zero", "", sized, .index_count = 2),
    ROW("-zero", "", sized, .index_count = 2),
    ROW("+oo", "", sized, .index_count = 2),
    ROW("-oo", "", sized, .index_count = 2),
    ROW("NaN", "", sized, .index_count = 2),
    ROW("fp", "VVV", borrowed),
    ROW("fp.abs", "f", borrowed),
    ROW("fp.neg", "f", borrowed),
    ROW("fp.add", "mff", borrowed),
    ROW("fp.sub", "mff", borrowed),
    ROW("fp.mul", "mff", borrowed),
    ROW("fp.div", "mff", borrowed),
    ROW("fp.fma", "mfff", borrowed),
    ROW("fp.sqrt", "mf", borrowed),
    ROW("fp.roundToIntegral", "mf", borrowed),
    ROW("fp.rem", "ff", borrowed),
    ROW("fp.min", "ff", borrowed),
    ROW("fp.max", "ff", borrowed),
    ROW("fp.eq", "ff+", borrowed),
    ROW("fp.leq", "ff+", borrowed),
    ROW("fp.lt", "ff+", borrowed),
    ROW("fp.geq", "ff+", borrowed),
    ROW("fp.gt", "ff+", borrowed),
    ROW("fp.isNormal", "f", borrowed),
    ROW("fp.isSubnormal", "f", borrowed),
    ROW("fp.isZero", "f", borrowed),
    ROW("fp.isInfinite", "f", borrowed),
    ROW("fp.isNaN", "f", borrowed),
    ROW("fp.isNegative", "f", borrowed),
    ROW("fp.isPositive", "f", borrowed),
    ROW("fp.to_real", "f", borrowed),
    ROW("fp.to_ieee_bv", "f", borrowed),
    ROW("fp.to_ubv", "mf", sized, .index_count = 1),
    ROW("fp.to_sbv", "mf", sized, .index_count = 1),
    ROW("to_fp", "?+", sized, .index_count = 2),
    ROW("to_fp_unsigned", "mV", sized, .index_count = 2),
};

const Operators borrowed_operators = {operators, LENGTH(operators)};
