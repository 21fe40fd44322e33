/* The library in a program that uses Z3 itself, and has set Z3's global parameters. */
#include "solver/api/include/ehc.h"
#include "tests/unit/harness.h"

#include <z3.h>

#define LENGTH(array) (sizeof(array) / sizeof((array)[0]))
#define VALID(variables, claim) "(assert (forall (" variables ") " claim "))(check-sat)"
#define COUNTS_TO_FIVE(claim)                                        \
  "(declare-fun p (Int) Bool)(assert (p 0))"                         \
  "(assert (forall ((n Int)) (=> (and (p n) (< n 5)) (p (+ n 1)))))" \
  "(assert (forall ((n Int)) (=> (p n) " claim ")))(check-sat)"

typedef struct {
  const char *input, *engine;
  EhcVerdict verdict;
} Example;

/* Those with an engine are solved in workers. */
static const Example examples[] = {
    {VALID("(s String)", "(=> (= (str.len s) 1) (<= (str.to_code s) 300))"), NULL, EHC_UNSAT},
    {"(assert (= (str.to_code \"\\u{3b1}\") 945))(check-sat)", NULL, EHC_SAT},
    {VALID("(x (_ BitVec 4))", "(= (bvudiv x #x0) #xf)"), NULL, EHC_SAT},
    {"(constraint (forall ((x int) ((< 0 (* 2 x)))) ((< 1 (* 2 x)))))", NULL, EHC_SAT},
    {"(constraint (forall ((s (Set_Set int)) (true))"
     "  ((=> (Set_mem 1 s) (= s (Set_add 1 s))))))",
     NULL, EHC_SAT},
    {"(constraint (forall ((x int) ((> x 3))) ((> x 4))))", NULL, EHC_UNSAT},
    {COUNTS_TO_FIVE("(< n 5)"), NULL, EHC_UNSAT},
    {COUNTS_TO_FIVE("(< n 5)"), "spacer", EHC_UNSAT},
    {COUNTS_TO_FIVE("(< n 6)"), "pdr", EHC_SAT},
};

typedef struct {
  const char *name, *value;
} Setting;

static const Setting settings[] = {
    {"rewriter.hi_div0", "false"},
    {"smt.arith.ignore_int", "true"},
    {"smt.arith.solver", "0"},
    {"smt.array.extensional", "false"},
    {"smt.string_solver", "none"},
    {"smt.max_conflicts", "0"},
    {"rewriter.max_steps", "1"},
    {"timeout", "1"},
    {"rlimit", "1"},
    {"model", "false"},
    {"model.partial", "true"},
    {"proof", "true"},
    {"fp.spacer.max_level", "1"},
    {"fp.xform.magic", "true"},
};

static Setting narrow_characters(void) {
  unsigned version[4];
  Z3_get_version(&version[0], &version[1], &version[2], &version[3]);
  return version[0] == 4 && version[1] == 8 ? (Setting){"unicode", "false"}
                                            : (Setting){"encoding", "ascii"};
}

static void check_kept(Setting setting) {
  const char *found = NULL;
  Z3_global_param_get(setting.name, &found);
  CHECK_STRING(found, setting.value);
}

static Ehc *open_example(const char *input, const char *engine) {
  Ehc *ehc = ehc_new();
  ehc_set_option(ehc, "model", NULL);
  ehc_set_option(ehc, "cex", NULL);
  ehc_set_option(ehc, "timeout", "60");
  if (engine)
    ehc_set_option(ehc, "engine", engine);
  ehc_open_string(ehc, "example", input);
  return ehc;
}

static bool replies(Ehc *ehc, EhcVerdict verdict) {
  const EhcReply *reply = ehc_next(ehc);
  return reply && reply->verdict == verdict && (reply->model || reply->counterexample);
}

static void solve_examples_under(const Setting *given, size_t count) {
  for (size_t i = 0; i < count; i++)
    Z3_global_param_set(given[i].name, given[i].value);
  for (size_t i = 0; i < LENGTH(examples); i++) {
    Ehc *ehc = open_example(examples[i].input, examples[i].engine);
    if (!CHECK(replies(ehc, examples[i].verdict)))
      fprintf(stderr, "  %s\n", examples[i].input);
    ehc_free(ehc);
  }
  for (size_t i = 0; i < count; i++)
    check_kept(given[i]);
  Z3_global_param_reset_all();
}

static void no_parameter_changes_a_verdict_or_is_changed(void) {
  solve_examples_under(settings, LENGTH(settings));
}

static void strings_keep_all_their_characters(void) {
  Setting narrow = narrow_characters();
  solve_examples_under(&narrow, 1);
}

static void parameters_may_be_set_between_replies(void) {
  Ehc *ehc = open_example(VALID("(x (_ BitVec 4))", "(= (bvudiv x #x0) #xf)")
                              VALID("(x (_ BitVec 8))", "(= (bvurem x #x00) x)"),
                          NULL);
  CHECK(replies(ehc, EHC_SAT));
  Z3_global_param_set("rewriter.hi_div0", "false");
  CHECK(replies(ehc, EHC_SAT));
  check_kept((Setting){"rewriter.hi_div0", "false"});
  ehc_free(ehc);
  Z3_global_param_reset_all();
}

int main(void) {
  RUN(no_parameter_changes_a_verdict_or_is_changed);
  RUN(strings_keep_all_their_characters);
  RUN(parameters_may_be_set_between_replies);
  return harness_status();
}
