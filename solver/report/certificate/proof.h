/* An SMT-LIB script under construction, and the names in it.
 *
 * Every sort, function and variable gets a name of its own: the input's, unless that is taken or
 * belongs to a theory. So nothing is overloaded or shadowed, and a datatype has no parameters. */
#ifndef SOLVER_REPORT_CERTIFICATE_PROOF_H
#define SOLVER_REPORT_CERTIFICATE_PROOF_H

#include "logic/problem/witness.h"
#include "support/text.h"

typedef struct {
  Smt *smt;
  Text out;
  Map aliases;               /* Sort or Symbol -> its name */
  Names taken;               /* those names */
  VECTOR(const void *) keys; /* of the aliases, oldest first */
  Indices marks;             /* by open `push`: how many there were before it */
  size_t renamed;
  Recursives recursives; /* of the input */
} Proof;

/* Writes the opening, which says that the script proves `thesis`, and the problem's sorts. */
void proof_begin(Proof *p, Smt *smt, const Problem *problem, const char *thesis);

/* The text, in the Smt's arena. */
const char *proof_finish(Proof *p);

/* A comment of one line. A heading has an empty line before it, and may have several. */
void proof_comment(Proof *p, const char *format, ...) __attribute__((format(printf, 2, 3)));
void proof_heading(Proof *p, const char *lines);

/* Such as: clause 3 on line 6 ("capacity"). */
const char *proof_describe(Proof *p, const Problem *problem, const Constraint *head);

/* A new function for the script's own use. It is yet to be declared or defined. */
Symbol proof_symbol(Proof *p, const char *name, Sorts domain, Sort range);

void proof_declare(Proof *p, Symbol symbol);
void proof_declare_as(Proof *p, Symbol symbol, const char *name);
void proof_declare_variables(Proof *p, Terms variables);
void proof_define(Proof *p, Symbol symbol, Terms parameters, Term body);
void proof_define_folds(Proof *p, Folds folds);

/* Defines the functions, and assumes each lemma after the obligations of its induction. */
void proof_establish(Proof *p, const Theory *theory);

/* Declares the elements in the terms. With a heading, it also asserts that they differ. */
void proof_declare_elements(Proof *p, Terms terms, const char *heading);

/* Defines those of `definitions` that the terms use, and declares their other functions. It leaves
 * out those that have a name already, and the keys of `except`. */
void proof_introduce_functions(Proof *p, Terms terms, Definitions definitions, const Map *except);

void proof_assume(Proof *p, Term formula);
void proof_push(Proof *p);
void proof_pop(Proof *p);

/* The obligation that the goal follows from what is assumed, and from `premises`. */
void proof_require(Proof *p, Terms premises, Term goal);

#endif
