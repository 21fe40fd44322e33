/* Which rejected witnesses are logged as defects. A view that spoils them stands for a broken
 * engine. */
#include "solver/driver/attempt.h"
#include "tests/unit/harness.h"
#include "tests/unit/problems.h"

#include <math.h>
#include <sys/stat.h>
#include <unistd.h>

#define COUNTER(claim)                                               \
  "(declare-fun p (Int) Bool)(assert (p 0))"                         \
  "(assert (forall ((n Int)) (=> (and (p n) (< n 5)) (p (+ n 1)))))" \
  "(assert (forall ((n Int)) (=> (p n) " claim ")))(check-sat)"

static bool lift_wrongly(Smt *smt, const void *notes, Witness *witness) {
  (void)notes;
  if (witness->verdict == VERDICT_SAT)
    witness->model.predicates[0].body = term_true(smt);
  else
    LAST(witness->refutation).premises.at[0] = 0;
  return true;
}

static Undo spoil(Smt *smt, Horn *horn) {
  (void)smt, (void)horn;
  return (Undo){.lift = lift_wrongly};
}

static Transformation *const spoiling[MOST_VIEWS] = {spoil};
static Transformation *const no_views[MOST_VIEWS] = {NULL};

/* The witness must be rejected. */
static bool is_a_defect(const char *text, EngineId engine, Transformation *const *views) {
  char path[] = "/tmp/ehc-defects-XXXXXX";
  close(mkstemp(path));
  setenv("EHC_DEFECT_LOG", path, true);
  Arena arena = {0};
  Smt smt;
  smt_init(&smt, &arena);
  Run run = {&smt, &(Options){0}, .deadline = HUGE_VAL};
  Task task = {"task", engine, "", .views = views};
  Question question = question_whole(problem_in(&smt, text));
  Answer answer = attempt_run(&(Attempt){&run, &question, .task = &task});
  CHECK(answer.verdict == VERDICT_UNKNOWN && strstr(answer.reason, "rejected"));
  smt_release(&smt);
  arena_release(&arena);
  struct stat log = {0};
  stat(path, &log);
  unlink(path);
  return log.st_size > 0;
}

static void a_wrong_witness_of_ours_is_one(void) {
  CHECK(is_a_defect(COUNTER("(< n 6)"), ENGINE_PDR, spoiling));
  CHECK(is_a_defect(COUNTER("(< n 5)"), ENGINE_BMC, spoiling));
}

static void one_of_spacer_is_none(void) {
  CHECK(!is_a_defect(COUNTER("(< n 6)"), ENGINE_SPACER, spoiling));
}

static void a_claim_that_fails_under_the_strongest_solution_is_none(void) {
  CHECK(!is_a_defect("(declare-fun p (Int) Bool)(assert (p 0))(assert (not (p 0)))(check-sat)",
                     ENGINE_ELIM, no_views));
}

static void a_derivation_that_needs_an_unspecified_value_is_none(void) {
  CHECK(!is_a_defect("(assert (forall ((x Int)) (=> (= x 0) (= (div 1 x) 7))))(check-sat)",
                     ENGINE_BMC, no_views));
}

int main(void) {
  RUN(a_wrong_witness_of_ours_is_one);
  RUN(one_of_spacer_is_none);
  RUN(a_claim_that_fails_under_the_strongest_solution_is_none);
  RUN(a_derivation_that_needs_an_unspecified_value_is_none);
  return harness_status();
}
