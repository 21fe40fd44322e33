/* An input of any dialect, as the requests that it makes of a solver. Declarations, assertions,
 * `push` and `pop` are carried out here and are not requests. */
#ifndef PARSER_SCRIPT_H
#define PARSER_SCRIPT_H

#include "parser/ehc/flags.h"
#include "parser/reader/request.h"
#include "parser/reader/sexp.h"

/* Asked between the commands of SMT-LIB. Once a limit is passed, the script falls *behind*: it only
 * skims declarations and assertions, and the next check is a REQUEST_UNREAD. At a later check, it
 * tries to catch up, by a move. */
typedef enum { OVERRUN_NONE, OVERRUN_TIME, OVERRUN_MEMORY } Overrun;
typedef struct {
  /* With `at_once`, no more time is allowed past the deadline. NULL if there is no limit. */
  Overrun (*check)(void *data, bool at_once);
  void *data;
} ReadingLimits;

typedef struct {
  FixFlags flags;       /* for .ehc, unless its pragmas say otherwise */
  bool fixpoint;        /* as for liquid-fixpoint, the input is .ehc and needs no constraint */
  ReadingLimits limits; /* heeded by script_next_unless_cluttered alone */
} ScriptSettings;

typedef struct Script Script;

/* Borrows both. Waits for enough of the source to tell its dialect. */
Script *script_new(Smt *smt, Source *source, ScriptSettings settings);
void script_free(Script *script);
Dialect script_dialect(const Script *script);

/* Reads as far as the next request and no further. REQUEST_END and REQUEST_ERROR are final. */
Request script_next(Script *script);

/* What has been popped or answered still takes memory. This is like script_next, but returns false,
 * between two commands, once that is so much that script_move would pay; or once a move is needed
 * to give back memory, or to catch up. */
bool script_next_unless_cluttered(Script *script, Request *request);

/* The same script in a new Smt: the commands in force are read again, and the source forgets the
 * others. It needs the arena of the former Smt until it returns, but not that context. */
Script *script_move(Script *former, Smt *smt);

/* Whether some of the commands in force have only been skimmed. */
bool script_is_behind(const Script *script);

/* Whether a `push` of SMT-LIB is in force. */
bool script_has_pushed(const Script *script);

/* Whether the last request was the final one. This looks ahead, and so may wait for input. */
bool script_is_at_end(Script *script);

/* The bytes that have arrived, and follow the last command that was carried out. */
size_t script_unread(const Script *script);

/* Whether the next command could be a request for the witness of the last check. */
bool script_may_ask_witness(const Script *script);

/* For reading other SMT-LIB text under the script's declarations. NULL for .ehc. */
struct Interpreter *script_interpreter(Script *script);

#endif
