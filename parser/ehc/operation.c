#include "parser/ehc/operation.h"

#include "parser/ehc/bitvector.h"

#include <stdlib.h>
#include <string.h>

FixExpression *fix_operation(FixElaborator *fix, const FixOperator *op, FixType *type,
                             FixExpressions operands) {
  return fix_expression(fix, (FixExpression){EXPRESSION_OPERATION, type, operands, .op = op});
}

FixExpression *fix_formula(FixElaborator *fix, const char *name, FixExpressions operands) {
  return fix_operation(fix, fix_theory_find(name, operands.count),
                       fix_type(fix->scratch, TYPE_BOOL), operands);
}

/* What the letters of a signature stand for in one use. */
typedef struct {
  FixType *x, *y, *n;
  unsigned width;
} Letters;

static FixType *letter_type(Arena *arena, Letters letters, char letter) {
  switch (letter) {
  case 'x':
    return letters.x;
  case 'y':
    return letters.y;
  case 'n':
    return letters.n;
  case 'S':
    return fix_type_of(arena, TYPE_SET, letters.x, NULL);
  case 'B':
    return fix_type_of(arena, TYPE_BAG, letters.x, NULL);
  case 'M':
    return fix_type_of(arena, TYPE_MAP, letters.x, letters.y);
  case 'v':
    return fix_type_of(arena, TYPE_BITVECTOR, letters.x, NULL);
  case 'u':
    return fix_type_of(arena, TYPE_BITVECTOR, letters.y, NULL);
  case 'w':
    return fix_type_bitvector(arena, letters.width);
  case 'i':
    return fix_type(arena, TYPE_INT);
  case 'r':
    return fix_type(arena, TYPE_REAL);
  case 's':
    return fix_type(arena, TYPE_STRING);
  default:
    return fix_type(arena, TYPE_BOOL);
  }
}

static bool is_variadic(const FixOperator *op) {
  return strchr(op->operands, '*') != NULL;
}

typedef struct {
  const Sexp *sexp;
  FixExpression *expression;
  FixType *expected;
} Operand;
typedef VECTOR(Operand) Operands;

static size_t collection_depth(FixType *type) {
  type = fix_type_resolve(type);
  return type->kind == TYPE_SET || type->kind == TYPE_BAG ? 1 + collection_depth(type->args.at[0])
                                                          : 0;
}

static void put_element_first(Operand *first, Operand *second) {
  if (collection_depth(first->expression->type) <= collection_depth(second->expression->type))
    return;
  Operand collection = *first;
  *first = (Operand){second->sexp, second->expression, first->expected};
  *second = (Operand){collection.sexp, collection.expression, second->expected};
}

/* Where ints and reals meet, the reals decide the sort, so they have to speak first. */
static void prefer_reals(Operands operands) {
  EACH (i, operands)
    if (fix_type_is(operands.at[i].expression->type, TYPE_REAL))
      fix_type_unify(operands.at[i].expected, operands.at[i].expression->type);
}

static unsigned known_width(FixElaborator *fix, const Sexp *sexp, const FixExpression *operand) {
  unsigned width = fix_type_width(operand->type);
  if (!width)
    FIX_SORT_ERROR(fix, sexp, "expected a bit-vector of a known width, found %s",
                   fix_type_show(fix->scratch, operand->type));
  return width;
}

static unsigned total_width(FixElaborator *fix, Sexps args, FixExpressions operands) {
  unsigned total = 0;
  EACH (i, operands)
    total += known_width(fix, args.at[i], operands.at[i]);
  if (total > LIMIT_WIDTH)
    FIX_ERROR(fix, args.at[0], "the result would have more than %d bits", LIMIT_WIDTH);
  return total;
}

static FixExpression *infer_operation(FixElaborator *fix, const FixOperator *op, Sexps args) {
  Arena *arena = fix->scratch;
  Letters letters = {fix_type(arena, TYPE_HOLE), fix_type(arena, TYPE_HOLE),
                     fix_type(arena, TYPE_NUMBER), op->width};
  Operands operands = {0};
  EACH (i, args) {
    FixType *expected = letter_type(arena, letters, op->operands[is_variadic(op) ? 0 : i]);
    PUSH(arena, operands, (Operand){args.at[i], fix_infer(fix, args.at[i]), expected});
  }
  if (op->either_order && operands.count == 2)
    put_element_first(&operands.at[0], &operands.at[1]);
  prefer_reals(operands);
  FixExpressions parts = {0};
  EACH (i, operands) {
    Operand operand = operands.at[i];
    PUSH(arena, parts, fix_expect(fix, operand.sexp, operand.expression, operand.expected));
  }
  if (op->result == 'w' && !op->width)
    letters.width = total_width(fix, args, parts);
  return fix_operation(fix, op, letter_type(arena, letters, op->result), parts);
}

static FixExpression *wrong_arity(FixElaborator *fix, const Sexp *name, const FixOperator *op,
                                  size_t count) {
  size_t arity = strlen(op->operands);
  FIX_ERROR(fix, name, "'%s' takes %zu argument%s, not %zu", op->name, arity, text_plural(arity),
            count);
  return fix_stand_in(fix);
}

FixExpression *fix_infer_operator(FixElaborator *fix, const Sexp *list) {
  Sexps args = sexp_items_from(list, 1);
  const FixOperator *op = fix_theory_find(fix_first_word(list), args.count);
  if (!is_variadic(op) && args.count != strlen(op->operands))
    return wrong_arity(fix, list->items.at[0], op, args.count);
  return infer_operation(fix, op, args);
}

FixExpression *fix_infer_theory_call(FixElaborator *fix, const Sexp *name, const FixOperator *op,
                                     Sexps args) {
  size_t arity = strlen(op->operands);
  if (args.count < arity || (args.count > arity && op->result != 'y'))
    return wrong_arity(fix, name, op, args.count);
  FixExpression *result = infer_operation(fix, op, (Sexps){.at = args.at, .count = arity});
  if (args.count == arity)
    return result;
  return fix_infer_call(fix, result, (Sexps){.at = args.at + arity, .count = args.count - arity});
}

FixExpression *fix_infer_indexed(FixElaborator *fix, Sexps args) {
  const Sexp *head = args.at[0];
  const FixIndexed *indexed = sexp_starts(head, "_") && head->items.count > 1
                                  ? fix_bitvector_indexed(head->items.at[1]->text)
                                  : NULL;
  if (!indexed || args.count != 2 || sexp_mismatch(head, indexed->shape)) {
    FIX_ERROR(fix, head,
              "expected (app (_ OPERATOR INDEX ...) EXPRESSION), with an operator on bit-vectors");
    return fix_stand_in(fix);
  }
  FixExpression *result =
      fix_operation(fix, &indexed->op, NULL, fix_only(fix, fix_infer(fix, args.at[1])));
  for (size_t i = 2; i < head->items.count; i++) {
    unsigned long index = strtoul(head->items.at[i]->text, NULL, 10);
    if (index > LIMIT_WIDTH)
      FIX_ERROR(fix, head->items.at[i], "an index may be at most %d", LIMIT_WIDTH);
    result->indices[i - 2] = (unsigned)index;
  }
  unsigned before = known_width(fix, args.at[1], result->parts.at[0]);
  uint64_t after = indexed->width(before, result->indices);
  if (!after || after > LIMIT_WIDTH)
    FIX_SORT_ERROR(fix, head, "these indices do not fit a bit-vector of %u bits", before);
  result->type = fix_type_bitvector(fix->scratch, (unsigned)after);
  return result;
}
