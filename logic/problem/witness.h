/* What an engine offers as the ground for its verdict. All of it lives in the Smt's arena. */
#ifndef LOGIC_PROBLEM_WITNESS_H
#define LOGIC_PROBLEM_WITNESS_H

#include "logic/problem/problem.h"
#include "logic/smt/fold.h"
#include "logic/smt/prover.h"
#include "logic/smt/recursion.h"

typedef enum { VERDICT_UNKNOWN, VERDICT_SAT, VERDICT_UNSAT } Verdict;

/* symbol(parameters) = exists locals. body
 *
 * Below `and` and `or`, the body may apply the symbols of other definitions, without a cycle; that
 * is how solutions are shared. A predicate that depends on variables of its scope lists them in
 * `captured`, and takes them as further parameters after its own.
 *
 * A local that is a variable of the problem is a hint: where the predicate is a head, the checker
 * first tries that variable as the local's value. */
typedef struct {
  Symbol symbol;
  Terms parameters, captured, locals;
  Term body;
} Definition;
typedef VECTOR(Definition) Definitions;

/* How an `exists` is met: by any value that is `allowed`, which is the paper's Skolem predicate.
 * These terms are over the variables in scope there. */
typedef struct {
  Term allowed;
  Term inhabited;  /* implies that some value is allowed */
  Terms witnesses; /* one allowed value for each variable, if known */
} Choice;

/* Uninterpreted functions that equations define by recursion, and what is true of them. A lemma is
 * a formula for all values of its parameters, and has no symbol. See solver/check/theory.h. */
typedef struct {
  Equations functions;
  Definitions lemmas;
} Theory;

/* In a printed model, this and a number are the name of a lemma. */
#define THEORY_LEMMA "lemma "

typedef struct {
  Definition *predicates; /* by Predicate.index */
  const Choice *choices;  /* by Constraint.index, if the problem has an `exists` */
  Definitions functions;  /* declared functions that the model fixes; it holds for all others */
  Folds folds;            /* the recursive functions that the definitions use */
  Theory theory;          /* further ones, for a proof by induction */
  Terms universe;         /* elements: a declared sort that has some here has no others */
} Model;

/* An instance of one head of a problem, together with the binders around it. */
typedef struct {
  size_t head;
  Terms values;     /* for the variables of those binders, outermost first */
  Indices premises; /* for their calls: the earlier step that derives each */
} Step;

/* The last step fails its claim. */
typedef VECTOR(Step) Refutation;

/* The steps after `entry`, up to `last`, are repeated with `counter` from 0 to `rounds` - 1. That
 * is a constant of the sort Int, which their values may mention. Where they name `entry` as a
 * premise, later rounds take what `last` derived in the round before. Steps after the loop can use
 * only what `last` derived in the final round. */
typedef struct {
  size_t entry, last;
  Term counter, rounds;
} Loop;
typedef VECTOR(Loop) Loops; /* in the order in which they open, so a loop precedes those in it */

typedef struct {
  Verdict verdict;
  Model model; /* for VERDICT_SAT */
  /* For VERDICT_UNSAT, one of these two. Instances have no premises, and contradict each other
   * whatever is chosen: the value of an `exists` is its witness_skolem. They may rely on
   * `model.functions`, where those are arbitrary. */
  Refutation refutation, instances;
  Loops loops; /* of the refutation */
} Witness;

/* A rule derives all these `tuples` of its head. They and the step's values are terms over the
 * head's parameters. A premise is an earlier derivation; that of a negation is not looked at. */
typedef struct {
  Step step;
  Term tuples;
} Derivation;

/* All that can be derived for some of a problem's predicates. */
typedef struct {
  bool *settled;           /* by predicate: whether it is one of them */
  const Terms *parameters; /* by predicate: new variables */
  VECTOR(Derivation) derivations;
} LeastModel;

/* The Skolem function of one variable of an `exists`, on values for the variables around it. */
Term witness_skolem(Smt *smt, const Constraint *existential, size_t variable, Terms scope);

/* What a model calls that function. */
const char *witness_skolem_name(Smt *smt, const Constraint *existential, Term variable);

/* The choice of just these terms. */
Choice choice_of(Smt *smt, Terms variables, Terms witnesses);

/* A model that defines every predicate as `false`. */
Model model_empty(Smt *smt, Predicates predicates);

/* A model whose first `count` definitions can be changed without changing the original. */
Model model_copy(Smt *smt, Model model, size_t count);

/* A call as a term over the symbol of its predicate's definition. */
Term model_call(Smt *smt, const Model *model, Call call);

/* Symbol -> Definition, for the first `count` predicates. */
Map model_index(Smt *smt, const Model *model, size_t count);

/* The functions as the prover's model has them, with any value where it is silent. */
Definitions definitions_from_model(Prover *prover, Symbols functions);

bool definition_is_of(const Definition *definition, Symbols symbols);

/* Replaces the functions that `definitions` define. */
Term definitions_apply(Smt *smt, Definitions definitions, Term term);

#endif
