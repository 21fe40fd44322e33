"""Large and deep inputs are read, or refused with their cause, within 2 GB of address space."""

import os
import unittest

from irt_program import IRT2EHC
from program import EHCSOLVE, PATIENCE, SANITIZED, require, require_verdicts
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
    def run_capped(self, program, path, mebibytes=2048):
        """A sanitizer reserves terabytes, so it runs without the cap."""
        cap = "" if SANITIZED else f"ulimit -v {mebibytes * 1024}; "
        return execute(["sh", "-c", cap + 'exec "$0" "$1"', program, str(path)], PATIENCE)

    def check_sat(self, text):
        require_verdicts(self.run_capped(EHCSOLVE, self.write("input", text)), ["sat"])

    def check_refused(self, program, text, cause):
        run = self.run_capped(program, self.write("input", text))
        require(run.status == 2 and cause in run.stderr, f"expected `{cause}`", run)


class Nesting(Capped):
    def test_ten_thousand_levels_are_ordinary(self):
        for text in nests(ORDINARY):
            with self.subTest(text[:80]):
                self.check_sat(text)

    def test_the_limit_itself_is_allowed(self):
        around = 3  # assert, forall, and the equation
        self.check_sat(as_smtlib(nest("(and true ", DEEPEST - around, "(= x0 x0)")))
        deeper = as_smtlib(nest("(and true ", DEEPEST - around + 1, "(= x0 x0)"))
        self.check_refused(EHCSOLVE, deeper, "nested more than 100000 deep")

    def test_ehc_has_the_same_limit(self):
        text = "(constraint " + nest("(and ", DEEPEST, "(true)") + ")"
        self.check_refused(EHCSOLVE, text, "nested more than 100000 deep")

    def test_shared_terms_are_never_expanded(self):
        """Written out, the last would have 2^1000 leaves."""
        doubling = "(let ((x{next} (+ x{this} x{this}))) "
        self.check_sat(as_smtlib(nest(doubling, 1000, "(=> (> x0 0) (> x1000 0))")))
        claim = nest(doubling, 1000, "(> x1000 0)")
        self.check_sat(f"(constraint (forall ((x0 int) ((> x0 0))) ({claim})))")


class Size(Capped):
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
