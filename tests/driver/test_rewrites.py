"""Real inputs keep their verdicts when they are rewritten. EHC_SEEDS=N tries more rewrites."""

import os
import sys
import unittest
from functools import partial
from pathlib import Path
from random import Random

import directives
import forms
from program import seeds
from quota import require_decided
from rewrites import EDITS, rewrite, round_trip
from runner.models import is_single_problem
from runner.tasks import DECISIVE, read_tasks
from trial import Trial, outcome

TESTS = Path(__file__).parents[1]
CORPUS = Path(os.environ["EHC_CORPUS"])
SKIPPED = 77  # the status by which ctest knows
MOST_BYTES = 30_000
SECONDS = 1

EHC = """
(constraint (forall ((x int) ((> x 0))) ($k x 0)))
(constraint (forall ((y int) ($k y 0)) ((> (+ y 1) 1))))
(var $k (int int))
"""


def problem_in(path):
    """The text up to its question, or None if it does not ask just one."""
    text = path.read_text(encoding="utf-8-sig", errors="replace")
    script = forms.parse(text)
    if forms.is_ehc(script):
        return forms.show(script)
    if is_single_problem(text):
        return forms.show(script[: script.index(["check-sat"]) + 1])
    return None


def own_cases():
    for path in sorted([*TESTS.glob("*/*.smt2"), *TESTS.glob("*/*.ehc")]):
        expected = directives.parse(path.read_text(errors="replace"))
        if not expected.error and "--pragma" not in str(expected.options):
            yield path, ",".join(expected.verdicts)


def plain_verdict(text):
    try:
        return outcome(text, f"--timeout={SECONDS}")
    except AssertionError:
        return "unknown"


class RewriteTest(unittest.TestCase):
    def verdict_of(self, text, listed):
        return listed

    def decides(self, rewritten: tuple[int, Path, str], seconds: float) -> bool:
        seed, path, verdict = rewritten
        text = problem_in(path)
        trial = Trial(plain_verdict, seconds=seconds, rewrite=partial(rewrite, seed=seed))
        with self.subTest(str(path), seed=seed):
            return trial.decides(text, self.verdict_of(text, verdict))
        return False

    def check_rewrites(self, tasks, count, share):
        """The seeds go round the tasks, which are pairs of a path and a verdict."""
        tasks = [(path, verdict) for path, verdict in tasks if verdict in DECISIVE]
        tasks = [task for task in tasks if task[0].stat().st_size < MOST_BYTES]
        Random(0).shuffle(tasks)
        chosen = [(seed, *tasks[seed % len(tasks)]) for seed in seeds(count)]
        chosen = [(seed, path, verdict) for seed, path, verdict in chosen if problem_in(path)]
        print(f"{len({path for _, path, _ in chosen})} inputs")
        require_decided(max(1, int(share * len(chosen))), chosen, self.decides, SECONDS)


class Own(RewriteTest):
    def test_no_verdict_flips(self):
        self.check_rewrites(own_cases(), 50, share=0.8)

    def test_a_string_survives_a_round_trip(self):
        script = forms.parse(problem_in(TESTS / "smtlib/string-model.smt2"))
        self.assertEqual(outcome(forms.show(round_trip(script, Random(0)))), "sat")

    def test_each_rewrite_changes_both_formats(self):
        smtlib = problem_in(TESTS / "solver/nonlinear-counterexample.smt2")
        for script in map(forms.parse, (smtlib, EHC)):
            for step in (*EDITS, round_trip):
                with self.subTest(script[0], step=step.__name__):
                    self.assertTrue(any(step(script, Random(seed)) != script for seed in range(9)))


class Corpus(RewriteTest):
    def verdict_of(self, text, listed):
        """A listed verdict can be wrong, and this test is about what a rewrite changes."""
        found = plain_verdict(text)
        return found if found in DECISIVE else listed

    def test_no_verdict_flips(self):
        folders = ("pitfalls", "existential", "fixpoint", "chc-comp")
        tasks = [task for name in folders for task in read_tasks(CORPUS / name / "expected.tsv")]
        self.check_rewrites([(task.path, task.expected) for task in tasks], 12, share=0.5)


if __name__ == "__main__":
    if "Corpus" in sys.argv and not CORPUS.is_dir():
        print(f"skipped: there is no {CORPUS}")
        sys.exit(SKIPPED)
    unittest.main()
