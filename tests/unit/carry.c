/* What a fork makes arrives in its parent as what the parent would have made. */
#include "logic/problem/carry.h"
#include "logic/smt/elements.h"
#include "solver/check/check.h"
#include "solver/driver/portfolio.h"
#include "support/process.h"
#include "tests/unit/harness.h"
#include "tests/unit/problems.h"

#include <math.h>
#include <poll.h>
#include <unistd.h>

static Arena arena;
static Smt context;
static Smt *const smt = &context;

/* From before any fork. */
static Term old;
static Sort list, colour, grid;

typedef struct {
  Terms terms;
  bool lossy;
  size_t bytes;
  const char *text; /* of the terms, as the fork printed them */
} Parcel;

static Parcel parcel_carry(Message *message, size_t inherited, Terms terms) {
  const char *text =
      terms.count ? arena_format(&arena, "%s", Z3_ast_to_string(smt->z3, term_tuple(smt, terms)))
                  : NULL;
  message_string(message, &text);
  Carrier carrier;
  carrier_init(&carrier, smt, message, inherited);
  terms_carry(&carrier, &terms);
  carrier_release(&carrier);
  return (Parcel){terms, carrier.lossy, message->bytes.length - strlen(text), text};
}

static Parcel made_in_a_fork(Terms (*make)(void)) {
  size_t inherited = smt_variable_count(smt);
  Message message = {0};
  int channel = -1;
  pid_t child = process_fork(&channel);
  if (!child) {
    parcel_carry(&message, inherited, make());
    message_send(&message, channel);
    _exit(0);
  }
  smt_literal(smt); /* with the number of the fork's first variable */
  Arrival arrival = MESSAGE_AWAITED;
  while (arrival == MESSAGE_AWAITED && poll(&(struct pollfd){channel, POLLIN, 0}, 1, -1))
    arrival = message_receive(&message, channel, &arena);
  Parcel parcel = {.lossy = true};
  if (CHECK(arrival == MESSAGE_ARRIVED))
    parcel = parcel_carry(&message, inherited, (Terms){0});
  message_release(&message);
  close(channel);
  process_end(child);
  return parcel;
}

static void check_arrives_as_made(Terms (*make)(void)) {
  Parcel parcel = made_in_a_fork(make);
  Terms expected = make();
  CHECK(!parcel.lossy);
  if (CHECK(parcel.terms.count == expected.count))
    EACH (i, expected)
      if (!CHECK(parcel.terms.at[i] == expected.at[i]))
        fprintf(stderr, "  expected: %s\n", Z3_ast_to_string(smt->z3, expected.at[i]));
}

static Terms kept(Terms terms) {
  Terms copy = {0};
  APPEND(&arena, copy, terms);
  return copy;
}

static Terms theories(void) {
  static const char script[] =
      "(declare-const i Int) (declare-const r Real) (declare-const p Bool) (declare-const q Bool)"
      "(declare-const w (_ BitVec 13)) (declare-const a (Array Int (_ BitVec 13)))"
      "(declare-const s String) (declare-const u (Seq Int)) (declare-const x Float32)"
      "(declare-fun f (Int Bool) Int) (declare-fun g ((_ BitVec 13)) Int)"
      "(assert (or (xor p q) (=> p q) (distinct i 1 2) (= (ite p i (- i)) (f i q))))"
      "(assert (< (+ i (* 3 i) (div i 7) (mod i i) (- 123456789012345678901234567890)) (abs i)))"
      "(assert (>= (/ r 3.0) (to_real (to_int r)) (- (/ 1.0 3.0))))"
      "(assert (= (concat ((_ extract 4 2) w) #b10) ((_ zero_extend 2) ((_ int2bv 3) i))))"
      "(assert (bvslt (bvudiv w (bvsrem w (bvnot w))) ((_ rotate_left 3) (bvashr w w))))"
      "(assert (= (store a i w) ((as const (Array Int (_ BitVec 13))) (select a (bv2nat w)))))"
      "(assert (= (select ((_ map g) a) i) 0))"
      "(assert (and ((_ pble 5 2 4) p q) ((_ at-most 1) p q (> i 0)) ((_ pbeq 3 1 3) p q)))"
      "(assert (str.in_re (str.replace s s \"a\"\"\\u{7f}\") (re.union ((_ re.loop 1 3) (str.to_re "
      "s))"
      "  (re.range \"a\" \"z\") re.none re.allchar)))"
      "(assert (= (seq.++ u (seq.unit (seq.nth u i))) (as seq.empty (Seq Int))))"
      "(assert (fp.lt (fp.add RNE x ((_ to_fp 8 24) RTZ 0.1)) (fp.min x (_ +oo 8 24))))"
      "(assert (= ((_ fp.to_ubv 13) RNA x) (ite (= x (_ NaN 8 24)) w (bvneg w))))";
  Z3_ast_vector parsed = Z3_parse_smtlib2_string(smt->z3, script, 0, NULL, NULL, 0, NULL, NULL);
  Z3_ast_vector_inc_ref(smt->z3, parsed);
  Terms terms = {0};
  for (unsigned i = 0; i < Z3_ast_vector_size(smt->z3, parsed); i++)
    PUSH(&arena, terms, Z3_ast_vector_get(smt->z3, parsed, i));
  term_tuple(smt, terms); /* which keeps them beyond the vector's end */
  Z3_ast_vector_dec_ref(smt->z3, parsed);
  return terms;
}

static void operators_of_every_theory_arrive(void) {
  check_arrives_as_made(theories);
  CHECK(theories().count == 12);
}

static Terms rewritten(void) {
  return term_simplify_all(smt, theories());
}

/* The order of its operands depends on what else a process has made, so the texts are compared. */
static void so_do_those_of_the_rewriter(void) {
  Parcel parcel = made_in_a_fork(rewritten);
  if (CHECK(!parcel.lossy && parcel.terms.count == 12) && parcel.text)
    CHECK_STRING(Z3_ast_to_string(smt->z3, term_tuple(smt, parcel.terms)), parcel.text);
}

static Terms root_of_two(void) {
  Term two = Z3_mk_real(smt->z3, 2, 1);
  return kept(TERMS(Z3_algebraic_root(smt->z3, two, 2)));
}

static void an_irrational_number_arrives(void) {
  Parcel parcel = made_in_a_fork(root_of_two);
  CHECK(!parcel.lossy && Z3_algebraic_eq(smt->z3, parcel.terms.at[0], root_of_two().at[0]));
}

static Terms over_declared_sorts(void) {
  Z3_context z3 = smt->z3;
  Symbols constructors = fold_constructors(smt, list);
  Term nil = term_apply(smt, constructors.at[0], (Terms){0});
  Term cell = term_apply(smt, constructors.at[1], TERMS(old, nil));
  Term table = term_apply(smt, smt_symbol(smt, "|table", (Sorts){0}, grid), (Terms){0});
  Terms terms = kept(
      TERMS(cell, fold_test(smt, constructors.at[1], cell), Z3_mk_const_array(z3, colour, nil),
            Z3_datatype_update_field(z3, term_selector(smt, constructors.at[1], 1), cell, cell),
            Z3_mk_seq_empty(z3, Z3_mk_seq_sort(z3, list)),
            Z3_mk_select_n(z3, table, 2, TERMS(old, old).at),
            Z3_mk_as_array(z3, smt_symbol(smt, "|f", (Sorts){.at = &list, .count = 1}, colour))));
  APPEND(&arena, terms, fold_fields(smt, constructors.at[1], cell));
  APPEND(&arena, terms, elements_make(smt, colour, 3));
  return terms;
}

static void datatypes_and_elements_arrive(void) {
  check_arrives_as_made(over_declared_sorts);
}

static Term lambda(Term variable, Term body) {
  return Z3_mk_lambda_const(smt->z3, 1, (Z3_app *)&variable, body);
}

/* Two new variables of one name, and then terms that have them. */
static Terms over(Term x, Term y) {
  Term image = term_apply_new(smt, Z3_mk_string_symbol(smt->z3, "f"), TERMS(x), term_sort(smt, x));
  Term less = Z3_mk_lt(smt->z3, image, term_plus(smt, y, old));
  return kept(TERMS(x, y, term_forall(smt, TERMS(x), term_exists(smt, TERMS(y, old), less)),
                    term_triggered(smt, TERMS(x), less, TERMS(term_tuple(smt, TERMS(image)))),
                    lambda(y, less)));
}

static Terms binders(void) {
  return over(smt_variable(smt, "v", term_sort(smt, old)),
              smt_variable(smt, "v", term_sort(smt, old)));
}

static void later_variables_arrive_as_new_ones(void) {
  size_t own = smt_variable_count(smt) + 1;
  Terms terms = made_in_a_fork(binders).terms;
  CHECK(terms.at[0] != terms.at[1]);
  CHECK(smt_is_newer_variable(smt, terms.at[0], own));
  CHECK_STRING(smt_variable_name(smt, terms.at[1]), "v");
  Terms expected = over(terms.at[0], terms.at[1]);
  EACH (i, expected)
    CHECK(terms.at[i] == expected.at[i]);
}

static Terms doubled(void) {
  Term whole = old;
  for (int i = 0; i < 12; i++)
    whole = Z3_mk_mod(smt->z3, whole, whole);
  return kept(TERMS(whole));
}

static void sharing_is_kept(void) {
  check_arrives_as_made(doubled);
  CHECK(made_in_a_fork(doubled).bytes < 600);
}

static Terms undefined_fold(void) {
  return kept(TERMS(term_apply(smt, fold_define_clip(smt, "clip").symbol, TERMS(old))));
}

static void a_loss_is_reported(void) {
  CHECK(made_in_a_fork(undefined_fold).lossy);
}

/* Has a worker solve it, and checks the witness that comes back. */
static Witness witness_of(const char *text, EngineId engine) {
  const Problem *problem = problem_in(smt, text);
  Options options = {.engine = 1U << engine};
  Run run = {smt, &options, .deadline = HUGE_VAL};
  Portfolio portfolio = {&run, .winner = NULL};
  Witness witness = {0};
  if (CHECK(portfolio_solve(&portfolio, question_whole(problem)).verdict != VERDICT_UNKNOWN) &&
      CHECK(portfolio.winner->process && portfolio_witness(&portfolio, &witness)))
    CHECK(!check_witness(smt, problem, &witness));
  portfolio_release(&portfolio);
  return witness;
}

static void a_model_arrives_with_its_folds(void) {
  Witness witness = witness_of(
      "(declare-datatypes ((N 0)) (((z) (s (pred N))))) (declare-fun twice (N N) Bool)"
      "(assert (twice z z))"
      "(assert (forall ((a N) (b N)) (=> (twice a b) (twice (s a) (s (s b))))))"
      "(assert (forall ((a N) (b N)) (=> (and (twice a b) (twice a (s b))) false))) (check-sat)",
      ENGINE_SPACER);
  CHECK(witness.verdict == VERDICT_SAT && witness.model.folds.count > 0);
}

static void a_model_arrives_with_its_choices(void) {
  Witness witness =
      witness_of("(declare-fun p (Int) Bool) (assert (p 0))"
                 "(assert (forall ((x Int)) (=> (p x) (exists ((y Int)) (and (> y x) (p y))))))"
                 "(assert (forall ((x Int)) (=> (p x) (>= x 0)))) (check-sat)",
                 ENGINE_GAME);
  CHECK(witness.verdict == VERDICT_SAT && witness.model.choices);
}

static void a_refutation_arrives_with_its_loops(void) {
  Witness witness = witness_of("(declare-fun p (Int) Bool) (assert (p 0))"
                               "(assert (forall ((x Int)) (=> (p x) (p (+ x 1)))))"
                               "(assert (forall ((x Int)) (=> (p x) (< x 1000000)))) (check-sat)",
                               ENGINE_LEAP);
  CHECK(witness.verdict == VERDICT_UNSAT && witness.loops.count > 0);
}

int main(void) {
  smt_init(smt, &arena);
  Sort integer = Z3_mk_int_sort(smt->z3);
  old = smt_variable(smt, "old", integer);
  grid = Z3_mk_array_sort_n(smt->z3, 2, (Sort[]){integer, integer}, integer);
  const Problem *declared =
      problem_in(smt, "(declare-datatypes ((List 0)) (((nil) (cons (head Int) (tail List)))))"
                      "(declare-sort |a colour| 0) (declare-fun p (List |a colour|) Bool)"
                      "(check-sat)");
  list = Z3_get_domain(smt->z3, declared->predicates.at[0]->symbol, 0);
  colour = Z3_get_domain(smt->z3, declared->predicates.at[0]->symbol, 1);
  RUN(operators_of_every_theory_arrive);
  RUN(so_do_those_of_the_rewriter);
  RUN(an_irrational_number_arrives);
  RUN(datatypes_and_elements_arrive);
  RUN(later_variables_arrive_as_new_ones);
  RUN(sharing_is_kept);
  RUN(a_loss_is_reported);
  RUN(a_model_arrives_with_its_folds);
  RUN(a_model_arrives_with_its_choices);
  RUN(a_refutation_arrives_with_its_loops);
  smt_release(smt);
  arena_release(&arena);
  return harness_status();
}
