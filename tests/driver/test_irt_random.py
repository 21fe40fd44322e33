"""A random program that verifies never fails when it runs. EHC_SEEDS=N tries more programs."""

import collections
import contextlib
import itertools
import os
import unittest

from irt_evaluator import ASSERT, Expr, Failure, Function, Run, TooLong
from irt_program import constraints_of
from irt_random import THEMES, denial, random_program, text_of, theme_of
from program import SANITIZED, ehcsolve, require, verdicts

SEEDS = range(int(os.environ.get("EHC_SEEDS", 16 if SANITIZED else 60)))
INPUTS = list(itertools.product([*range(-6, 7), -40, 41], repeat=2))


def verdict_on(program, seconds):
    solved = ehcsolve(f"--timeout={seconds}", stdin=constraints_of(text_of(program)))
    require(solved.status != 2, "the constraints were refused", solved)
    return verdicts(solved)[0]


def run_on_every_input(program):
    """Returns the first failure or None, and how many assertions were reached."""
    assertions = 0
    for x, y in INPUTS:
        run = Run(program)
        try:
            with contextlib.suppress(TooLong):
                run.main(x, y)
        except Failure as failure:
            return f"main {x} {y}: {failure}", assertions
        assertions += run.assertions
    return None, assertions


class RandomPrograms(unittest.TestCase):
    def test_the_evaluator_finds_the_one_input_that_fails(self):
        claim = Expr("{} /= {}", (Expr("{} + {}", (Expr("x"), Expr("y"))), Expr("82")))
        failure, _ = run_on_every_input([Function("main", Expr(ASSERT, (claim, Expr("0"))))])
        self.assertEqual(failure, "main 41 41: ((x + y) /= 82) is false")

    def test_none_that_verifies_fails(self):
        counts = collections.Counter()
        decided = collections.defaultdict(set)
        for seed in SEEDS:
            with self.subTest(seed=seed, theme=theme_of(seed)):
                program = random_program(seed)
                verdict = verdict_on(program, 3)
                failure, assertions = run_on_every_input(program)
                self.assertFalse(verdict == "sat" and failure, f"{failure}\n{text_of(program)}")
                counts[verdict, "fails" if failure else "runs"] += 1
                counts["assertions that held"] += assertions * (verdict == "sat")
                decided[verdict].add(theme_of(seed))
        print(dict(counts))
        # Without plenty of both, the comparison would show nothing.
        self.assertGreater(counts["sat", "runs"], len(SEEDS) / 10)
        self.assertGreater(counts["unsat", "fails"], len(SEEDS) / 10)
        if not SANITIZED:
            self.assertEqual(decided["sat"] & decided["unsat"], set(THEMES))

    def test_none_verifies_that_denies_its_own_results(self):
        for seed in SEEDS:
            with self.subTest(seed=seed, theme=theme_of(seed)):
                program = denial(random_program(seed))
                self.assertRaises(Failure, Run(program, most_calls=100).main, 0, 0)
                self.assertNotEqual(verdict_on(program, 0.3), "sat", text_of(program))


if __name__ == "__main__":
    unittest.main()
