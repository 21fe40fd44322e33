#include "parser/ehc/literal.h"

#include "logic/smt/term.h"
#include "parser/reader/escape.h"

#include <stdlib.h>
#include <string.h>

enum {
  WORD_DIGITS = 15,        /* hexadecimal digits that fit 64 bits with room to spare */
  LARGEST_EXPONENT = 9999, /* reals are exact, so an exponent costs that many digits */
  LAST_CHARACTER = 0x2FFFF /* of the strings of SMT-LIB */
};

/* Z3 reads only decimal numerals, so it is made to evaluate the others, a word at a time. */
static Term binary_power_numeral(Smt *smt, const char *digits, unsigned digit_bits) {
  Z3_context z3 = smt->z3;
  Sort sort = Z3_mk_int_sort(z3);
  Term value = Z3_mk_int(z3, 0, sort);
  while (*digits) {
    char word[WORD_DIGITS + 1] = {0};
    size_t length = strnlen(digits, WORD_DIGITS);
    memcpy(word, digits, length);
    digits += length;
    Term scale = Z3_mk_unsigned_int64(z3, UINT64_C(1) << (length * digit_bits), sort);
    Term low = Z3_mk_unsigned_int64(z3, strtoull(word, NULL, (int)(1U << digit_bits)), sort);
    Term high = term_times(smt, value, scale);
    value = term_simplify(smt, term_plus(smt, high, low));
  }
  return value;
}

/* Spells 1.5e2 as 1500/10, since Z3 4.8.12 misreads exponents. */
static const char *as_fraction(Arena *arena, const char *decimal, long exponent) {
  size_t whole = strcspn(decimal, ".eE");
  const char *fraction = decimal + whole + (decimal[whole] == '.');
  size_t places = strcspn(fraction, "eE");
  Text text = {0};
  text_format(&text, "%.*s%.*s", (int)whole, decimal, (int)places, fraction);
  for (long i = 0; i < exponent; i++)
    text_add(&text, "0");
  text_add(&text, "/1");
  for (long i = exponent < 0 ? exponent : 0; i < (long)places; i++)
    text_add(&text, "0");
  return text_finish(&text, arena);
}

static Term real_numeral(FixElaborator *fix, const Sexp *atom) {
  const char *mark = strpbrk(atom->text, "eE");
  long exponent = mark ? strtol(mark + 1, NULL, 10) : 0;
  if (exponent > LARGEST_EXPONENT || exponent < -LARGEST_EXPONENT) {
    FIX_ERROR(fix, atom, "an exponent beyond %d is not supported", LARGEST_EXPONENT);
    return NULL;
  }
  const char *text = as_fraction(fix->scratch, atom->text, exponent);
  return Z3_mk_numeral(fix->smt->z3, text, Z3_mk_real_sort(fix->smt->z3));
}

/* Decodes one character of UTF-8 and moves past it. A malformed one is beyond LAST_CHARACTER. */
static unsigned next_character(const unsigned char **bytes) {
  if (strncmp((const char *)*bytes, FIX_NUL, strlen(FIX_NUL)) == 0) {
    *bytes += strlen(FIX_NUL);
    return 0;
  }
  unsigned code = *(*bytes)++;
  if (code < 0x80)
    return code;
  if (code < 0xC2 || code > 0xF4)
    return LAST_CHARACTER + 1;
  unsigned following = 1U + (code >= 0xE0) + (code >= 0xF0);
  for (code &= 0x3FU >> following; following > 0; following--) {
    if ((**bytes & 0xC0U) != 0x80)
      return LAST_CHARACTER + 1;
    code = code << 6U | (*(*bytes)++ & 0x3FU);
  }
  return code;
}

/* Every character goes to Z3 as an escape, the one spelling that all its releases read alike. */
static Term string_literal(FixElaborator *fix, const Sexp *atom) {
  Text escaped = {0};
  for (const unsigned char *bytes = (const unsigned char *)atom->text; *bytes;) {
    unsigned code = next_character(&bytes);
    if (code > LAST_CHARACTER) {
      FIX_ERROR(fix, atom, "a string must be UTF-8, with characters up to U+%X", LAST_CHARACTER);
      text_release(&escaped);
      return NULL;
    }
    text_format(&escaped, "\\u{%x}", code);
  }
  return Z3_mk_string(fix->smt->z3, text_finish(&escaped, fix->scratch));
}

static bool is_short_enough(FixElaborator *fix, const Sexp *number) {
  return strlen(number->text) - (strchr(number->text, '.') != NULL) <= LIMIT_DIGITS ||
         FIX_ERROR(fix, number, "a number may have at most %d digits", LIMIT_DIGITS);
}

Term fix_literal_value(FixElaborator *fix, const Sexp *atom) {
  if (atom->kind != SEXP_STRING && !is_short_enough(fix, atom))
    return NULL;
  switch (atom->kind) {
  case SEXP_NUMERAL:
    return Z3_mk_numeral(fix->smt->z3, atom->text, Z3_mk_int_sort(fix->smt->z3));
  case SEXP_HEXADECIMAL:
    return binary_power_numeral(fix->smt, atom->text, 4);
  case SEXP_OCTAL:
    return binary_power_numeral(fix->smt, atom->text, 3);
  case SEXP_DECIMAL:
    return real_numeral(fix, atom);
  case SEXP_STRING:
    return string_literal(fix, atom);
  default:
    FIX_ERROR(fix, atom, "expected an expression");
    return NULL;
  }
}

FixType *fix_literal_type(FixElaborator *fix, const Sexp *atom) {
  if (atom->kind == SEXP_STRING)
    return fix_type(fix->scratch, TYPE_STRING);
  return fix_type(fix->scratch, atom->kind == SEXP_DECIMAL ? TYPE_REAL : TYPE_INT);
}

static bool consists_of(const char *text, const char *characters) {
  return *text && !text[strspn(text, characters)];
}

static Term bitvector_literal(FixElaborator *fix, const Sexp *atom, unsigned width) {
  const char *text = atom->text;
  bool binary = strncmp(text, "#b", 2) == 0 && consists_of(text + 2, "01");
  if (!binary &&
      !(strncmp(text, "#x", 2) == 0 && consists_of(text + 2, "0123456789abcdefABCDEF"))) {
    FIX_ERROR(fix, atom, "expected \"#b\" or \"#x\" and digits");
    return NULL;
  }
  unsigned digit_bits = binary ? 1 : 4;
  size_t bits = digit_bits * strlen(text + 2);
  /* Solutions have one more leading zero, for Flux's sake. */
  if (bits != width && !(binary && bits == width + 1 && text[2] == '0')) {
    FIX_ERROR(fix, atom, "this literal has %zu bits, not %u", bits, width);
    return NULL;
  }
  Term value = binary_power_numeral(fix->smt, text + 2, digit_bits);
  return term_simplify(fix->smt, Z3_mk_int2bv(fix->smt->z3, width, value));
}

Term fix_literal_spelled(FixElaborator *fix, const Sexp *text, FixType *type) {
  if (fix_type_width(type))
    return bitvector_literal(fix, text, fix_type_width(type));
  bool real = fix_type_is(type, TYPE_REAL);
  const char *rest = text->text + strspn(text->text, "0123456789");
  bool numeral = rest > text->text &&
                 (!*rest || (real && *rest == '.' && consists_of(rest + 1, "0123456789")));
  if (numeral && !is_short_enough(fix, text))
    return NULL;
  if (numeral && real)
    return real_numeral(fix, text);
  if (numeral && fix_type_is(type, TYPE_INT))
    return Z3_mk_numeral(fix->smt->z3, text->text, Z3_mk_int_sort(fix->smt->z3));
  FIX_ERROR(fix, text, "this is no literal of the sort %s", fix_type_show(fix->scratch, type));
  return NULL;
}
