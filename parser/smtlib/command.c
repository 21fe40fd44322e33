#include "parser/smtlib/command.h"

#include "parser/smtlib/assertion.h"
#include "parser/smtlib/datatype.h"
#include "parser/smtlib/declaration.h"
#include "parser/smtlib/expression.h"
#include "parser/smtlib/hint.h"
#include "parser/smtlib/probe.h"
#include "parser/smtlib/query.h"
#include "parser/smtlib/recursive.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  bool print_success, print_model, print_answer;
  bool horn; /* the logic is HORN */
  double timeout;
  bool sets_rlimit;
  unsigned rlimit;
} Settings;

/* `count` levels of the assertion stack that were pushed together. */
typedef struct {
  Mark mark;
  size_t count;
} Level;

struct Interpreter {
  Elaborator e;
  Settings settings;
  VECTOR(Level) levels;
  Journal journal;
  bool checked; /* and nothing has changed since */
  bool asked;
};

/* Each returns whether it has made a request. */
typedef bool Action(Interpreter *, const Sexp *command, Request *);

static bool reply(Request *request, const char *text) {
  request->kind = REQUEST_PRINT;
  request->text = text;
  return true;
}

/* Checks. */

/* Asks about the request's problem, and then forgets what was added for it since `mark`. */
static bool ask(Interpreter *in, RequestKind kind, Mark mark, Request *request) {
  request->kind = kind;
  request->timeout = in->settings.timeout;
  request->sets_rlimit = in->settings.sets_rlimit;
  request->rlimit = in->settings.rlimit;
  request->wants_model = in->settings.print_model || in->settings.print_answer;
  request->wants_refutation = in->settings.print_answer;
  elaborator_restore(&in->e, mark);
  in->checked = in->asked = true;
  return true;
}

/* Z3's `check-sat` leaves rules out, and outside HORN it takes a variable of `declare-var` for a
 * constant. If our problem has a model, so has that one; but a refutation says nothing of it. */
static Diagnostic doubt_refutation(Interpreter *in) {
  Elaborator *e = &in->e;
  EACH (i, e->statements) {
    Statement statement = e->statements.at[i];
    if (statement.is_rule)
      return (Diagnostic){statement.position,
                          .message = "there is no model with the rules, but Z3's check-sat leaves "
                                     "them out: write them with `assert`, or ask with `query`"};
    if (!in->settings.horn && assertion_rule_variables(e, statement.formula).count)
      return (Diagnostic){statement.position,
                          .message = "there is no model if the variables of `declare-var` are "
                                     "universal, but to Z3's check-sat they are constants: bind "
                                     "them with `forall`, or use `declare-const`"};
  }
  return (Diagnostic){0};
}

static bool check_assuming(Interpreter *in, Sexps assumptions, Request *request) {
  Elaborator *e = &in->e;
  Mark mark = elaborator_mark(e);
  EACH (i, assumptions) {
    Term formula = expression_read_as(e, assumptions.at[i], Z3_mk_bool_sort(e->smt->z3));
    if (!formula ||
        !assertion_add(e, (Statement){formula, .position = assumptions.at[i]->position}, false))
      return false;
  }
  if (!query_forbid_negation(e))
    return false;
  request->problem = elaborator_problem(e, FUNCTIONS_CHOSEN);
  request->if_unsat = doubt_refutation(in);
  return ask(in, REQUEST_CHECK, mark, request);
}

static bool check_sat(Interpreter *in, const Sexp *command, Request *request) {
  return check_assuming(in, sexp_items_from(command, 1), request);
}

static bool check_sat_assuming(Interpreter *in, const Sexp *command, Request *request) {
  return check_assuming(in, command->items.at[1]->items, request);
}

static bool check_sat_using(Interpreter *in, const Sexp *command, Request *request) {
  (void)command; /* a tactic changes how the answer is found, not what it is */
  return check_assuming(in, (Sexps){0}, request);
}

static bool is_switched_on(const Sexp *command, const char *keyword) {
  const Sexp *value = expression_attribute(command->items, keyword);
  return value && sexp_is(value, "true");
}

static bool query(Interpreter *in, const Sexp *command, Request *request) {
  Mark mark = elaborator_mark(&in->e);
  request->problem = query_problem(&in->e, command);
  if (!request->problem)
    return false;
  ask(in, REQUEST_QUERY, mark, request);
  if (is_switched_on(command, ":print-answer") || is_switched_on(command, ":print-certificate"))
    request->wants_model = request->wants_refutation = true;
  return true;
}

static bool reply_unchecked(Interpreter *in, const char *witness, Request *request) {
  return reply(request, arena_format(in->e.smt->arena,
                                     "(error \"%s is not available: nothing has been checked "
                                     "since the last change\")",
                                     witness));
}

static bool get_witness(Interpreter *in, const Sexp *command, Request *request) {
  bool model = sexp_starts(command, "get-model");
  request->kind = model ? REQUEST_MODEL : REQUEST_PROOF;
  return in->checked || reply_unchecked(in, model ? "model" : "proof", request);
}

static bool get_values(Interpreter *in, const Sexp *command, Request *request) {
  if (!in->checked)
    return reply_unchecked(in, "model", request);
  Mark mark = elaborator_mark(&in->e); /* a term may be `:named` */
  request->kind = REQUEST_VALUES;
  bool done = probe_read(&in->e, command, &request->probes);
  elaborator_restore(&in->e, mark);
  return done;
}

/* The assertion stack. */

static bool read_level_count(Interpreter *in, const Sexp *command, unsigned *count) {
  *count = 1;
  return command->items.count == 1 ||
         (elaborator_expect(&in->e, command, "sn", "a number of levels, and nothing else") &&
          elaborator_count(&in->e, command->items.at[1], count));
}

static void push_levels(Interpreter *in, size_t count) {
  if (count)
    PUSH(in->e.smt->arena, in->levels, (Level){elaborator_mark(&in->e), count});
  in->journal.depth += count;
}

static bool push(Interpreter *in, const Sexp *command, Request *request) {
  (void)request;
  unsigned count = 0;
  if (read_level_count(in, command, &count))
    push_levels(in, count);
  return false;
}

static bool pop(Interpreter *in, const Sexp *command, Request *request) {
  (void)request;
  unsigned count = 0;
  if (!read_level_count(in, command, &count))
    return false;
  for (; count; count--) {
    if (!in->levels.count)
      return REFUSE(&in->e, command, "this pops more levels than were pushed");
    elaborator_restore(&in->e, LAST(in->levels).mark);
    in->levels.count -= --LAST(in->levels).count == 0;
    journal_pop(&in->journal, in->journal.depth - 1);
    in->checked = false;
  }
  return false;
}

/* As in Z3, `reset-assertions` keeps the declarations that were made before any `push`, and
 * `reset` keeps the `rlimit`. */
static bool reset(Interpreter *in, const Sexp *command, Request *request) {
  (void)request;
  Mark mark = in->levels.count ? in->levels.at[0].mark : elaborator_mark(&in->e);
  mark.assertions = 0;
  if (sexp_starts(command, "reset")) {
    mark = (Mark){0};
    in->settings = (Settings){.print_success = in->settings.print_success,
                              .sets_rlimit = in->settings.sets_rlimit,
                              .rlimit = in->settings.rlimit};
  }
  elaborator_restore(&in->e, mark);
  journal_retract(&in->journal);
  if (sexp_starts(command, "reset")) {
    in->e.dropped_rule = 0;
    in->journal = (Journal){0};
  }
  in->levels.count = 0;
  in->checked = false;
  return false;
}

/* Options and information. */

static bool is_option(const char *keyword, const char *name) {
  const char *dot = strrchr(keyword, '.'); /* after one of Z3's modules */
  for (keyword = dot ? dot + 1 : keyword + 1; *name; keyword++, name++)
    if (*keyword != *name && !(*keyword == '_' && *name == '-'))
      return false;
  return !*keyword;
}

static bool set_logic(Interpreter *in, const Sexp *command, Request *request) {
  (void)request;
  in->settings.horn = sexp_is(command->items.at[1], "HORN");
  return false;
}

bool interpreter_refuses_option(const char *keyword, const char *value) {
  return (is_option(keyword, "encoding") && strcmp(value, "unicode") != 0) ||
         (is_option(keyword, "unicode") && strcmp(value, "true") != 0) ||
         (is_option(keyword, "hi-div0") && strcmp(value, "true") != 0);
}

static void set_rlimit(Interpreter *in, const Sexp *value) {
  unsigned long long units = strtoull(value->text, NULL, 10);
  if (value->kind != SEXP_NUMERAL || units > UINT_MAX)
    (void)REFUSE(&in->e, value, "expected a whole number, of at most %u", UINT_MAX);
  in->settings.sets_rlimit = true;
  in->settings.rlimit = (unsigned)units;
}

/* Most options tune another solver, and are ignored. */
static bool set_option(Interpreter *in, const Sexp *command, Request *request) {
  const char *keyword = command->items.at[1]->text;
  const Sexp *value = LAST(command->items);
  bool on = sexp_is(value, "true");
  if (interpreter_refuses_option(keyword, value->text))
    return REFUSE(&in->e, command->items.at[1],
                  "this setting changes what the theories mean, and is not supported");
  if (is_option(keyword, "print-success"))
    in->settings.print_success = on;
  else if (is_option(keyword, "dump-models"))
    in->settings.print_model = on;
  else if (is_option(keyword, "print-answer") || is_option(keyword, "print-certificate"))
    in->settings.print_answer = on;
  else if (is_option(keyword, "timeout") && value->kind != SEXP_NUMERAL)
    return REFUSE(&in->e, value, "expected a number of milliseconds");
  else if (is_option(keyword, "timeout"))
    in->settings.timeout = strtod(value->text, NULL) / 1000;
  else if (is_option(keyword, "rlimit") || is_option(keyword, "reproducible-resource-limit"))
    set_rlimit(in, value);
  else if (on && (is_option(keyword, "global-declarations") || is_option(keyword, "global-decls")))
    return reply(request, "unsupported");
  return false;
}

static bool get_info(Interpreter *in, const Sexp *command, Request *request) {
  static const char *const facts[][2] = {{":name", "(:name \"ehcsolve\")"},
                                         {":version", "(:version \"" EHC_VERSION "\")"},
                                         {":error-behavior", "(:error-behavior immediate-exit)"}};
  const char *keyword = command->items.at[1]->text;
  in->asked = true;
  for (size_t i = 0; i < LENGTH(facts); i++)
    if (strcmp(keyword, facts[i][0]) == 0)
      return reply(request, facts[i][1]);
  request->kind = REQUEST_REASON;
  return strcmp(keyword, ":reason-unknown") == 0 || reply(request, "unsupported");
}

/* Without quotes, as in Z3. */
static bool echo(Interpreter *in, const Sexp *command, Request *request) {
  (void)in;
  return reply(request, command->items.at[1]->text);
}

static bool stop(Interpreter *in, const Sexp *command, Request *request) {
  (void)in;
  (void)command;
  request->kind = REQUEST_END;
  return true;
}

static bool decline(Interpreter *in, const Sexp *command, Request *request) {
  (void)in;
  (void)command;
  return reply(request, "unsupported");
}

/* A command with neither a declaration nor an action means nothing to us. */
typedef struct {
  const char *word;
  const char *pattern, *usage; /* of what follows the word */
  Declaration *declare;
  Action *act;
} Command;

static const Command commands[] = {
    {"assert", ".", " FORMULA", declare_assertion, NULL},
    {"declare-fun", "sl.", " NAME (SORT ...) SORT", declare_fun, NULL},
    {"declare-const", "s.", " NAME SORT", declare_const, NULL},
    {"define-fun", "sl..", " NAME ((NAME SORT) ...) SORT TERM", define_fun, NULL},
    {"define-fun-rec", "sl..", " NAME ((NAME SORT) ...) SORT TERM", define_fun_rec, NULL},
    {"define-funs-rec", "ll", " ((NAME ((NAME SORT) ...) SORT) ...) (TERM ...)", define_funs_rec,
     NULL},
    {"define-const", "s..", " NAME SORT TERM", define_const, NULL},
    {"declare-sort", "s*", " NAME ARITY", declare_sort, NULL},
    {"define-sort", "sl.", " NAME (NAME ...) SORT", define_sort, NULL},
    {"declare-datatype", "sl", " NAME (CONSTRUCTOR ...)", datatype_declare_one, NULL},
    {"declare-datatypes", "ll", " ((NAME ARITY) ...) ((CONSTRUCTOR ...) ...)",
     datatype_declare_many, NULL},
    {"declare-rel", "sl*", " NAME (SORT ...)", declare_rel, NULL},
    {"declare-var", "s.", " NAME SORT", declare_var, NULL},
    {"rule", ".*", " FORMULA [NAME]", declare_rule, NULL},
    {"initial-predicates", "sl*", " NAME ((NAME SORT) ...) FORMULA ...", declare_hints, NULL},
    {"query", ".*", " GOAL", NULL, query},
    {"check-sat", "*", "", NULL, check_sat},
    {"check-sat-assuming", "l", " (FORMULA ...)", NULL, check_sat_assuming},
    {"check-sat-using", ".*", " TACTIC", NULL, check_sat_using},
    {"get-model", "", "", NULL, get_witness},
    {"get-proof", "", "", NULL, get_witness},
    {"get-value", "l*", " (TERM ...)", NULL, get_values},
    {"eval", ".*", " TERM", NULL, get_values},
    {"push", "*", "", NULL, push},
    {"pop", "*", "", NULL, pop},
    {"reset", "", "", NULL, reset},
    {"reset-assertions", "", "", NULL, reset},
    {"set-logic", "s", " NAME", NULL, set_logic},
    {"set-info", "k*", " :KEYWORD VALUE", NULL, NULL},
    {"set-option", "k.", " :KEYWORD VALUE", NULL, set_option},
    {"get-info", "k", " :KEYWORD", NULL, get_info},
    {"echo", "t", " \"TEXT\"", NULL, echo},
    {"exit", "", "", NULL, stop},
    {"get-assertions", "*", "", NULL, decline},
    {"get-assignment", "*", "", NULL, decline},
    {"get-option", "*", "", NULL, decline},
    {"get-unsat-assumptions", "*", "", NULL, decline},
    {"get-unsat-core", "*", "", NULL, decline},
};

static const Command *find_command(Elaborator *e, const Sexp *sexp) {
  if (!elaborator_expect(e, sexp, "s*", "a command, such as (assert ...)"))
    return NULL;
  for (const Command *command = commands; command < commands + LENGTH(commands); command++) {
    if (!sexp_starts(sexp, command->word))
      continue;
    const Sexp *culprit = sexp_mismatch(sexp, arena_format(e->smt->arena, "s%s", command->pattern));
    return culprit ? REFUSE_NULL(e, culprit, "expected (%s%s)", command->word, command->usage)
                   : command;
  }
  return REFUSE_NULL(e, sexp->items.at[0], "unknown command '%s'", sexp->items.at[0]->text);
}

Interpreter *interpreter_new(Smt *smt, Diagnostic *error) {
  Interpreter *interpreter = NEW(smt->arena, Interpreter);
  elaborator_init(&interpreter->e, smt, error);
  return interpreter;
}

static void declare(Interpreter *in, const Command *command, const Sexp *sexp, Passage text) {
  Mark before = elaborator_mark(&in->e);
  Arena scratch = {0};
  elaborator_work_in(&in->e, &scratch);
  command->declare(&in->e, sexp);
  elaborator_work_in(&in->e, in->e.smt->arena);
  arena_release(&scratch);
  Mark after = elaborator_mark(&in->e);
  bool asserts = after.assertions > before.assertions;
  after.assertions = before.assertions;
  journal_add(&in->journal, in->e.smt->arena,
              (Entry){text, .declares = !asserts || memcmp(&before, &after, sizeof after) != 0,
                      .rule = command->declare == declare_rule ? sexp->position.line : 0});
  in->checked = false;
}

static bool declares_datatypes(const Command *command) {
  return command->declare == datatype_declare_one || command->declare == datatype_declare_many;
}

bool interpreter_execute(Interpreter *in, const Sexp *sexp, Passage text, Request *request) {
  const Command *command = find_command(&in->e, sexp);
  if (!command || (!declares_datatypes(command) && !datatype_stop_waiting(&in->e)))
    return false;
  request->position = sexp->position;
  if (command->declare)
    declare(in, command, sexp, text);
  if (in->settings.print_success) /* whoever waits for `success` must get the error at once */
    datatype_stop_waiting(&in->e);
  if (command->act && command->act(in, sexp, request))
    return true;
  return !in->e.error->message && in->settings.print_success && reply(request, "success");
}

/* Falling behind. */

CommandKind interpreter_kind_of(const char *word) {
  for (const Command *command = commands; command < commands + LENGTH(commands); command++) {
    if (strcmp(word, command->word) != 0)
      continue;
    if (command->act == query || strncmp(word, "check-sat", strlen("check-sat")) == 0)
      return COMMAND_CHECK;
    return command->declare ? COMMAND_DECLARATION : COMMAND_OTHER;
  }
  return COMMAND_OTHER;
}

bool interpreter_postpone(Interpreter *in, Entry entry, Request *request) {
  push_levels(in, entry.depth - in->journal.depth);
  journal_extend(&in->journal, in->e.smt->arena, entry);
  in->checked = false;
  return in->settings.print_success && reply(request, "success");
}

void interpreter_forgo_check(Interpreter *in) {
  in->asked = true;
  in->checked = false;
}

/* Moving to another context. */

Journal *interpreter_journal(Interpreter *in) {
  return &in->journal;
}

void interpreter_repeat(Interpreter *in, const Sexp *command, Entry entry) {
  push_levels(in, entry.depth - in->journal.depth);
  interpreter_execute(in, command, entry.text, &(Request){0});
  if (!entry.retracted || in->e.error->message)
    return;
  Mark mark = elaborator_mark(&in->e);
  mark.assertions = 0;
  elaborator_restore(&in->e, mark);
  LAST(in->journal.entries).retracted = true;
}

void interpreter_succeed(Interpreter *in, const Interpreter *former) {
  push_levels(in, former->journal.depth - in->journal.depth);
  in->settings = former->settings;
  in->checked = former->checked;
  in->asked = former->asked;
  in->e.dropped_rule =
      former->e.dropped_rule ? former->e.dropped_rule : former->journal.dropped_rule;
}

bool interpreter_has_checked(const Interpreter *in) {
  return in->checked;
}

bool interpreter_was_asked(const Interpreter *in) {
  return in->asked;
}

Elaborator *interpreter_elaborator(Interpreter *in) {
  return &in->e;
}
