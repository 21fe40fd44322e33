"""The validation of printed models, which the runner and the tests both rely on."""

import unittest
from pathlib import Path

import directives
from problems import SAFE
from program import Z3, ehcsolve, require_sound_model
from runner import sexp
from runner.models import Validity, validate
from scratch import ScratchTest


def count_is(body):
    return f"(define-fun count ((n Int)) Bool {body})"


def validity(model, problem=SAFE, z3=Z3, timeout=20):
    return validate(problem, f"sat\n(\n{model}\n)\n", z3, timeout)


class Splitting(unittest.TestCase):
    def test_parentheses_in_strings_symbols_and_comments_do_not_count(self):
        self.assertEqual(sexp.split('(a ")""(" |)|) ; )\nb'), ['(a ")""(" |)|)', "b"])

    def test_unbalanced_text_is_refused(self):
        for text in ["(a", "a)", '"a', "|a"]:
            with self.subTest(text), self.assertRaises(ValueError):
                sexp.split(text)


class Validation(ScratchTest):
    def test_a_model_is_valid(self):
        self.assertIs(validity(count_is("(<= n 5)")), Validity.VALID)

    def test_each_assertion_can_refute(self):
        for body in ["false", "(= n 0)", "true"]:
            with self.subTest(body):
                self.assertIs(validity(count_is(body)), Validity.REFUTED)

    def test_a_predicate_may_not_be_left_out(self):
        problem = "(declare-const spare Bool)" + SAFE
        self.assertIs(validity(count_is("(<= n 5)"), problem), Validity.INCOMPLETE)

    def test_malformed_models(self):
        cheat = count_is("true") + "(assert false)"
        for model in [
            count_is("(<= m 5)"),
            count_is("("),
            "(define-fun count () Bool true)",
            cheat,
        ]:
            with self.subTest(model):
                self.assertIs(validity(model), Validity.MALFORMED)
        self.assertIs(validate(SAFE, "sat\n", Z3, 20), Validity.MALFORMED)

    def test_definitions_follow_the_sorts_and_keep_their_order(self):
        problem = """(declare-fun |p| () Bool) (declare-datatypes ((Bit 0)) (((on) (off))))
            (declare-fun q (Bit) Bool) (define-fun both () Bool (and p (q on)))
            (assert both) (check-sat) (assert false)"""
        model = "(define-fun q ((b Bit)) Bool (= b on)) (define-fun p () Bool (q on))"
        self.assertIs(validity(model, problem), Validity.VALID)

    def test_no_answer_from_z3_proves_nothing(self):
        for code in ["echo unsat; echo unknown; echo unsat", "echo unsat; sleep 60"]:
            with self.subTest(code):
                z3 = str(self.write_program("z3", code))
                self.assertIs(validity(count_is("true"), z3=z3, timeout=0.5), Validity.UNDECIDED)


SCOPED = """(var $k (int)) (constraint (forall ((x int) (true)) (forall ((x int) ((> x 0)))
  (and ($k x) (forall ((v int) ($k v)) ((= v x)))))))"""
UNSCOPED = """(var $k (int))
  (constraint (and (forall ((x int) (true)) ($k x)) (forall ((v int) ($k v)) (true))))"""
ARBITRARY = "(constant c int) (var $k (int)) (constraint ($k (/ c 2)))"
CHOICE = "(constraint (forall ((x int) (true)) (exists ((y int) ((> y x))) ((< y (+ x 2))))))"
SETS = """(datatype (Box 1) ((Box ((open (Set_Set @(0))))))) (var $k ((Box int)))
  (constraint ($k (Box (Set_add 1 (Set_empty 0)))))"""


def k_is(parameters: str, body: str) -> str:
    return f"(define-fun $k ({parameters}) Bool {body})"


class Ehc(unittest.TestCase):
    def test_right_and_wrong_models(self) -> None:
        for problem, model, expected in [
            (SCOPED, k_is("(v Int) (x Int)", "(= v x)"), Validity.VALID),
            (SCOPED, k_is("(v Int) (x^1 Int)", "(= v x^1)"), Validity.VALID),
            (SCOPED, k_is("(v Int) (x^2 Int)", "(= v x^2)"), Validity.REFUTED),
            (SCOPED, k_is("(v Int)", "(> v 0)"), Validity.REFUTED),
            (SCOPED, "", Validity.INCOMPLETE),
            (UNSCOPED, k_is("(v Int) (x Int)", "(= v x)"), Validity.MALFORMED),
            (ARBITRARY, k_is("(v Int)", "(<= (* 2 v) c)"), Validity.VALID),
            (ARBITRARY, k_is("(v Int)", "(= (* 2 v) c)"), Validity.REFUTED),
            (ARBITRARY, "(define-fun c () Int 0)" + k_is("(v Int)", "(= v 0)"), Validity.MALFORMED),
            (CHOICE, "(define-fun |exists 1 y| ((x Int)) Int (+ x 1))", Validity.VALID),
            (CHOICE, "(define-fun |exists 1 y| ((x Int)) Int x)", Validity.REFUTED),
            (SETS, k_is("(b Box)", "(select (open b) 1)"), Validity.VALID),
            (SETS, k_is("(b Box)", "(select (open b) 2)"), Validity.REFUTED),
            ("(constraint ((= (lam (x int) x) (lam (x int) x))))", "", Validity.UNDECIDED),
        ]:
            with self.subTest(problem, model=model):
                self.assertIs(validity(model, problem), expected)

    def test_most_models_of_the_cases_are_proved_valid(self) -> None:
        proved = []
        for path in Path(__file__).parents[1].glob("ehc/*.ehc"):
            text = path.read_text()
            expected = directives.parse(text)
            if expected.verdicts == ["sat"] and expected.options == [[]]:
                proved.append(require_sound_model(ehcsolve("--model", path), text))
        print(f"{sum(proved)} of {len(proved)} models validated")
        self.assertGreater(sum(proved), len(proved) / 2)


if __name__ == "__main__":
    unittest.main()
