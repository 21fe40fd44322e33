/* The interpreted symbols of .ehc: their spelling, their sorts and their meaning. */
#ifndef PARSER_EHC_THEORY_H
#define PARSER_EHC_THEORY_H

#include "parser/ehc/function.h"

typedef struct FixOperator FixOperator;

/* A well-sorted use of an operator, whose result has the sort `range`. */
typedef struct {
  Smt *smt;
  FixFunctions *functions;
  const FixOperator *op;
  Terms args;
  Sort range;
} FixOperation;

/* A signature has a letter for each sort:
 *
 *     b  bool     x, y  any sort       S  a set of x
 *     i  int      n     int or real    M  a map from x to y
 *     r  real     s     Str
 *
 * The operands "b*" are any number of formulas. */
struct FixOperator {
  const char *name;
  const char *operands;
  char result;
  Term (*encode)(const FixOperation *);
  /* The Z3 function to which `encode` passes the operands, if it serves several operators. */
  Z3_ast (*unary)(Z3_context, Z3_ast);
  Z3_ast (*binary)(Z3_context, Z3_ast, Z3_ast);
  Z3_ast (*ternary)(Z3_context, Z3_ast, Z3_ast, Z3_ast);
  Z3_ast (*variadic)(Z3_context, unsigned, const Z3_ast *);
};

/* The operator `name` that takes `count` operands, or else any of that name, or else NULL. */
const FixOperator *fix_theory_find(const char *name, size_t count);

/* Whether `name` is an operator of the syntax, like `and` or `+`. The others, like `Set_cup`, are
 * functions: they may be applied to one argument at a time, and a variable may shadow them. */
bool fix_theory_is_syntax(const char *name);

/* Whether `name` belongs to a theory of the format that is not implemented. */
bool fix_theory_is_unsupported(const char *name);

/* Takes an int to the same real. The input has no name for it. */
const FixOperator *fix_theory_widening(void);

#endif
