#include "parser/smtlib/theory.h"

#include <string.h>

bool operator_exists(const char *name) {
  return theory_find(name) != NULL;
}

bool operator_needs_arguments(const char *name) {
  const char *operands = theory_find(name)->operands;
  return operands[0] && operands[1] != '*';
}

Term operator_convert(Smt *smt, Term term, Sort sort) {
  if (term_sort(smt, term) == sort)
    return term;
  if (term_sort_kind(smt, term) != Z3_INT_SORT || Z3_get_sort_kind(smt->z3, sort) != Z3_REAL_SORT)
    return NULL;
  return Z3_is_numeral_ast(smt->z3, term)
             ? Z3_mk_numeral(smt->z3, Z3_get_numeral_string(smt->z3, term), sort)
             : Z3_mk_int2real(smt->z3, term);
}

static bool refuse_sort(Elaborator *e, const Application *a, size_t index, const char *wanted) {
  return REFUSE(e, a->places.at[index], "argument %zu of '%s' must be %s, but is %s", index + 1,
                a->name->text, wanted, elaborator_spell(e, term_sort(e->smt, a->args.at[index])));
}

bool operator_require(Elaborator *e, const Application *a, size_t index, Sort sort) {
  Term converted = operator_convert(e->smt, a->args.at[index], sort);
  if (!converted)
    return refuse_sort(e, a, index, elaborator_spell(e, sort));
  a->args.at[index] = converted;
  return true;
}

bool operator_refuse_count(Elaborator *e, const Application *a, size_t count, bool or_more) {
  return REFUSE(e, a->name, "'%s' takes %s%zu argument%s, not %zu", a->name->text,
                or_more ? "at least " : "", count, text_plural(count), a->args.count);
}

static char letter_of(const Operator *op, size_t index) {
  size_t length = strcspn(op->operands, "+*");
  return op->operands[index < length ? index : length - 1];
}

/* The sort of the operands that must agree: the first one's, or Real if that is needed. */
static Sort common_sort(Smt *smt, const Operator *op, Terms args) {
  Sort common = NULL;
  EACH (i, args)
    if (strchr("xnvfqe", letter_of(op, i)) &&
        (!common || (Z3_get_sort_kind(smt->z3, common) == Z3_INT_SORT &&
                     term_sort_kind(smt, args.at[i]) == Z3_REAL_SORT)))
      common = term_sort(smt, args.at[i]);
  return common;
}

static Sort sort_for(Z3_context z3, char letter, Sort common) {
  switch (letter) {
  case 'b':
    return Z3_mk_bool_sort(z3);
  case 'i':
    return Z3_mk_int_sort(z3);
  case 'r':
    return Z3_mk_real_sort(z3);
  case 's':
    return Z3_mk_string_sort(z3);
  case 'm':
    return Z3_mk_fpa_rounding_mode_sort(z3);
  default:
    return common;
  }
}

static bool check_operand(Elaborator *e, const Application *a, size_t index, char letter,
                          Sort common) {
  Z3_sort_kind kind = term_sort_kind(e->smt, a->args.at[index]);
  if (letter == 'n' && kind != Z3_INT_SORT && kind != Z3_REAL_SORT)
    return refuse_sort(e, a, index, "Int or Real");
  if ((letter == 'v' || letter == 'V') && kind != Z3_BV_SORT)
    return refuse_sort(e, a, index, "a bit-vector");
  if (letter == 'f' && kind != Z3_FLOATING_POINT_SORT)
    return refuse_sort(e, a, index, "a floating-point number");
  if (letter == 'q' && kind != Z3_SEQ_SORT)
    return refuse_sort(e, a, index, "a sequence");
  if (letter == 'e' && kind != Z3_RE_SORT)
    return refuse_sort(e, a, index, "a regular expression");
  return letter == '?' || letter == 'V' ||
         operator_require(e, a, index, sort_for(e->smt->z3, letter, common));
}

static bool check_operands(Elaborator *e, const Operator *op, const Application *a) {
  size_t least = strcspn(op->operands, "+*");
  bool or_more = op->operands[least];
  least -= op->operands[least] == '*';
  if (a->args.count < least || (a->args.count > least && !or_more))
    return operator_refuse_count(e, a, least, or_more);
  Sort common = common_sort(e->smt, op, a->args);
  EACH (i, a->args)
    if (!check_operand(e, a, i, letter_of(op, i), common))
      return false;
  return true;
}

Term operator_apply(Elaborator *e, const Application *a) {
  const Operator *op = theory_find(a->name->text);
  Operation operation = {e, e->smt->z3, op, a, .args = a->args};
  if (!op->own_indices && a->indices.count != op->index_count)
    return REFUSE_NULL(e, a->name, "'%s' takes %u ind%s, not %zu", op->name, op->index_count,
                       op->index_count == 1 ? "ex" : "ices", a->indices.count);
  for (size_t i = 0; i < op->index_count; i++)
    if (!elaborator_count(e, a->indices.at[i], &operation.indices[i]))
      return NULL;
  if (!check_operands(e, op, a))
    return NULL;
  Term result = op->build(&operation);
  const char *failure = result ? NULL : smt_error(e->smt);
  return result ? result
                : REFUSE_NULL(e, a->name, "'%s' cannot be applied so: %s", op->name,
                              failure ? failure : "Z3 refuses it");
}
