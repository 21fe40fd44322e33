/* The solver as a library.
 *
 *     Ehc *ehc = ehc_new();
 *     ehc_set_option(ehc, "timeout", "10");
 *     ehc_open(ehc, "problem.smt2", read_some, file);
 *     for (const EhcReply *reply; (reply = ehc_next(ehc));)
 *       ...
 *     ehc_free(ehc);
 *
 * A solver reads one input. It answers each check in forks, which end with the thread that started
 * them. It recurses on its input, so call it on a thread with EHC_STACK_SIZE bytes of stack.
 *
 * Reading runs in the caller. It heeds the timeout and the observer between pieces of input, and
 * the limit on memory between the commands of SMT-LIB. If the system refuses it memory, the reply
 * is an error; if it refuses Z3, that may crash the caller. */
#ifndef EHC_H
#define EHC_H

#include <stdbool.h>
#include <stddef.h>

#define EHC_STACK_SIZE ((size_t)1 << 30U)

typedef struct Ehc Ehc;

/* Like read(2): waits for at least one byte. Returns 0 at the end, or -1 and sets errno. */
typedef ptrdiff_t EhcRead(void *data, char *buffer, size_t size);

typedef enum {
  EHC_REPLY_VERDICT, /* to `check-sat`, `query` or an .ehc input */
  EHC_REPLY_TEXT,    /* to any other command that prints, such as `get-model` or `echo` */
  EHC_REPLY_ERROR    /* bad input, or memory was refused; no reply follows */
} EhcReplyKind;

/* As it is printed: for `query`, EHC_SAT means reachable. With the option "check-model" or
 * "check-cex" the verdict is on that witness: EHC_VALID, EHC_INVALID or EHC_UNKNOWN. */
typedef enum { EHC_UNKNOWN, EHC_SAT, EHC_UNSAT, EHC_VALID, EHC_INVALID } EhcVerdict;

/* A head of an .ehc input that is not proved, or the clause at which an invalid witness fails. */
typedef struct {
  size_t number; /* among the heads, or the assertions, from 1 */
  unsigned line;
  const char *tag; /* or NULL */
  bool refuted;    /* or else undecided */
} EhcFailure;

typedef struct {
  const char *unknown; /* with its `$` */
  const char *lambda;  /* in the syntax that Flux reads */
  bool cut;            /* made of qualifiers, and not by elimination */
} EhcSolution;

/* A string that does not apply is NULL. Later releases may add fields at the end. */
typedef struct {
  EhcReplyKind kind;
  EhcVerdict verdict;
  const char *engine;         /* which found the verdict */
  const char *reason;         /* why it is unknown, which clause fails, or what the error is */
  const char *model;          /* with the option "model" */
  const char *counterexample; /* with the option "cex" */
  const char *text;           /* whole lines; for an error, with the place and a caret */
  double seconds;             /* spent on the verdict */
  bool syntax_error;          /* for an .ehc input: the error is not one of names or sorts */
  size_t head_count, failure_count, solution_count;
  const EhcFailure *failures;   /* for an .ehc input, or EHC_INVALID */
  const EhcSolution *solutions; /* with the options "fixpoint" and "json" */
  const char *remarks;          /* whole lines: what the verdict assumes, and notes on the input */
  const char *certificate;      /* with the option "certificate": what its file now holds */
  bool fatal_warning; /* with the option "fatal-warnings": this reply or an earlier one warned */
  /* With the option "json": the witness that the reply has as text, as an object of JSON. */
  const char *model_data, *counterexample_data;
} EhcReply;

/* NULL if there is no memory. */
Ehc *ehc_new(void);
void ehc_free(Ehc *ehc);

/* Says that the program never sets a global parameter of Z3, so that they need not be set aside. */
void ehc_trust_z3_parameters(Ehc *ehc);

/* The options are those of the command line, without their dashes; a flag's value is NULL.
 * Returns NULL, or what is wrong, which is valid until ehc_free. */
const char *ehc_set_option(Ehc *ehc, const char *name, const char *value);

/* The value of a flag or of a number, which is 0 unless it was set. A path that is set gives 1. */
double ehc_get_option(const Ehc *ehc, const char *name);

/* Takes `name=value` of Z3's command line. Limits and requests for witnesses are obeyed, and tuning
 * has no effect. With the option "z3", which must be set first, the linked Z3 gets them all.
 * Returns NULL, or what is wrong, which is valid until ehc_free. */
const char *ehc_set_z3_parameter(Ehc *ehc, const char *name, const char *value);

/* Names the input, and starts the clock of the option "timeout". `name` and `data` are borrowed. */
void ehc_open(Ehc *ehc, const char *name, EhcRead *read, void *data);

/* The same for a string, which is borrowed, and for a file. That fails, and sets errno, if the file
 * cannot be opened. */
void ehc_open_string(Ehc *ehc, const char *name, const char *text);
bool ehc_open_file(Ehc *ehc, const char *path);

/* ehc_next calls `observe` up to about 20 times a second, with a line on what is going on. If it
 * returns false, the check is cancelled: its verdict is EHC_UNKNOWN. If it was still being read, no
 * reply follows that. */
typedef bool EhcObserve(void *data, const char *activity);
void ehc_observe(Ehc *ehc, EhcObserve *observe, void *data);

/* Allows the whole timeout again. It may be called from within `read`. */
void ehc_restart_clock(Ehc *ehc);

/* For a caller that watches from another thread, and ends its process if a limit is passed.
 *
 * The first says that `read` will never wait again, and may be called from within it. The input's
 * last check then starts in the caller, which saves a fork. The second may be called on any thread:
 * it is true while the library is busy with a step that needs no such watching. */
void ehc_guard_last_check(Ehc *ehc);
bool ehc_keeps_limits(const Ehc *ehc);

/* Reads up to the next command that prints, and carries it out. Returns NULL at the end.
 * The reply is valid until the next call.
 *
 * With the option "z3", what is no Horn problem is answered by the linked Z3. Its output, verdicts
 * too, comes as EHC_REPLY_TEXT with the `engine` "z3". A text that reports an error has a `reason`.
 */
const EhcReply *ehc_next(Ehc *ehc);

/* Removes the file of the option "certificate". The library does so itself before it replies
 * EHC_UNKNOWN. This is for a client that gives up on a call to ehc_next, from another thread. */
void ehc_withdraw_certificate(const Ehc *ehc);

/* Whether what has been read is in the .ehc format, and not in SMT-LIB. */
bool ehc_input_is_ehc(const Ehc *ehc);

/* Lines that describe the options, and one with the versions. Valid until ehc_free.
 * NULL if there is no memory. */
const char *ehc_describe_options(Ehc *ehc);
const char *ehc_version(Ehc *ehc);

#endif
