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

struct Operator {
  const char *name;
  /* A letter for each argument; the last may repeat, at least once with `+`, or not at all with
   * `*`. b Bool   i Int   r Real   s String   e RegLan   V any bit-vector   ? any sort all of one
   * sort:  x any   n Int or Real   v a bit-vector */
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
