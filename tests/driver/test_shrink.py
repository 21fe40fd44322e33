"""A planted fault is found, shrunk, and saved as a case that only a sound solver passes."""

import contextlib
import io
import unittest
from unittest import mock

import forms
from case import Case
from least_model import decide
from program import EHCSOLVE
from scratch import ScratchTest
from shrink import shrink
from trial import Trial

UNSAFE = """
(declare-fun p (Int Bool) Bool)
(declare-fun q (Int) Bool)
(assert (p 0 true))
(assert (forall ((x Int) (b Bool)) (=> (and (p x b) (< x 3)) (p (+ x 1) (not b)))))
(assert (q (+ 2 (mod 7 4))))
(assert (forall ((x Int)) (=> (and (q x) (< 0 x)) false)))
(check-sat)
"""


class Shrinking(unittest.TestCase):
    def test_only_what_matters_is_left(self):
        def fails(text):
            return {"b", "|f (|"} <= set(forms.atoms(forms.parse(text)))

        self.assertEqual(shrink('(a (b c)) ; b\n(d ((e |f (|) ")")) g', fails), "b\n|f (|\n")

    def test_a_long_script_takes_few_tries(self):
        fails = mock.Mock(side_effect=lambda text: "(a 617)" in text)
        self.assertEqual(shrink("".join(f"(a {n})" for n in range(1000)), fails), "(a 617)\n")
        self.assertLess(fails.call_count, 40)

    def test_what_does_not_fail_again_is_kept_whole(self):
        self.assertEqual(shrink(UNSAFE, lambda _: False), UNSAFE)


class PlantedFault(ScratchTest):
    def faulty(self, trigger, fault):
        """The real solver, but for a valid input with `trigger` in it."""
        script = f"""
            for last; do :; done
            case $last in -*) text=$(cat);; *) text=$(cat "$last");; esac
            case $text in *'{trigger}'*) ;; *) echo unsat; exit;; esac
            echo "$text" | '{EHCSOLVE}' --emit=dot >/dev/null || exit
            {fault}"""
        return mock.patch("program.EHCSOLVE", self.write_program("solver", script))

    def saved_case(self, trial, complaint):
        failures = self.folder / "failures"
        with (
            mock.patch("trial.FAILURES", failures),
            self.assertRaisesRegex(AssertionError, complaint),
        ):
            trial.decides(UNSAFE, "unsat")
        (path,) = failures.iterdir()
        return Case(path)

    def test_a_wrong_verdict_becomes_a_case(self):
        with contextlib.redirect_stdout(io.StringIO()):
            with self.faulty("(mod", "echo sat"):
                case = self.saved_case(Trial(decide, ["--seed=1"]), "got `sat`")
                self.assertRaisesRegex(AssertionError, "expected ..unsat", case.check)
            case.check()
        self.assertEqual(case.expected.options, [["--seed=1"]])
        self.assertEqual(
            forms.show(forms.parse(case.text)),
            "(declare-fun q (Int) Bool)\n(assert (q (mod 7 4)))\n"
            "(assert (forall ((x Int)) (=> (q x) false)))\n(check-sat)\n",
        )

    def test_so_does_a_crash(self):
        with self.faulty("(not b)", "kill -KILL $$"):
            case = self.saved_case(Trial(decide), "got `crashed`")
        self.assertIn("(not b)", case.text)
        self.assertNotIn("mod", case.text)

    def test_so_does_a_verdict_that_a_rewrite_flips(self):
        trial = Trial(decide, rewrite=lambda text: text.replace("q", "renamed"))
        with self.faulty("(renamed", "echo sat"):
            case = self.saved_case(trial, "got `sat`")
        self.assertIn("\n(declare-fun renamed ", case.text)
        self.assertIn("> (declare-fun q ", case.text)
        self.assertNotIn("(p ", case.text)


if __name__ == "__main__":
    unittest.main()
