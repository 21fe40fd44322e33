/* The logical structure of a formula that may apply predicates, with negation pushed inwards. */
#ifndef PARSER_SMTLIB_FORMULA_H
#define PARSER_SMTLIB_FORMULA_H

#include "parser/smtlib/elaborator.h"

/* How predicates occur in a term: a set of these. */
typedef enum { OCCURS_POSITIVELY = 1, OCCURS_NEGATIVELY = 2 } Occurrence;

unsigned formula_occurrences(Elaborator *e, Term term);

/* A quantified formula. It is loose: see logic/smt/loose.h. */
Term formula_quantify(Elaborator *e, bool universal, Terms variables, Term body);

/* The term with Z3's binders, as it must be to leave this folder. */
Term formula_finish(Elaborator *e, Term term);

typedef enum {
  SHAPE_THEORY, /* no predicate, and no structure that matters to a clause */
  SHAPE_CALL,
  SHAPE_NEGATED_CALL,
  SHAPE_AND,
  SHAPE_OR,
  SHAPE_FORALL,
  SHAPE_EXISTS,
  SHAPE_TANGLED /* a predicate under `lambda`, which no clause can express */
} ShapeKind;

typedef struct {
  ShapeKind kind;
  Call call;       /* CALL, NEGATED_CALL */
  Terms parts;     /* AND, OR; and the one body of FORALL or EXISTS */
  Terms variables; /* FORALL, EXISTS: no other shape has them */
} Shape;

/* The top of a formula. `ite`, `=` and the like over predicates become `and` and `or`. */
Shape formula_shape(Elaborator *e, Term formula);

#endif
