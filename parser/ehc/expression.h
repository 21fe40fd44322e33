/* Checks expressions: resolves their names and infers their types. The result is a tree and not yet
 * a term, since the sort of `(Set_empty 0)` may depend on text that comes later. */
#ifndef PARSER_EHC_EXPRESSION_H
#define PARSER_EHC_EXPRESSION_H

#include "parser/ehc/elaborator.h"
#include "parser/ehc/theory.h"

typedef enum {
  EXPRESSION_LITERAL,   /* `value` */
  EXPRESSION_NAME,      /* `binding` */
  EXPRESSION_OPERATION, /* `op`, with its `indices`, applied to the parts */
  EXPRESSION_CALL,      /* the first part, applied to the others */
  EXPRESSION_LET,       /* `binding` stands for the first part in the second */
  EXPRESSION_FORALL,    /* `variables`, bound in the first part; any others are its triggers */
  EXPRESSION_EXISTS,    /* likewise */
  EXPRESSION_LAMBDA,    /* the function from `variables` to the only part */
  EXPRESSION_EQUATION,  /* a call, its value, and the part of the call that triggers it */
  EXPRESSION_TRIGGER    /* the parts of one `:pattern` */
} FixExpressionKind;

struct FixExpression {
  FixExpressionKind kind;
  FixType *type;
  FixExpressions parts;
  union {
    Term value;
    FixBinding *binding;
    struct {
      FixBindings variables;
      const Sexp *source; /* of a lambda or an equation: its name, or else its text */
    };
    struct {
      const FixOperator *op;
      unsigned indices[2];
    };
  };
};

FixExpression *fix_expression(FixElaborator *fix, FixExpression node);
FixExpressions fix_only(FixElaborator *fix, FixExpression *expression);

/* Takes the place of an expression whose error has been reported. */
FixExpression *fix_stand_in(FixElaborator *fix);

FixExpression *fix_infer(FixElaborator *fix, const Sexp *sexp);
FixExpression *fix_infer_call(FixElaborator *fix, FixExpression *function, Sexps args);

/* Checks that `sexp` has the type `expected`. An int is widened where a real is expected. */
FixExpression *fix_check(FixElaborator *fix, const Sexp *sexp, FixType *expected);
FixExpression *fix_check_formula(FixElaborator *fix, const Sexp *sexp);

/* The same for the expression that was inferred from `sexp`. */
FixExpression *fix_expect(FixElaborator *fix, const Sexp *sexp, FixExpression *expression,
                          FixType *expected);

/* One use of a name, whose type is its own if the name is polymorphic. */
FixExpression *fix_use(FixElaborator *fix, FixBinding *binding);

/* Applies a function to variables that are known to fit it. */
FixExpression *fix_apply(FixElaborator *fix, FixExpression *function, FixBindings variables);

/* Whether a variable or a constant may be called `name`. If not, reports why. */
bool fix_can_bind(FixElaborator *fix, const Sexp *name);

/* Binds a new variable for each `(NAME SORT)`, until fix_unbind. */
FixBindings fix_bind_variables(FixElaborator *fix, Sexps declarations);

#endif
