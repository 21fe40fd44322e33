"""--emit keeps the verdict, also where the formats give the same text different meanings."""

import unittest
from pathlib import Path

import directives
from program import Z3, ehcsolve, require, require_nothing_wrong, require_verdicts
from runner.process import execute

TESTS = Path(__file__).parents[1]
LIST = "(declare-datatype L ((nil) (cons (hd Int) (tl L))))"

EHC = [
    # Implicit scope
    (
        (
            "(var $k (int)) (constraint (forall ((x int) (true)) (and ($k x) (forall"
            " ((v int) ($k v)) ((= v x))))))"
        ),
        "sat",
    ),
    # Constants, functions and division by zero are arbitrary.
    ("(constant c int) (constraint ((= c 0)))", "unsat"),
    ("(constant f (func 0 (int) int)) (constraint ((= (f 1) (f 2))))", "unsat"),
    (
        (
            "(constant c int) (var $k (int)) (constraint (and ($k c) (forall ((v int)"
            " ($k v)) ((= v c)))))"
        ),
        "sat",
    ),
    ("(constraint ((= (/ 1 0) 0)))", "unsat"),
    (
        (
            "(datatype (List 1) ((N ()) (C ((select @(0)))))) (constraint ((= (select"
            " (C 1)) (if (select (C true)) 1 2))))"
        ),
        "sat",
    ),
]

SMTLIB = [
    # No implicit scope
    (
        (
            "(declare-fun k (Int) Bool) (assert (forall ((x Int)) (and (k x) (forall"
            " ((v Int)) (=> (k v) (= v x))))))"
        ),
        "unsat",
    ),
    # Constants are the solver's to choose.
    ("(declare-const c Int) (assert (= c 4))", "sat"),
    (
        (
            f"{LIST} (assert (forall ((|a b| L)) (=> ((_ is cons) |a b|) (= |a b| (cons"
            " (hd |a b|) (tl |a b|))))))"
        ),
        "sat",
    ),
    (
        "(assert (forall ((if Int) (y Int)) (=> (distinct if y (+ if y 1)) (> (abs (- if y)) 0))))",
        "sat",
    ),
    ("(assert (forall ((a (Array Int Bool)) (b Bool)) (= (select (store a 1 b) 1) b)))", "sat"),
    ("(assert (forall ((x (_ BitVec 8))) (= ((_ extract 3 0) (bvadd x x #x01)) #x0)))", "unsat"),
]


def emit(form, text):
    run = ehcsolve(f"--emit={form}", stdin=text)
    require(run.status == 0, "refused", run)
    return run.stdout


class Conversion(unittest.TestCase):
    def test_to_smtlib(self):
        for text, verdict in EHC:
            with self.subTest(text):
                require_verdicts(ehcsolve(stdin=text), [verdict])
                converted = emit("smtlib", text)
                require_verdicts(ehcsolve(stdin=converted), [verdict])
                peer = execute([Z3, "-in"], 60, converted).stdout.strip()
                self.assertIn(peer, (verdict, "unknown"))

    def test_to_ehc(self):
        for text, verdict in SMTLIB:
            with self.subTest(text):
                require_verdicts(ehcsolve(stdin=f"{text} (check-sat)"), [verdict])
                require_verdicts(ehcsolve(stdin=emit("ehc", f"{text} (check-sat)")), [verdict])

    def test_no_case_gets_the_opposite_verdict(self):
        converted = 0
        for path in sorted([*TESTS.glob("ehc/*.ehc"), *TESTS.glob("smtlib/*.smt2")]):
            expected = directives.parse(path.read_text(errors="replace"))
            run = ehcsolve("--emit=smtlib" if path.suffix == ".ehc" else "--emit=ehc", path)
            if len(expected.verdicts) == 1 and run.status == 0:
                with self.subTest(path.name):
                    again = ehcsolve("--timeout=0.3", stdin=run.stdout)
                    require_nothing_wrong(again, expected.verdicts)
                    converted += 1
        self.assertGreater(converted, 20)

    def test_refusals_print_nothing(self):
        for form, text, reason in [
            ("smtlib", "(constant s (Set_Set int)) (constraint ((Set_sub s (Set_com s))))", "sets"),
            (
                "ehc",
                "(declare-sort U 0) (assert (forall ((x U) (y U)) (= x y))) (check-sat)",
                "sort U",
            ),
            ("ehc", "(check-sat) (check-sat)", "one problem"),
        ]:
            with self.subTest(text):
                run = ehcsolve(f"--emit={form}", stdin=text)
                self.assertEqual((run.status, run.stdout), (2, ""))
                self.assertIn(reason, run.stderr)


class Dot(unittest.TestCase):
    def test_cycles_and_existentials_are_marked(self):
        text = """(var $a (int)) (var $b (int))
          (constraint (and (exists ((n int) (true)) ($a n)) (forall ((x int) ($a x)) ($b x))
          (forall ((x int) ($b x)) (and ($b (+ x 1)) ((> x 0))))))"""
        lines = [line.strip() for line in emit("dot", text).splitlines()]
        for line in [
            "p0 -> p1 [];",
            "p1 -> p1 [color=red, penwidth=2];",
            "p1 -> claims [];",
            "e0 -> p0 [style=dashed];",
            'p0 [label="$a"];',
            'e0 [shape=diamond, color=blue, label="exists n"];',
        ]:
            self.assertIn(line, lines)


if __name__ == "__main__":
    unittest.main()
