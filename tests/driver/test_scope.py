"""Which unknowns of .ehc may depend on the variables around them."""

import os
import unittest

from program import PATIENCE, as_flux, ehcsolve, require, require_verdicts
from runner.process import execute
from scratch import ScratchTest

WIDE = '(fixpoint "--wide-scope")'
HINT = f"add {WIDE} to the input"


def problem(step="", x="x", tag="0", claim=">="):
    """It holds only if $k knows x."""
    return f"""(var $k (int)) (var $j (int)) (constraint (forall (({x} int) (true))
      (and ($k {x}) {step} (forall ((v#2 int) ($k v#2)) (tag (({claim} v#2 {x})) "{tag}")))))"""


LOOP = "(forall ((i#1 int) ($k i#1)) ($k (+ i#1 1)))"
DETOUR = "(forall ((i int) ($k i)) ($j i)) (forall ((i int) ($j i)) ($k (+ i 1)))"
NARROW = {
    "on a cycle": problem(LOOP),
    "on a cycle through another": problem(DETOUR),
    "declared as cut": "(cut $k)" + problem(),
    "cut by a pragma": '(fixpoint "--eliminate=none")' + problem(),
}


class Scope(ScratchTest):
    def test_an_unknown_that_is_cut_has_its_arguments_alone(self):
        for name, text in NARROW.items():
            with self.subTest(name):
                for options in ([], ["--engine=pdr"], ["--engine=bmc"]):
                    require_verdicts(ehcsolve(*options, stdin=text), ["unsat"])
                self.assertEqual(as_flux(text)["status"]["tag"], "Unsafe")

    def test_the_wider_scope_can_be_asked_for(self):
        for name, text in NARROW.items():
            with self.subTest(name):
                require_verdicts(ehcsolve(stdin=WIDE + text), ["sat"])
                require_verdicts(ehcsolve("--pragma=--wide-scope", stdin=text), ["sat"])

    def test_the_others_keep_their_scope(self):
        beside = "($j 0) (forall ((i int) ($j i)) ($j (+ i 1)))"
        require_verdicts(ehcsolve(stdin=problem(beside)), ["sat"])
        self.assertEqual(as_flux(problem(), "--eliminate=none")["status"]["tag"], "Safe")

    def test_the_hint_comes_only_if_it_helps(self):
        for options in ([], ["--fixpoint"]):
            self.assertIn(HINT, ehcsolve(*options, stdin=problem(LOOP)).stderr)
            self.assertNotIn(HINT, ehcsolve(*options, stdin=problem(LOOP, claim="=")).stderr)

    def test_a_conversion_keeps_the_meaning(self):
        for text, verdict in [(problem(LOOP), "unsat"), (WIDE + problem(LOOP), "sat")]:
            require_verdicts(
                ehcsolve(stdin=ehcsolve("--emit=smtlib", stdin=text).stdout), [verdict]
            )

    def test_a_model_with_the_wider_scope_needs_the_pragma(self):
        model = self.write("model", "(define-fun $k ((v Int) (x Int)) Bool (>= v x))")
        run = ehcsolve(f"--check-model={model}", stdin=problem(LOOP))
        require(run.status == 2 and "--pragma=--wide-scope" in run.stderr, "expected advice", run)
        run = ehcsolve(f"--check-model={model}", "--pragma=--wide-scope", stdin=problem(LOOP))
        self.assertEqual(run.stdout, "valid\n")


class FromIrt(unittest.TestCase):
    PROGRAM = """
iterate :: (a -> a) -> a -> a
above :: n:Int -> {v:Int | v >= n}
above n = iterate (\\x -> x + 1) n
"""

    def test_irt2ehc_asks_for_the_wider_scope(self):
        text = execute([os.environ["IRT2EHC"]], PATIENCE, self.PROGRAM).stdout
        self.assertIn(WIDE, text)
        require_verdicts(ehcsolve(stdin=text), ["sat"])
        require_verdicts(ehcsolve(stdin=text.replace(WIDE, "").replace("#", ".")), ["unsat"])

    def test_version_1_of_its_output_is_told_by_its_form(self):
        place = "p.irt:3:1: too small"
        require_verdicts(ehcsolve(stdin=problem(LOOP, x="x#3", tag=place)), ["sat"])
        require_verdicts(ehcsolve(stdin=problem(LOOP, x="x#3")), ["unsat"])
        require_verdicts(ehcsolve(stdin=problem(LOOP, tag=place)), ["unsat"])


if __name__ == "__main__":
    unittest.main()
