#include "parser/smtlib/literal.h"

#include "parser/reader/limits.h"

#include <ctype.h>
#include <string.h>

static const char decimal_digits[] = "0123456789";

static bool is_negative_number(const char *text) {
  if (*text++ != '-' || !isdigit((unsigned char)*text))
    return false;
  text += strspn(text, decimal_digits);
  text += *text == '.';
  return !text[strspn(text, decimal_digits)];
}

/* The digits of `(_ bv123 width)`, or NULL. */
static const char *bit_vector_value(const Sexp *sexp) {
  const char *name = sexp_starts(sexp, "_") && sexp->items.count > 1 ? sexp->items.at[1]->text : "";
  return strncmp(name, "bv", 2) == 0 && name[2] && !name[2 + strspn(name + 2, decimal_digits)]
             ? name + 2
             : NULL;
}

bool literal_is(const Elaborator *e, const Sexp *sexp) {
  if (sexp->kind == SEXP_SYMBOL)
    return !sexp->quoted && is_negative_number(sexp->text) && !scope_find(&e->locals, sexp->text) &&
           !scope_find(&e->globals, sexp->text);
  return sexp->kind == SEXP_LIST ? bit_vector_value(sexp) != NULL : sexp->kind != SEXP_KEYWORD;
}

static Term read_number(Elaborator *e, const Sexp *place, const char *text, Sort sort) {
  if (strlen(text) - (*text == '-') - (strchr(text, '.') != NULL) > LIMIT_DIGITS)
    return REFUSE_NULL(e, place, "a number may have at most %d digits", LIMIT_DIGITS);
  return Z3_mk_numeral(e->smt->z3, text, sort);
}

static Term read_bits(Elaborator *e, const Sexp *sexp, unsigned bits_each) {
  Smt *smt = e->smt;
  const char *digits = sexp->text;
  size_t count = strlen(digits);
  size_t width = count * bits_each;
  if (!elaborator_allow_width(e, sexp, width))
    return NULL;
  bool *bits = NEW_ARRAY(smt->arena, bool, width); /* the lowest first */
  for (size_t i = 0; i < count; i++) {
    unsigned digit = (unsigned)tolower((unsigned char)digits[count - 1 - i]);
    unsigned value = isdigit((int)digit) ? digit - '0' : digit - 'a' + 10;
    for (unsigned k = 0; k < bits_each; k++)
      bits[i * bits_each + k] = value >> k & 1U;
  }
  return Z3_mk_bv_numeral(smt->z3, (unsigned)width, bits);
}

static Term read_sized(Elaborator *e, const Sexp *sexp) {
  unsigned width = 0;
  if (!elaborator_expect(e, sexp, "ssn", "(_ bvVALUE WIDTH)") ||
      !elaborator_count(e, sexp->items.at[2], &width) ||
      !elaborator_allow_width(e, sexp->items.at[2], width))
    return NULL;
  return read_number(e, sexp, bit_vector_value(sexp), Z3_mk_bv_sort(e->smt->z3, width));
}

/* Z3 reads the escapes `\u...`. Its releases differ on other backslashes, and on bytes that are not
 * printable, so those are escaped for it. */
static Term read_string(Smt *smt, const char *text) {
  Text escaped = {0};
  for (const unsigned char *c = (const unsigned char *)text; *c; c++) {
    if (*c < ' ' || *c > '~' || (*c == '\\' && c[1] != 'u'))
      text_format(&escaped, "\\u{%x}", *c);
    else
      text_add_bytes(&escaped, (const char *)c, 1);
  }
  return Z3_mk_string(smt->z3, text_finish(&escaped, smt->arena));
}

static Term read_literal(Elaborator *e, const Sexp *sexp) {
  Z3_context z3 = e->smt->z3;
  switch (sexp->kind) {
  case SEXP_LIST:
    return read_sized(e, sexp);
  case SEXP_HEXADECIMAL:
    return read_bits(e, sexp, 4);
  case SEXP_BINARY:
    return read_bits(e, sexp, 1);
  case SEXP_STRING:
    return read_string(e->smt, sexp->text);
  default:
    return read_number(e, sexp, sexp->text,
                       strchr(sexp->text, '.') ? Z3_mk_real_sort(z3) : Z3_mk_int_sort(z3));
  }
}

Term literal_read(Elaborator *e, const Sexp *sexp) {
  Term term = read_literal(e, sexp);
  return term ? term : REFUSE_NULL(e, sexp, "Z3 cannot represent this literal");
}
