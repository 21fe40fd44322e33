/* The tables of the theories' functions, which operator.c interprets. */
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
 *     b  Bool     s  String           V  any bit-vector     x  any sort          f  a float
 *     i  Int      m  RoundingMode     ?  any sort           n  Int or Real       q  a sequence
 *     r  Real                                               v  a bit-vector      e  a language
 *
 * Those of the last two columns are all of one sort. The last letter may repeat: once or more if
 * `+` follows it, and any number of times if `*` does. */
struct Operator {
  const char *name;
  const char *operands;
  Term (*build)(const Operation *);
  unsigned index_count;
  bool own_indices; /* `build` reads them: they are not just so many numerals */
  Z3_ast (*unary)(Z3_context, Z3_ast);
  Z3_ast (*binary)(Z3_context, Z3_ast, Z3_ast);
  Z3_ast (*ternary)(Z3_context, Z3_ast, Z3_ast, Z3_ast);
  Z3_ast (*variadic)(Z3_context, unsigned, const Z3_ast *);
  Z3_ast (*indexed)(Z3_context, unsigned, Z3_ast);
};

typedef struct {
  const Operator *at;
  size_t count;
} Operators;

/* A row: the name, the operands, how it is built, and then any function of Z3's for that. */
#define ROW(spelling, signature, ...) \
  { .name = (spelling), .operands = (signature), .build = __VA_ARGS__ }

/* Beside those of theory.c: the functions that we spell out, and those that Z3's parser makes. */
extern const Operators derived_operators, borrowed_operators;

/* NULL if there is none of that name. */
const Operator *theory_find(const char *name);

#endif
