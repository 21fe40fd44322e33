/* What the files of the desugarer share. No function here returns NULL after an error. */
#ifndef FRONTEND_IRT_DESUGAR_DESUGARER_H
#define FRONTEND_IRT_DESUGAR_DESUGARER_H

#include "frontend-irt/desugar/scope.h"

/* The type variables that a signature uses without binding them. */
typedef struct {
  TypeVariables variables;
  Names by_name;
} FreeVariables;

/* A function without a signature whose equations are being read. */
typedef struct Unsigned {
  Variable *variable;
  struct Unsigned *outer;
} Unsigned;

typedef struct {
  Context *context;
  Arena *arena;
  Builtins builtins;
  Scope prelude;
  Names undeclared; /* the DataTypes that the program uses without declaring them */
  Names declared;   /* the DataTypes of the program, which types may mention early */
  DataTypes data_types;
  Unsigned *unsigned_functions;  /* the innermost */
  FreeVariables *free_variables; /* NULL where there must be none */
  bool in_ghost;                 /* within the type of a ghost */
  bool in_measure;               /* within the signature of a measure */
  const char *defining;          /* the name whose definition is being read, or NULL */
  size_t expanded;               /* aliases and their parameters, in the current signature */
  const Syntax *first_alias;     /* among these */
} Desugarer;

#define FAIL(d, syntax, ...) REPORT((d)->context, (syntax)->position, __VA_ARGS__)

/* `f` and `a b` of `f a b`. Anything else is its own head, without arguments. */
const Syntax *head_of(const Syntax *syntax);
Syntaxes arguments_of(const Syntax *syntax);

/* NULL if the leaf is not a name, or means nothing. */
const Meaning *meaning_of(const Desugarer *d, Scope scope, Namespace space, const Syntax *leaf);

/* To be asked before each use of an alias or of its parameter. False after any error. */
bool may_expand(Desugarer *d, const Syntax *use);

/* prelude.c: declares the prelude, and sets `builtins` and `prelude`. */
void desugar_prelude(Desugarer *d, Declarations *out);

/* type.c */
Type *desugar_type(Desugarer *d, Scope scope, const Syntax *syntax);
Type *desugar_signature(Desugarer *d, Scope scope, const Syntax *syntax); /* always a forall */
Type *desugar_arrows(Desugarer *d, Scope scope, Syntaxes parameters, Type *result);

/* type_name.c: a name with its arguments, or a value that stands for its singleton type. */
Type *desugar_named_type(Desugarer *d, Scope scope, const Syntax *syntax);
void declare_alias(Desugarer *d, Scope *scope, const Syntax *declaration);
bool is_set_literal(const Desugarer *d, Scope scope, const Syntax *braces);
bool denotes_type(const Desugarer *d, Scope scope, const Syntax *syntax);

/* term.c: refinements. */
Term *desugar_term(Desugarer *d, Scope scope, const Syntax *syntax);
Term *desugar_literal(Desugarer *d, const Syntax *syntax); /* NULL if it is none */

/* code.c */
Expr *desugar_code(Desugarer *d, Scope scope, const Syntax *syntax);
bool always_holds(const Desugarer *d, Scope scope, const Syntax *guard);

/* pattern.c. A clause is an alternative, an equation, a lambda or the rest of a `do`. */
typedef struct {
  Syntaxes patterns;
  const Syntax *body;
} Clause;

typedef VECTOR(Clause) Clauses;

/* Extends the scope by the variables of the patterns. */
Patterns desugar_patterns(Desugarer *d, Scope *scope, Syntaxes patterns);
Expr *desugar_match(Desugarer *d, Scope scope, Position position, Exprs scrutinees,
                    Clauses clauses);
Expr *desugar_function(Desugarer *d, Scope scope, Position position, Clauses clauses);
Expr *match_of(Desugarer *d, Position position, Exprs scrutinees); /* without arms yet */
Expr *lambda_of(Desugarer *d, Position position, Variables parameters, Expr *body);

/* declaration.c */
void desugar_declarations(Desugarer *d, Scope *scope, Syntaxes items, Declarations *out);
const Syntax *defined_name(const Syntax *item); /* NULL unless it is an equation for a name */
Expr *desugar_let(Desugarer *d, Scope scope, Syntaxes items, const Syntax *body);

/* where.c */
Expr *desugar_where(Desugarer *d, Scope scope, Syntaxes items, const Syntax *body);

/* misspelling.c */
bool look_alike(const char *one, const char *other);
void warn_of_misspellings(Desugarer *d, Syntaxes items);

/* data.c */
void announce_data(Desugarer *d, Syntaxes items);
void declare_data(Desugarer *d, Scope *scope, const Syntax *declaration, Declarations *out);
TypeVariable *new_type_variable(Desugarer *d, Scope *scope, const char *name, bool refined);
void require_new_type(Desugarer *d, Scope scope, const Syntax *name);
void mark_variance(TypeVariable *parameter, const char *mark);
void infer_variances(Desugarer *d);

/* measure.c. Measures that are declared in a row may use each other. */
typedef struct {
  const Syntax *declaration;
  Clauses equations;
} WrittenMeasure;

typedef VECTOR(WrittenMeasure) WrittenMeasures;

void declare_measures(Desugarer *d, Scope *scope, WrittenMeasures written, Declarations *out);

#endif
