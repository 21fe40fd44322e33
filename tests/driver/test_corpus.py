"""Problems that are kept outside the project. Each folder has an expected.tsv."""

import os
import re
import sys
import time
import unittest
from functools import partial
from pathlib import Path

import flux_grammar
from coprocess import Coprocess, eventually
from program import (
    STRATEGIES,
    as_flux,
    ehcsolve,
    require_nothing_wrong,
    require_sound_model,
    require_verdicts,
    verdicts,
)
from quota import require_decided
from runner.tasks import DECISIVE, Task, read_tasks, sample

CORPUS = Path(os.environ["EHC_CORPUS"])
SKIPPED = 77  # the status by which ctest knows


def tasks_of(folder):
    tasks = read_tasks(CORPUS / folder / "expected.tsv")
    assert tasks, f"{folder} lists nothing"
    return tasks


def decides(test: unittest.TestCase, options: list[str], task: Task, seconds: float) -> bool:
    """A wrong verdict fails the test."""
    with test.subTest(task.name, options=options):
        run = ehcsolve(*options, f"--timeout={seconds}", task.path)
        require_nothing_wrong(run, [task.expected])
        return verdicts(run)[0] in DECISIVE
    return False


class Pitfalls(unittest.TestCase):
    def test_each_gets_its_answer(self):
        validated = 0
        for task in tasks_of("pitfalls"):
            with self.subTest(task.name):
                validated += self.check_answer(task)
        print(f"{validated} models validated")
        self.assertGreaterEqual(validated, 8)

    def check_answer(self, task):
        """Returns whether it has a model that z3 proves valid."""
        require_verdicts(ehcsolve(task.path), task.expected.split(","))
        run = ehcsolve("--model", "--cex", task.path)
        require_verdicts(run, task.expected.split(","))
        return task.expected == "sat" and require_sound_model(run, task.path.read_text())


class Meaning(unittest.TestCase):
    """Inputs that are easily read with another meaning than their author's."""

    def test_each_gets_its_result(self):
        rows = (CORPUS / "faults" / "expected.tsv").read_text().splitlines()
        rows = [row.split("\t") for row in rows if row.startswith("meaning/")]
        self.assertGreaterEqual(len(rows), 10)
        for name, expected, _ in rows:
            with self.subTest(name):
                self.check_result(CORPUS / "faults" / name, expected)

    def check_result(self, path, expected):
        run = ehcsolve(path)
        if expected in ("error", "not sat"):
            self.assertEqual((run.status, verdicts(run)), (2, []))
            return
        require_verdicts(run, [expected])
        if path.suffix == ".ehc":
            converted = ehcsolve(stdin=ehcsolve("--emit=smtlib", path).stdout)
            require_verdicts(converted, [expected])


class Clients(unittest.TestCase):
    """What real tools send or expect. Each runs in the mode that its row is about."""

    def test_each_gets_its_result(self):
        rows = (CORPUS / "faults" / "expected.tsv").read_text().splitlines()
        rows = [row.split("\t") for row in rows if row.startswith("clients/")]
        self.assertGreaterEqual(len(rows), 10)
        checks = {
            "sat": self.is_sat,
            "unknown or sat, promptly": self.ends_by_itself,
            "unsat or unknown, then sat": partial(self.goes_on, ["--timeout=0.3"]),
            "unsat or unknown within 1.3 s, then sat": partial(self.goes_on, []),
        }
        for name, expected, _ in rows:
            with self.subTest(name):
                checks[expected](CORPUS / "faults" / name)

    def is_sat(self, path):
        require_verdicts(ehcsolve(path), ["sat"])
        text = path.read_text()
        if "(constraint" in text:
            reply = as_flux(text)
            self.assertEqual(reply["status"]["tag"], "Safe")
            self.assertEqual(flux_grammar.check_reply(reply), text.count("(var "))

    def ends_by_itself(self, path):
        """Before the time that stands in for work that Z3 does not count."""
        run = ehcsolve("--check-timeout=5", path)
        self.assertIn(run.stdout, ("sat\n", "unknown\n"))
        self.assertNotIn("timeout", run.stderr)

    def goes_on(self, options, path):
        """As a co-process. A busy machine may miss the time in any one run, but not in all."""
        first, second = path.read_text().split("(pop)")

        def attempt():
            with Coprocess(*options) as solver:
                start = time.monotonic()
                solver.send(first)
                self.assertIn(solver.receive(), ("unsat", "unknown"))
                seconds = time.monotonic() - start
                solver.send(f"(pop){second}")
                return (solver.receive(), solver.finish()) == ("sat", 0) and seconds <= 1.3

        self.assertTrue(eventually(attempt, seconds=30))


class Existential(unittest.TestCase):
    def test_each_strategy_decides_many_and_none_wrongly(self):
        for strategy in STRATEGIES:
            with self.subTest(strategy):
                solve = partial(decides, self, [f"--qe={strategy}"])
                require_decided(25, tasks_of("existential"), solve, seconds=0.3)

    def test_nearly_all_are_decided_and_certified(self):
        tasks = tasks_of("existential")
        require_decided(len(tasks) - 3, tasks, partial(decides, self, ["--certify"]), seconds=1)


class Elimination(unittest.TestCase):
    def test_most_acyclic_problems_are_proved(self):
        tasks = [
            task
            for task in tasks_of("existential")
            if task.name.startswith(("ghost/", "arith/")) and task.expected == "sat"
        ]
        require_decided(10, tasks, partial(decides, self, ["--engine=elim"]), seconds=1)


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

    def test_z3_proves_most_models_valid(self):
        validated = 0
        for task in self.decided:
            if task.expected == "sat":
                with self.subTest(task.name):
                    run = ehcsolve("--model", task.path)
                    validated += require_sound_model(run, task.path.read_text())
        print(f"{validated} models validated")
        self.assertGreaterEqual(validated, 40)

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
    def test_a_part_of_a_sample_is_decided_and_none_wrongly(self):
        tasks = sample(tasks_of("chc-comp"), size=48, seed=1)
        require_decided(22, tasks, partial(decides, self, []), seconds=0.5)


if __name__ == "__main__":
    if not CORPUS.is_dir():
        print(f"skipped: there is no {CORPUS}")
        sys.exit(SKIPPED)
    unittest.main()
