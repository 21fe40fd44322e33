/* An existential Horn constraint: a tree in which each binder stands over the conjunction of its
 * children.
 *
 * An unknown is applied to few arguments, and depends besides on the binders above its `home`. It
 * is the implicit scope of .ehc that says so, and that keeps the text linear in the program. */
#ifndef FRONTEND_IRT_EHC_CONSTRAINT_H
#define FRONTEND_IRT_EHC_CONSTRAINT_H

#include "frontend-irt/core/type.h"

typedef struct Node Node;
typedef VECTOR(Node *) Nodes;

typedef enum { NODE_FORALL, NODE_EXISTS, NODE_HEAD } NodeKind;

struct Node {
  NodeKind kind;
  Node *parent;
  Nodes children;
  Variable *variable; /* NULL if a forall only assumes its guard */
  Terms terms;        /* the guard of a forall; the one claim of a head */
  Position position;  /* that goes with the text of a head or a forall */
  /* Why a head must hold, unless it is an unknown; the callee of an exists; for a forall, the
   * warning that is due if its guard never holds, or NULL. */
  const char *text;
  bool is_aside;         /* it is there only for its warning */
  const Node *parameter; /* the innermost binder at or above it that has many values in one run */
  bool is_live;          /* it matters to the verdict */
};

struct Unknown {
  Sorts sorts;
  Node *home;
  Nodes heads, guards; /* where it occurs */
  bool is_live;
};

typedef struct {
  Node *root;
  VECTOR(Unknown *) unknowns;
} Constraint;

/* Adds the node as the last child of `parent`, and records the unknowns in its terms. */
Node *constraint_add(Arena *arena, Node *parent, Node node);

/* Marks what is live. Where the scope of an unknown would reach below a parameter that is not
 * above its home, adds an occurrence that holds it back. */
void constraint_prune(Arena *arena, Constraint *constraint);

/* Writes the live part as .ehc. `file` is for the tags. */
void constraint_write(Arena *arena, const Constraint *constraint, const char *file, Text *out);

#endif
