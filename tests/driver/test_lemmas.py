"""Models with lemmas: what the checker accepts of them."""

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


if __name__ == "__main__":
    unittest.main()
