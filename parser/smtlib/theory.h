/* The table of the theories' functions, which operator.c interprets. */
#ifndef PARSER_SMTLIB_THEORY_H
#define PARSER_SMTLIB_THEORY_H

#include "parser/smtlib/operator.h"

typedef struct Operator Operator;

/* An application whose arguments fit the operator's `operands`. */
typedef struct {
  Elaborator *e;
  Z3_context z3;
  const Operator *op;
  const Application *source;
  Terms args;
  unsigned indices[2];
} Operation;

/* `operands` has a letter for each argument:
 *
 *     b  Bool     s  String     V  any bit-vector     x  any sort
 *     i  Int      e  RegLan     ?  any sort           n  Int or Real
 *     r  Real                                         v  a bit-vector
 *
 * Those of the last column are all of one sort. The last letter may repeat: once or more if `+`
 * follows it, and any number of times if `*` does. */
struct Operator {
  const char *name;
  const char *operands;
  Term (*build)(const Operation *);
  unsigned index_count;
  Z3_ast (*unary)(Z3_context, Z3_ast);
  Z3_ast (*binary)(Z3_context, Z3_ast, Z3_ast);
  Z3_ast (*ternary)(Z3_context, Z3_ast, Z3_ast, Z3_ast);
  Z3_ast (*variadic)(Z3_context, unsigned, const Z3_ast *);
  Z3_ast (*indexed)(Z3_context, unsigned, Z3_ast);
};

/* NULL if there is none of that name. */
const Operator *theory_find(const char *name);

#endif
