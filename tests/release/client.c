/* A program written against the header of release 0.1.0. It calls every function and reads every
 * field, and prints the types' layout, which must be the same with any later header. */
#include "tests/unit/harness.h"

#include <ehc.h>

#define SHOW(number) printf("%s %zu\n", #number, (size_t)(number))
#define SHOW_FIELD(Type, field) \
  printf("%s.%s at %zu, size %zu\n", #Type, #field, offsetof(Type, field), sizeof((Type){0}.field))
#define CHECK_TYPE(value, ...) CHECK(__builtin_types_compatible_p(__typeof__(value), __VA_ARGS__))

static void show_layout(void) {
  SHOW(EHC_REPLY_VERDICT);
  SHOW(EHC_REPLY_TEXT);
  SHOW(EHC_REPLY_ERROR);
  SHOW(EHC_UNKNOWN);
  SHOW(EHC_SAT);
  SHOW(EHC_UNSAT);
  SHOW(EHC_VALID);
  SHOW(EHC_INVALID);
  SHOW(EHC_STACK_SIZE);
  /* These two come in arrays, so unlike a reply they cannot grow. */
  SHOW(sizeof(EhcFailure));
  SHOW(sizeof(EhcSolution));
  SHOW_FIELD(EhcFailure, number);
  SHOW_FIELD(EhcFailure, line);
  SHOW_FIELD(EhcFailure, tag);
  SHOW_FIELD(EhcFailure, refuted);
  SHOW_FIELD(EhcSolution, unknown);
  SHOW_FIELD(EhcSolution, lambda);
  SHOW_FIELD(EhcSolution, cut);
  SHOW_FIELD(EhcReply, kind);
  SHOW_FIELD(EhcReply, verdict);
  SHOW_FIELD(EhcReply, engine);
  SHOW_FIELD(EhcReply, reason);
  SHOW_FIELD(EhcReply, model);
  SHOW_FIELD(EhcReply, counterexample);
  SHOW_FIELD(EhcReply, text);
  SHOW_FIELD(EhcReply, seconds);
  SHOW_FIELD(EhcReply, syntax_error);
  SHOW_FIELD(EhcReply, head_count);
  SHOW_FIELD(EhcReply, failure_count);
  SHOW_FIELD(EhcReply, solution_count);
  SHOW_FIELD(EhcReply, failures);
  SHOW_FIELD(EhcReply, solutions);
}

static void functions_keep_their_types(void) {
  CHECK_TYPE(EhcRead, ptrdiff_t(void *, char *, size_t));
  CHECK_TYPE(EhcObserve, bool(void *, const char *));
  CHECK_TYPE(ehc_new, Ehc * (void));
  CHECK_TYPE(ehc_free, void(Ehc *));
  CHECK_TYPE(ehc_set_option, const char *(Ehc *, const char *, const char *));
  CHECK_TYPE(ehc_get_option, double(const Ehc *, const char *));
  CHECK_TYPE(ehc_open, void(Ehc *, const char *, EhcRead *, void *));
  CHECK_TYPE(ehc_open_string, void(Ehc *, const char *, const char *));
  CHECK_TYPE(ehc_open_file, bool(Ehc *, const char *));
  CHECK_TYPE(ehc_observe, void(Ehc *, EhcObserve *, void *));
  CHECK_TYPE(ehc_restart_clock, void(Ehc *));
  CHECK_TYPE(ehc_next, const EhcReply *(Ehc *));
  CHECK_TYPE(ehc_input_is_ehc, bool(const Ehc *));
  CHECK_TYPE(ehc_describe_options, const char *(Ehc *));
  CHECK_TYPE(ehc_version, const char *(Ehc *));
}

static bool has(const char *text, const char *part) {
  return text && strstr(text, part);
}

static ptrdiff_t read_file(void *file, char *buffer, size_t size) {
  return (ptrdiff_t)fread(buffer, 1, size, file);
}

static bool go_on(void *data, const char *activity) {
  (void)data;
  return activity != NULL;
}

/* The first reply, or an error without a text. */
static const EhcReply *reply_to(Ehc *ehc, const char *path) {
  static const EhcReply none = {.kind = EHC_REPLY_ERROR};
  const EhcReply *reply = ehc_open_file(ehc, path) ? ehc_next(ehc) : NULL;
  return reply ? reply : &none;
}

static void takes_options(void) {
  Ehc *ehc = ehc_new();
  CHECK(!ehc_set_option(ehc, "timeout", "2.5") && ehc_get_option(ehc, "timeout") == 2.5);
  CHECK(!ehc_set_option(ehc, "certify", NULL) && ehc_get_option(ehc, "certify") == 1);
  CHECK(ehc_set_option(ehc, "engine", "no-such-engine") != NULL);
  CHECK(has(ehc_describe_options(ehc), "--timeout") && has(ehc_version(ehc), "ehcsolve"));
  ehc_free(ehc);
}

static void gives_a_counterexample(void) {
  FILE *file = fopen("overflow.smt2", "r");
  if (!CHECK(file != NULL))
    return;
  Ehc *ehc = ehc_new();
  ehc_set_option(ehc, "cex", NULL);
  ehc_set_option(ehc, "engine", "bmc");
  ehc_observe(ehc, go_on, NULL);
  ehc_open(ehc, "overflow.smt2", read_file, file);
  ehc_restart_clock(ehc);
  const EhcReply *reply = ehc_next(ehc);
  CHECK(reply && reply->kind == EHC_REPLY_VERDICT && reply->verdict == EHC_UNSAT &&
        has(reply->engine, "bmc") && has(reply->reason, "capacity") && !reply->model &&
        has(reply->counterexample, "(derives (tank 8))") && reply->seconds > 0);
  CHECK(!ehc_input_is_ehc(ehc) && !ehc_next(ehc));
  ehc_free(ehc);
  fclose(file);
}

static void gives_a_model(void) {
  Ehc *ehc = ehc_new();
  ehc_set_option(ehc, "model", NULL);
  const EhcReply *reply = reply_to(ehc, "above.ehc");
  CHECK(reply->verdict == EHC_SAT && has(reply->model, "(define-fun $k3 "));
  CHECK(ehc_input_is_ehc(ehc));
  ehc_free(ehc);
}

static void lists_failures(void) {
  Ehc *ehc = ehc_new();
  const EhcReply *reply = reply_to(ehc, "every-failure.ehc");
  if (CHECK(reply->verdict == EHC_UNSAT && reply->head_count == 5 && reply->failure_count == 3)) {
    EhcFailure second = reply->failures[1];
    CHECK(second.number == 3 && second.line == 14 && second.refuted);
    CHECK_STRING(second.tag, "p.irt:3:1: too large");
  }
  ehc_free(ehc);
}

static void lists_solutions(void) {
  Ehc *ehc = ehc_new();
  ehc_set_option(ehc, "fixpoint", NULL);
  ehc_set_option(ehc, "json", NULL);
  const EhcReply *reply = reply_to(ehc, "qualifier.ehc");
  if (CHECK(reply->verdict == EHC_SAT && reply->solution_count == 1)) {
    CHECK_STRING(reply->solutions[0].unknown, "$loop");
    CHECK(has(reply->solutions[0].lambda, "(lambda ") && reply->solutions[0].cut);
  }
  ehc_free(ehc);
}

static EhcVerdict verdict_on(const char *model, const char *problem) {
  Ehc *ehc = ehc_new();
  ehc_set_option(ehc, "check-model", model);
  EhcVerdict verdict = reply_to(ehc, problem)->verdict;
  ehc_free(ehc);
  return verdict;
}

static void checks_models(void) {
  CHECK(verdict_on("above.model", "above.ehc") == EHC_VALID);
  CHECK(verdict_on("overflow.model", "overflow.smt2") == EHC_INVALID);
}

static void gives_text_and_errors(void) {
  Ehc *ehc = ehc_new();
  ehc_open_string(ehc, "script", "(echo \"hello\")\n(assert x)");
  const EhcReply *reply = ehc_next(ehc);
  CHECK(reply && reply->kind == EHC_REPLY_TEXT && has(reply->text, "hello\n"));
  reply = ehc_next(ehc);
  CHECK(reply && reply->kind == EHC_REPLY_ERROR && has(reply->text, "script:2:9: error: "));
  ehc_free(ehc);

  ehc = ehc_new();
  ehc_open_string(ehc, "cut-off", "(constraint (forall))");
  reply = ehc_next(ehc);
  CHECK(reply && reply->kind == EHC_REPLY_ERROR && reply->syntax_error);
  ehc_free(ehc);
}

int main(void) {
  RUN(functions_keep_their_types);
  RUN(takes_options);
  RUN(gives_a_counterexample);
  RUN(gives_a_model);
  RUN(lists_failures);
  RUN(lists_solutions);
  RUN(checks_models);
  RUN(gives_text_and_errors);
  show_layout();
  return harness_status();
}
