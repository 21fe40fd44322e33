"""Large and deep inputs are read, or refused with their cause, within 2 GB of address space."""

import os
import unittest

from irt_program import IRT2EHC, constraints_of
from program import EHCSOLVE, PATIENCE, SANITIZED, Z3, ehcsolve, require, require_verdicts
from reading_shapes import SHAPES, wide_clauses
from runner.process import execute
from scratch import ScratchTest

ORDINARY, DEEPEST = 10_000, 100_000
MEBIBYTE = 1 << 20


def nest(level, depth, innermost):
    """`level` may mention {this} and {next}, and leaves its parentheses open."""
    text = "".join(level.format(this=i, next=i + 1) for i in range(depth)) + innermost
    return text + ")" * (text.count("(") - text.count(")"))


def smtlib_nests(depth):
    """Each can hold for every x0."""
    yield nest("(let ((x{next} (+ x{this} 1))) ", depth, f"(> x{depth} x0)")
    yield nest("(forall ((x{next} Int)) ", depth, f"(p x{depth})")
    yield "(< x0 " + nest("(+ 1 ", depth, "x0") + ")"
    yield nest("(not ", depth, "(= x0 x0)")
    yield "(<= 0 " + nest("(ite (= x0 {this}) {this} ", depth, "0") + ")"


def ehc_nests(depth):
    yield "((< x0 " + nest("(let ((x{next} (+ x{this} 1))) ", depth, f"x{depth}") + "))"
    yield nest("(forall ((x{next} int) ((= x{next} (+ x{this} 1)))) ", depth, f"((> x{depth} x0))")
    yield nest("(and ((> {next} 0)) ", depth, "(true)")


def as_smtlib(formula):
    return f"(declare-fun p (Int) Bool)(assert (forall ((x0 Int)) {formula}))(check-sat)"


def nests(depth):
    yield from map(as_smtlib, smtlib_nests(depth))
    yield from (f"(constraint (forall ((x0 int) (true)) {body}))" for body in ehc_nests(depth))


class Capped(ScratchTest):
    def run_capped(self, program, path, *options, mebibytes=2048):
        """A sanitizer reserves terabytes, so it runs without the cap."""
        cap = "" if SANITIZED else f"ulimit -v {mebibytes * 1024}; "
        return execute(["sh", "-c", cap + 'exec "$0" "$@"', program, *options, str(path)], PATIENCE)

    def check_sat(self, text):
        require_verdicts(self.run_capped(EHCSOLVE, self.write("input", text)), ["sat"])

    def emit(self, form, text):
        run = self.run_capped(EHCSOLVE, self.write("input", text), f"--emit={form}")
        require(run.status == 0, "not converted", run)
        return run.stdout

    def check_refused(self, program, text, cause):
        run = self.run_capped(program, self.write("input", text))
        require(run.status == 2 and cause in run.stderr, f"expected `{cause}`", run)


class Nesting(Capped):
    def test_ten_thousand_levels_are_ordinary(self):
        for text in nests(ORDINARY):
            with self.subTest(text[:80]):
                self.check_sat(text)

    def test_nests_of_quantifiers_are_read_and_converted(self):
        """To copy the body at each level would take far more than the cap."""
        level = "(forall ((y Int)) (exists ((x{next} Int)) (or (> y x{this}) "
        ehc = self.emit("ehc", as_smtlib(nest(level, ORDINARY // 2, "(> x0 0)")))
        smtlib = self.emit("smtlib", ehc)
        self.assertEqual(smtlib.count("(exists "), ORDINARY // 2)

    def test_a_chain_of_lets_through_the_quantifiers_of_a_clause(self):
        level = "(forall ((y Int)) (let ((x{next} (+ x{this} y))) (=> (> x{next} 0) "
        self.emit("smtlib", as_smtlib(nest(level, ORDINARY, "(> x0 0)")))

    def test_nests_of_lambdas_and_of_cases_in_a_premise(self):
        lambdas = nest("(select (lambda ((x{next} Int)) ", ORDINARY, "x0").rstrip(")")
        self.emit("smtlib", as_smtlib(f"(= x0 {lambdas}{') x0)' * ORDINARY})"))
        cases = nest("(ite (= x0 {this}) (p {this}) ", ORDINARY, "(p x0)")
        self.emit("smtlib", as_smtlib(f"(=> {cases} false)"))

    def test_predicates_that_choose_an_argument(self):
        def chosen(depth):
            return "(p " + nest("(ite (p {this}) {next} ", depth, "0") + ")"

        self.emit("smtlib", as_smtlib(chosen(1000)))
        for forbidden, verdict in ((2, "unsat"), (4, "sat")):
            facts = f"(and (not (p 0)) (p 1) (not (p {forbidden})) {chosen(3)})"
            require_verdicts(ehcsolve(stdin=as_smtlib(facts)), [verdict])

    def test_the_limit_itself_is_allowed(self):
        around = 3  # assert, forall, and the equation
        self.check_sat(as_smtlib(nest("(and true ", DEEPEST - around, "(= x0 x0)")))
        deeper = as_smtlib(nest("(and true ", DEEPEST - around + 1, "(= x0 x0)"))
        self.check_refused(EHCSOLVE, deeper, "nested more than 100000 deep")

    def test_ehc_has_the_same_limit(self):
        text = "(constraint " + nest("(and ", DEEPEST, "(true)") + ")"
        self.check_refused(EHCSOLVE, text, "nested more than 100000 deep")


class Sharing(Capped):
    """Written out, each of these terms would have 2^50 leaves, or more."""

    def test_numbers(self):
        doubling = "(let ((x{next} (+ x{this} x{this}))) "
        self.check_sat(as_smtlib(nest(doubling, 1000, "(=> (> x0 0) (> x1000 0))")))
        claim = nest(doubling, 1000, "(> x1000 0)")
        self.check_sat(f"(constraint (forall ((x0 int) ((> x0 0))) ({claim})))")

    def test_quantifiers_are_converted(self):
        both = (
            "(and (forall ((y Int)) (or b{this} (> y x))) (exists ((y Int)) (or b{this} (< y x))))"
        )
        body = nest("(let ((b{next} " + both + ")) ", 100, "b100")
        text = as_smtlib(f"(exists ((x Int)) (let ((b0 (> x x0))) {body}))")
        self.assertLess(len(self.emit("smtlib", self.emit("ehc", text))), 3 * len(text))

    def test_a_shared_quantifier_captures_nothing(self):
        """`(below n)` says that some x is between 0 and n, and `(all b)` that b holds."""
        macros = """(define-fun below ((n Int)) Bool (exists ((x Int)) (< 0 x n)))
          (define-fun all ((b Bool)) Bool (forall ((x Int)) (or b (< x 0))))"""
        for formula, verdict in (
            ("(exists ((x Int)) (and (below x) (< x 3)))", "sat"),
            ("(exists ((x Int)) (and (below x) (< x 2)))", "unsat"),
            ("(all (all (forall ((x Int)) (p x))))", "sat"),
            ("(and (not (p (- 1))) (all (all (forall ((x Int)) (p x)))))", "unsat"),
            ("(let ((b (forall ((x Int)) (> x x0)))) (=> (not b) b))", "unsat"),
            ("(p (ite (exists ((x Int)) (< 0 x x0)) 1 (- 1)))", "sat"),
        ):
            with self.subTest(formula):
                require_verdicts(ehcsolve(stdin=macros + as_smtlib(formula)), [verdict])

    def test_heads(self):
        both = "(and (=> (> x0 {this}) b{this}) (forall ((y Int)) (=> (< x0 y) b{this})))"
        heads = "(let ((b0 (p x0))) " + nest("(let ((b{next} " + both + ")) ", 50, "b50") + ")"
        self.assertLess(len(self.emit("ehc", as_smtlib(heads))), 1000 * len(heads))

    def test_a_predicate_that_stands_for_a_head_keeps_the_verdict(self):
        uses = "".join(f"(=> (= x0 {i}) b)" for i in range(300))
        heads = f"(let ((b (and (p x0) (p (- x0))))) (and {uses}))"
        for value, verdict in ((-299, "unsat"), (-300, "sat")):
            run = ehcsolve("--model", "--cex", stdin=as_smtlib(f"(and {heads} (not (p {value})))"))
            require_verdicts(run, [verdict])
            self.assertNotIn("|or ", run.stdout)

    def test_witnesses(self):
        claim = nest("(let ((x{next} (+ x{this} x{this}))) ", 100, "(< x100 0)")
        fact = nest("(let ((x{next} (f x{this} x{this}))) ", 100, "(p x100)")
        tree = "(declare-datatype T ((leaf) (f (l T) (r T))))(declare-fun p (T) Bool)"
        model = f"{tree}(assert (let ((x0 leaf)) {fact}))(assert (not (p leaf)))(check-sat)"
        for text, verdict in ((as_smtlib(claim), "unsat"), (model, "sat")):
            run = ehcsolve("--model", "--cex", stdin=text)
            require_verdicts(run, [verdict])
            self.assertLess(len(run.stdout), 2 * len(text))

    def test_sorts(self):
        pair = "(datatype (Pair 2) ((P ((one @(0)) (other @(1))))))"
        level = "(let ((x{next} (P x{this} x{this}))) (let ((y{next} (P y{this} y{this}))) "
        claim = "(let ((x0 0)) (let ((y0 0)) " + nest(level, 100, "(= x100 y100)") + "))"
        self.check_refused(EHCSOLVE, f"{pair}(constraint ({claim}))", "more than 2000 parts")
        wrong = claim.replace("(= x100 y100)", "(= x100 0)")
        self.check_refused(EHCSOLVE, f"{pair}(constraint ({wrong}))", "expected sort")


class Values(Capped):
    def test_numbers_at_the_limit_and_past_it(self):
        digits = "9" * 20_000
        self.check_sat(f"(assert (> {digits} 0))(check-sat)")
        self.check_sat(f"(constraint ((> {digits} 0)))")
        for text in (
            f"(assert (> 9{digits} 0))",
            f"(assert (> 0.{digits} 0))",
            f"(assert (= (_ bv9{digits} 8) #x00))",
            f"(constraint ((> 9{digits} 0)))",
            f"(constraint ((> 0x9{digits} 0)))",
            f'(constraint ((> (lit "9{digits}" int) 0)))',
        ):
            with self.subTest(text[:25]):
                self.check_refused(EHCSOLVE, text, "at most 20000 digits")

    def test_widths_at_the_limit_and_past_it(self):
        widest = "(declare-const w (_ BitVec 65536))"
        self.check_sat(f"{widest}(assert (= w w))(check-sat)")
        for term in (
            "(as w (_ BitVec 65537))",
            "(_ bv1 16777216)",
            "#x" + "0" * 16385,
            "(concat w #b0)",
            "((_ zero_extend 1) w)",
            "((_ repeat 65536) w)",
            "((_ int2bv 65537) 0)",
        ):
            with self.subTest(term[:25]):
                self.check_refused(EHCSOLVE, f"{widest}(assert {term})", "at most 65536 bits")


@unittest.skipIf(SANITIZED, "a sanitizer multiplies memory")
class Width(ScratchTest):
    """With variables of its own for each clause, either test would exceed its bound."""

    def watch(self, *command, text):
        run = execute([*command, str(self.write("input", text))], PATIENCE, watch_memory=True)
        require(run.status == 0 and run.mebibytes, "not measured", run)
        return run

    def test_wide_clauses_are_read_in_little_memory(self):
        text = wide_clauses(1000)
        ours = self.watch(EHCSOLVE, "--emit=smtlib", text=text)
        z3 = self.watch(Z3, text=text.replace("(check-sat)", ""))
        self.assertLess(ours.mebibytes, 4 * z3.mebibytes)

    def test_wide_clauses_are_solved_in_little_memory(self):
        text = wide_clauses(100)
        ours = self.watch(EHCSOLVE, "--engine=pdr", "--jobs=1", text=text)
        require_verdicts(ours, ["sat"])
        self.assertLess(ours.mebibytes, 5 * self.watch(Z3, text=text).mebibytes)


class Size(Capped):
    def test_every_shape_of_the_benchmark_is_read(self):
        for shape in SHAPES:
            with self.subTest(f"{shape.reader} {shape.name}"):
                if shape.reader == "irt":
                    constraints_of(shape.text(3))
                else:
                    self.emit(shape.reader, shape.text(3))

    def test_a_file_past_the_limit(self):
        path = self.write("input", "(assert true)" * 1000)
        os.truncate(path, 256 * MEBIBYTE + 1)
        for program in (EHCSOLVE, IRT2EHC):
            run = self.run_capped(program, path)
            require(run.status == 2 and "limit of 256 MiB" in run.stderr, "not refused", run)

    def test_a_token_at_the_limit_and_past_it(self):
        name = "x" * (4 * MEBIBYTE)
        self.check_sat(f"(declare-fun {name} () Bool)(check-sat)")
        for text in (f"(declare-fun x{name}", f'(echo "{name}")', f"(constraint (x{name}))"):
            with self.subTest(text[:20]):
                self.check_refused(EHCSOLVE, text, "longer than the limit of 4 MiB")

    def test_layout_and_comments_are_no_tokens(self):
        filler = " " * (5 * MEBIBYTE)
        self.check_sat(f"(assert true){filler};{filler}\n(check-sat)")
        self.check_sat(f"(constraint /*{filler}*/ (true))")

    def test_a_program_of_too_many_tokens(self):
        self.check_refused(IRT2EHC, "x = f" + " a" * 10_000_000, "more than 1000000 tokens")

    @unittest.skipIf(SANITIZED, "it is about the cap")
    def test_a_program_of_nearly_as_many(self):
        line = "x{} = 1" + " + 1" * 48 + "\n"
        program = "".join(map(line.format, range(10_000)))
        run = self.run_capped(IRT2EHC, self.write("input", program))
        require(run.status == 0 and "(constraint" in run.stdout, "expected constraints", run)

    @unittest.skipIf(SANITIZED, "it needs the cap")
    def test_memory_that_the_system_refuses_is_an_error_and_no_crash(self):
        path = self.write("input", "(assert (and" + " true" * 10_000_000)
        run = self.run_capped(EHCSOLVE, path, mebibytes=500)
        self.assertEqual((run.status, run.stderr), (2, "error: out of memory\n"))


if __name__ == "__main__":
    unittest.main()
