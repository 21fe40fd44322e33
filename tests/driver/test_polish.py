"""Models as people and validators read them."""

import shutil
import unittest

from program import PATIENCE, Z3, ehcsolve, require_sound_model, require_verdicts
from runner import sexp
from runner.certificates import Confirmation, confirm, judges
from runner.models import competition_query
from runner.solvers import PROJECT
from scratch import ScratchTest

JUDGES = [judge for judge in judges(Z3, "cvc5") if shutil.which(judge.command[0])]

# `step` and `twice` are inlined, and no equation gives their other variables.
STEPS = """(set-logic HORN)
(declare-fun loop (Int) Bool) (declare-fun twice (Int Int) Bool) (declare-fun step (Int Int) Bool)
(assert (forall ((x Int) (y Int) (d Int)) (=> (and (> d 0) (> y (+ x d))) (step x y))))
(assert (forall ((x Int) (y Int) (z Int)) (=> (and (step x y) (step y z)) (twice x z))))
(assert (loop 0))
(assert (forall ((x Int) (z Int)) (=> (and (loop x) (twice x z)) (loop z))))
(assert (forall ((x Int)) (=> (and (loop x) (= x 3)) false)))
(check-sat)"""

ACCOUNTS = """(set-logic HORN)
(declare-datatypes ((State 0)) (((state (funds (Array Int Int)) (error Int)))))
(declare-fun paid (State) Bool) (declare-fun ended (Int) Bool)
(assert (forall ((s State) (t State) (who Int) (sum Int))
  (=> (and (= (error s) 0) (> sum (select (funds s) who))
           (= t (state (store (funds s) who sum) (error s)))) (paid t))))
(assert (forall ((t State) (e Int)) (=> (and (paid t) (<= 0 e (error t))) (ended e))))
(assert (forall ((e Int)) (=> (and (ended e) (= e 1)) false)))
(check-sat)"""


def definitions(run):
    """Name -> the parameters and the body, each on one line."""
    entries = map(sexp.items, sexp.split(sexp.split(run.stdout)[1][1:-1]))
    return {entry[1]: (" ".join(entry[2].split()), " ".join(entry[4].split())) for entry in entries}


def fact(guard, variables="(x Int) (y Int)"):
    """A problem whose one model makes `p` the guard."""
    names, sorts = zip(*map(sexp.items, sexp.split(variables)))
    call = f"(p {' '.join(names)})"
    return f"""(declare-fun p ({" ".join(sorts)}) Bool)
      (assert (forall ({variables}) (=> {guard} {call})))
      (assert (forall ({variables}) (=> {call} {guard}))) (check-sat)"""


class People(unittest.TestCase):
    def model(self, problem, *options):
        run = ehcsolve("--model", *options, stdin=problem)
        self.assertTrue(require_sound_model(run, problem))
        return run

    def test_the_first_example(self):
        run = self.model((PROJECT / "docs/examples/counter.smt2").read_text())
        self.assertEqual(definitions(run)["loop"][0], "((n Int) (i Int) (total Int))")
        self.assertIn("(= (mod total 2) 0)", definitions(run)["loop"][1])
        self.assertLess(len(definitions(run)["loop"][1]), 100)

    def test_redundant_parts_go_and_comparisons_read_well(self):
        for guard, expected in [
            ("(and (> x 0) (> x 5) (or (> y 0) (> x 2)))", "(> x 5)"),
            ("(and (> x 5) (or (< x 0) (>= y 7)))", "(and (> x 5) (>= y 7))"),
            ("(<= (+ x (* (- 1) y)) (- 1))", "(< x y)"),
            ("(not (<= (+ x (* (- 2) y) 3) 0))", "(< (* 2 y) (+ x 3))"),
            ("(not (= (mod x 2) 1))", "(= (mod x 2) 0)"),
            ("(<= x (* 3 (div x 3)))", "(= (mod x 3) 0)"),
            ("(> x (* 3 (div x 3)))", "(not (= (mod x 3) 0))"),
            ("(not (<= x (- 1)))", "(>= x 0)"),
            ("(<= x (- 1))", "(<= x (- 1))"),
        ]:
            with self.subTest(guard):
                run = self.model(fact(guard), "--engine=elim")
                self.assertEqual(definitions(run)["p"], ("((x Int) (y Int))", expected))

    def test_long_lines_are_broken(self):
        names = [f'|count {k} (")|' for k in range(40)]
        guard = f"(and {' '.join(f'(or (> {a} {b}) (= {a} 9))' for a, b in zip(names, names[1:]))})"
        run = self.model(fact(guard, " ".join(f"({name} Int)" for name in names)), "--engine=elim")
        self.assertLessEqual(max(map(len, run.stdout.splitlines())), 106)
        self.assertIn(names[-1], definitions(run)["p"][0])

    def test_in_ehc_a_definition_keeps_its_meaning(self):
        problem = """(var $k (int)) (constraint (and (forall ((v int) ($k v)) ((> v 0)))
          (forall ((x int) ((> x 5))) (forall ((y int) ((> y x))) ($k y)))))"""
        for options in [], ["--engine=elim"]:
            run = self.model(problem, *options)
            self.assertIn(definitions(run)["$k"][1], ["(>= v 7)", "(> v 6)"])

    def test_what_cannot_be_eliminated_stays(self):
        problem = """(var $k (int)) (constraint (and (forall ((v int) ($k v)) ((>= v 0)))
          (forall ((x int) (true)) ($k (* x x)))))"""
        run = ehcsolve("--model", "--engine=elim", stdin=problem)
        require_verdicts(run, ["sat"])
        self.assertIn("(exists ((x Int))", definitions(run)["$k"][1])

    def test_an_overrun_costs_no_verdict(self):
        """Z3 spells this tree out when it builds a model, and counts no effort for that."""
        levels = "".join(f"(let ((x{k + 1} (f x{k} x{k}))) " for k in range(100))
        problem = f"""(declare-datatype T ((leaf) (f (l T) (r T)))) (declare-fun p (T) Bool)
          (assert (forall ((y T)) (let ((x0 leaf)) {levels} (p (f x100 y)) {")" * 100})))
          (assert (forall ((v T)) (not (p (f leaf v))))) (check-sat)"""
        run = ehcsolve("--model", "--timeout=4", stdin=problem)
        require_verdicts(run, ["sat"])
        self.assertIn("p", definitions(run))


class Validators(ScratchTest):
    def test_an_inlined_predicate_needs_no_quantifier(self):
        for problem in STEPS, ACCOUNTS:
            for options in [], ["--engine=spacer"]:
                with self.subTest(problem, options=options):
                    output = ehcsolve("--model", *options, stdin=problem).stdout
                    self.assertNotIn("exists", output)
                    query = self.write("query.smt2", competition_query(problem, output))
                    for judge in JUDGES:
                        self.assertIs(confirm(query, judge, PATIENCE), Confirmation.CONFIRMED)

    def test_get_model_is_polished_too(self):
        run = ehcsolve(stdin=STEPS + "(get-model)")
        self.assertEqual(set(definitions(run)), {"loop", "twice", "step"})
        self.assertNotIn("exists", run.stdout)

    def test_a_certificate_alone_prints_no_model(self):
        run = ehcsolve(f"--certificate={self.folder}/proof", stdin=STEPS)
        self.assertEqual(run.stdout, "sat\n")
        self.assertNotIn("(exists", (self.folder / "proof").read_text())


if __name__ == "__main__":
    unittest.main()
