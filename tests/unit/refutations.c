/* Takes the refutations that engines find, and corrupts them at random. The checker must reject
 * those that are certainly wrong: a derivation that fails when it is simply evaluated, and anything
 * at all that is offered for a twin of the problem, one edit away, that has a model.
 *
 * EHC_SEEDS=N makes N corruptions of each refutation. */
#include "solver/check/check.h"
#include "solver/driver/attempt.h"
#include "tests/unit/harness.h"
#include "tests/unit/problems.h"

#include <math.h>
#include <stdint.h>

enum { QUICK_SEEDS = 150, MOST_TWINS = 3, MOST_CORRUPTIONS = 3 };

typedef struct {
  const char *refuter, *prover, *text; /* engines for the problem and for its twins */
  struct {
    const char *from, *to;
  } twins[MOST_TWINS];
} Sample;

static const Sample plain_samples[] = {
    {"spacer",
     "spacer",
     "(declare-fun p (Int Int) Bool) (assert (p 0 1))"
     "(assert (forall ((i Int) (x Int)) (=> (and (p i x) (< i 4)) (p (+ i 1) (+ x i)))))"
     "(assert (forall ((i Int) (x Int)) (=> (p i x) (< x 7)))) (check-sat)",
     {{"(p 0 1)", "(p 0 0)"}, {"(< i 4)", "(< i 3)"}, {"(< x 7)", "(< x 8)"}}},
    {"spacer",
     "spacer",
     "(declare-fun odd (Int) Bool) (declare-fun big (Int) Bool) (assert (odd 1))"
     "(assert (forall ((x Int)) (=> (and (odd x) (< x 4)) (odd (+ x 2)))))"
     "(assert (forall ((x Int) (y Int)) (=> (and (odd x) (odd y) (< x y)) (big (+ x y)))))"
     "(assert (forall ((x Int) (y Int)) (=> (and (big x) (odd y)) (< (- x y) 7)))) (check-sat)",
     {{"(< x 4)", "(< x 3)"}, {"(big x) (odd y)", "(big x) (big y)"}, {"(< x y)", "(< x y 5)"}}},
    {"pdr",
     "pdr",
     "(declare-fun p ((_ BitVec 4) Bool) Bool) (assert (p #x3 false))"
     "(assert (forall ((w (_ BitVec 4)) (b Bool)) (=> (p w b) (p (bvadd w #x4) (not b)))))"
     "(assert (forall ((w (_ BitVec 4)) (b Bool)) (=> (and (p w b) b) (bvult w #xf))))"
     "(check-sat)",
     {{"false", "true"}, {"#x3", "#x2"}, {"(not b)", "b"}}},
};

/* Their twins differ in one round only: the first, one in the middle, or the last. */
static const Sample samples_with_loops[] = {
    {"leap",
     "spacer",
     "(declare-fun p (Int) Bool) (assert (p 0))"
     "(assert (forall ((i Int)) (=> (and (p i) (< i 30)) (p (+ i 1)))))"
     "(assert (forall ((i Int)) (=> (p i) (< i 30)))) (check-sat)",
     {{"(< i 30))", "(< 1 i 30))"}, {"(< i 30))", "(distinct i 15))"}, {"(< i 30))", "(< i 29))"}}},
    {"leap",
     "spacer",
     "(declare-fun p (Int Int) Bool) (assert (p 0 0))"
     "(assert (forall ((i Int) (j Int)) (=> (and (p i j) (< j 9)) (p i (+ j 1)))))"
     "(assert (forall ((i Int) (j Int)) (=> (and (p i j) (= j 9)) (p (+ i 1) 0))))"
     "(assert (forall ((i Int) (j Int)) (=> (p i j) (< i 8)))) (check-sat)",
     {{"(< j 9)", "(< j 9) (or (distinct i 4) (distinct j 5))"},
      {"(= j 9)", "(= j 9) (distinct i 4)"},
      {"(= j 9)", "(= j 9) (< i 7)"}}},
};

static const Sample samples_with_exists[] = {
    {"duel",
     "elim",
     "(declare-fun guessed (Int) Bool) (assert (exists ((guess Int)) (guessed guess)))"
     "(assert (forall ((guess Int) (coin Int))"
     "  (=> (and (guessed guess) (<= 0 coin 1)) (= guess coin)))) (check-sat)",
     {{"(<= 0 coin 1)", "(<= 0 coin 0)"}, {"(= guess coin)", "(>= guess coin)"}}},
    {"duel",
     "elim",
     "(declare-fun cut (Int Int Int) Bool)"
     "(assert (forall ((a Int) (b Int)) (=> (< a b) (exists ((m Int)) (cut a m b)))))"
     "(assert (forall ((a Int) (m Int) (b Int)) (=> (cut a m b) (< a m b)))) (check-sat)",
     {{"(< a b)", "(< (+ a 1) b)"}, {"(< a m b)", "(<= a m b)"}}},
    {"duel",
     "elim",
     "(declare-fun p (Int) Bool)"
     "(assert (exists ((n Int)) (forall ((x Int)) (=> (<= 0 x 1) (p (- x n))))))"
     "(assert (forall ((d Int)) (=> (p d) (= d 0)))) (check-sat)",
     {{"(exists ((n Int)) (forall ((x Int))", "(forall ((x Int)) (exists ((n Int))"},
      {"(= d 0)", "(<= d 0)"}}},
    {"game",
     "game",
     "(declare-fun tank (Int) Bool) (assert (tank 3))"
     "(assert (forall ((level Int))"
     "  (=> (tank level) (exists ((pump Int)) (and (<= pump 1) (tank (+ level pump (- 2))))))))"
     "(assert (forall ((level Int)) (=> (tank level) (> level 0)))) (check-sat)",
     {{"(<= pump 1)", "(<= pump 2)"}, {"(> level 0)", "(< level 4)"}}},
};

static Arena arena;
static Smt smt;
static uint64_t chance;

static size_t below(size_t bound) {
  chance = chance * 6364136223846793005U + 1442695040888963407U; /* Knuth's MMIX */
  return (size_t)(chance >> 33) % bound;
}

#define ANY(vector) (&(vector).at[below((vector).count)])

static const char *edited(const char *text, const char *from, const char *to) {
  const char *place = strstr(text, from);
  return arena_format(&arena, "%.*s%s%s", (int)(place - text), text, to, place + strlen(from));
}

static Witness solve(const Problem *problem, const char *engine) {
  Options options = {.certify = true};
  options_set(&options, "engine", engine, &(Text){0});
  Run run = {&smt, &options, .deadline = HUGE_VAL};
  Question question = question_whole(problem);
  Tasks tasks = schedule_plan(&run, &question);
  EACH (i, tasks) {
    Attempt attempt = {&run, &question, .task = &tasks.at[i]};
    if (attempt_run(&attempt).verdict != VERDICT_UNKNOWN)
      return attempt.proposal.witness;
  }
  return (Witness){0};
}

/* The corruptions. Each gets one of the steps, and may find nothing to do. */
typedef void Corruption(Refutation *steps, Step *step);

static Term other_value(Term value) {
  Sort sort = term_sort(&smt, value);
  if (term_sort_kind(&smt, value) == Z3_BOOL_SORT)
    return term_not(&smt, value);
  Term number = Z3_mk_int(smt.z3, (int)below(9), sort);
  if (term_is_number(&smt, value) && below(2))
    return Z3_mk_sub(smt.z3, 2, (Term[]){value, number});
  return number;
}

static void change_value(Refutation *steps, Step *step) {
  (void)steps;
  if (!step->values.count)
    return;
  Term *value = ANY(step->values);
  *value = other_value(*value);
}

/* Above all, this puts a number for a choice, or one choice for another. */
static void change_value_throughout(Refutation *steps, Step *step) {
  if (!step->values.count)
    return;
  Term from = *ANY(step->values);
  const Step *donor = ANY(*steps);
  Term to = donor->values.count ? *ANY(donor->values) : from;
  if (to == from || term_sort(&smt, to) != term_sort(&smt, from))
    to = other_value(from);
  EACH (i, *steps)
    steps->at[i].values = term_substitute_all(&smt, steps->at[i].values, TERMS(from), TERMS(to));
}

/* It may have another sort. */
static void borrow_value(Refutation *steps, Step *step) {
  const Step *donor = ANY(*steps);
  if (!step->values.count || !donor->values.count)
    return;
  Term value = *ANY(donor->values);
  *ANY(step->values) = value;
}

static void drop_value(Refutation *steps, Step *step) {
  (void)steps;
  step->values.count -= step->values.count > 0;
}

/* To an earlier step, to itself, to a later one, or to none. */
static void redirect_premise(Refutation *steps, Step *step) {
  size_t target = below(steps->count + 1);
  if (step->premises.count)
    *ANY(step->premises) = target;
}

static void drop_or_add_premise(Refutation *steps, Step *step) {
  if (step->premises.count && below(2))
    step->premises.count--;
  else
    PUSH(&arena, step->premises, below(steps->count));
}

/* No sample has that many. */
static void change_clause(Refutation *steps, Step *step) {
  (void)steps;
  step->head = below(5);
}

static void swap_steps(Refutation *steps, Step *step) {
  Step *other = ANY(*steps), moved = *step;
  *step = *other;
  *other = moved;
}

/* Those that used it now use the step before it. */
static void drop_step(Refutation *steps, Step *step) {
  size_t dropped = (size_t)(step - steps->at);
  memmove(step, step + 1, (--steps->count - dropped) * sizeof(Step));
  EACH (i, *steps)
    EACH (k, steps->at[i].premises)
      steps->at[i].premises.at[k] -= steps->at[i].premises.at[k] >= dropped;
}

static void cut_short(Refutation *steps, Step *step) {
  steps->count = (size_t)(step - steps->at);
}

static Corruption *const corruptions[] = {
    change_value,        change_value_throughout, borrow_value, drop_value, redirect_premise,
    drop_or_add_premise, change_clause,           swap_steps,   drop_step,  cut_short};

static Refutation corrupted(Refutation original, unsigned long seed) {
  Refutation steps = {0};
  EACH (i, original) {
    Step copy = {.head = original.at[i].head};
    APPEND(&arena, copy.values, original.at[i].values);
    APPEND(&arena, copy.premises, original.at[i].premises);
    PUSH(&arena, steps, copy);
  }
  chance = seed * 0x9E3779B97F4A7C15U;
  for (size_t left = 1 + below(MOST_CORRUPTIONS); left && steps.count; left--) {
    Corruption *corrupt = corruptions[below(LENGTH(corruptions))];
    corrupt(&steps, ANY(steps));
  }
  return steps;
}

/* Moves an end of a loop, changes its count or its counter, or leaves it out. */
static Loops corrupted_loops(Loops original) {
  Loops loops = {0};
  APPEND(&arena, loops, original);
  if (!loops.count)
    return loops;
  Loop *loop = ANY(loops);
  switch (below(8)) {
  case 0:
    loop->entry = below(loop->last + 2);
    break;
  case 1:
    loop->last = below(loop->last + 3);
    break;
  case 2:
    loop->rounds = other_value(loop->rounds);
    break;
  case 3:
    loop->counter = below(2) ? ANY(loops)->counter : loop->rounds;
    break;
  case 4:
    loops.count--;
    break;
  default:
    break;
  }
  return loops;
}

/* Evaluation, which asks no solver. It is enough for flat clauses without functions. */
static Term evaluate(const Constraint *head, const Step *step, Term term) {
  Terms variables = constraint_scope(&smt, head->outer);
  return term_simplify(&smt, term_substitute(&smt, term, variables, step->values));
}

static Term atom(Call call) {
  return term_apply(&smt, call.predicate->symbol, call.args);
}

/* What the step derives, `false` if it fails a claim, or NULL if `facts` do not allow it. */
static Term conclusion(const Problem *problem, const Step *step, Terms facts) {
  if (step->head >= problem->heads.count)
    return NULL;
  const Constraint *head = problem->heads.at[step->head];
  if (!term_same_sorts(&smt, constraint_scope(&smt, head->outer), step->values))
    return NULL;
  Terms needed = {0};
  Constraints path = constraint_path(&smt, head->outer);
  EACH (i, path) {
    if (!term_is_true(&smt, evaluate(head, step, path.at[i]->guard)))
      return NULL;
    EACH (k, path.at[i]->calls)
      PUSH(&arena, needed, evaluate(head, step, atom(path.at[i]->calls.at[k])));
  }
  if (needed.count != step->premises.count)
    return NULL;
  EACH (i, needed)
    if (step->premises.at[i] >= facts.count || facts.at[step->premises.at[i]] != needed.at[i])
      return NULL;
  return evaluate(head, step, head->kind == CONSTRAINT_CLAIM ? head->claim : atom(head->call));
}

static bool evaluates_to_false(const Problem *problem, Refutation steps) {
  Terms facts = {0};
  EACH (i, steps) {
    PUSH(&arena, facts, conclusion(problem, &steps.at[i], facts));
    if (!LAST(facts))
      return false;
  }
  return facts.count && term_is_false(&smt, LAST(facts));
}

static unsigned long seed_count(void) {
  const char *wanted = getenv("EHC_SEEDS");
  return wanted ? strtoul(wanted, NULL, 10) : QUICK_SEEDS;
}

static void a_derivation_that_does_not_evaluate_is_rejected(void) {
  unsigned long rejected = 0;
  for (size_t i = 0; i < LENGTH(plain_samples); i++) {
    const Problem *problem = problem_in(&smt, plain_samples[i].text);
    Refutation original = solve(problem, plain_samples[i].refuter).refutation;
    CHECK(evaluates_to_false(problem, original));
    for (unsigned long seed = 0; seed < seed_count(); seed++) {
      Refutation steps = corrupted(original, seed);
      if (!evaluates_to_false(problem, steps))
        rejected += CHECK(check_refutation(&smt, problem, steps, (Loops){0}) != NULL);
    }
  }
  printf("%lu derivations that do not evaluate were rejected\n", rejected);
  CHECK(rejected > seed_count());
}

/* Whether the checker takes the steps for neither kind of refutation. */
static bool is_rejected(const Problem *problem, Refutation steps, Loops loops) {
  return check_refutation(&smt, problem, steps, loops) &&
         check_instances(&smt, problem, steps, (Definitions){0});
}

static unsigned long rejections_for_twins(const Sample *sample) {
  Witness witness = solve(problem_in(&smt, sample->text), sample->refuter);
  Refutation original = witness.instances.count ? witness.instances : witness.refutation;
  CHECK(witness.verdict == VERDICT_UNSAT);
  CHECK((witness.loops.count > 0) == (strcmp(sample->refuter, "leap") == 0));
  unsigned long rejected = 0, seed = 0;
  for (size_t i = 0; i < MOST_TWINS && sample->twins[i].from; i++) {
    const Problem *twin =
        problem_in(&smt, edited(sample->text, sample->twins[i].from, sample->twins[i].to));
    CHECK(solve(twin, sample->prover).verdict == VERDICT_SAT);
    CHECK(is_rejected(twin, original, witness.loops));
    for (unsigned long end = seed + seed_count(); seed < end; seed++) {
      Refutation steps = corrupted(original, seed);
      Loops loops = corrupted_loops(witness.loops);
      rejected += CHECK(is_rejected(twin, loops.count && below(2) ? original : steps, loops));
    }
  }
  return rejected;
}

static void no_derivation_refutes_a_twin(void) {
  unsigned long rejected = 0;
  for (size_t i = 0; i < LENGTH(plain_samples); i++)
    rejected += rejections_for_twins(&plain_samples[i]);
  printf("%lu derivations were rejected for a twin\n", rejected);
}

static void no_loop_refutes_a_twin(void) {
  unsigned long rejected = 0;
  for (size_t i = 0; i < LENGTH(samples_with_loops); i++)
    rejected += rejections_for_twins(&samples_with_loops[i]);
  printf("%lu derivations with loops were rejected for a twin\n", rejected);
}

static void no_instances_refute_a_twin(void) {
  unsigned long rejected = 0;
  for (size_t i = 0; i < LENGTH(samples_with_exists); i++)
    rejected += rejections_for_twins(&samples_with_exists[i]);
  printf("%lu sets of instances were rejected for a twin\n", rejected);
}

int main(void) {
  smt_init(&smt, &arena);
  RUN(a_derivation_that_does_not_evaluate_is_rejected);
  RUN(no_derivation_refutes_a_twin);
  RUN(no_loop_refutes_a_twin);
  RUN(no_instances_refute_a_twin);
  smt_release(&smt);
  arena_release(&arena);
  return harness_status();
}
