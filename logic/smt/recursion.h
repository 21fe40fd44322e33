/* Equations that define functions, and the calls between them. */
#ifndef LOGIC_SMT_RECURSION_H
#define LOGIC_SMT_RECURSION_H

#include "logic/smt/term.h"

/* symbol(parameters) = body, for all values of the parameters' variables. The symbol is
 * uninterpreted, and any body may apply it. A parameter is a variable, or a *constructor* applied
 * to parameters: a datatype's, or an uninterpreted function that is used like one. */
typedef struct {
  Symbol symbol;
  Terms parameters;
  Term body;
} Equation;
typedef VECTOR(Equation) Equations;

/* A call in the body of one equation, to which another may apply. The body's value depends on it
 * only where `condition` holds. */
typedef struct {
  size_t caller, callee;
  Term call, condition;
} CallSite;
typedef VECTOR(CallSite) CallSites;

typedef struct {
  Smt *smt;
  Equations equations;
  Map definers;     /* Symbol -> the Indices of its equations */
  Map constructors; /* their symbols, as a set */
  CallSites sites;
} Recursion;

Recursion recursion_of(Smt *smt, Equations equations);

/* The equations for the term's function, but for those that ask for other constructors. */
Indices recursion_applicable(const Recursion *recursion, Term call);

Term equation_left_side(Smt *smt, const Equation *equation);

/* As a formula, which is instantiated where `trigger` occurs. */
Term equation_formula(Smt *smt, const Equation *equation, Term trigger);

#endif
