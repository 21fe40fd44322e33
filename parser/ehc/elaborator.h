/* The state that the parts of the .ehc elaborator share: errors, and the names in force.
 *
 * The input is first checked, whole, and only then are its expressions encoded as terms (encode.h).
 * Checking does not stop at an error. The first one is recorded, a stand-in takes the place of what
 * could not be read, and nothing is encoded; so no caller has to test for failure. */
#ifndef PARSER_EHC_ELABORATOR_H
#define PARSER_EHC_ELABORATOR_H

#include "parser/ehc/type.h"
#include "parser/problem.h"
#include "parser/sexp.h"

/* What a name in an expression stands for: a bound variable, or a declared constant. */
typedef struct FixBinding {
  const char *name;
  FixType *type;
  bool polymorphic; /* each use has its own values for the sort variables of `type` */
  bool constant;
  size_t arity; /* of a constant: the arguments that its declaration asks for */
  bool escapes; /* a constant that is somewhere given fewer, and so is used as a value */
  Term term;    /* of a variable; for one bound by `let`, set by the encoder */
  const struct FixBinding *shadowed;
} FixBinding;
typedef VECTOR(FixBinding *) FixBindings;

/* A predicate, as `var` declares it. */
typedef struct {
  Predicate *predicate;
  FixTypes parameters;
} FixUnknown;

/* A checked expression, and the place in the problem that waits for its term. */
typedef struct {
  const struct FixExpression *expression;
  Term *place;
} FixPending;

typedef struct {
  Smt *smt;
  Arena *scratch; /* for what the problem does not keep */
  Problem *problem;
  Diagnostic *error;
  Diagnostic *sort_error;         /* `error`, except in a qualifier, which may be ill-sorted */
  FixSubstitution sort_arguments; /* of the qualifier instance being read */
  Names bindings, unknowns;
  FixTypes parameter_types;  /* of all the unknowns, each once */
  Names parameter_spellings; /* the same, as a set */
  Constraints constraints;
  size_t head_count;
  VECTOR(Qualifier *) qualifiers;
  VECTOR(FixPending) pending;
} FixElaborator;

/* Both record an error at `sexp` and yield false. */
#define FIX_ERROR(fix, sexp, ...) \
  diagnostic_set((fix)->error, (fix)->smt->arena, (sexp)->position, __VA_ARGS__)
#define FIX_SORT_ERROR(fix, sexp, ...) \
  diagnostic_set((fix)->sort_error, (fix)->smt->arena, (sexp)->position, __VA_ARGS__)

/* Reports a part of the format that is not implemented, by the word that introduces it. */
bool fix_unsupported(FixElaborator *fix, const Sexp *word);

/* Whether `sexp` matches `pattern` (see sexp_mismatch). If not, reports `usage` as expected. */
bool fix_has_shape(FixElaborator *fix, const Sexp *sexp, const char *pattern, const char *usage);

/* The symbol that starts a list, or "". */
const char *fix_first_word(const Sexp *sexp);

/* Whether `sexp` is a symbol that starts like a name, unlike operators, `$k` and `@(0)`. */
bool fix_is_name(const Sexp *sexp);
bool fix_is_unknown(const Sexp *sexp);

/* A copy of an atom's text that the problem may keep. */
const char *fix_keep_text(FixElaborator *fix, const Sexp *atom);

/* Bindings nest: the last made is the first undone. */
FixBinding *fix_bind(FixElaborator *fix, const char *name, FixType *type);
void fix_unbind(FixElaborator *fix, FixBindings bindings);

/* Has the encoder store the term of `expression` at `place`. */
void fix_defer(FixElaborator *fix, const struct FixExpression *expression, Term *place);

#endif
