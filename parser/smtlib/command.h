/* Carries out the commands of SMT-LIB and of Z3's fixedpoint dialect, one at a time. */
#ifndef PARSER_SMTLIB_COMMAND_H
#define PARSER_SMTLIB_COMMAND_H

#include "parser/reader/request.h"
#include "parser/reader/sexp.h"
#include "parser/smtlib/elaborator.h"
#include "parser/smtlib/journal.h"

typedef struct Interpreter Interpreter;

/* It lives in the Smt's arena, and so must the commands. Errors go to `error`. */
Interpreter *interpreter_new(Smt *smt, Diagnostic *error);

/* Returns true if the command makes a request. Otherwise see whether `error` is set. */
bool interpreter_execute(Interpreter *interpreter, const Sexp *command, Passage text,
                         Request *request);

typedef enum { COMMAND_DECLARATION, COMMAND_CHECK, COMMAND_OTHER } CommandKind;
CommandKind interpreter_kind_of(const char *word); /* an assertion counts as a declaration */

/* Only puts declarations into the journal, and returns as interpreter_execute. From then on every
 * declaration must be postponed and every check forgone, until a new interpreter takes over. */
bool interpreter_postpone(Interpreter *interpreter, Entry entry, Request *request);
void interpreter_forgo_check(Interpreter *interpreter);

/* The commands in force. A new interpreter takes the place of this one by repeating each of them,
 * and then succeeding it. */
Journal *interpreter_journal(Interpreter *interpreter);
void interpreter_repeat(Interpreter *interpreter, const Sexp *command, Entry entry);
void interpreter_succeed(Interpreter *interpreter, const Interpreter *former);

/* Whether nothing has been declared, asserted or popped since the last check. */
bool interpreter_has_checked(const Interpreter *interpreter);

/* Whether some command has asked for a verdict, or for information. */
bool interpreter_was_asked(const Interpreter *interpreter);

/* Whether this option of Z3's, with its colon, gives a theory another meaning than the standard's.
 */
bool interpreter_refuses_option(const char *keyword, const char *value);

/* What its names mean at present. */
Elaborator *interpreter_elaborator(Interpreter *interpreter);

#endif
