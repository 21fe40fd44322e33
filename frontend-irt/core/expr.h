/* The core language: programs without sugar, whose names have been resolved.
 *
 * A Term is an expression of the logic. Terms are never changed once inference is over, so they are
 * shared freely. What is substituted mentions no binder of a type, so nothing is captured. */
#ifndef FRONTEND_IRT_CORE_EXPR_H
#define FRONTEND_IRT_CORE_EXPR_H

#include "frontend-irt/core/sort.h"
#include "support/source.h"

typedef struct Expr Expr;
typedef struct Expr Term;
typedef struct Type Type;
typedef struct Unknown Unknown;
typedef VECTOR(Expr *) Exprs;
typedef Exprs Terms;

typedef struct {
  const char *name; /* "_" if the program gives it none */
  Sort *sort;
  Type *type;           /* its signature, or else what constraint generation found */
  Type *signature;      /* as it is written; for a simple lambda, one that says what it computes */
  Term *shown;          /* in messages, if it names what a constructor built */
  Position call;        /* for which a witness is chosen, or that gave an intermediate result */
  bool is_inferred;     /* it is defined without a signature */
  bool is_early;        /* its definition may call a function whose own comes later */
  bool is_ghost;        /* may appear in types only */
  bool is_temporary;    /* names an intermediate result */
  bool is_nameless;     /* a parameter that its equations only match on */
  bool is_measured;     /* code applies a measure to it */
  bool is_local;        /* its signature is part of a `let` */
  bool is_recursive;    /* it is used before its definition is complete */
  bool used_later;      /* in code after its definition */
  bool lacks_signature; /* it is recursive, and so has been given the signature `_` */
  bool used;            /* in code */
  bool mentioned;       /* in a refinement */
  bool pending;         /* while names are resolved: its signature has come, its definition not */
} Variable;

typedef VECTOR(Variable *) Variables;

/* A measure's value on one constructor. */
typedef struct {
  struct Pattern *pattern; /* its fields are variables */
  Term *body;
} MeasureCase;

/* A function of the logic, always applied to all its arguments. */
struct Operator {
  const char *name;
  const char *spelling; /* in .ehc, with %1, %2, ... for the arguments; NULL if uninterpreted */
  unsigned precedence;  /* if it is shown infix; higher binds tighter */
  size_t arity;
  Type *type;
  bool divides;       /* so that code must not give it 0 as its second argument */
  bool mentioned;     /* by the program, not just by the prelude */
  MeasureCase *cases; /* one for each constructor of its argument, or NULL */
  Expr *code;         /* the same equations, as the function that runs when code calls it */
  Term *definition;   /* the same as one term over TERM_SELF, if they are not recursive */
  Constructor *owner; /* that it builds with, tests for or selects from; or NULL */
  bool is_open;       /* while names are resolved: it depends on equations that are still to come */
  bool applies;       /* they may call a function that its argument holds */
  bool called;        /* by code */
};

struct Constructor {
  Operator function;
  DataType *data;
  size_t index;
  bool is_tuple; /* or the unit */
  Operator *tester;
  Operator **selectors; /* for each field */
};

typedef enum { PATTERN_VARIABLE, PATTERN_LITERAL, PATTERN_CONSTRUCTOR } PatternKind;

typedef struct Pattern Pattern;
typedef VECTOR(Pattern *) Patterns;

struct Pattern {
  PatternKind kind;
  Position position;
  Variable *variable;
  Term *literal;
  Constructor *constructor;
  Patterns fields;
};

typedef struct {
  Patterns patterns; /* one for each scrutinee */
  Expr *body;
  bool may_fall_through; /* to the next arm, if all its guards fail */
} Arm;

typedef enum {
  DECLARE_SIGNATURE,  /* of a variable whose definition follows, not necessarily at once */
  DECLARE_ASSUMPTION, /* a signature that is taken on trust */
  DECLARE_DEFINITION,
  DECLARE_MEASURE,
  DECLARE_CONSTRUCTOR
} DeclarationKind;

typedef struct {
  DeclarationKind kind;
  Position position;
  Variable *variable;
  Expr *body;
  Operator *function; /* the measure, or that of the constructor */
  Constructor *constructor;
} Declaration;

typedef VECTOR(Declaration) Declarations;

/* The comments give the parts. */
typedef enum {
  EXPR_VARIABLE,
  EXPR_LITERAL,   /* the text is as in .ehc */
  EXPR_OPERATION, /* argument... */
  EXPR_APPLY,     /* function, argument */

  TERM_SELF,    /* the value that a refinement is about */
  TERM_UNKNOWN, /* argument... */
  TERM_CAST,    /* term; it tells .ehc the sort */

  EXPR_CONSTRUCTOR,
  EXPR_PENDING,      /* a variable, used before its definition is complete */
  EXPR_LAMBDA,       /* body */
  EXPR_GHOST_LAMBDA, /* body */
  EXPR_LET,          /* body */
  EXPR_UNPACK,       /* pair, body */
  EXPR_FALL_THROUGH, /* to the arm after the one whose guards these are */
  EXPR_MATCH         /* scrutinee...; the text says what is wrong if no arm is taken */
} ExprKind;

struct Expr {
  ExprKind kind;
  Position position;
  Sort *sort; /* at this use, so with its outer foralls instantiated */
  Exprs parts;
  const char *text;
  Variable *variable;
  Variable *ghost;
  union {
    Operator *function;
    Constructor *constructor;
    Unknown *unknown;
    Declarations declarations;
    VECTOR(Arm) arms;
  };
};

Variable *variable_new(Arena *arena, const char *name, Sort *sort);

Expr *expr_new(Arena *arena, Expr expr);
Expr *expr_variable(Arena *arena, Position position, Variable *variable);

/* A copy, in the arena, of a list that ends in NULL. */
Exprs exprs_of(Arena *arena, Expr *const *list);
#define EXPRS(arena, ...) exprs_of(arena, (Expr *[]){__VA_ARGS__, NULL})

/* Whether an expression of code is a term as it stands, so that evaluating it does nothing. */
bool expr_is_term(const Expr *expr);

/* Whether it is a lambda, of a parameter or of a ghost. */
bool expr_is_lambda(const Expr *expr);

/* Whether evaluating it may fail. A lambda of a ghost is erased, so it does not delay its body. */
bool expr_may_fail(const Expr *expr);

Term *term_variable(Arena *arena, Variable *variable);
Term *term_index(Arena *arena, size_t index);
Term *term_boolean(Arena *arena, bool value);
Term *term_self(Arena *arena);
Term *term_operation(Arena *arena, Operator *function, Terms arguments);

/* Whether it applies a constructor. */
bool term_is_construction(const Term *term);

/* Puts `value` for `variable`, or for TERM_SELF if that is NULL.
 * Returns `term` itself if there is no occurrence. */
Term *term_substitute(Arena *arena, Term *term, const Variable *variable, Term *value);

/* In the notation of programs. A witness has the place of its call, as in `n@3:14`, and so has a
 * result whose name another one in the term has too. */
const char *term_show(Arena *arena, const Term *term);

#endif
