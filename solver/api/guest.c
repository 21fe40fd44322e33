#include "solver/api/guest.h"

#include "logic/smt/globals.h"
#include "support/gauge.h"
#include "support/message.h"
#include "support/process.h"

#include <math.h>
#include <poll.h>
#include <stdio.h>
#include <stdio_ext.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

typedef struct {
  const char *commands;
  unsigned line;
} Asking;

static void carry_asking(Message *message, Asking *asking) {
  message_string(message, &asking->commands);
  MESSAGE_VALUE(message, asking->line);
}

static void carry_saying(Message *message, Saying *saying) {
  message_string(message, &saying->output);
  message_string(message, &saying->reason);
}

/* In the fork. It makes up for the ways in which Z3_eval_smtlib2_string differs from the program.
 */

typedef struct {
  Guest *guest;
  Arena arena; /* of one exchange */
  Z3_context z3;
  bool counts_on; /* Z3 numbers lines across calls; older releases start again with each */
  long lines;     /* that it has counted so */
} Host;

/* Overwrites the first `option` in the commands with a shorter `synonym`. */
static bool rename_option(char *commands, const char *option, const char *synonym) {
  char *found = strstr(commands, option);
  for (size_t i = 0; found && option[i]; i++)
    found[i] = (char)(*synonym ? *synonym++ : ' ');
  return found;
}

static void set_parameters(Host *h) {
  const Ehc *ehc = h->guest->ehc;
  globals_reset();
  if (ehc->options.rlimit)
    Z3_global_param_set("rlimit", arena_format(&h->arena, "%u", ehc->options.rlimit));
  if (ehc->options.check_timeout > 0)
    Z3_global_param_set("timeout",
                        arena_format(&h->arena, "%.0f", ceil(1000 * ehc->options.check_timeout)));
  for (size_t i = 0; i < ehc->z3_parameters.count; i += 2)
    if (strncmp(ehc->z3_parameters.at[i], "fp.", strlen("fp.")) != 0 ||
        Z3_global_param_get(ehc->z3_parameters.at[i], &(Z3_string){0}))
      Z3_global_param_set(ehc->z3_parameters.at[i], ehc->z3_parameters.at[i + 1]);
}

/* Older releases make proofs only if they are told before there is a context. */
static void start_z3(Host *h, char *commands) {
  set_parameters(h);
  if (rename_option(commands, "(set-option :produce-proofs true", "(set-option :proof true"))
    Z3_global_param_set("proof", "true");
  h->z3 = Z3_mk_context_rc(NULL);
  Z3_set_error_handler(h->z3, NULL);
  Z3_eval_smtlib2_string(h->z3, "\n");
  h->counts_on = strstr(Z3_eval_smtlib2_string(h->z3, "(which-line)\n"), "line: 2");
  h->lines = h->counts_on ? 2 : 0;
}

/* A script may direct the output to the real standard output, which is a file in memory. */
static void add_diverted_output(Text *out) {
  char piece[BUFSIZ];
  fflush(stdout);
  lseek(STDOUT_FILENO, 0, SEEK_SET);
  for (ssize_t count; (count = read(STDOUT_FILENO, piece, sizeof piece)) > 0;)
    text_add_bytes(out, piece, (size_t)count);
  lseek(STDOUT_FILENO, 0, SEEK_SET);
  if (ftruncate(STDOUT_FILENO, 0) != 0)
    memory_refused();
}

/* Shifts the lines of errors, and moves the comment on an `unsupported` to standard error. */
static void add_output(Text *out, const char *line, long shift) {
  static const char error[] = "(error \"line ";
  for (bool unsupported = false; *line;) {
    const char *end = line + strcspn(line, "\n");
    end += *end == '\n';
    if (strncmp(line, error, strlen(error)) == 0) {
      char *rest = NULL;
      text_format(out, "%s%ld", error, strtol(line + strlen(error), &rest, 10) + shift);
      line = rest;
    }
    if (unsupported && *line == ';')
      fwrite(line, 1, (size_t)(end - line), stderr);
    else
      text_add_bytes(out, line, (size_t)(end - line));
    unsupported = strncmp(line, "unsupported\n", strlen("unsupported\n")) == 0;
    line = end;
  }
}

static Saying evaluate(Host *h, Asking asking) {
  char *commands = arena_copy(&h->arena, asking.commands, strlen(asking.commands));
  if (!h->z3)
    start_z3(h, commands);
  rename_option(commands, "(set-option :produce-unsat-cores", "(set-option :unsat_core");
  rename_option(commands, "(set-option :produce-unsat-assumptions", "(set-option :unsat_core");
  Z3_set_error(h->z3, Z3_OK);
  Text out = {0};
  add_output(&out, Z3_eval_smtlib2_string(h->z3, commands), (long)asking.line - 1 - h->lines);
  bool faulty = Z3_get_error_code(h->z3) != Z3_OK;
  add_diverted_output(&out);
  for (const char *c = commands; h->counts_on && *c; c++)
    h->lines += *c == '\n';
  return (Saying){text_finish(&out, &h->arena), faulty ? "Z3 reports an error" : NULL};
}

static void serve(void *guest) {
  Host h = {.guest = guest};
  int channel = h.guest->channel;
  dup2(memfd_create("output", 0), STDOUT_FILENO);
  Message message = {0};
  for (Arrival arrival = MESSAGE_AWAITED; arrival != MESSAGE_LOST;) {
    poll(&(struct pollfd){channel, POLLIN, 0}, 1, -1);
    arrival = message_receive(&message, channel, &h.arena);
    if (arrival != MESSAGE_ARRIVED)
      continue;
    Asking asking = {0};
    carry_asking(&message, &asking);
    message_release(&message);
    Saying saying = evaluate(&h, asking);
    carry_saying(&message, &saying);
    message_send(&message, channel);
    arena_release(&h.arena);
  }
}

/* In the parent. */

static bool start(Guest *guest) {
  pid_t process = process_fork(&guest->channel);
  if (process == 0) {
    __fpurge(stdout); /* what the caller has yet to write is none of Z3's output */
    memory_try(serve, guest);
    _exit(0);
  }
  guest->process = process > 0 ? process : 0;
  return process > 0;
}

/* Returns NULL once the message has arrived, or else why it will not. */
static const char *await(Guest *guest, Message *message) {
  Ehc *ehc = guest->ehc;
  Gauge gauge = {.limit = ehc->options.memory};
  for (double headroom = 0; headroom >= 0;) {
    poll(&(struct pollfd){guest->channel, POLLIN, 0}, 1, gauge_milliseconds_to_fill(headroom));
    Arrival arrival = message_receive(message, guest->channel, &ehc->arena);
    if (arrival != MESSAGE_AWAITED)
      return arrival == MESSAGE_LOST ? "Z3 crashed" : NULL;
    if (patrol_stops_waiting(&ehc->patrol, "Z3"))
      return ehc->patrol.reason;
    headroom = gauge_headroom(&gauge, (pid_t[]){getpid(), guest->process}, 2);
  }
  return "out of memory";
}

Saying guest_ask(Guest *guest, const char *commands, unsigned line) {
  if (!guest->process && !start(guest))
    return (Saying){.reason = "no process could be started"};
  Message message = {0};
  carry_asking(&message, &(Asking){commands, line});
  message_send(&message, guest->channel);
  Saying saying = {.reason = await(guest, &message)};
  if (saying.reason)
    guest_release(guest);
  else
    carry_saying(&message, &saying);
  message_release(&message);
  return saying;
}

void guest_release(Guest *guest) {
  if (!guest->process)
    return;
  process_end(guest->process);
  close(guest->channel);
  guest->process = 0;
}
