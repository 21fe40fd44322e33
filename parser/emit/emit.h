/* A problem in another format, with the same verdict. docs/command-line.md says what changes. */
#ifndef PARSER_EMIT_EMIT_H
#define PARSER_EMIT_EMIT_H

#include "parser/reader/request.h"

typedef enum { FORMAT_NONE, FORMAT_SMTLIB, FORMAT_EHC, FORMAT_DOT } EmitFormat;

/* Returns NULL, or what the format cannot express, and then the text
 * is of no use. */
const char *emit_problem(Smt *smt, const Request *request, EmitFormat format, const Source *source,
                         Text *out);

/* Its parts: from .ehc, from SMT-LIB, and from either. The first two use the problem up. */
const char *emit_smtlib(Smt *smt, Problem *problem, Text *out);
const char *emit_ehc(Smt *smt, Problem *problem, Text *out);

void emit_dot(Smt *smt, const Problem *problem, Text *out);

/* The formats differ in who interprets the declared functions, a division by zero, and a selector
 * of the wrong constructor. This puts variables in their place, arrays for functions, and returns
 * them to be bound. */
Terms emit_bind_functions(Smt *smt, const Problem *problem);

/* The sorts of the problem and of their parts. */
Sorts emit_sorts(Smt *smt, const Problem *problem);

/* The datatypes among them, in groups that are mutually recursive, each after those it uses. */
typedef VECTOR(Sorts) SortGroups;
SortGroups emit_datatypes(Smt *smt, const Problem *problem);

#endif
