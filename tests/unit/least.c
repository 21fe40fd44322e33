/* The checker accepts the least model of a negated relation, and neither more nor less. */
#include "solver/check/check.h"
#include "tests/unit/harness.h"
#include "tests/unit/problems.h"

static Arena arena;
static Smt smt;

/* The heads of the program below, in which `p` holds of 0 and 1. */
enum { START, NEXT, IDLE };

static const char program[] = "(declare-rel p (Int)) (declare-var x Int)"
                              "(rule (p 0))"
                              "(rule (=> (and (p x) (< x 1)) (p (+ x 1))))"
                              "(rule (=> (p x) (p x)))"
                              "(query (not (p 2)))";

/* That `head`, with this value for `x` and this premise, derives `(p tuple)`. */
typedef struct {
  size_t head;
  int tuple, x;
  size_t premise;
} Claim;

static bool accepts(const Claim *claims, size_t count) {
  const Problem *problem = problem_in(&smt, program);
  Terms parameters[] = {smt_parameters(&smt, problem->predicates.at[0]->symbol),
                        smt_parameters(&smt, problem->predicates.at[1]->symbol)};
  LeastModel least = {(bool[]){true, true}, .parameters = parameters};
  for (const Claim *claim = claims; claim < claims + count; claim++) {
    Derivation derivation = {
        {.head = claim->head},
        term_equal(&smt, parameters[0].at[0], term_integer(&smt, claim->tuple))};
    if (claim->head != START) {
      PUSH(&arena, derivation.step.values, term_integer(&smt, claim->x));
      PUSH(&arena, derivation.step.premises, claim->premise);
    }
    PUSH(&arena, least.derivations, derivation);
  }
  return !check_least_model(&smt, problem, &least, (Term[2]){0});
}

#define ACCEPTS(...) accepts((Claim[]){__VA_ARGS__}, LENGTH(((Claim[]){__VA_ARGS__})))

static const Claim zero = {START, .tuple = 0};
static const Claim one = {NEXT, 1, 0, 0};

static void all_that_is_derivable_must_be_there(void) {
  CHECK(ACCEPTS(zero, one));
  CHECK(!ACCEPTS(zero));
}

static void all_that_is_there_must_be_derivable(void) {
  CHECK(ACCEPTS(zero, one, {IDLE, 1, 1, 1}));
  CHECK(!ACCEPTS(zero, one, {START, .tuple = 2})); /* not its head */
  CHECK(!ACCEPTS(zero, one, {NEXT, 2, 1, 1}));     /* the guard is false */
  CHECK(!ACCEPTS(zero, one, {IDLE, 2, 2, 1}));     /* the premise is another tuple */
}

static void a_tuple_may_not_support_itself(void) {
  CHECK(!ACCEPTS(zero, one, {IDLE, 2, 2, 2}));
  CHECK(!ACCEPTS(zero, one, {IDLE, 2, 2, 3}, {IDLE, 2, 2, 2}));
}

int main(void) {
  smt_init(&smt, &arena);
  RUN(all_that_is_derivable_must_be_there);
  RUN(all_that_is_there_must_be_derivable);
  RUN(a_tuple_may_not_support_itself);
  smt_release(&smt);
  arena_release(&arena);
  return harness_status();
}
