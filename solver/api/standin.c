#include "solver/api/standin.h"

#include "solver/api/guest.h"
#include "solver/api/parameters.h"
#include "solver/api/splitter.h"
#include "solver/api/words.h"
#include "support/clock.h"

#include <stdlib.h>
#include <string.h>

typedef enum { TURN_OPEN, TURN_OURS, TURN_Z3, TURN_OVER } Turn;

/* What our reader is given: a recap, and then the commands of the input, up to a reset. */
typedef struct {
  Text text; /* of the recap, or of the latest commands */
  UnreadBytes unread;
  size_t recap_left; /* bytes of it that have not been delivered */
  size_t start;      /* the offset in the input at which it goes on after the recap */
  size_t offset;     /* and that up to which it has been delivered */
  size_t count;      /* of the input's commands, up to the last that is in `text` */
  bool ended;
  bool acknowledged; /* our reader has said `success` */
} Feed;

/* Commands are known by their indices. */
struct Standin {
  Ehc *ehc;
  Replier *ours;
  Splitter input;
  Turn turn;
  size_t first;    /* after the latest reset */
  size_t answered; /* all before this are done with */
  Indices options; /* those that were set before the latest reset */
  Feed feed;
  Guest guest;
  size_t guest_knows; /* all before this */
  double start;       /* by clock_now */
  double seconds;     /* of our latest check */
  bool queried;       /* that was a `query` */
  EhcReply reply;
  bool has_reply;
};

static Role role(const Standin *s, size_t command) {
  return s->input.pieces.at[command].role;
}

static bool says(const Standin *s, size_t command, const char *words) {
  return splitter_says(&s->input, command, words);
}

static void say(Standin *s, EhcReply reply) {
  s->reply = reply;
  s->has_reply = true;
}

static void fail(Standin *s, const char *reason) {
  const char *text = arena_format(&s->ehc->arena, "%s: error: %s\n", s->input.source.name, reason);
  say(s, (EhcReply){EHC_REPLY_ERROR, .reason = reason, .text = text});
  s->turn = TURN_OVER;
}

/* The commands from `start` to `end` whose effect lasts. */
static void add_recap(const Standin *s, size_t start, size_t end, Text *out) {
  EACH (i, s->options)
    if (s->options.at[i] >= start)
      splitter_copy(&s->input, s->options.at[i], out);
  for (size_t i = start > s->first ? start : s->first; i < end; i++)
    if (role(s, i) == ROLE_OPTION || role(s, i) == ROLE_CHANGE)
      splitter_copy(&s->input, i, out);
}

/* Tools set the same ones again after each reset. */
static void keep_option(Standin *s, size_t command) {
  size_t count = 0;
  EACH (i, s->options)
    if (!splitter_repeats(&s->input, command, s->options.at[i]))
      s->options.at[count++] = s->options.at[i];
  s->options.count = count;
  PUSH(&s->ehc->lasting, s->options, command);
}

static void note_answered(Standin *s, size_t end) {
  s->answered = end;
  if (!end || role(s, end - 1) != ROLE_RESET)
    return;
  for (; s->first < end; s->first++)
    if (role(s, s->first) == ROLE_OPTION)
      keep_option(s, s->first);
  s->turn = TURN_OPEN;
}

/* `statistics` is a list of them that lacks its closing parenthesis. */
static const char *with_total_time(Standin *s, const char *statistics) {
  return arena_format(&s->ehc->arena, "%.*s\n :total-time %.2f)\n", (int)strcspn(statistics, ")"),
                      statistics, clock_now() - s->start);
}

/* Z3's turn */

static Saying ask_z3(Standin *s, size_t start, size_t end) {
  Ehc *ehc = s->ehc;
  ehc->patrol.deadline = state_deadline(ehc);
  patrol_start(&ehc->patrol);
  ehc->keeps_limits = true;
  Text recap = {0};
  Text commands = {0};
  text_add(&recap, s->guest_knows && s->guest_knows < s->first ? "(reset)" : "");
  add_recap(s, s->guest_knows, start, &recap);
  text_add(&recap, recap.length ? "\n" : "");
  for (size_t i = start; i < end; i++)
    splitter_copy(&s->input, i, &commands);
  Saying saying = recap.length ? guest_ask(&s->guest, text_string(&recap), 1) : (Saying){"", NULL};
  if (saying.output)
    saying = guest_ask(&s->guest, text_string(&commands), s->input.pieces.at[start].line);
  text_release(&recap);
  text_release(&commands);
  s->guest_knows = end;
  return saying;
}

static void let_z3_answer(Standin *s, size_t start, size_t end) {
  Saying saying = ask_z3(s, start, end);
  bool epilogue = role(s, start) == ROLE_EPILOGUE;
  if (!saying.output && s->ehc->patrol.reason) {
    say(s, (EhcReply){EHC_REPLY_VERDICT, EHC_UNKNOWN, .reason = saying.reason});
    s->turn = TURN_OVER;
  } else if (!saying.output) {
    fail(s, saying.reason);
  } else if (*saying.output && !(epilogue && saying.reason)) {
    bool statistics = epilogue && says(s, start, "get-info");
    say(s, (EhcReply){EHC_REPLY_TEXT, .engine = "z3", .reason = saying.reason,
                      .text = statistics ? with_total_time(s, saying.output) : saying.output});
  }
}

/* Whether the first check of the text is of Horn clauses, and of nothing else. */
static bool reads_as_horn(const Text *text) {
  Arena arena = {0};
  Smt smt;
  smt_init(&smt, &arena);
  Source source = {"", fetch_from_memory, .data = &(UnreadBytes){text->bytes, text->length}};
  Script *script = script_new(&smt, &source, (ScriptSettings){0});
  Request request = script_next(script);
  while (request.kind == REQUEST_PRINT)
    request = script_next(script);
  bool horn = request.kind == REQUEST_CHECK && request.problem->predicates.count &&
              !request.problem->functions.count && !request.problem->existentials.count;
  script_free(script);
  source_release(&source);
  smt_release(&smt);
  arena_release(&arena);
  return horn;
}

/* A script that does not say that it is Horn clauses must have a quantifier, and want no core. */
static bool shows_horn(const Standin *s, size_t command) {
  if (says(s, command, "set-logic HORN") || says(s, command, "declare-rel") ||
      says(s, command, "rule"))
    return true;
  if (role(s, command) != ROLE_CHECK)
    return false;
  Text text = {0};
  add_recap(s, 0, command, &text);
  splitter_copy(&s->input, command, &text);
  bool horn = strstr(text_string(&text), "forall") &&
              !strstr(text_string(&text), ":produce-unsat-") && reads_as_horn(&text);
  text_release(&text);
  return horn;
}

static void start_our_turn(Standin *s);

/* Z3 gets the commands that have arrived, but only up to a check, whose verdict must not wait. */
static void take_z3s_turn(Standin *s) {
  size_t end = s->answered;
  for (bool more = true; more;) {
    if (s->turn == TURN_OPEN && shows_horn(s, end)) {
      start_our_turn(s);
      return;
    }
    Role last = role(s, end++);
    s->turn = last == ROLE_CHECK ? TURN_Z3 : s->turn;
    more = (last == ROLE_CHANGE || last == ROLE_OPTION || last == ROLE_QUESTION) &&
           splitter_has(&s->input, end, s->ehc->guarded) && role(s, end) != ROLE_EPILOGUE;
  }
  let_z3_answer(s, s->answered, end);
  if (s->turn != TURN_OVER)
    note_answered(s, end);
}

/* Our turn */

static void refill(Standin *s) {
  Feed *f = &s->feed;
  text_release(&f->text);
  while (!f->ended && splitter_has(&s->input, f->count, !f->text.length)) {
    f->ended = role(s, f->count) == ROLE_RESET;
    splitter_copy(&s->input, f->count++, &f->text);
  }
  f->unread = (UnreadBytes){text_string(&f->text), f->text.length};
}

static ptrdiff_t feed_our_reader(void *standin, char *buffer, size_t size) {
  Standin *s = standin;
  Feed *f = &s->feed;
  if (!f->unread.count)
    refill(s);
  ptrdiff_t count = fetch_from_memory(&f->unread, buffer, size);
  if (f->recap_left)
    f->recap_left -= (size_t)count;
  else
    f->offset += (size_t)count;
  return count;
}

static void start_our_turn(Standin *s) {
  const Ehc *ehc = s->ehc;
  Feed *f = &s->feed;
  size_t start = s->input.pieces.at[s->answered].start;
  *f = (Feed){.start = start, .offset = start, .count = s->answered};
  for (size_t i = 0; i < ehc->z3_parameters.count; i += 2)
    parameters_as_option(ehc->z3_parameters.at[i], ehc->z3_parameters.at[i + 1], &f->text);
  add_recap(s, 0, s->answered, &f->text);
  f->unread = (UnreadBytes){text_string(&f->text), f->text.length};
  f->recap_left = f->text.length;
  s->turn = TURN_OURS;
}

static void end_our_turn(Standin *s, Turn next) {
  state_forget_script(s->ehc);
  text_release(&s->feed.text);
  s->turn = next;
}

/* Returns false if our reader has not got past the recap. */
static bool note_progress(Standin *s) {
  size_t unread = script_unread(s->ehc->script);
  if (s->feed.offset - s->feed.start <= unread)
    return false;
  while (s->answered < s->feed.count &&
         s->input.pieces.at[s->answered].end <= s->feed.offset - unread)
    s->answered++;
  return true;
}

/* Our text is not what Z3 would say to a question about itself, or to what we do not support. */
static void pass_text(Standin *s, EhcReply reply) {
  size_t command = s->answered - 1;
  bool own_words = !says(s, command, "echo");
  if (own_words && strncmp(reply.text, "(error ", strlen("(error ")) == 0)
    reply.reason = "a command failed";
  if (says(s, command, "get-info :all-statistics")) {
    reply.text = with_total_time(s, arena_format(&s->ehc->arena, "(:time %.2f", s->seconds));
  } else if (role(s, command) == ROLE_EPILOGUE && (reply.reason || s->queried)) {
    return;
  } else if ((own_words && strcmp(reply.text, "unsupported\n") == 0) ||
             (says(s, command, "get-info") && !says(s, command, "get-info :reason-unknown"))) {
    let_z3_answer(s, command, command + 1);
    return;
  }
  reply.text = own_words ? words_respell(&s->ehc->arena, reply.text) : reply.text;
  say(s, reply);
}

static void pass_verdict(Standin *s, EhcReply reply) {
  s->queried = note_progress(s) && s->answered && says(s, s->answered - 1, "query");
  s->seconds = reply.seconds;
  reply.model = words_respell(&s->ehc->arena, reply.model);
  reply.counterexample = words_respell(&s->ehc->arena, reply.counterexample);
  say(s, reply);
}

static void take_our_turn(Standin *s) {
  const EhcReply *reply = s->ours(s->ehc);
  s->feed.acknowledged |= reply && reply->text && strcmp(reply->text, "success\n") == 0;
  if (!reply) {
    if (s->feed.acknowledged && role(s, s->feed.count - 1) == ROLE_EXIT)
      say(s, (EhcReply){EHC_REPLY_TEXT, .text = "success\n"});
    end_our_turn(s, s->feed.ended || s->input.source.failure ? TURN_OPEN : TURN_OVER);
    note_answered(s, s->feed.count);
  } else if (reply->kind == EHC_REPLY_ERROR && strcmp(reply->reason, "out of memory") == 0) {
    fail(s, reply->reason);
  } else if (reply->kind == EHC_REPLY_ERROR) {
    run_log(&s->ehc->run, "z3", "takes over, as we refuse this: %s", reply->reason);
    end_our_turn(s, TURN_Z3);
  } else if (reply->kind == EHC_REPLY_VERDICT) {
    pass_verdict(s, *reply);
  } else if (note_progress(s)) {
    pass_text(s, *reply);
  }
}

/* Either's */

/* Z3 shows the statistics and the model once, at the end. */
static Standin *standin_new(Ehc *ehc, Replier *ours) {
  Standin *s = memory_zeroed(1, sizeof(Standin));
  *s = (Standin){ehc, ours, .guest.ehc = ehc, .start = clock_now()};
  s->input.source = (Source){ehc->source.name, ehc->read, .data = ehc->read_data};
  s->input.epilogue =
      arena_format(&ehc->lasting, "%s%s", ehc->options.stats ? "(get-info :all-statistics)" : "",
                   ehc->options.model ? "(get-model)" : "");
  ehc->options.model = false;
  ehc->read = feed_our_reader;
  ehc->read_data = s;
  return s;
}

typedef struct {
  Ehc *ehc;
  Replier *ours;
} Errand;

static void make_reply(void *errand) {
  const Errand *e = errand;
  if (!e->ehc->standin)
    e->ehc->standin = standin_new(e->ehc, e->ours);
  Standin *s = e->ehc->standin;
  for (s->has_reply = false; !s->has_reply && s->turn != TURN_OVER;) {
    arena_release(&e->ehc->arena);
    if (s->turn == TURN_OURS)
      take_our_turn(s);
    else if (splitter_has(&s->input, s->answered, true))
      take_z3s_turn(s);
    else if (s->input.source.failure)
      fail(s, arena_format(&e->ehc->arena, "cannot read the input: %s", s->input.source.failure));
    else
      s->turn = TURN_OVER;
  }
}

const EhcReply *standin_next(Ehc *ehc, Replier *ours) {
  static const EhcReply refusal = {EHC_REPLY_ERROR, .reason = "out of memory",
                                   .text = "error: out of memory\n"};
  if (memory_try(make_reply, &(Errand){ehc, ours}))
    return ehc->standin->has_reply ? &ehc->standin->reply : NULL;
  if (ehc->standin)
    ehc->standin->turn = TURN_OVER;
  return &refusal;
}

void standin_free(Standin *s) {
  if (!s)
    return;
  guest_release(&s->guest);
  splitter_release(&s->input);
  text_release(&s->feed.text);
  free(s);
}
