"""Models with lemmas: what the checker accepts of them."""

import itertools
import random
import unittest

from program import ehcsolve
from scratch import ScratchTest


def problem(claim):
    return f"""(declare-datatypes ((Nat 0)) (((zero) (next (before Nat)))))
      (declare-fun add (Nat Nat Nat) Bool)
      (assert (forall ((b Nat)) (add zero b b)))
      (assert (forall ((a Nat) (b Nat) (c Nat)) (=> (add a b c) (add (next a) b (next c)))))
      (assert (forall ((a Nat) (b Nat) (c Nat)) (=> (add a b c) {claim})))
      (check-sat)"""


PLUS = "(ite ((_ is zero) a) b (next (plus (before a) b)))"
TRUE_CLAIM = "(=> (= b zero) (= a c))"
FALSE_CLAIM = "(= a c)"


def model(lemmas, body=PLUS):
    entries = (f"(define-fun |lemma {i}| {lemma})" for i, lemma in enumerate(lemmas, 1))
    return f"""((define-fun-rec plus ((a Nat) (b Nat)) Nat {body}) {" ".join(entries)}
      (define-fun add ((a Nat) (b Nat) (c Nat)) Bool (= c (plus a b))))"""


class Checking(ScratchTest):
    def check(self, claim, text):
        path = self.write("model", text)
        return ehcsolve(f"--check-model={path}", "--timeout=20", stdin=problem(claim))

    def test_a_true_lemma_proves_the_claim(self):
        run = self.check(TRUE_CLAIM, model(["((a Nat)) Bool (= (plus a zero) a)"]))
        self.assertEqual(run.stdout, "valid\n")

    def test_a_false_lemma_proves_nothing(self):
        for lemmas in [
            ["((a Nat) (b Nat)) Bool (= (plus a b) a)"],  # the step holds
            ["((b Nat) (a Nat)) Bool (= (plus zero b) zero)"],  # the base case holds
            ["((n Int) (a Nat) (b Nat)) Bool (or (>= n 0) (= (plus a b) a))"],
            ["((n Int) (a Nat) (b Nat)) Bool (or (<= n 0) (= (plus a b) a))"],
            ["() Bool false"],
            ["((a Nat)) Bool (= a zero)", "((a Nat) (b Nat)) Bool (= (plus a b) a)"],
        ]:
            with self.subTest(lemmas):
                run = self.check(FALSE_CLAIM, model(lemmas))
                self.assertEqual(run.stdout, "unknown\n")
                self.assertIn("lemma 1 could not be proved", run.stderr)

    def test_a_function_must_terminate(self):
        run = self.check(FALSE_CLAIM, model(["() Bool false"], body="(next (plus a b))"))
        self.assertIn("cannot tell that 'plus' terminates", run.stderr)


LISTS = """(declare-datatypes ((Row 0)) (((end) (more (first Int) (rest Row)))))
  (declare-fun join (Row Row Row) Bool) (declare-fun flip (Row Row) Bool)
  (assert (forall ((b Row)) (join end b b)))
  (assert (forall ((x Int) (a Row) (b Row) (c Row))
    (=> (join a b c) (join (more x a) b (more x c)))))
  (assert (flip end end))
  (assert (forall ((x Int) (a Row) (b Row) (c Row))
    (=> (and (flip a b) (join b (more x end) c)) (flip (more x a) c))))"""


def random_expression(dice, lists):
    """Joins the lists in some order, and flips some parts."""
    if len(lists) == 1:
        expression = lists[0]
    else:
        cut = dice.randrange(1, len(lists))
        parts = dice.sample([lists[:cut], lists[cut:]], 2)
        expression = ("join", *(random_expression(dice, part) for part in parts))
    return ("flip", expression) if dice.random() < 0.5 else expression


def value(expression):
    if isinstance(expression, str):
        return [f"{expression}1", f"{expression}2"]
    parts = [value(part) for part in expression[1:]]
    return parts[0][::-1] if expression[0] == "flip" else parts[0] + parts[1]


def equation(left, right):
    atoms = []

    def name(expression):
        if isinstance(expression, str):
            return expression
        args = " ".join(name(part) for part in expression[1:])
        atoms.append(f"({expression[0]} {args} r{len(atoms)})")
        return f"r{len(atoms) - 1}"

    claim = f"(= {name(left)} {name(right)})"
    variables = " ".join(f"({v} Row)" for v in ["a", "b", *(f"r{i}" for i in range(len(atoms)))])
    return (
        f"{LISTS} (assert (forall ({variables}) (=> (and {' '.join(atoms)}) {claim}))) (check-sat)"
    )


class RandomEquations(unittest.TestCase):
    def test_each_is_decided_as_lists_of_distinct_items_decide_it(self):
        dice = random.Random(0)
        pairs = [[random_expression(dice, ["a", "b"]) for _ in range(2)] for _ in range(500)]
        for holds, verdict in [(True, "sat\n"), (False, "unsat\n")]:
            chosen = (p for p in pairs if p[0] != p[1] and (value(p[0]) == value(p[1])) == holds)
            for left, right in itertools.islice(chosen, 3):
                with self.subTest(left=left, right=right):
                    run = ehcsolve("--engine=lemmas", stdin=equation(left, right))
                    self.assertEqual(run.stdout, verdict)


if __name__ == "__main__":
    unittest.main()
