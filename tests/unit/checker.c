/* The checker accepts right witnesses, and rejects each way of spoiling them. */
#include "solver/check/check.h"
#include "solver/engines/nested/elim/elim.h"
#include "tests/unit/harness.h"
#include "tests/unit/problems.h"

static Arena arena;
static Smt smt;

static Term number(int value) {
  return Z3_mk_int(smt.z3, value, Z3_mk_int_sort(smt.z3));
}

/* A step with at most one value and at most one premise; -1 is none. */
static Step step(size_t head, Term value, int premise) {
  Step made = {.head = head};
  if (value)
    PUSH(&arena, made.values, value);
  if (premise >= 0)
    PUSH(&arena, made.premises, (size_t)premise);
  return made;
}

static bool refutes(const Problem *problem, Step *steps, size_t count) {
  return !check_refutation(&smt, problem, (Refutation){.at = steps, .count = count}, (Loops){0});
}

#define REFUTES(problem, ...) \
  refutes(problem, (Step[]){__VA_ARGS__}, LENGTH(((Step[]){__VA_ARGS__})))

static const Problem *counter(const char *claim) {
  return problem_in(&smt,
                    arena_format(&arena,
                                 "(declare-fun p (Int) Bool) (assert (p 0))"
                                 "(assert (forall ((x Int)) (=> (and (p x) (< x 5)) (p (+ x 1)))))"
                                 "(assert (forall ((x Int)) (=> (p x) %s))) (check-sat)",
                                 claim));
}

static void only_an_inductive_safe_invariant_passes(void) {
  const Problem *problem = counter("(<= x 6)");
  Model model = model_empty(&smt, problem->predicates);
  Definition *p = &model.predicates[0];
  for (int bound = -1; bound <= 7; bound++) {
    p->body = Z3_mk_le(smt.z3, p->parameters.at[0], number(bound));
    CHECK(!check_model(&smt, problem, &model) == (bound == 5 || bound == 6));
  }
}

static void a_definition_may_not_call_itself(void) {
  const Problem *problem =
      problem_in(&smt, "(declare-fun p () Bool) (assert (=> p p)) (check-sat)");
  Model model = model_empty(&smt, problem->predicates);
  CHECK(!check_model(&smt, problem, &model));
  model.predicates[0].body = term_apply(&smt, model.predicates[0].symbol, (Terms){0});
  CHECK(check_model(&smt, problem, &model) != NULL);
}

static void a_predicate_may_not_see_beyond_its_arguments(void) {
  const Problem *problem =
      problem_in(&smt, "(declare-fun k (Int) Bool) (assert (forall ((x Int))"
                       " (and (k x) (forall ((v Int)) (=> (k v) (= v x)))))) (check-sat)");
  Term x = constraint_scope(&smt, problem->heads.at[0]->outer).at[0];
  Model model = model_empty(&smt, problem->predicates);
  Definition *k = &model.predicates[0];
  k->body = term_equal(&smt, k->parameters.at[0], x);
  CHECK(check_model(&smt, problem, &model) != NULL);
  PUSH(&arena, k->captured, x);
  PUSH(&arena, k->parameters, x);
  k->symbol = smt_symbol(&smt, "k", term_sorts(&smt, k->parameters), Z3_mk_bool_sort(smt.z3));
  CHECK(check_model(&smt, problem, &model) != NULL);
}

/* If the two calls of `bit` shared a copy, the sum could not be 3. */
static void calls_in_one_body_do_not_share_a_copy(void) {
  const Problem *problem = problem_in(
      &smt, "(declare-fun bit (Int) Bool) (declare-fun sum (Int) Bool)"
            "(assert (forall ((x Int)) (=> (<= 0 x 1) (bit (+ x 1)))))"
            "(assert (forall ((a Int) (b Int)) (=> (and (bit a) (bit b)) (sum (+ a b)))))"
            "(assert (not (sum 3))) (check-sat)");
  Model model = elim_solve(&smt, problem, NULL);
  CHECK(check_model(&smt, problem, &model) != NULL);
}

static bool choice_passes(const Problem *problem, Choice choice) {
  Model model = elim_solve(&smt, problem, &choice);
  return !check_model(&smt, problem, &model);
}

static void a_choice_must_be_inhabited_and_well_scoped(void) {
  const Problem *problem =
      problem_in(&smt, "(declare-fun k (Int) Bool) (assert (exists ((n Int)) (and (k n) (> n 2))))"
                       "(assert (forall ((y Int)) (=> (k y) (< y 9)))) (check-sat)");
  Term n = problem->existentials.at[0]->variables.at[0];
  Term y = LAST(problem->heads)->outer->variables.at[0];
  Term four = term_equal(&smt, n, number(4));
  CHECK(choice_passes(problem, (Choice){.allowed = four}));
  CHECK(!choice_passes(problem, (Choice){.allowed = four, .witnesses = TERMS(number(5))}));
  CHECK(!choice_passes(problem, (Choice){.allowed = term_false(&smt)}));
  CHECK(!choice_passes(problem, (Choice){.allowed = Z3_mk_gt(smt.z3, n, number(2))}));
  Term peeking = term_and(&smt, TERMS(four, Z3_mk_eq(smt.z3, y, y)));
  CHECK(!choice_passes(problem, (Choice){.allowed = peeking}));
}

static void only_a_whole_derivation_refutes(void) {
  const Problem *problem = counter("(< x 1)");
  Step fact = step(0, NULL, -1);
  CHECK(REFUTES(problem, fact, step(1, number(0), 0), step(2, number(1), 1)));
  CHECK(!REFUTES(problem, fact, step(1, number(3), 0), step(2, number(4), 1))); /* wrong value */
  CHECK(!REFUTES(problem, fact, step(2, number(0), 0)));                        /* claim holds */
  CHECK(!REFUTES(problem, fact, step(1, number(0), 0)));                        /* no query */
  CHECK(!REFUTES(problem, step(2, number(1), 0)));                              /* circular */
  CHECK(!REFUTES(problem, step(2, number(1), -1)));                             /* no premise */
}

static void a_refutation_may_not_fix_what_the_solver_chooses(void) {
  const Problem *problem =
      problem_in(&smt, "(declare-fun p (Int) Bool) (assert (p (div 1 0)))"
                       "(assert (forall ((x Int)) (=> (p x) (= x 3)))) (check-sat)");
  CHECK(!REFUTES(problem, step(0, NULL, -1), step(1, number(0), 0)));
  CHECK(!REFUTES(problem, step(0, NULL, -1), step(1, Z3_mk_div(smt.z3, number(1), number(0)), 0)));
}

static void a_refutation_may_not_pick_a_witness(void) {
  const Problem *problem =
      problem_in(&smt, "(declare-fun k (Int) Bool) (assert (exists ((n Int)) (k n)))"
                       "(assert (not (k 1))) (check-sat)");
  CHECK(!REFUTES(problem, step(0, number(1), -1), step(1, NULL, 0)));
}

static bool contradict(const Problem *problem, Step *steps, size_t count) {
  return !check_instances(&smt, problem, (Refutation){.at = steps, .count = count},
                          (Definitions){0});
}

static void instances_must_leave_every_choice_open(void) {
  const Problem *problem =
      problem_in(&smt, "(declare-fun k (Int) Bool) (assert (exists ((n Int)) (k n)))"
                       "(assert (forall ((x Int)) (not (k x)))) (check-sat)");
  Term choice = witness_skolem(&smt, problem->existentials.at[0], 0, (Terms){0});
  CHECK(contradict(problem, (Step[]){step(0, choice, -1), step(1, choice, -1)}, 2));
  CHECK(!contradict(problem, (Step[]){step(0, choice, -1), step(1, number(1), -1)}, 2));
  CHECK(!contradict(problem, (Step[]){step(0, number(1), -1), step(1, number(1), -1)}, 2));
  CHECK(!contradict(problem, (Step[]){step(0, choice, -1), step(1, NULL, -1)}, 2));
}

/* With f fixed to differ from the choice, even this satisfiable problem would be refuted. */
static void a_function_is_fixed_before_the_choices(void) {
  const Problem *problem =
      problem_in(&smt, "(constant f int) (constraint (exists ((n int) (true)) ((= n f))))");
  Term choice = witness_skolem(&smt, problem->existentials.at[0], 0, (Terms){0});
  Step only = step(0, choice, -1);
  Definition f = {problem->functions.at[0],
                  .body = Z3_mk_add(smt.z3, 2, (Term[]){choice, number(1)})};
  CHECK(check_instances(&smt, problem, (Refutation){.at = &only, .count = 1},
                        (Definitions){.at = &f, .count = 1}) != NULL);
}

int main(void) {
  smt_init(&smt, &arena);
  RUN(only_an_inductive_safe_invariant_passes);
  RUN(a_definition_may_not_call_itself);
  RUN(a_predicate_may_not_see_beyond_its_arguments);
  RUN(calls_in_one_body_do_not_share_a_copy);
  RUN(a_choice_must_be_inhabited_and_well_scoped);
  RUN(only_a_whole_derivation_refutes);
  RUN(a_refutation_may_not_fix_what_the_solver_chooses);
  RUN(a_refutation_may_not_pick_a_witness);
  RUN(instances_must_leave_every_choice_open);
  RUN(a_function_is_fixed_before_the_choices);
  smt_release(&smt);
  arena_release(&arena);
  return harness_status();
}
