"""Recursive definitions in SMT-LIB, and Eldarica's `_size`."""

from __future__ import annotations

import tempfile
import unittest
from pathlib import Path

import random_recursion
from evidence import require_evidence
from program import ehcsolve, require_nothing_wrong, require_verdicts, seeds, verdicts

SUM = "(define-fun-rec sum ((n Int)) Int (ite (<= n 0) 0 (+ n (sum (- n 1)))))"
SUM_TO_ZERO = SUM.replace("<=", "=")
PARITY = """(define-funs-rec ((even ((n Int)) Bool) (odd ((n Int)) Bool))
  ((or (<= n 0) (odd (- n 1))) (and (> n 0) (even (- n 1)))))"""
LISTS = """(declare-datatype Ints ((nil) (cons (hd Int) (tl Ints))))
(define-fun-rec len ((l Ints)) Int (match l ((nil 0) ((cons h t) (+ 1 (len t))))))
(define-fun-rec app ((a Ints) (b Ints)) Ints (ite (= a nil) b (cons (hd a) (app (tl a) b))))"""
TREES = """(declare-datatype Colour ((red) (black)))
(declare-datatypes ((Tree 0) (Forest 0))
  (((node (colour Colour) (kids Forest))) ((none) (some (first Tree) (rest Forest)))))"""


def loop(definition: str, claim: str) -> str:
    """Adds up the numbers to i in s."""
    return f"""{definition} (declare-fun at (Int Int) Bool) (assert (at 0 0))
    (assert (forall ((i Int) (s Int)) (=> (at i s) (at (+ i 1) (+ s i 1)))))
    (assert (forall ((i Int) (s Int)) (=> (at i s) {claim}))) (check-sat)"""


def always(definitions: str, variables: str, claim: str) -> str:
    return f"{definitions} (assert (forall ({variables}) {claim})) (check-sat)"


def growing(claim: str) -> str:
    return f"""{LISTS} (declare-fun made (Ints Int) Bool) (assert (made nil 0))
    (assert (forall ((l Ints) (n Int)) (=> (made l n) (made (cons n l) (+ n 1)))))
    (assert (forall ((l Ints) (n Int)) (=> (made l n) {claim}))) (check-sat)"""


BY_Z3PY = """(define-funs-rec ((steps ((x!1 Int)) Int))
  ((ite (<= x!1 0) 0 (+ ((_ steps 0) (- x!1 1)) 2))))
(declare-rel bad ()) (declare-var A Int) (rule (=> (= ((_ steps 0) A) {}) bad)) (query bad)"""

SOLVED = [
    (loop(SUM, "(= s (sum i))"), "sat"),
    (loop(SUM, "(< (sum i) 20)"), "unsat"),
    (loop(SUM_TO_ZERO, "(= s (sum i))"), "sat"),
    (loop(SUM_TO_ZERO, "(>= (sum i) 0)"), "sat"),
    (loop(SUM_TO_ZERO, "(distinct (sum i) 10)"), "unsat"),
    (always(SUM, "(n Int)", "(>= (sum n) n)"), "sat"),
    (always(SUM, "(n Int)", "(distinct (sum (sum n)) 21)"), "unsat"),
    (loop(PARITY, "(=> (odd i) (> s 0))"), "sat"),
    (loop(PARITY, "(=> (odd i) (< s 10))"), "unsat"),
    (growing("(= (len l) n)"), "sat"),
    (growing("(< (len (app l l)) 6)"), "unsat"),
    (always(LISTS, "(a Ints) (b Ints)", "(= (len (app a b)) (+ (len a) (len b)))"), "sat"),
    (growing("(= (_size l) (+ n 1))"), "sat"),
    (always(TREES, "(t Tree)", "(>= (_size t) 2)"), "sat"),
    (always(TREES, "(t Tree)", "(distinct (_size t) 5)"), "unsat"),
    (BY_Z3PY.format(6), "sat"),
    (BY_Z3PY.format(-2), "unsat"),
]

# The recursion of each may go on for ever. Some function satisfies those of the first list.
SOLVABLE = [
    "(ite (= n 0) 1 (* n (f (- n 1))))",
    "(ite (= n 0) 0 (ite (= n 1) 1 (+ (f (- n 1)) (f (- n 2)))))",
    "(ite (= n 1) 1 (ite (= (mod n 2) 0) (f (div n 2)) (f (+ (* 3 n) 1))))",
    "(+ (f (+ n 1)) 1)",
]
INCONSISTENT = [
    "(+ (f n) 1)",
    "(ite (= n 7) (+ (f n) 1) 0)",
    "(+ (f (- n)) 1)",
    "(ite (= n 0) 0 (+ 1 (f (ite (< n 0) n (- n 1)))))",
    "(ite (= (f n) 0) 1 0)",
    "(+ (abs (f (+ n 1))) 1)",
    "(+ (f (- n 1)) (- (f (- n 1))) (f n) 1)",
]


def unused(body: str) -> str:
    return loop(f"(define-fun-rec f ((n Int)) Int {body})", "(>= i 0)")


class Recursive(unittest.TestCase):
    def test_calls_are_solved_with_evidence(self) -> None:
        for script, verdict in SOLVED:
            with self.subTest(script=script):
                require_evidence(script, verdict)

    def test_random_definitions_get_no_wrong_verdict(self) -> None:
        found = set()
        for seed in seeds(8):
            script, expected = random_recursion.problem(seed)
            with self.subTest(seed=seed, script=script):
                run = ehcsolve("--timeout=2", stdin=script)
                require_nothing_wrong(run, [expected])
                found.update(verdicts(run))
        self.assertLessEqual({"sat", "unsat"}, found)

    def test_an_endless_definition_with_a_solution_is_no_obstacle(self) -> None:
        for body in SOLVABLE:
            with self.subTest(body=body):
                require_verdicts(ehcsolve("--timeout=30", stdin=unused(body)), ["sat"])

    def test_a_definition_without_a_solution_gives_no_model(self) -> None:
        for body in INCONSISTENT:
            with self.subTest(body=body):
                run = ehcsolve("--timeout=30", stdin=unused(body))
                require_verdicts(run, ["unknown"])
                self.assertIn("cannot tell that 'f' terminates", run.stderr)

    def test_a_refutation_needs_no_solution(self) -> None:
        script = unused(INCONSISTENT[0]).replace("(>= i 0)", "(< i 2)")
        require_verdicts(ehcsolve("--timeout=30", stdin=script), ["unsat"])

    def test_induction_says_nothing_where_the_recursion_does_not_end(self) -> None:
        """The only solution is f(n) = n, but each result that is ever computed is natural."""
        falling = "(define-fun-rec f ((n Int)) Int (ite (= n 0) 0 (+ (f (- n 1)) 1)))"
        script = always(falling, "(n Int)", "(>= (f n) 0)")
        self.assertNotIn("sat", verdicts(ehcsolve("--timeout=1", stdin=script)))

    def test_a_false_summary_is_invalid(self) -> None:
        script = always(PARITY, "(n Int)", "(even n)")
        model = """(define-fun even!summary ((n Int) (r Bool)) Bool false)
                   (define-fun odd!summary ((n Int) (r Bool)) Bool false)"""
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "model").write_text(model)
            run = ehcsolve("--timeout=30", f"--check-model={folder}/model", stdin=script)
        self.assertEqual(run.stdout, "invalid\n")
        self.assertIn("induction on even", run.stderr)

    def test_size_counts_the_constructors_of_one_declaration(self) -> None:
        tree = "(node red (some (node black none) none))"
        script = f"{TREES} (assert (= (_size {tree}) 5)) (assert (= (_size red) 1)) (check-sat)"
        require_verdicts(ehcsolve("--timeout=30", stdin=script), ["sat"])

    def test_a_name_can_be_defined_anew(self) -> None:
        doubled = SUM.replace("(+ n", "(+ n n")
        script = f"""(push) {SUM} (assert (= (sum 3) 6)) (check-sat) (pop)
                     {doubled} (assert (= (sum 3) 12)) (check-sat) (get-value ((sum 2)))"""
        run = ehcsolve("--timeout=30", stdin=script)
        require_verdicts(run, ["sat", "sat"])
        self.assertIn("((sum 2) 6)", run.stdout)

    def test_what_is_refused(self) -> None:
        calls = "(ite (<= n 0) 0 (f (- n 1)))"
        for script, options, complaint in [
            (f"(declare-fun p (Int) Bool) {unused(f'(ite (p n) 1 {calls})')}", [], "predicate"),
            (unused(f"(ite (exists ((k Int)) (< k n)) 1 {calls})"), [], "quantifier"),
            (f"(declare-var k Int) {unused(f'(+ k {calls})')}", [], "declare-var"),
            ("(define-funs-rec ((f () Int)) ()) (check-sat)", [], "one term for each"),
            (always("", "(n Int)", "(> (_size n) 0)"), [], "of a datatype"),
            (loop(SUM, "(= s (sum i))"), ["--emit=ehc"], "recursive function"),
            (unused(INCONSISTENT[0]), ["--emit=ehc"], "may have no solution"),
            (BY_Z3PY.format(6), ["--emit=ehc"], "recursive function"),
        ]:
            with self.subTest(script=script):
                run = ehcsolve("--timeout=30", *options, stdin=script)
                self.assertEqual(run.status, 2)
                self.assertIn(complaint, run.stderr)


if __name__ == "__main__":
    unittest.main()
