/* The state that the parts of the .ehc elaborator share: errors, and the names in force.
 *
 * The input is first checked, whole, and only then are its expressions encoded as terms (encode.h).
 * Checking does not stop at an error. The first one is recorded, a stand-in takes the place of what
 * could not be read, and nothing is encoded; so no caller has to test for failure. */
#ifndef PARSER_EHC_ELABORATOR_H
#define PARSER_EHC_ELABORATOR_H

#include "logic/problem/problem.h"
#include "parser/ehc/flags.h"
#include "parser/ehc/type.h"
#include "parser/reader/sexp.h"

typedef struct FixExpression FixExpression;
typedef VECTOR(FixExpression *) FixExpressions;

typedef enum {
  BINDING_VARIABLE,
  BINDING_CONSTANT, /* uninterpreted, though equations may speak of it */
  BINDING_MACRO,    /* by `define_fun`; a call stands for its body */
  BINDING_CONSTRUCTOR,
  BINDING_SELECTOR,
  BINDING_TESTER
} FixBindingKind;

/* What a name in an expression stands for. */
typedef struct FixBinding {
  FixBindingKind kind;
  const char *name;
  FixType *type;
  bool polymorphic; /* each use has its own values for the sort variables of `type` */
  size_t arity;     /* the arguments that its declaration asks for */
  const struct FixBinding *shadowed;
  struct FixBinding *alias; /* which the name stands for instead, or NULL */
  Term term;                /* of a variable, or of a macro's body; NULL until it is needed */
  bool escapes;  /* a constant that is somewhere given fewer arguments, and so is a value */
  bool distinct; /* a constant that differs from the other such ones of its sort */
  FixTypes uses; /* of a constant: its type in each place */
  FixExpression *definition;   /* of a macro: its parameters and its body, as a lambda */
  bool encoding, recursive;    /* of a macro; the encoder's */
  unsigned constructor, field; /* of a part of a datatype: their places in it */
} FixBinding;
typedef VECTOR(FixBinding *) FixBindings;

/* A predicate, as `var` declares it. */
typedef struct {
  Predicate *predicate;
  FixTypes parameters;
} FixUnknown;

/* A checked expression, and the place in the problem that waits for its term. */
typedef struct {
  const FixExpression *expression;
  Term *place;
} FixPending;

/* A `define` or `match`, which is read once for each type at which a constant is used. */
typedef struct {
  const Sexp *form;
  FixBinding *constant;
  size_t uses_seen;
  Names *instances; /* the types at which the form has been read */
} FixRule;

/* A qualifier, some of whose parameters stand for any literal. */
typedef struct {
  Qualifier qualifier;
  Terms wildcards;
} FixQualifier;

typedef struct {
  Smt *smt;
  Arena *scratch; /* for what the problem does not keep */
  Problem *problem;
  FixFlags flags;
  Diagnostic *error;
  Diagnostic *sort_error;         /* `error`, except in an instance that may be ill-sorted */
  FixSubstitution sort_arguments; /* of the instance being read */
  bool trial;                     /* what is being read is read for its errors only */
  const FixDatatype *defining;    /* whose fields are being read */
  Names sorts, bindings, unknowns;
  FixBindings constants, distinct;
  FixTypes parameter_types;  /* of all the unknowns and the plain constants, each once */
  Names parameter_spellings; /* the same, as a set */
  Constraints constraints;
  size_t head_count;
  VECTOR(FixQualifier *) qualifiers;
  VECTOR(FixRule) rules;
  FixExpressions axioms, equations;
  VECTOR(FixPending) pending;
} FixElaborator;

/* These record an error at `sexp` and yield false. */
#define FIX_ERROR(fix, sexp, ...) \
  diagnostic_set((fix)->error, (fix)->smt->arena, (sexp)->position, __VA_ARGS__)
#define FIX_SORT_ERROR(fix, sexp, ...) \
  diagnostic_set((fix)->sort_error, (fix)->smt->arena, (sexp)->position, __VA_ARGS__)
#define FIX_SYNTAX_ERROR(fix, sexp, ...) \
  ((fix)->error->syntactic |= !(fix)->error->message, FIX_ERROR(fix, sexp, __VA_ARGS__))
bool fix_refuse_finite_field(FixElaborator *fix, const Sexp *word);
bool fix_refuse_infix(FixElaborator *fix, const Sexp *word);

/* Whether `sexp` matches `pattern` (see sexp_mismatch). If not, reports `usage` as expected. */
bool fix_has_shape(FixElaborator *fix, const Sexp *sexp, const char *pattern, const char *usage);

/* The symbol that starts a list, or "". */
const char *fix_first_word(const Sexp *sexp);

/* Whether `sexp` is a symbol that starts like a name, unlike operators, `$k` and `@(0)`. */
bool fix_is_name(const Sexp *sexp);
bool fix_is_unknown(const Sexp *sexp);

/* A copy of an atom's text that the problem may keep. */
const char *fix_keep_text(FixElaborator *fix, const Sexp *atom);

/* The term of a variable. Its type must be settled. */
Term fix_variable(Smt *smt, FixBinding *variable);
Terms fix_variables(Smt *smt, FixBindings variables);

/* Bindings nest: the last made is the first undone. */
FixBinding *fix_bind(FixElaborator *fix, const char *name, FixType *type);
void fix_unbind(FixElaborator *fix, FixBindings bindings);

/* Has the encoder store the term of `expression` at `place`. */
void fix_defer(FixElaborator *fix, const FixExpression *expression, Term *place);

#endif
