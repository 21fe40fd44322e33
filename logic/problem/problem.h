/* The constraint language, whatever dialect it was read from:
 *
 *     c ::= claim | call | c and ... and c | forall xs. guard and calls => c | exists xs. c
 *
 * A call applies an unknown predicate. Guards, claims and arguments are terms of the theories and
 * never mention one. A problem is satisfiable when the predicates have interpretations that make
 * its constraint true. All of it lives in the Smt's arena.
 *
 * The variables of a binder (smt_variable) occur free in the terms below it, and no binder there
 * has them again. Binders side by side may share variables, as flat clauses do, unless the problem
 * has an `exists` or a predicate with a scope: then every binder has its own. */
#ifndef LOGIC_PROBLEM_PROBLEM_H
#define LOGIC_PROBLEM_PROBLEM_H

#include "logic/smt/prover.h"
#include "logic/smt/recursive.h"
#include "support/diagnostic.h"

typedef struct Constraint Constraint;
typedef VECTOR(Constraint *) Constraints;

typedef struct Predicate {
  const char *name;
  Symbol symbol;
  size_t index; /* in Problem.predicates */
  /* The predicate may depend on the variables of this binder and of those around it, as well as on
   * its arguments. All its calls are in the body of that binder. NULL: on its arguments alone. */
  const Constraint *scope;
  bool auxiliary; /* made by an elaborator to name a part of a clause; never shown */

  /* From Z3's fixedpoint dialect only. */
  bool relation; /* declared by `declare-rel` */
  /* If not NULL, this predicate is no unknown and is never a head: it holds just where that one
   * cannot be derived. Engines must not be given such a problem; see engines/nested/strata/. */
  const struct Predicate *negates;
  Position position; /* of the rule that has this negation */

  /* From .ehc only. */
  bool cut;                /* it is to be solved by qualifiers, and not eliminated */
  size_t selves;           /* how many of its first arguments may be a qualifier's main one */
  const char **sort_names; /* of its parameters, as the input has them */
  const Constraint *denied_scope; /* which it would have had with `--wide-scope`, or NULL */
} Predicate;
typedef VECTOR(Predicate *) Predicates;

typedef struct {
  const Predicate *predicate;
  Terms args;
} Call;
typedef VECTOR(Call) Calls;

/* Where a head comes from. */
typedef struct {
  size_t number;    /* of its assertion or rule among those in force, or of the .ehc head, from 1 */
  const char *name; /* from `:named`, a rule's name or a tag; may be NULL */
  Position position;
} Origin;

typedef enum {
  CONSTRAINT_CLAIM,
  CONSTRAINT_CALL,
  CONSTRAINT_AND,
  CONSTRAINT_FORALL,
  CONSTRAINT_EXISTS
} ConstraintKind;

struct Constraint {
  ConstraintKind kind;
  const Constraint *outer; /* the nearest enclosing binder, or NULL; set by problem_index */
  size_t index;            /* in Problem.heads or Problem.existentials; set by problem_index */
  size_t first, last;      /* its number in the text, and the last below it; likewise */
  union {
    Constraints parts; /* AND */
    struct {           /* the heads, CLAIM and CALL */
      Term claim;
      Call call;
      Origin origin;
    };
    struct { /* the binders, FORALL and EXISTS; the latter's guard is `true`, without calls */
      Terms variables;
      Term guard;
      Calls calls;
      Constraint *body;
    };
  };
};

/* A candidate invariant, for predicate abstraction. The first parameter is the main one. */
typedef struct {
  Terms parameters;
  Term body;
} Qualifier;
typedef VECTOR(Qualifier) Qualifiers;

/* Who interprets the declared functions, and what the theories leave unspecified. */
typedef enum {
  FUNCTIONS_CHOSEN,   /* the solver, as in SMT-LIB: a refutation must hold for every choice */
  FUNCTIONS_ARBITRARY /* an opponent, as in .ehc: a solution must hold for every choice */
} FunctionMeaning;

typedef struct {
  Predicates predicates; /* every one declared, used or not */
  Symbols functions;     /* the other declared constants and functions */
  FunctionMeaning meaning;
  Qualifiers qualifiers;
  const struct Hints *hints; /* or NULL; see hints.h */
  Term equations; /* which define functions, or NULL; a binder around all heads has it as guard */
  Recursives definitions; /* of SMT-LIB's recursive functions */
  Diagnostics doubts;     /* on those of either kind that are not proved to have a solution */
  Diagnostics warnings;   /* on the input, which change no verdict */
  Constraint *root;
  Constraints heads, existentials; /* in the order of the text; set by problem_index */
} Problem;

Constraint *constraint_claim(Smt *smt, Term claim, Origin origin);
Constraint *constraint_call(Smt *smt, Call call, Origin origin);
Constraint *constraint_and(Smt *smt, Constraints parts);
Constraint *constraint_forall(Smt *smt, Terms variables, Term guard, Calls calls, Constraint *body);
Constraint *constraint_exists(Smt *smt, Terms variables, Constraint *body);

/* `binder` and the binders around it, outermost first, and their variables. Both accept NULL. */
Constraints constraint_path(Smt *smt, const Constraint *binder);
Terms constraint_scope(Smt *smt, const Constraint *binder);

/* Whether `inner` is `outer` or lies below it. False if either is NULL. */
bool constraint_encloses(const Constraint *outer, const Constraint *inner);

/* The guards, claims and arguments of the constraint, in the order of the text. */
Terms problem_terms(Smt *smt, const Problem *problem);

/* Of those and of the qualifiers. */
ProverLogic problem_logic(Smt *smt, const Problem *problem);

/* The heads whose origin has this number, as a slice of Problem.heads. */
Constraints problem_heads_of(const Problem *problem, size_t number);

bool problem_has_negation(const Problem *problem);

/* Variable -> the binder that has it, or the last of those that share it. */
Map problem_binders(Smt *smt, const Problem *problem);

/* Numbers and links the nodes under `root`, which must be a tree. Problems may share subtrees and
 * predicates, but then only the one indexed last can be used. */
void problem_index(Smt *smt, Problem *problem);

/* With nodes and predicates of its own, which have the same indices. */
Problem *problem_copy(Smt *smt, const Problem *problem);

#endif
