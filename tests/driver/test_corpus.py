"""Problems that are kept outside the project. Each folder has an expected.tsv."""

import os
import sys
import unittest
from pathlib import Path

from program import (
    STRATEGIES,
    ehcsolve,
    require_nothing_wrong,
    require_sound_model,
    require_verdicts,
    verdicts,
)
from runner.tasks import read_tasks, sample

CORPUS = Path(os.environ["EHC_CORPUS"])
SKIPPED = 77  # the status by which ctest knows


def tasks_of(folder):
    tasks = read_tasks(CORPUS / folder / "expected.tsv")
    assert tasks, f"{folder} lists nothing"
    return tasks


class Pitfalls(unittest.TestCase):
    def test_each_gets_its_answer(self):
        for task in tasks_of("pitfalls"):
            with self.subTest(task.name):
                self.check_answer(task)

    def check_answer(self, task):
        require_verdicts(ehcsolve(task.path), task.expected.split(","))
        run = ehcsolve("--model", "--cex", task.path)
        require_verdicts(run, task.expected.split(","))
        if task.expected == "sat":
            require_sound_model(run, task.path.read_text())


class Existential(unittest.TestCase):
    def test_no_strategy_is_wrong(self):
        for task in tasks_of("existential"):
            for strategy in STRATEGIES:
                with self.subTest(task.name, strategy=strategy):
                    run = ehcsolve(f"--qe={strategy}", "--timeout=0.5", task.path)
                    require_nothing_wrong(run, [task.expected])

    def test_nearly_all_are_decided_and_certified(self):
        missed = [
            task.name
            for task in tasks_of("existential")
            if verdicts(ehcsolve("--certify", "--timeout=15", task.path)) != [task.expected]
        ]
        self.assertLessEqual(len(missed), 3, missed)


class Elimination(unittest.TestCase):
    def test_most_acyclic_problems_are_proved(self):
        proved = [
            task.name
            for task in tasks_of("existential")
            if task.name.startswith(("ghost/", "arith/"))
            and task.expected == "sat"
            and verdicts(ehcsolve("--engine=elim", "--timeout=10", task.path)) == ["sat"]
        ]
        self.assertGreaterEqual(len(proved), 10, proved)


class Fixpoint(unittest.TestCase):
    def test_no_verdict_is_wrong(self):
        """A file may be refused, since not every form of the format is read."""
        answered = 0
        for task in tasks_of("fixpoint"):
            with self.subTest(task.name):
                found = verdicts(ehcsolve("--timeout=1", task.path))
                self.assertFalse(any(map(task.contradicts, found)), found)
                answered += found == [task.expected]
        self.assertGreater(answered, 0)


class Competition(unittest.TestCase):
    def test_a_sample_is_read_and_none_is_wrong(self):
        for task in sample(tasks_of("chc-comp"), size=48, seed=1):
            with self.subTest(task.name):
                require_nothing_wrong(ehcsolve("--timeout=1", task.path), [task.expected])


if __name__ == "__main__":
    if not CORPUS.is_dir():
        print(f"skipped: there is no {CORPUS}")
        sys.exit(SKIPPED)
    unittest.main()
