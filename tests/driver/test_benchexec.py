"""The tool-info module and the benchmark definition, under the real BenchExec."""

import os
import shutil
import sys
import unittest
from pathlib import Path
from unittest import mock
from xml.etree import ElementTree

from checkout import write_track
from problems import HARD, SAFE, UNSAFE
from program import EHCSOLVE, PATIENCE, ehcsolve, require, require_verdicts
from runner.models import competition_query
from runner.process import execute
from runner.solvers import PROJECT
from scratch import ScratchTest

SKIPPED = 77

try:
    from benchexec.tools.template import BaseTool2
    from benchexec.util import ProcessExitCode
except ImportError:
    print("skipped: the package benchexec is not installed")
    sys.exit(SKIPPED)

sys.path.append(str(PROJECT))
from benchmarks.benchexec.ehcsolve import Tool  # noqa: E402

# A test has no business in the machine's cgroups, so BenchExec is shown none. That rules out its
# container, and every limit but the one on wall time.
WITHOUT_CGROUPS = """
from benchexec import benchexec, cgroups
cgroups.Cgroups.initialize = staticmethod(cgroups.Cgroups.dummy)
type(cgroups.Cgroups.dummy()).remove = lambda self: None  # one stand-in serves every run
benchexec.main()
"""
UNLIMITED = ["--no-container", "--timelimit=-1", "--memorylimit=-1", "--limitCores=-1"]


class Definition(ScratchTest):
    def setUp(self):
        super().setUp()
        self.definition = shutil.copy(PROJECT / "benchmarks/benchexec/chc-comp.xml", self.folder)
        self.checkout = self.folder / "chc-comp25-benchmarks"

    def benchexec(self, *options):
        """The root of the results, and the columns of each task."""
        places = [f"--tool-directory={Path(EHCSOLVE).parent}", f"--outputpath={self.folder}/out/"]
        arguments = [self.definition, *UNLIMITED, *places, "--no-compress-results", *options]
        with mock.patch.dict(os.environ, PYTHONPATH=str(PROJECT)):
            run = execute([sys.executable, "-c", WITHOUT_CGROUPS, *arguments], PATIENCE)
        require(run.status == 0, "BenchExec failed", run)
        root = ElementTree.parse(max(self.folder.glob("out/*.xml"), key=os.path.getsize)).getroot()
        return root, {
            Path(task.get("name")).stem: {c.get("title"): c.get("value") for c in task}
            for task in root.iter("run")
        }

    def test_every_track_is_run_and_judged(self):
        tracks = [tasks.get("name") for tasks in ElementTree.parse(self.definition).iter("tasks")]
        self.assertEqual(len(tracks), 8)
        for track in tracks[1:]:
            write_track(self.checkout, track, {track: (SAFE, True)})
        others = {"unsafe": (UNSAFE, False), "mislabelled": (UNSAFE, True), "cut": ("(a", None)}
        write_track(self.checkout, tracks[0], others)
        root, tasks = self.benchexec("--rundefinition=certify")
        self.assertEqual(root.get("options"), "--stats --certify")
        self.assertRegex(root.get("version"), r"^\d+\.\d+\.\d+")
        self.assertEqual(
            {name: (task["status"], task["category"]) for name, task in tasks.items()},
            {
                **dict.fromkeys(tracks[1:], ("true", "correct")),
                "unsafe": ("false", "correct"),
                "mislabelled": ("false", "wrong"),
                "cut": ("ERROR (2)", "error"),
            },
        )
        self.assertRegex(tasks["unsafe"]["engine"], r"^[a-z][\w-]+$")

    def test_the_log_of_the_model_track_is_one_that_the_validator_reads(self):
        model_track = PROJECT / "benchmarks/benchexec/chc-comp-model.xml"
        self.definition = shutil.copy(model_track, self.folder)
        write_track(self.checkout, "LIA", {"safe": (SAFE, True), "unsafe": (UNSAFE, False)})
        _, tasks = self.benchexec("--tasks=LIA")
        self.assertEqual({name: task["status"] for name, task in tasks.items()}, {"safe": "true"})
        (log,) = self.folder.glob("out/*.logfiles/*.log")
        self.assertIn("(define-fun count", competition_query(SAFE, log.read_text()))

    def test_a_run_that_is_too_long_is_a_timeout(self):
        write_track(self.checkout, "LIA", {"hard": (HARD, None)})
        _, tasks = self.benchexec("--rundefinition=default", "--tasks=LIA", "--walltimelimit=1")
        self.assertEqual(tasks["hard"]["status"], "TIMEOUT")


class ToolInfo(ScratchTest):
    def test_ehcsolve_accepts_the_limits(self):
        task = BaseTool2.Task.with_files([str(self.write("safe.smt2", SAFE))])
        limits = BaseTool2.ResourceLimits(memory=10 * 2**30, cpu_cores=2)
        _, *arguments = Tool().cmdline(EHCSOLVE, ["--jobs=1"], task, limits)
        self.assertEqual(arguments[:3], ["--jobs=2", "--memory=9216", "--jobs=1"])
        require_verdicts(ehcsolve(*arguments), ["sat"])

    def test_a_verdict_counts_only_after_a_regular_exit(self):
        for output, ending, expected in [
            ("unknown\n", {"value": 0}, "unknown"),
            ("unsat\n", {"value": 1}, "false"),
            ("sat\n", {"value": 2}, "ERROR"),
            ("sat\n", {"signal": 11}, "ERROR"),
            ("saturated\n", {"value": 0}, "ERROR"),
        ]:
            with self.subTest(output=output, **ending):
                exit_code = ProcessExitCode.create(**ending)
                run = BaseTool2.Run([], exit_code, BaseTool2.RunOutput([output]), None)
                self.assertEqual(Tool().determine_result(run), expected)


if __name__ == "__main__":
    unittest.main()
