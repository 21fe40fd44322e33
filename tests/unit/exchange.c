/* Workers pass invariants over a board, and pdr builds on them without trusting them. */
#include "solver/engines/exchange.h"
#include "solver/check/check.h"
#include "solver/engines/engine.h"
#include "solver/transform/transform.h"
#include "tests/unit/harness.h"
#include "tests/unit/problems.h"

#include <sys/wait.h>
#include <unistd.h>

static Arena arena;
static Smt context;
static Smt *const smt = &context;

static void post(Board *board, size_t number, size_t padding) {
  Message message = {0};
  MESSAGE_VALUE(&message, number);
  message_bytes(&message, NEW_ARRAY(&arena, char, padding), padding);
  board_post(board, &message);
}

/* The sum of the numbers on the board. */
static size_t total(const Board *board) {
  size_t sum = 0;
  Message message = {0};
  for (size_t i = 0, number = 0; board_read(board, i, &message, &arena); i++, sum += number) {
    MESSAGE_VALUE(&message, number);
    message_release(&message);
  }
  return sum;
}

static void no_post_of_several_forks_is_lost(void) {
  Board *board = board_new();
  for (size_t writer = 1; writer <= 4; writer++) {
    if (fork())
      continue;
    for (size_t i = 0; i < 50; i++)
      post(board, writer, 1 + i);
    _exit(0);
  }
  while (wait(NULL) > 0) {
  }
  CHECK(total(board) == 500);
  board_free(board);
}

static void a_full_board_drops_posts(void) {
  Board *board = board_new();
  post(board, 1000, 5 << 20);
  for (size_t i = 0; i < 300; i++)
    post(board, 1, 1);
  CHECK(total(board) == 256);
  board_free(board);
}

static bool after_many_queries(void *count) {
  return ++*(size_t *)count > 2000;
}

typedef enum { NO_MODEL, WRONG_MODEL, RIGHT_MODEL } Result;

/* On a counter that steps by 7, where pdr alone excludes one value after the other. It is offered
 * that the counter has this remainder, unless that is negative. */
static Result pdr_given(int remainder) {
  const Problem *problem =
      problem_in(smt, "(declare-fun p (Int) Bool) (assert (p 0))"
                      "(assert (forall ((x Int)) (=> (p x) (p (+ x 7)))))"
                      "(assert (forall ((x Int)) (=> (p x) (distinct x 1000000)))) (check-sat)");
  Horn horn;
  transform_flatten(smt, problem, NULL, &horn);
  Model offer = model_empty(smt, horn.predicates);
  Term residue = Z3_mk_mod(smt->z3, offer.predicates[0].parameters.at[0], term_integer(smt, 7));
  offer.predicates[0].body = term_equal(smt, residue, term_integer(smt, remainder));
  Exchange exchange = {board_new(), 0};
  if (remainder >= 0)
    exchange_offer(exchange.board, smt, &horn, &offer);
  smt->stop = (Stop){after_many_queries, &(size_t){0}};
  Witness witness = pdr_solve(&(Run){smt, .exchange = &exchange}, &horn, "");
  smt->stop = (Stop){0};
  board_free(exchange.board);
  if (witness.verdict != VERDICT_SAT)
    return NO_MODEL;
  return check_witness(smt, problem, &witness) ? WRONG_MODEL : RIGHT_MODEL;
}

static void pdr_proves_more_with_an_invariant(void) {
  CHECK(pdr_given(-1) == NO_MODEL);
  CHECK(pdr_given(0) == RIGHT_MODEL);
}

static void a_false_invariant_meets_the_checker(void) {
  CHECK(pdr_given(3) == WRONG_MODEL);
}

int main(void) {
  smt_init(smt, &arena);
  RUN(no_post_of_several_forks_is_lost);
  RUN(a_full_board_drops_posts);
  RUN(pdr_proves_more_with_an_invariant);
  RUN(a_false_invariant_meets_the_checker);
  smt_release(smt);
  arena_release(&arena);
  return harness_status();
}
