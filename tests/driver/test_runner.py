"""The benchmark scripts, on mock solvers. A task is a shell script, which the mocks run."""

import contextlib
import csv
import io
import json
import re
import sys
import unittest
from pathlib import Path
from unittest import mock
from xml.etree import ElementTree

from checkout import write_track
from coprocess import eventually, status
from problems import SAFE
from program import PATIENCE, Z3
from runner.process import execute
from runner.progress import with_progress
from runner.solvers import PROJECT
from scratch import ScratchTest

FIXTURES = Path(__file__).parent / "fixtures"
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


class Certificates(RunnerTest):
    def test_they_are_kept_and_confirmed_afterwards(self):
        self.install('for o; do case $o in --certificate=*) proof=${o#*=};; esac; done; . "$task"')
        claims = ["false", "true", "(nonsense)"]
        scripts = [f"printf '(assert {claim})\\n(check-sat)\\n' > $proof" for claim in claims]
        tasks = [("A", "sat", f"{script}; echo sat") for script in [*scripts, ":"]]
        self.list_tasks(*tasks, ("A", "sat", "echo unknown"))
        run = self.benchmark(solvers=["c=ehcsolve --certificate"])
        self.assertIn("| c | z3 | 4 | 0 | 0 | 0 | 0 | 1 | 3 | 0.0% |", run.stdout)
        doubter = self.write_program("doubter", "echo unknown")
        for options in (["--confirm", f"--z3={Z3}", f"--cvc5={doubter}"], []):
            run = self.benchmark("--report-only", *options, solvers=[])
            self.assertEqual(run.status, 1)
            self.assertIn("| c | z3 | 4 | 1 | 0 | 1 | 1 | 1 | 0 | 25.0% |", run.stdout)
            self.assertIn("| c | cvc5 | 4 | 0 | 3 | 0 | 0 | 1 | 0 | 0.0% |", run.stdout)
            self.assertIn("`task1`: certificate refuted by z3", run.stdout)

    def test_models_are_confirmed_by_the_competitions_method(self):
        """The task is a script for the solver, in comments, and a problem for the judges."""
        self.install("sed -n 's/^;//p' \"$task\"")
        problem = "(declare-fun p () Bool)(assert p)(check-sat)"
        models = [
            "((define-fun p () Bool true))",
            "((define-fun p () Bool false))",
            "((define-fun p () Bool true)) (more)",
            "((define-fun q () Bool true) (define-fun p () Bool q))",
            "((define-fun-rec q () Bool true) (define-fun p () Bool q))",
        ]
        self.list_tasks(*[("A", "sat", f";sat\n;{model}\n{problem}") for model in models])
        doubter = self.write_program("doubter", "echo unknown")
        judges = ["--confirm", f"--z3={Z3}", f"--cvc5={doubter}"]
        run = self.benchmark(*judges, solvers=["m=ehcsolve --model"])
        self.assertIn("| m | z3 | 4 | 1 | 0 | 1 | 1 | 1 | 0 | 25.0% |", run.stdout)
        self.assertIn("| m, recursive | z3 | 1 | 0 | 0 | 1 | 0 | 0 | 0 | 0.0% |", run.stdout)
        self.assertIn("`task1`: model refuted by z3", run.stdout)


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


class Figures(RunnerTest):
    """The results are written out here, so that no figure depends on a clock."""

    # For each task: the verdict, seconds and MiB of `a<b`, then those of z3.
    RUNS = (
        (("sat", 1, 30), ("sat", 4, 10)),
        (("sat", 2, 80), ("sat", 2, 20)),
        (("sat", 0.5, 100), ("sat", 1, 10)),
        (("sat", 3, 200), ("unknown", 1, 10)),
        (("unsat", 1, 50), ("sat", 1, 10)),
        (("sat", 2.5, 50), ("unknown", 1, 40)),
    )

    def setUp(self):
        super().setUp()
        self.list_tasks(*[(track, "sat", "") for track in "AAABBB"])
        entries = [{"format": 1, "timeout": 5}]
        for side, (name, engine) in enumerate([("a<b", "bmc"), ("z3", None)]):
            entries.append({"setup": {"name": name, "options": [], "version": "1"}})
            for number, runs in enumerate(self.RUNS):
                figures = dict(zip(["verdict", "seconds", "mebibytes"], runs[side]))
                run = {"solver": name, "task": f"task{number}", "ending": "finished"}
                entries.append({"result": {**run, **figures, "engine": engine}})
        self.results.write_text("".join(json.dumps(entry) + "\n" for entry in entries))

    def report(self, *options, solvers=()):
        return self.benchmark("--report-only", *options, solvers=solvers)

    def plot(self, name):
        """The texts, and the points of each series."""
        self.report("--plots", self.folder / "plots")
        root = ElementTree.parse(self.folder / "plots" / name).getroot()
        paths = [e.get("d") for e in root.iter() if e.get("stroke-width") in ("2", "5")]
        series = [[(int(x), int(y)) for x, y in re.findall(r"(\d+),(\d+)", d)] for d in paths]
        return list(root.itertext()), series

    def test_a_miss_or_a_wrong_answer_costs_twice_the_timeout(self):
        report = self.report().stdout
        self.assertIn("| total | a<b | 6 | 5 | 1 | 0 | 0 | 9.0 | 3.17 | 65 | 200 |", report)
        self.assertIn("| total | z3 | 6 | 4 | 0 | 0 | 0 | 8.0 | 4.67 | 10 | 40 |", report)

    def test_ratios_are_taken_on_the_tasks_that_both_solve(self):
        report = self.report().stdout
        self.assertIn("| total | a<b | 6 | 3 | 2 | 1 | 1.250 | 0.500 | 4.000 |", report)
        self.assertIn("| B | a<b | 3 | 0 | 2 | 1 | 2.000 | - | - |", report)
        self.assertIn("| a<b | bmc | 5 | 2 |", report)

    def test_the_baseline_can_be_chosen(self):
        report = self.report("--baseline=a<b").stdout
        self.assertIn("| total | z3 | 6 | 3 | 1 | 2 | 0.800 | 2.000 | 0.250 |", report)
        self.assertIn("c is not among the solvers", self.report("--baseline=c").stderr)

    def test_the_solvers_can_be_chosen(self):
        self.assertNotIn("a<b", self.report(solvers=["z3"]).stdout)
        self.assertIn("no solver c, only: a<b, z3", self.report(solvers=["c"]).stderr)

    def test_a_report_does_not_touch_a_file_that_is_being_written(self):
        content = self.results.read_text() + '{"result": {"sol'
        self.results.write_text(content)
        self.assertIn("| total | z3 | 6 |", self.report().stdout)
        self.assertEqual(self.results.read_text(), content)

    def test_the_table_has_the_engine_of_each_task(self):
        self.report("--table", self.folder / "runs.tsv")
        lines = (self.folder / "runs.tsv").read_text().splitlines()
        rows = list(csv.DictReader(lines, delimiter="\t"))
        self.assertEqual(len(rows), 12)
        wanted = {"task": "task3", "track": "B", "engine": "bmc", "mebibytes": "200"}
        self.assertEqual({column: rows[3][column] for column in wanted}, wanted)

    def test_the_cactus_plot_climbs_through_the_solved_tasks(self):
        texts, (ours, theirs) = self.plot("cactus.svg")
        self.assertLessEqual({"a<b: 5", "z3: 4"}, set(texts))
        self.assertEqual((len(ours), len(theirs)), (5, 4))
        self.assertEqual(sorted(ours), sorted(ours, key=lambda point: -point[1]))

    def test_the_scatter_plot_puts_misses_on_its_edges(self):
        texts, (dots,) = self.plot("scatter.svg")
        self.assertIn("Solved by both: 3, only a<b: 2, only z3: 1", texts)
        side = max(x for x, _ in dots)
        self.assertEqual(len(dots), 6)
        self.assertEqual(sum(x == side for x, _ in dots), 2)
        self.assertEqual(sum(y == 0 for _, y in dots), 1)
        self.assertEqual(sum(x + y > side for x, y in dots), 4)  # below the diagonal


class OlderResults(RunnerTest):
    def test_a_file_without_memory_opens_whole(self):
        self.results.write_bytes((FIXTURES / "without-memory.jsonl").read_bytes())
        names = [self.write(f"{n}.smt2", "").name for n in ("counter", "overflow", "reservoir")]
        self.write("list.tsv", "file\texpected\n" + "".join(f"{name}\topen\n" for name in names))
        run = self.benchmark("--report-only", "--plots", self.folder, solvers=())
        self.assertEqual((run.status, run.stderr), (0, ""))
        for row in [
            "| total | ehcsolve | 3 | 3 | 0 | 0 | 0 | 0.2 | 0.07 | - | - |",
            "| total | z3 | 3 | 2 | 0 | 0 | 0 | 0.5 | 1.51 | - | - |",
            "| total | ehcsolve | 3 | 2 | 1 | 0 | 1.500 | 0.298 | - |",
            "| model | 2 | 0 | 0 | 0 | 0 |",
            "| ehcsolve | game | 2 | 1 |",
        ]:
            self.assertIn(row, run.stdout)

    def test_it_can_be_extended(self):
        self.results.write_bytes((FIXTURES / "without-memory.jsonl").read_bytes())
        self.write("counter.smt2", "echo sat")
        self.write("list.tsv", "file\texpected\ncounter.smt2\tsat\n")
        self.benchmark("--timeout=2", solvers=["new=ehcsolve"])
        run = self.benchmark("--report-only", solvers=())
        self.assertIn("| total | new | 1 | 0 | 1 | 0 |", run.stdout)


class Memory(RunnerTest):
    # Fills 60 MiB, then forks two workers that share it and fill 30 MiB each.
    FAMILY = """
import os, time
shared = b"x" * (60 << 20)
ready, report = os.pipe()
for _ in range(2):
    if os.fork() == 0:
        own = b"y" * (30 << 20)
        os.write(report, b"!")
        time.sleep(60)
    os.read(ready, 1)
time.sleep(1.5)
"""

    def peak(self, code):
        self.list_tasks(("A", "sat", code + "\nprint('sat')"))
        self.benchmark(solvers=[f"python={sys.executable}"])
        return json.loads(self.results.read_text().splitlines()[-1])["result"]["mebibytes"]

    def test_workers_add_up_and_shared_pages_count_once(self):
        self.assertTrue(120 < (peak := self.peak(self.FAMILY)) < 160, peak)

    def test_a_peak_just_before_the_exit_is_not_missed(self):
        self.assertTrue(80 < (peak := self.peak("b'x' * (80 << 20)")) < 120, peak)


class Competition(RunnerTest):
    def run_checkout(self):
        return self.run_script(
            "run.py", self.folder, "--results", self.results, "--solver=ehcsolve"
        )

    def test_a_checkout_is_a_list(self):
        write_track(self.folder, "LIA", {"a!": ("echo sat", True), "b": ("echo sat", False)})
        write_track(self.folder, "BV", {"c": ("echo unsat", None)})
        run = self.run_checkout()
        self.assertIn("| BV | ehcsolve | 1 | 1 | 0 |", run.stdout)
        self.assertIn("| LIA | ehcsolve | 2 | 1 | 1 |", run.stdout)
        self.assertIn("`family/b.smt2`: wrong: sat, expected unsat", run.stdout)

    def test_what_is_missing_is_named(self):
        self.assertIn("no file TRACK.set", self.run_checkout().stderr)
        write_track(self.folder, "LIA", {"a": ("", True)})
        (self.folder / "family/a.smt2").unlink()
        self.assertIn("a.yml: input_files must name", self.run_checkout().stderr)


class Scheduling(RunnerTest):
    def test_the_timeout_kills_the_whole_group(self):
        self.list_tasks(("A", "sat", f"sleep 100 & echo $! > {self.folder}/pid; wait; echo sat"))
        run = self.benchmark("--timeout=1")
        self.assertIn("| total | ehcsolve | 1 | 0 | 0 | 0 | 0 |", run.stdout)
        child = int((self.folder / "pid").read_text())
        self.assertTrue(eventually(lambda: status(child, "State")[:1] in ("", "Z")))

    def test_only_solvers_on_one_core_share_the_machine(self):
        meet = f"until [ $(wc -l < {self.log}) -ge 2 ]; do sleep 0.05; done; echo sat"
        self.list_tasks(("A", "sat", meet), ("A", "sat", meet))
        for name, command, solved in [
            ("peer", self.solver, 2),
            ("single", "ehcsolve --jobs=1", 2),
            ("ours", "ehcsolve", 1),
        ]:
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
