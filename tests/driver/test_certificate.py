"""--certificate, as z3 and cvc5 judge it. case.py also puts that of every case to z3."""

import shutil
import unittest
from pathlib import Path

from problems import COUNTER, HARD, SAFE, UNSAFE, at_most
from program import EHCSOLVE, PATIENCE, Z3, ehcsolve, require, require_verdicts
from runner.certificates import Confirmation, confirm, judges
from runner.process import execute
from scratch import ScratchTest

TESTS = Path(__file__).parents[1]
EXAMPLES = TESTS.parent / "docs/examples"
JUDGES = [judge for judge in judges(Z3, "cvc5") if shutil.which(judge.command[0])]

# Only `exists` can say that a number is a square.
ELIMINATED = """(var $square (int)) (constraint (and
  (forall ((x int) (true)) (forall ((y int) ((= y (* x x)))) ($square y)))
  (forall ((y int) ($square y)) ((>= y 0)))))"""

QUERY = """(declare-rel reached (Int))
(declare-rel bad ())
(declare-fun limit () Int)
(declare-var n Int)
(rule (reached 3))
(rule (=> (and (reached n) (= n limit) (= (div n 0) 7)) bad))
(query bad)"""

CLASHING_NAMES = """(declare-datatypes ((Set 1)) ((par (T) ((none) (one (exp T))))))
(declare-fun |clause 1| ((Set Int) (Set Bool)) Bool)
(assert (forall ((sin Int)) (|clause 1| (one sin) (as none (Set Bool)))))
(assert (! (forall ((s (Set Int)) (t (Set Bool))) (=> (|clause 1| s t) (distinct s (one 5))))
           :named |two
lines|))
(check-sat)"""


class CertificateTest(ScratchTest):
    def setUp(self):
        super().setUp()
        self.path = self.folder / "proof.smt2"

    def solve(self, problem, *options):
        text = problem.read_text() if isinstance(problem, Path) else problem
        return ehcsolve(f"--certificate={self.path}", *options, stdin=text)


class Kinds(CertificateTest):
    def certified(self, problem, verdict, right, wrong, *options, sure=("z3", "cvc5")):
        """The certificate holds, and does not with `wrong` in the place of `right`.

        A judge that is not `sure` may leave that undecided."""
        require_verdicts(self.solve(problem, *options), [verdict])
        text = self.path.read_text()
        self.assertIn(right, text)
        corrupted = self.write("corrupted.smt2", text.replace(right, wrong))
        self.assertEqual(text.count("(check-sat)"), text.count("; Obligation: "))
        for judge in JUDGES:
            with self.subTest(judge=judge.name):
                self.assertIs(confirm(self.path, judge, PATIENCE), Confirmation.CONFIRMED)
                found = confirm(corrupted, judge, PATIENCE)
                if judge.name in sure or found is not Confirmation.UNDECIDED:
                    self.assertIs(found, Confirmation.REFUTED)

    def test_model(self):
        self.certified(SAFE, "sat", "(count (+ n 1))", "(count (+ n 2))")

    def test_model_by_construction(self):
        change = "(|body of $square| y x", "(|body of $square| y y"
        self.certified(ELIMINATED, "sat", *change, "--engine=elim")

    def test_declared_function(self):
        problem = "(declare-const k Int)(declare-fun p (Int) Bool)(assert (p k))"
        problem += "(assert (forall ((x Int)) (=> (p x) (= x 41))))(check-sat)"
        self.certified(problem, "sat", "k () Int\n    41", "k () Int\n    42")

    def test_recursive_function(self):
        problem = TESTS / "engines/sizes.smt2"
        change = "(length end 0)", "(length end 1)"
        # cvc5 builds no model of a recursive function, so it never says `sat` here.
        self.certified(problem, "sat", *change, "--engine=pdr", sure=["z3"])

    def test_finite_universe(self):
        problem = TESTS / "engines/finite-model.smt2"
        self.certified(problem, "sat", "(assert (forall", "; (assert (forall", "--engine=finite")

    def test_skolem_function(self):
        problem = "(declare-fun p (Int Int) Bool)"
        problem += "(assert (forall ((x Int)) (exists ((y Int)) (and (= y (+ x 1)) (p x y)))))"
        problem += "(assert (forall ((x Int) (y Int)) (=> (p x y) (> y x))))(check-sat)"
        self.certified(problem, "sat", "Int)\n(assert (= y ", "Int)\n(assert (< y ")

    def test_model_of_ehc(self):
        problem = """(constant k int) (var $p (int)) (constraint (and
            (forall ((v int) ((> v k))) ($p v)) (forall ((w int) ($p w)) ((>= w k)))))"""
        self.certified(problem, "sat", "(not (>= w k))", "(not (> w (+ k 1)))")

    def test_derivation(self):
        self.certified(UNSAFE, "unsat", "(|clause 2| 3)", "(|clause 2| 2)", "--engine=bmc")

    def test_loops(self):
        problem = TESTS / "engines/leap-nested.smt2"
        self.certified(problem, "unsat", "(< j 1000)", "(< j 500)", "--engine=leap")

    def test_opponents_moves(self):
        self.certified(EXAMPLES / "guess.smt2", "unsat", "(<= coin 1)", "(<= coin 0)")

    def test_arbitrary_constant(self):
        problem = "(constant k int) (constraint ((!= k 41)))"
        self.certified(problem, "unsat", "k () Int\n    41", "k () Int\n    42")

    def test_query_with_division_by_zero(self):
        self.certified(QUERY, "sat", "(assert (= (div 3 0) 7))", "")

    def test_names_that_clash(self):
        self.certified(CLASHING_NAMES, "unsat", "(distinct s (one 5))", "(distinct s (one 6))")


class File(CertificateTest):
    def test_unknown_leaves_none(self):
        self.path.write_text("stale")
        require_verdicts(self.solve(HARD, "--timeout=0.1"), ["unknown"])
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_bad_input_leaves_none(self):
        self.path.write_text("stale")
        self.assertEqual(self.solve("(assert").status, 2)
        self.assertFalse(self.path.exists())

    def test_it_is_of_the_last_check(self):
        require_verdicts(self.solve(COUNTER + at_most(5) + at_most(4)), ["sat", "unsat"])
        self.assertIn("have no solution", self.path.read_text())
        run = self.solve(SAFE + "(reset)(set-option :timeout 100)" + HARD)
        require_verdicts(run, ["sat", "unknown"])
        self.assertFalse(self.path.exists())

    def test_the_input_is_not_overwritten(self):
        self.path.write_text(SAFE)
        named = ehcsolve(f"--certificate={self.path}", self.path)
        shell = ["sh", "-c", '"$0" --certificate="$1" < "$1"', EHCSOLVE, str(self.path)]
        for run in (named, execute(shell, PATIENCE)):
            require(run.status == 2 and "it is the input" in run.stderr, "expected an error", run)
        self.assertEqual(self.path.read_text(), SAFE)

    def test_failure_to_write(self):
        self.path = self.folder / "absent/proof"
        run = self.solve(SAFE)
        require(run.status == 2 and "cannot write the cert" in run.stderr, "expected an error", run)

    def test_negation_is_refused(self):
        rules = "(declare-rel a ())(declare-rel b ())\n(rule (=> (not a) b))(query b)"
        run = self.solve(rules)
        require(run.status == 2 and "<stdin>:2:" in run.stderr, "expected an error", run)
        self.assertIn("does not cover negation", run.stderr)

    def test_it_needs_a_verdict(self):
        run = self.solve(SAFE, "--emit=ehc")
        require(run.status == 2 and "goes with none" in run.stderr, "expected an error", run)


if __name__ == "__main__":
    unittest.main()
