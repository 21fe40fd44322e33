/* The program as it is written. Types, patterns and expressions share one kind of node, because
 * only scope tells them apart: in `SST n (n + 1) Int a`, two arguments are values and two types. */
#ifndef FRONTEND_IRT_SYNTAX_SYNTAX_H
#define FRONTEND_IRT_SYNTAX_SYNTAX_H

#include "frontend-irt/core/context.h"
#include "support/vector.h"

/* The comments give the parts of a node. A part with `?` may be NULL. */
typedef enum {
  SYNTAX_NAME,        /* of a variable or an operator */
  SYNTAX_CONSTRUCTOR, /* of values or of types */
  SYNTAX_NUMBER,
  SYNTAX_STRING, /* the text keeps its quotes and escapes */
  SYNTAX_BOOLEAN,
  SYNTAX_SEQUENCE, /* item... */
  SYNTAX_APPLY,    /* function, argument... */

  SYNTAX_SECTION,      /* operator, right operand */
  SYNTAX_LAMBDA,       /* patterns, body */
  SYNTAX_GHOST_LAMBDA, /* names, body */
  SYNTAX_IF,           /* condition, then, else */
  SYNTAX_LET,          /* declarations, body?; without a body it is a statement */
  SYNTAX_UNPACK,       /* ghost, name, pair, body */
  SYNTAX_CASE,         /* scrutinee, alternatives */
  SYNTAX_ALTERNATIVE,  /* pattern, body */
  SYNTAX_GUARDED,      /* condition, body, and so on for each guard */
  SYNTAX_WHERE,        /* declarations, body */
  SYNTAX_DO,           /* statements */
  SYNTAX_BIND,         /* pattern, action */
  SYNTAX_ASCRIPTION,   /* expression, type */

  SYNTAX_REFINED,  /* name?, base?, predicate */
  SYNTAX_BINDER,   /* name, type? */
  SYNTAX_FUNCTION, /* binder or type, result */
  SYNTAX_IMPLICIT, /* binders, body */
  SYNTAX_PAIR,     /* binders, body */
  SYNTAX_FORALL,   /* names, body */
  SYNTAX_RFORALL,  /* names, body */
  SYNTAX_MARKED,   /* argument; the text is the mark of its variance */

  SYNTAX_SIGNATURE,  /* name, type */
  SYNTAX_ASSUMPTION, /* name, type */
  SYNTAX_MEASURE,    /* name, type */
  SYNTAX_EQUATION,   /* left side, body */
  SYNTAX_ALIAS,      /* name, parameters, type */
  SYNTAX_DATA        /* name, parameters, constructors */
} SyntaxKind;

typedef struct Syntax Syntax;
typedef VECTOR(Syntax *) Syntaxes;

struct Syntax {
  SyntaxKind kind;
  Position position;
  const char *text;
  bool from_prelude; /* a name that notation stands for, which the program cannot shadow */
  Syntaxes parts;
  size_t depth; /* an item of a sequence counts as lying inside the one before it */
};

/* The passes recurse, and their stack is sized for trees of this depth. */
enum { SYNTAX_MAX_DEPTH = 100000 };

/* `where` is a keyword only in a program that does not bind it as a name. */
typedef enum { WHERE_IS_NAME, WHERE_IS_KEYWORD } Reading;

/* The sequence of the declarations in `text`, or NULL after an error. */
Syntax *syntax_parse(Context *context, const char *text, size_t length, Reading reading);

/* The rest serves the grammar. */

Syntax *syntax_leaf(Context *context, SyntaxKind kind, Position position, const char *text);
Syntax *syntax_node(Context *context, SyntaxKind kind, Position position, Syntax *const *parts,
                    size_t count);

/* These return the node that they have extended. */
Syntax *syntax_append(Context *context, Syntax *node, Syntax *part);
Syntax *syntax_append_all(Context *context, Syntax *node, const Syntax *sequence);
Syntax *syntax_apply(Context *context, Syntax *function, Syntax *argument);

/* Notation for names of the prelude. */
Syntax *syntax_builtin(Context *context, Position position, const char *name);
Syntax *syntax_tuple(Context *context, Position position, const Syntax *items);
Syntax *syntax_list(Context *context, Position position, const Syntax *items);
Syntax *syntax_set(Context *context, Position position, const Syntax *items);

/* `{left | predicate}`, where `left` is a name or a type. */
Syntax *syntax_refined(Context *context, Position position, Syntax *left, Syntax *predicate);

/* The binders of `[n m]`, `[n, m]` or `[n:Int m:Set Int]`, given the atoms, colons and commas. */
Syntax *syntax_ghosts(Context *context, const Syntax *words);

#endif
