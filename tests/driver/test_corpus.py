"""Problems that are kept outside the project. Each folder has an expected.tsv."""

import os
import re
import sys
import unittest
from pathlib import Path

from program import (
    STRATEGIES,
    as_flux,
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
    def setUp(self):
        self.tasks = tasks_of("fixpoint")
        self.decided = [task for task in self.tasks if task.expected in ("sat", "unsat")]

    def test_each_gets_its_verdict_plainly_and_as_flux_asks(self):
        for task in self.decided:
            with self.subTest(task.name):
                require_verdicts(ehcsolve(task.path), [task.expected])
                expected = "Safe" if task.expected == "sat" else "Unsafe"
                self.assertEqual(as_flux(task.path.read_text())["status"]["tag"], expected)

    def test_the_others_behave_as_their_notes_say(self):
        notes = (CORPUS / "fixpoint" / "expected.tsv").read_text().splitlines()
        for name, expected, note in (line.split("\t") for line in notes):
            if expected == "any":
                with self.subTest(name):
                    found = as_flux((CORPUS / "fixpoint" / name).read_text())["status"]["tag"]
                    self.assertEqual(found, "Crash" if note.startswith("ill-") else "Safe")

    def test_nine_in_ten_need_no_qualifier(self):
        safe = [task.path.read_text() for task in self.decided if task.expected == "sat"]
        runs = [ehcsolve("--timeout=10", stdin=without_qualifiers(text)) for text in safe]
        self.assertGreaterEqual(sum(verdicts(run) == ["sat"] for run in runs), 0.9 * len(safe))


def without_qualifiers(text):
    text = re.sub(r"(?m);.*", "", text)
    while (start := text.find("(qualif")) >= 0:
        end, depth = start + 1, 1
        while depth:
            depth += (text[end] == "(") - (text[end] == ")")
            end += 1
        text = text[:start] + text[end:]
    return text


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
