/* The interpreted symbols of .ehc: their spelling, their sorts and their meaning. */
#ifndef PARSER_EHC_THEORY_H
#define PARSER_EHC_THEORY_H

#include "parser/ehc/flags.h"
#include "parser/ehc/function.h"

typedef struct FixOperator FixOperator;

/* A well-sorted use of an operator, whose result has the sort `range`. */
typedef struct {
  Smt *smt;
  FixFunctions *functions;
  const FixOperator *op;
  Terms args;
  Sort range;
  const unsigned *indices;
  const FixFlags *flags;
} FixOperation;

/* A signature has a letter for each sort:
 *
 *     b  bool     x, y  any sort       S  a set of x
 *     i  int      n     int or real    M  a map from x to y
 *     r  real     s     Str            B  a bag of x
 *     v, u  a bit-vector of any width  w  one of `width` bits, or else of all the operands' bits
 *
 * The operands "b*" are any number of formulas. */
struct FixOperator {
  const char *name;
  const char *operands;
  Term (*encode)(const FixOperation *);
  unsigned width;
  char result;
  bool either_order; /* old releases of the format put the collection before the element */
  /* The Z3 function to which `encode` passes the operands, if it serves several operators. */
  Z3_ast (*unary)(Z3_context, Z3_ast);
  Z3_ast (*binary)(Z3_context, Z3_ast, Z3_ast);
  Z3_ast (*ternary)(Z3_context, Z3_ast, Z3_ast, Z3_ast);
  Z3_ast (*variadic)(Z3_context, unsigned, const Z3_ast *);
  Z3_ast (*indexed)(Z3_context, unsigned, Z3_ast);
};

/* A row of a table of operators. What follows the signature is `encode`, and then other fields. */
#define OPERATOR(spelling, from, to, ...) \
  { .name = (spelling), .operands = (from), .result = (to), .encode = __VA_ARGS__ }

/* For such tables: two values of `encode`, and the search. */
Term fix_theory_direct(const FixOperation *operation);
Term fix_theory_uninterpreted(const FixOperation *operation);
const FixOperator *fix_theory_find_in(const FixOperator *table, size_t length, const char *name);

/* The operator `name` that takes `count` operands, or else any of that name, or else NULL. */
const FixOperator *fix_theory_find(const char *name, size_t count);

/* Whether `name` is an operator of the syntax, like `and` or `+`. The others, like `Set_cup`, are
 * functions: they may be applied to one argument at a time, and a variable may shadow them. */
bool fix_theory_is_syntax(const char *name);

/* Takes an int to the same real. The input has no name for it. */
const FixOperator *fix_theory_widening(void);

/* `coerce`: the identity if the sorts agree in SMT, and otherwise uninterpreted. */
const FixOperator *fix_theory_coercion(void);

#endif
