/* The state of an SMT-LIB script: what its names mean, and what it has asserted.
 *
 * Every function of this folder reports bad input by recording the error and returning NULL or
 * false. The first error ends the script, so nothing is tidied up after one. */
#ifndef PARSER_SMTLIB_ELABORATOR_H
#define PARSER_SMTLIB_ELABORATOR_H

#include "logic/problem/hints.h"
#include "logic/smt/recursive.h"
#include "parser/reader/sexp.h"

typedef enum {
  BINDING_TERM,        /* a variable, a `let` or a `:named` term */
  BINDING_SYMBOL,      /* a declared function or predicate, or one of a datatype's functions */
  BINDING_MACRO,       /* from `define-fun` */
  BINDING_CONSTRUCTOR, /* of a datatype with parameters, for instances that do not exist yet */
  BINDING_SORT,
  BINDING_INSTANCE /* of a datatype, under its spelling */
} BindingKind;

typedef struct Binding {
  BindingKind kind;
  Term term;        /* TERM, and the body of a MACRO */
  Terms parameters; /* MACRO */
  Symbol symbol;
  const struct SortName *sort_name; /* SORT, CONSTRUCTOR */
  const struct Instance *instance;
  const char *name;
  size_t place;                  /* in the trail of its scope */
  const struct Binding *earlier; /* of the same name: shadowed by this one, or overloaded */
} Binding;

/* Names that are forgotten newest first. */
typedef struct {
  Names names;
  VECTOR(const Binding *) trail;
} Scope;

/* An assertion or a rule, as it was read. */
typedef struct {
  Term formula;
  const char *name; /* may be NULL */
  Position position;
  bool is_rule;
} Statement;

typedef struct {
  Smt *smt;
  Diagnostic *error;
  Arena *scratch; /* for what the current command alone needs, such as the locals */
  Scope locals, globals, sorts, instances;
  Predicates predicates;
  Symbols functions;
  Recursives definitions;
  Definitions hints;    /* candidate invariants */
  Terms rule_variables; /* from `declare-var` */
  VECTOR(Statement) statements;
  Constraints assertions; /* by statement: its classical meaning */
  unsigned dropped_rule;  /* the line of one that is no longer among the statements, or 0 */
  VECTOR(const struct SortName *) waiting; /* datatypes that wait for a sort to be declared */
  const Sexp *unknown_sort;                /* the name of that sort */
  Diagnostics warnings;                    /* for the next check to report */
  Map opened; /* the variables that some binder of the current statement has taken */

  /* Facts about Z3's objects, which no `pop` makes untrue. */
  Map predicate_of; /* Symbol -> its latest Predicate */
  Map instance_of;  /* Sort -> Instance */
  Map occurrences;  /* Term -> how predicates occur in it; see formula.c */
  Map finished;     /* Term -> the same with Z3's binders */
  Map shared;       /* Sort -> Names: the variables of the statements' outermost binders */
  Names borrowed;   /* see borrowed.c */
  Names spellings;  /* see elaborator_distinct_name */
} Elaborator;

/* How much there is of everything that `pop` forgets. */
typedef struct {
  size_t globals, sorts, instances, predicates, functions, definitions, hints, rule_variables,
      assertions;
} Mark;

void elaborator_init(Elaborator *e, Smt *smt, Diagnostic *error);

/* Makes `scratch` the place for what is needed only until the next call. Forgets the locals. */
void elaborator_work_in(Elaborator *e, Arena *scratch);

/* A form is freed after its command. This copy is not. */
const Sexp *elaborator_keep(Elaborator *e, const Sexp *sexp);

Mark elaborator_mark(const Elaborator *e);
void elaborator_restore(Elaborator *e, Mark mark);

Predicate *elaborator_add_predicate(Elaborator *e, const char *name, Sorts domain);

/* The conjunction of the assertions, indexed. */
const Problem *elaborator_problem(Elaborator *e, FunctionMeaning meaning);

/* Records an error at a form or a statement. Both are false of the result. */
#define REFUSE(e, sexp, ...) \
  (diagnostic_set((e)->error, (e)->smt->arena, (sexp)->position, __VA_ARGS__), false)
#define REFUSE_NULL(e, sexp, ...) \
  (diagnostic_set((e)->error, (e)->smt->arena, (sexp)->position, __VA_ARGS__), NULL)

/* Whether `sexp` matches `pattern` (see sexp_mismatch). If not, the error shows `usage`. */
bool elaborator_expect(Elaborator *e, const Sexp *sexp, const char *pattern, const char *usage);

/* Reads a numeral that is small enough to be an index or a count. */
bool elaborator_count(Elaborator *e, const Sexp *sexp, unsigned *count);

/* Whether a bit-vector may have this many bits. If not, the error is at `place`. */
bool elaborator_allow_width(Elaborator *e, const Sexp *place, uint64_t width);

/* Z3 confuses datatypes of one name, such as those before and after a `pop`.
 * Spaces at the end tell them apart, and mean nothing in print. */
Z3_symbol elaborator_distinct_name(Elaborator *e, const char *spelling);

/* The sort as the input would spell it. */
const char *elaborator_spell(Elaborator *e, Sort sort);

const Binding *scope_find(const Scope *scope, const char *name);
void scope_bind(Scope *scope, const char *name, Binding binding);
void scope_restore(Scope *scope, size_t count);

#endif
