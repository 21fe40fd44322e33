/* One Z3 context, and the memory that goes with it.
 *
 * Terms are Z3's and are hash-consed: equal terms are the same pointer. They are not reference
 * counted, and live as long as the Smt; so do the lists that the functions of this folder return.
 * A Z3 call that fails returns NULL and sets the context's error code. */
#ifndef LOGIC_SMT_SMT_H
#define LOGIC_SMT_SMT_H

#include "support/map.h"
#include "support/vector.h"

#include <z3.h>

typedef Z3_ast Term;
typedef Z3_sort Sort;
typedef Z3_func_decl Symbol;
typedef VECTOR(Term) Terms;
typedef VECTOR(Sort) Sorts;
typedef VECTOR(Symbol) Symbols;

/* Asked before each query. Once it says true, it must go on doing so until the work has ended. */
typedef struct {
  bool (*is_due)(void *data);
  void *data;
} Stop;

/* A handle on the context, with the terms on which queries are put through it. Those never change:
 * work that needs others is given another handle, from smt_within. */
typedef struct Smt {
  Z3_context z3;
  Arena *arena;
  unsigned seed;
  unsigned effort;    /* Z3 resource units allowed for one query or tactic; 0 for no limit */
  const char *tuning; /* Z3's parameters for every solver, as in tuning.h; or NULL */

  struct Smt *first; /* the handle from smt_init, which has the rest; NULL in that one */
  VECTOR(const char *) variable_names;
  Names reserved; /* the input's names */
  Names overloaded;
  Stop stop;           /* zero if there is none */
  struct Meter *meter; /* the innermost that runs, or NULL; see meter.h */
} Smt;

/* Borrows `arena`, which must outlive the Smt. */
void smt_init(Smt *smt, Arena *arena);
void smt_release(Smt *smt);

/* Another handle on the same context, whose queries get at most `effort`. It needs no release. */
Smt smt_within(Smt *smt, unsigned effort);

/* Likewise, one whose lists live in `arena`: for work that makes many and keeps few. */
Smt smt_scratch(Smt *smt, Arena *arena);

/* If so, every query is left undecided. */
bool smt_is_stopped(const Smt *smt);

/* Why the last Z3 call failed, or NULL if it did not. */
const char *smt_error(Smt *smt);

/* A new variable: a constant that differs from every other, whatever its name, which is borrowed
 * and serves only for display. Binding it in a Z3 quantifier keeps its identity.
 *
 * Each takes kilobytes of Z3's table of terms for good, far more than another term does. */
Term smt_variable(Smt *smt, const char *name, Sort sort);
Term smt_literal(Smt *smt); /* a Boolean one, which a prover can assume and name in a core */
Terms smt_variables_like(Smt *smt, Terms variables);
bool smt_is_variable(Smt *smt, Term term);
const char *smt_variable_name(Smt *smt, Term variable);

/* How many variables have been made, and whether `term` is one that came after the first `count`.
 */
size_t smt_variable_count(const Smt *smt);
bool smt_is_newer_variable(Smt *smt, Term term, size_t count);

/* Keeps the name, which is borrowed, for the input. */
void smt_reserve_name(Smt *smt, const char *name);
bool smt_is_reserved(const Smt *smt, const char *name);

/* A name of the input, which is borrowed, for functions that only their results tell apart. */
void smt_overload_name(Smt *smt, const char *name);
bool smt_is_overloaded(const Smt *smt, const char *name);

/* `wanted`, with as many `!` before it as make it differ from every name of the input. */
const char *smt_unused_name(Smt *smt, const char *wanted);

/* An uninterpreted function. The same name and sorts give the same symbol. So a name of our own
 * must come from smt_unused_name, or start with a bar, which no input can spell. */
Symbol smt_symbol(Smt *smt, const char *name, Sorts domain, Sort range);
const char *smt_symbol_name(Smt *smt, Symbol symbol);

/* One new variable for each parameter of `symbol`. */
Terms smt_parameters(Smt *smt, Symbol symbol);

#endif
