"""The validation of printed models, which the runner and the tests both rely on."""

import unittest

from problems import SAFE
from program import Z3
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


if __name__ == "__main__":
    unittest.main()
