/* Checks expressions: resolves their names and infers their types. The result is a tree and not yet
 * a term, since the sort of `(Set_empty 0)` may depend on text that comes later. */
#ifndef PARSER_EHC_EXPRESSION_H
#define PARSER_EHC_EXPRESSION_H

#include "parser/ehc/elaborator.h"
#include "parser/ehc/theory.h"

typedef enum {
  EXPRESSION_LITERAL,   /* `value` */
  EXPRESSION_NAME,      /* `binding` */
  EXPRESSION_OPERATION, /* `op`, applied to the parts */
  EXPRESSION_CALL,      /* the first part, applied to the others */
  EXPRESSION_LET,       /* `binding` stands for the first part in the second */
  EXPRESSION_FORALL,    /* `variables`, bound in the only part */
  EXPRESSION_EXISTS     /* likewise */
} FixExpressionKind;

typedef struct FixExpression FixExpression;
typedef VECTOR(FixExpression *) FixExpressions;

struct FixExpression {
  FixExpressionKind kind;
  FixType *type;
  FixExpressions parts;
  union {
    Term value;
    FixBinding *binding;
    const FixOperator *op;
    Terms variables;
  };
};

/* Checks that `sexp` has the type `expected`. An int is widened where a real is expected. */
FixExpression *fix_check(FixElaborator *fix, const Sexp *sexp, FixType *expected);
FixExpression *fix_check_formula(FixElaborator *fix, const Sexp *sexp);
FixExpression *fix_conjoin(FixElaborator *fix, FixExpressions formulas);

/* Whether a variable or a constant may be called `name`. If not, reports why. */
bool fix_can_bind(FixElaborator *fix, const Sexp *name);

/* Binds a new variable for each `(NAME SORT)`, until fix_unbind. */
FixBindings fix_bind_variables(FixElaborator *fix, Sexps declarations);
Terms fix_bound_terms(FixElaborator *fix, FixBindings variables);

#endif
