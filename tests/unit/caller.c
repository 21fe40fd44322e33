/* What the library does to the process that calls it, and how its steps there are stopped. */
#include "solver/api/include/ehc.h"
#include "support/arena.h"
#include "support/clock.h"
#include "support/text.h"
#include "tests/unit/harness.h"

#include <stdint.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#include <z3.h>

/* An input that starts with `first`, and repeats `again` for ever. */
typedef struct {
  const char *first, *again;
} Endless;

static ptrdiff_t read_endless(void *data, char *buffer, size_t size) {
  Endless *input = data;
  size_t count = 0;
  for (; count + strlen(input->first) <= size; input->first = input->again) {
    memcpy(buffer + count, input->first, strlen(input->first));
    count += strlen(input->first);
  }
  return (ptrdiff_t)count;
}

static ptrdiff_t read_slowly(void *data, char *buffer, size_t size) {
  usleep(1000);
  return read_endless(data, buffer, size < 100 ? size : 100);
}

static bool cancel_at(void *activity_to_cancel, const char *activity) {
  return strcmp(activity, activity_to_cancel) != 0;
}

static void expect_unknown(Ehc *ehc, const char *reason) {
  const EhcReply *reply = ehc_next(ehc);
  CHECK(reply->kind == EHC_REPLY_VERDICT && reply->verdict == EHC_UNKNOWN);
  CHECK_STRING(reply->reason, reason);
  CHECK(!ehc_next(ehc));
  ehc_free(ehc);
}

static void reading_is_stopped(void) {
  /* What has been read by then is satisfiable, and must not be taken for the whole. */
  Endless input = {"(constraint (true))", " "};
  Ehc *ehc = ehc_new();
  ehc_set_option(ehc, "timeout", "0.2");
  ehc_open(ehc, "endless", read_slowly, &input);
  expect_unknown(ehc, "timeout");

  input.first = "(assert true)";
  ehc = ehc_new();
  ehc_observe(ehc, cancel_at, "reading");
  ehc_open(ehc, "endless", read_slowly, &input);
  expect_unknown(ehc, "cancelled");
}

/* Each claim says that 12 pigeons do not fit into 11 holes, and takes all of a query's effort. */
static void write_hard_claims(Text *text) {
  enum { PIGEONS = 12, CLAIMS = 400 };
  text_add(text, "(constraint ");
  for (int i = 0; i < PIGEONS; i++) {
    text_format(text, "(forall ((x%d int) ((and (<= 1 x%d) (< x%d %d)", i, i, i, PIGEONS);
    for (int k = 0; k < i; k++)
      text_format(text, " (!= x%d x%d)", i, k);
    text_add(text, ")))");
  }
  text_add(text, "(and");
  for (int i = 0; i < CLAIMS; i++)
    text_format(text, " ((= x0 %d))", PIGEONS + i);
  for (int i = 0; i < PIGEONS + 2; i++)
    text_add(text, ")");
}

static void the_first_steps_are_stopped(void) {
  Text text = {0};
  write_hard_claims(&text);
  for (int cancelling = 0; cancelling <= 1; cancelling++) {
    double start = clock_busy();
    Ehc *ehc = ehc_new();
    if (cancelling)
      ehc_observe(ehc, cancel_at, "first steps");
    else
      ehc_set_option(ehc, "timeout", "0.5");
    ehc_open_string(ehc, "pigeons", text_string(&text));
    expect_unknown(ehc, cancelling ? "cancelled" : "timeout");
    fprintf(stderr, "stopped after %.2f s\n", clock_busy() - start);
    CHECK(clock_busy() - start < 10);
  }
  text_release(&text);
}

/* The check of this engine's witness has settings of its own. */
static void z3_keeps_its_global_parameters(void) {
  Ehc *ehc = ehc_new();
  ehc_set_option(ehc, "engine", "induction");
  ehc_set_option(ehc, "model", NULL);
  ehc_open_string(ehc, "reals",
                  "(declare-fun p (Real) Bool)(assert (p 0.0))"
                  "(assert (forall ((x Real)) (=> (p x) (p (+ x 1.0)))))"
                  "(assert (forall ((x Real)) (=> (p x) (>= x 0.0))))(check-sat)");
  CHECK(ehc_next(ehc)->verdict == EHC_SAT);
  ehc_free(ehc);
  const char *value = NULL;
  CHECK(Z3_global_param_get("smt.relevancy", &value));
  CHECK_STRING(value, "2");
}

static void ask_too_much(void *arena) {
  arena_alloc(arena, SIZE_MAX, 2);
}

static void fail_twice(void *arena) {
  CHECK(!memory_try(ask_too_much, arena));
  ask_too_much(arena);
}

static void the_innermost_try_is_abandoned(void) {
  Arena arena = {0};
  CHECK(!memory_try(fail_twice, &arena));
}

/* A sanitizer reserves terabytes, so it cannot run under a cap. */
#ifndef __SANITIZE_ADDRESS__
static void refused_memory_is_an_error(void) {
  struct rlimit usual;
  getrlimit(RLIMIT_AS, &usual);
  setrlimit(RLIMIT_AS, &(struct rlimit){400U << 20U, usual.rlim_max});
  Ehc *ehc = ehc_new();
  ehc_open(ehc, "endless", read_endless, &(Endless){"(assert (and", " true"});
  const EhcReply *reply = ehc_next(ehc);
  CHECK(reply->kind == EHC_REPLY_ERROR);
  CHECK_STRING(reply->reason, "out of memory");
  CHECK(!ehc_next(ehc));
  ehc_free(ehc);

  ehc = ehc_new();
  ehc_open_string(ehc, "small", "(check-sat)");
  CHECK(ehc_next(ehc)->verdict == EHC_SAT);
  ehc_free(ehc);
  setrlimit(RLIMIT_AS, &usual);
}
#endif

static void a_model_is_checked_in_a_worker(void) {
  char path[] = P_tmpdir "/ehc-XXXXXX";
  FILE *file = fdopen(mkstemp(path), "w");
  fputs("(define-fun p ((x Int)) Bool (> x 0))", file);
  fclose(file);
  Ehc *ehc = ehc_new();
  ehc_set_option(ehc, "check-model", path);
  ehc_open_string(ehc, "example",
                  "(declare-fun p (Int) Bool)(assert (p 1))\n"
                  "(assert (! (p 0) :named zero))(check-sat)");
  const EhcReply *reply = ehc_next(ehc);
  if (CHECK(reply->verdict == EHC_INVALID && reply->failure_count == 1)) {
    CHECK(reply->failures->number == 2 && reply->failures->line == 2);
    CHECK_STRING(reply->failures->tag, "zero");
  }
  CHECK(!ehc_next(ehc) && waitpid(-1, NULL, WNOHANG) < 0);
  ehc_free(ehc);
  unlink(path);
}

int main(void) {
  RUN(reading_is_stopped);
  RUN(the_first_steps_are_stopped);
  RUN(z3_keeps_its_global_parameters);
  RUN(the_innermost_try_is_abandoned);
#ifndef __SANITIZE_ADDRESS__
  RUN(refused_memory_is_an_error);
#endif
  RUN(a_model_is_checked_in_a_worker);
  return harness_status();
}
