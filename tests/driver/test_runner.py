"""The benchmark scripts, on mock solvers. A task is a shell script, which the mocks run."""

import contextlib
import io
import json
import re
import sys
import unittest
from unittest import mock

from coprocess import eventually, live_group
from problems import SAFE
from program import PATIENCE, Z3
from runner.process import execute
from runner.progress import with_progress
from runner.solvers import PROJECT
from scratch import ScratchTest

IDENTIFY = '[ "$1" = --version ] && echo "mock {version}" && exit; for task; do :; done\n'


class RunnerTest(ScratchTest):
    def setUp(self):
        super().setUp()
        self.log = self.write("log", "")
        self.results = self.folder / "results.jsonl"
        self.install(f'echo "$task" >> {self.log}; . "$task"')

    def install(self, code, version=1):
        self.solver = self.write_program("solver", IDENTIFY.format(version=version) + code)

    def list_tasks(self, *tasks):
        """Each task is (track, expected verdict, content)."""
        rows = ["file\ttrack\texpected"]
        for number, (track, expected, content) in enumerate(tasks):
            rows.append(f"{self.write(f'task{number}', content).name}\t{track}\t{expected}")
        self.write("list.tsv", "\n".join(rows) + "\n")

    def run_script(self, script, *options):
        command = [sys.executable, PROJECT / "benchmarks" / script, "--ehcsolve", self.solver]
        return execute([*map(str, command), *map(str, options)], PATIENCE)

    def benchmark(self, *options, solvers=("ehcsolve",)):
        chosen = [f"--solver={solver}" for solver in solvers]
        listing = self.folder / "list.tsv"
        return self.run_script("run.py", listing, "--results", self.results, *chosen, *options)

    def started(self):
        return [line.rpartition("/")[2] for line in self.log.read_text().splitlines()]


class Report(RunnerTest):
    def test_outcomes_are_counted_by_track(self):
        self.list_tasks(
            ("A", "sat", "echo sat; echo 'engine: bmc' >&2"),
            ("A", "open", "echo unsat"),
            ("A", "sat", "echo unknown"),
            ("B", "sat", "echo unsat"),
            ("B", "sat", "echo sat; kill -KILL $$"),
            ("B", "sat", "echo '(error \"skipped\")'; echo sat"),
            ("B", "sat", "exit 2"),
        )
        run = self.benchmark()
        self.assertEqual(run.status, 1)
        self.assertIn("| A | ehcsolve | 3 | 2 | 0 | 0 | 0 |", run.stdout)
        self.assertIn("| B | ehcsolve | 4 | 0 | 1 | 1 | 2 |", run.stdout)
        self.assertIn("| total | ehcsolve | 7 | 2 | 1 | 1 | 2 |", run.stdout)
        self.assertIn("| ehcsolve | bmc | 1 |", run.stdout)
        self.assertIn("`task3`: wrong: unsat, expected sat", run.stdout)
        self.assertIn("`task4`: crash", run.stdout)

    def test_the_track_may_be_absent(self):
        self.write("task", "echo sat")
        self.write("list.tsv", "file\texpected\ntask\tsat\n")
        run = self.benchmark()
        self.assertEqual((run.status, run.stderr), (0, ""))
        self.assertIn("| total | ehcsolve | 1 | 1 |", run.stdout)

    def test_the_share_of_answers_that_are_kept(self):
        flaky = 'case "$*" in *--certify*) echo unknown;; *) echo sat;; esac'
        self.list_tasks(("A", "sat", "echo sat"), ("A", "sat", flaky), ("A", "sat", "echo unknown"))
        run = self.benchmark("--answered-by=ehcsolve", solvers=["ehcsolve --certify", "ehcsolve"])
        self.assertIn("| ehcsolve --certify | 2 | 1 | 50.0% |", run.stdout)
        self.assertEqual(self.started().count("task2"), 1)

    def test_models_are_validated(self):
        self.install("echo sat; echo '((define-fun count ((n Int)) Bool (<= n 5)))'")
        self.list_tasks(("A", "sat", SAFE), ("A", "sat", SAFE.replace("(<= n 5)", "(>= n 0)")))
        run = self.benchmark("--z3", Z3, solvers=["model=ehcsolve --model"])
        self.assertIn("| model | 1 | 0 | 1 | 0 | 0 |", run.stdout)
        self.assertIn("`task1`: model refuted", run.stdout)

    def test_a_terminal_shows_progress(self):
        screen = io.StringIO()
        with mock.patch.object(screen, "isatty", lambda: True), contextlib.redirect_stderr(screen):
            self.assertEqual(list(with_progress("ab", 2, "label")), ["a", "b"])
        self.assertEqual(re.findall(r"label \[[#.]+\] (\d)/2", screen.getvalue()), ["0", "1", "2"])

    def test_start_up_times_are_compared(self):
        self.install("sleep 0.3; echo sat")
        quick = self.write_program("quick", "echo sat")
        run = self.run_script("startup.py", "--runs=3", "--z3", quick)
        self.assertGreater(float(run.stdout.partition("ratio: ")[2]), 2)
        self.assertEqual(self.run_script("startup.py", "--z3", "true").status, 2)


class Scheduling(RunnerTest):
    def test_the_timeout_kills_the_whole_group(self):
        self.list_tasks(("A", "sat", f"sleep 100 & echo $! > {self.folder}/pid; wait; echo sat"))
        run = self.benchmark("--timeout=1")
        self.assertIn("| total | ehcsolve | 1 | 0 | 0 | 0 | 0 |", run.stdout)
        child = int((self.folder / "pid").read_text())
        self.assertTrue(eventually(lambda: live_group(child) is None))

    def test_peers_share_the_machine_and_ehcsolve_does_not(self):
        meet = f"until [ $(wc -l < {self.log}) -ge 2 ]; do sleep 0.05; done; echo sat"
        self.list_tasks(("A", "sat", meet), ("A", "sat", meet))
        for name, command, solved in [("peer", self.solver, 2), ("ours", "ehcsolve", 1)]:
            self.write("log", "")
            run = self.benchmark("--peer-jobs=2", "--timeout=2", solvers=[f"{name}={command}"])
            self.assertIn(f"| total | {name} | 2 | {solved} |", run.stdout)

    def test_one_track(self):
        self.list_tasks(("A", "sat", "echo sat"), ("B", "sat", "echo sat"))
        self.benchmark("--track=B")
        self.assertEqual(self.started(), ["task1"])
        self.assertIn("the list has: A, B", self.benchmark("--track=C").stderr)

    def test_a_sample_depends_on_its_seed_and_can_be_extended(self):
        self.list_tasks(*[("A", "sat", "echo sat")] * 20)
        self.benchmark("--sample=3", "--seed=1")
        self.benchmark("--sample=5", "--seed=1")
        self.assertEqual(len(self.started()), 5)
        self.benchmark("--sample=5", "--seed=2")
        self.assertGreater(len(self.started()), 5)


class Resuming(RunnerTest):
    def setUp(self):
        super().setUp()
        self.list_tasks(("A", "sat", "echo sat"), ("A", "unsat", "echo unsat"))
        self.first = self.benchmark()

    def assert_refused(self, run, reason):
        self.assertEqual((run.status, len(self.started())), (2, 2))
        self.assertIn(reason, run.stderr)

    def test_nothing_runs_twice(self):
        self.assertEqual(self.benchmark().stdout, self.first.stdout)
        self.assertEqual(self.started(), ["task0", "task1"])

    def test_a_torn_line_is_run_again(self):
        self.results.write_text(self.results.read_text()[:-20])
        self.assertEqual(self.benchmark().status, 0)
        self.assertEqual(self.started(), ["task0", "task1", "task1"])
        self.assertEqual(len(list(map(json.loads, self.results.read_text().splitlines()))), 4)

    def test_another_timeout_is_refused(self):
        self.assert_refused(self.benchmark("--timeout=3"), "timeout of 10 s")

    def test_another_version_is_refused(self):
        self.install("echo sat", version=2)
        self.assert_refused(self.benchmark(), "mock 2")

    def test_another_format_is_refused(self):
        self.results.write_text('{"format": 99}\n')
        self.assert_refused(self.benchmark(), "format 99")

    def test_a_foreign_file_is_left_alone(self):
        self.results.write_text("notes\nand more")
        self.assert_refused(self.benchmark(), "not a results file")
        self.assertEqual(self.results.read_text(), "notes\nand more")


if __name__ == "__main__":
    unittest.main()
