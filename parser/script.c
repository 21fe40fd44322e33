#include "parser/script.h"

#include "parser/ehc/ehc.h"
#include "parser/smtlib/command.h"

struct Script {
  Smt *smt;
  ScriptSettings settings;
  Reader *reader;
  Arena forms;              /* those that are being elaborated */
  Interpreter *interpreter; /* for SMT-LIB */
  bool answered;            /* for .ehc, which is one request */
  Diagnostic error;
};

Script *script_new(Smt *smt, Source *source, ScriptSettings settings) {
  Script *script = NEW(smt->arena, Script);
  *script = (Script){smt, settings, .reader = reader_new(smt->arena, source, settings.fixpoint)};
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

static Request next_of_smtlib(Script *script) {
  Request request = {0};
  for (bool made = false; !made && !script->error.message;) {
    const Sexp *command = next_form(script);
    request = (Request){.kind = REQUEST_END};
    made = !command || interpreter_execute(script->interpreter, command, &request);
    arena_release(&script->forms);
  }
  if (request.kind == REQUEST_END && !interpreter_was_asked(script->interpreter))
    diagnostic_set(&script->error, script->smt->arena, reader_position(script->reader),
                   "the input has no check-sat or query, so it asks nothing");
  return request;
}

Request script_next(Script *script) {
  Request request = script->interpreter ? next_of_smtlib(script) : next_of_ehc(script);
  return script->error.message ? (Request){REQUEST_ERROR, .error = script->error} : request;
}
