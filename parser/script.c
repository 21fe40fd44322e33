#include "parser/script.h"

#include "parser/ehc/ehc.h"
#include "parser/reader/skim.h"
#include "parser/smtlib/command.h"
#include "parser/smtlib/datatype.h"

#include <stdint.h>
#include <string.h>

/* Clutter is measured in the bytes of input that take as much memory. */
enum {
  LEAST_CLUTTER = 1 << 14,
  PART_FOR_A_CHECK = 64, /* of the commands in force, for the problem that is made of them */
  PART_FOR_UNREAD = 16   /* of the text that is yet to be read, which a move copies */
};

struct Script {
  Smt *smt;
  Source *source;
  ScriptSettings settings;
  Reader *reader;
  Arena forms;              /* those that are being elaborated */
  Interpreter *interpreter; /* for SMT-LIB */
  bool answered;            /* for .ehc, which is one request */
  size_t spent;             /* on this Smt, in the measure of clutter */
  Diagnostic error;
  Overrun behind; /* the limit for which it has fallen behind, if it has */
  bool unpaid;    /* that has not yet cost a check */
  bool must_move;
};

Script *script_new(Smt *smt, Source *source, ScriptSettings settings) {
  Script *script = NEW(smt->arena, Script);
  *script =
      (Script){smt, source, settings, .reader = reader_new(smt->arena, source, settings.fixpoint)};
  if (script_dialect(script) == DIALECT_SMTLIB)
    script->interpreter = interpreter_new(smt, &script->error);
  return script;
}

void script_free(Script *script) {
  reader_free(script->reader);
  arena_release(&script->forms);
}

Dialect script_dialect(const Script *script) {
  return reader_dialect(script->reader);
}

Interpreter *script_interpreter(Script *script) {
  return script->interpreter;
}

static void reserve_names(Smt *smt, const Sexp *sexp) {
  if (sexp->kind == SEXP_SYMBOL)
    smt_reserve_name(smt, sexp->text);
  EACH (i, sexp->items)
    reserve_names(smt, sexp->items.at[i]);
}

/* NULL at the end, or after an error. */
static const Sexp *next_form(Script *script) {
  const Sexp *form = reader_next(script->reader, &script->forms, &script->error);
  if (form)
    reserve_names(script->smt, form);
  return form;
}

static bool asks_something(const Script *script, Sexps forms) {
  EACH (i, forms)
    if (script->settings.fixpoint || sexp_starts(forms.at[i], "constraint"))
      return true;
  return false;
}

static Request next_of_ehc(Script *script) {
  if (script->answered)
    return (Request){.kind = REQUEST_END};
  script->answered = true;
  Sexps forms = {0};
  for (const Sexp *form; (form = next_form(script));)
    PUSH(script->smt->arena, forms, form);
  Request request = {REQUEST_CHECK, .position = {1, 1}};
  script->error.syntactic = script->error.message || !forms.count;
  if (!script->error.message)
    request.problem = ehc_elaborate(script->smt, forms, script->settings.flags, &script->error);
  if (!asks_something(script, forms))
    diagnostic_set(&script->error, script->smt->arena, reader_position(script->reader),
                   "the input has no constraint, so it asks nothing");
  return request;
}

/* Returns true if the next command makes a request, or there is none. */
static bool execute_next(Script *script, Request *request) {
  Passage text = reader_rest(script->reader);
  const Sexp *command = next_form(script);
  text.length = reader_rest(script->reader).offset - text.offset;
  *request = (Request){.kind = REQUEST_END};
  bool made = !command || interpreter_execute(script->interpreter, command, text, request);
  arena_release(&script->forms);
  script->spent += text.length;
  if (request->problem)
    script->spent += interpreter_journal(script->interpreter)->length / PART_FOR_A_CHECK;
  if (!command)
    datatype_stop_waiting(interpreter_elaborator(script->interpreter));
  if (made && request->kind == REQUEST_END && !interpreter_was_asked(script->interpreter))
    diagnostic_set(&script->error, script->smt->arena, reader_position(script->reader),
                   "the input has no check-sat or query, so it asks nothing");
  return made;
}

/* Falling behind. */

static Overrun overrun(const Script *script, bool at_once) {
  ReadingLimits limits = script->settings.limits;
  return limits.check ? limits.check(limits.data, at_once) : OVERRUN_NONE;
}

/* Not between datatypes that belong together; and a short text is not to blame for the memory. */
static void heed_limits(Script *script) {
  if (script->behind || interpreter_elaborator(script->interpreter)->waiting.count)
    return;
  Overrun passed = overrun(script, false);
  if (passed == OVERRUN_MEMORY && interpreter_journal(script->interpreter)->length < LEAST_CLUTTER)
    return;
  script->behind = passed;
  script->unpaid = script->behind;
  script->must_move = script->behind == OVERRUN_MEMORY;
}

static Entry entry_for(const Script *script, const Skimmed *command) {
  static const char naming[] = ":named";
  bool rule = strcmp(command->word, "rule") == 0;
  bool asserts = rule || strcmp(command->word, "assert") == 0;
  return (Entry){command->text, interpreter_journal(script->interpreter)->depth,
                 .declares = !asserts || memmem(script->source->text.bytes + command->text.offset,
                                                command->text.length, naming, strlen(naming)),
                 .rule = rule ? command->rest.position.line : 0};
}

/* As execute_next, for a script that is behind. */
static bool skim_next(Script *script, Request *request) {
  Skimmed command;
  CommandKind kind = skim_command(script->source, reader_rest(script->reader), &command)
                         ? interpreter_kind_of(command.word)
                         : COMMAND_OTHER;
  if (kind == COMMAND_OTHER)
    return execute_next(script, request);
  script->must_move = kind == COMMAND_CHECK && !script->unpaid && !overrun(script, true);
  if (script->must_move)
    return false;
  reader_seek(script->reader, command.rest);
  script->spent += command.text.length;
  if (kind == COMMAND_DECLARATION)
    return interpreter_postpone(script->interpreter, entry_for(script, &command), request);
  interpreter_forgo_check(script->interpreter);
  script->unpaid = false;
  *request = (Request){REQUEST_UNREAD,
                       .text = script->behind == OVERRUN_TIME ? "timeout" : "out of memory"};
  return true;
}

bool script_is_behind(const Script *script) {
  return script->behind;
}

/* Reading on. */

/* Moving then costs no more than the clutter did. */
static bool is_cluttered(Script *script) {
  size_t in_force = interpreter_journal(script->interpreter)->length;
  return script->spent - in_force >
         LEAST_CLUTTER + in_force + reader_rest(script->reader).length / PART_FOR_UNREAD;
}

static bool read_request(Script *script, bool minds_clutter, Request *request) {
  if (!script->interpreter)
    *request = next_of_ehc(script);
  for (bool made = !script->interpreter; !made && !script->error.message;) {
    if (minds_clutter)
      heed_limits(script);
    if (minds_clutter && (script->must_move || (!script->behind && is_cluttered(script))))
      return false;
    made = (script->behind ? skim_next : execute_next)(script, request);
  }
  if (script->error.message)
    *request = (Request){REQUEST_ERROR, .error = script->error};
  return true;
}

Request script_next(Script *script) {
  Request request = {0};
  read_request(script, false, &request);
  return request;
}

bool script_next_unless_cluttered(Script *script, Request *request) {
  return read_request(script, true, request);
}

bool script_is_at_end(Script *script) {
  return !script->interpreter || reader_ends_or_has(script->reader, "exit");
}

size_t script_unread(const Script *script) {
  return reader_rest(script->reader).length;
}

bool script_has_pushed(const Script *script) {
  return script->interpreter && interpreter_journal(script->interpreter)->depth;
}

bool script_may_ask_witness(const Script *script) {
  return script->interpreter && interpreter_has_checked(script->interpreter);
}

/* Moving. */

static void forget_text(Source *source, Journal *journal, Passage *rest) {
  Arena arena = {0};
  VECTOR(Passage *) needed = {0};
  EACH (i, journal->entries)
    PUSH(&arena, needed, &journal->entries.at[i].text);
  PUSH(&arena, needed, rest);
  source_keep(source, needed.at, needed.count);
  arena_release(&arena);
}

/* The reader stands at the entry's start. What a limit leaves of it is postponed. */
static void repeat_entry(Script *script, Entry entry, bool heeds_limits) {
  size_t end = entry.text.offset + entry.text.length;
  for (; !script->error.message && entry.text.offset < end;
       entry.text = reader_rest(script->reader)) {
    if (heeds_limits)
      heed_limits(script);
    if (script->behind) {
      entry.text.length = end - entry.text.offset;
      interpreter_postpone(script->interpreter, entry, &(Request){0});
      return;
    }
    const Sexp *command = next_form(script);
    entry.text.length = reader_rest(script->reader).offset - entry.text.offset;
    if (command)
      interpreter_repeat(script->interpreter, command, entry);
    arena_release(&script->forms);
  }
}

static void repeat_commands(Script *script, const Journal *journal, bool heeds_limits) {
  size_t end = SIZE_MAX; /* of the last one */
  EACH (i, journal->entries) {
    Entry entry = journal->entries.at[i];
    if (entry.text.offset != end)
      reader_seek(script->reader, entry.text);
    end = entry.text.offset + entry.text.length;
    repeat_entry(script, entry, heeds_limits);
  }
}

Script *script_move(Script *former, Smt *smt) {
  Journal *journal = interpreter_journal(former->interpreter);
  Passage rest = reader_rest(former->reader);
  forget_text(former->source, journal, &rest);
  Script *script = NEW(smt->arena, Script);
  *script = (Script){smt, former->source, former->settings, reader_move(former->reader, smt->arena),
                     .spent = journal->length};
  script->interpreter = interpreter_new(smt, &script->error);
  if (former->unpaid) { /* this move is only to give back memory */
    script->behind = former->behind;
    script->unpaid = true;
  }
  repeat_commands(script, journal, former->behind);
  interpreter_succeed(script->interpreter, former->interpreter);
  reader_seek(script->reader, rest);
  return script;
}
