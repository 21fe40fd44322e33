"""--check-cex. case.py also reads back the witness of every case."""

import unittest
from pathlib import Path

from problems import SAFE, UNSAFE
from program import ehcsolve, require
from scratch import ScratchTest

EXAMPLES = Path(__file__).parents[2] / "docs/examples"
OVERFLOW = (EXAMPLES / "overflow.smt2").read_text()
MILLION = (EXAMPLES / "million.smt2").read_text()
GUESS = (EXAMPLES / "guess.smt2").read_text()

FILLING = """(counterexample
  (step 1 (clause 1) (values) (premises) (derives (tank 4)))
  (step 2 (clause 2) (values (v 4)) (premises 1) (derives (tank 8)))
  (step 3 (clause 3) (values (v 8)) (premises 2)))"""

COUNTING = """(counterexample
  (step 1 (clause 1) (values) (premises))
  (repeat r 1000000 (step 2 (clause 2) (values (i r)) (premises 1)))
  (step 3 (clause 3) (values (i 1000000)) (premises 2)))"""

MOVES = """(counterexample
  (step 1 (clause 1) (values (guess (any g))))
  (step 2 (clause 2) (values (guess g) (coin 0)))
  (step 3 (clause 2) (values (guess g) (coin 1))))"""

TWO_HEADS = """(declare-fun p (Int) Bool)
(declare-fun q (Int) Bool)
(assert (and (p 1) (p 2)))
(assert (forall ((x Int)) (=> (and (or (p x) (q x)) (> x 1)) false)))
(check-sat)"""


class CheckTest(ScratchTest):
    def check(self, cex, problem):
        return ehcsolve(f"--check-cex={self.write('cex', cex)}", stdin=problem)

    def valid(self, cex, problem):
        run = self.check(cex, problem)
        require((run.status, run.stdout, run.stderr) == (0, "valid\n", ""), "expected valid", run)

    def invalid(self, cex, problem, detail):
        run = self.check(cex, problem)
        require((run.status, run.stdout) == (1, "invalid\n"), "expected invalid", run)
        self.assertIn(detail, run.stderr)

    def refused(self, cex, problem, message):
        run = self.check(cex, problem)
        require(run.status == 2 and "valid" not in run.stdout.split(), "expected an error", run)
        self.assertIn(message, run.stderr)


class Verdicts(CheckTest):
    def test_derivation(self):
        self.valid(FILLING, OVERFLOW)
        for right, wrong, detail in [
            ("(v 4)", "(v 3)", "step 2, of clause 2 on line 5: its values do not fit"),
            ("(v 8)", "(v 9)", "step 3, of clause 3"),
            ("(tank 8)", "(tank 9)", "step 2, of clause 2 on line 5: it does not derive"),
            ("(premises 1)", "(premises 2)", "step 2, of clause 2 on line 5: a premise is not"),
            ("(premises 1)", "(premises 0)", "step 2"),
            ("(premises 2)", "(premises)", "step 3"),
        ]:
            with self.subTest(wrong=wrong):
                self.invalid(FILLING.replace(right, wrong), OVERFLOW, detail)

    def test_claim_that_holds(self):
        cex = ehcsolve("--cex", stdin=UNSAFE).stdout
        self.valid(cex, UNSAFE)
        self.invalid(cex, SAFE, "step 7, of clause 3")

    def test_loop(self):
        self.valid(COUNTING, MILLION)
        self.invalid(COUNTING.replace("(i r)", "(i (* r r))"), MILLION, "the loop from step 2")
        self.invalid(COUNTING.replace("r 1000000", "r 999999"), MILLION, "step 3")

    def test_moves(self):
        self.valid(MOVES, GUESS)
        self.invalid(MOVES.replace("(coin 1)", "(coin 0)"), GUESS, "some choice survives")
        self.invalid(MOVES.replace("(any g)", "(any 0)").replace(" g)", " 0)"), GUESS, "step 1")

    def test_arbitrary_constant(self):
        problem = "(constant k int) (constraint ((!= k 41)))"
        cex = ehcsolve("--cex", stdin=problem).stdout
        self.assertIn("(define-fun k () Int\n    41)", cex)
        self.valid(cex, problem)
        self.invalid(cex.replace("    41)", "    42)"), problem, "step 1")

    def test_chosen_constant(self):
        problem = "(declare-const k Int)(assert (= k 41))(check-sat)"
        step = "(step 1 (clause 1) (values) (premises))"
        run = self.check(f"(counterexample {step})", problem)
        require((run.status, run.stdout) == (1, "unknown\n"), "expected unknown", run)
        self.refused(f"(counterexample (define-fun k () Int 0) {step})", problem, "cannot define")

    def test_clause_with_several_parts(self):
        cex = ehcsolve("--cex", stdin=TWO_HEADS).stdout
        self.valid(cex, TWO_HEADS)
        self.invalid(cex.replace(":line 3 :part 2", ":part 1"), TWO_HEADS, "step 2")
        self.refused(cex.replace(":line 3 :part 2", ""), TWO_HEADS, "needs a :part from 1 to 2")


class Errors(CheckTest):
    def test_places(self):
        for right, wrong, message in [
            ("(step 2", "(step 5", "cex:3:9: error: expected step 2"),
            ("(clause 2)", "(clause 9)", "cex:3:19: error: the input has no clause 9"),
            ("(v 4)", "(w 4)", "cex:3:30: error: expected (v VALUE)"),
            ("(v 4)", "(v true)", "cex:3:33: error: this term must be Int"),
            ("(v 4)", "", "cex:3:22: error: expected (values"),
            ("(premises 1)", "", "cex:3:3: error: either every step"),
            ("(premises 1)", "(premises a)", "cex:3:47: error"),
            ("(derives (tank 8))", "(shows)", "cex:3:50: error: expected (derives"),
            ("2)))", "2))) more", "error: expected the end of the file"),
            ("2)))", "2))", "is never closed"),
        ]:
            with self.subTest(wrong=wrong):
                self.refused(FILLING.replace(right, wrong), OVERFLOW, message)

    def test_no_counterexample(self):
        for text in ("", "unsat\n", "sat\n((define-fun tank ((v Int)) Bool true))"):
            self.refused(text, OVERFLOW, "expected (counterexample")
        self.refused("(counterexample)", OVERFLOW, "has no steps")


if __name__ == "__main__":
    unittest.main()
