"""What was written against release 0.1.0 keeps working, and what was stored with it opens whole.

In the release's transcript.txt, `$ COMMAND` is followed by its whole standard output, by lines
`! TEXT` that its standard error must have, and by `[STATUS]`. Within a line, `...` is any text.
"""

from __future__ import annotations

import csv
import os
import re
import shutil
import sys
import unittest
from pathlib import Path

from program import EHCSOLVE, PATIENCE, ehcsolve, require, require_clean_end, require_verdicts
from runner.process import Execution, execute
from scratch import ScratchTest

PROJECT = Path(__file__).resolve().parents[2]
RELEASE = PROJECT / "tests/release/0.1.0"
EXCHANGE = re.compile(r"(?m)^\$ (.*)\n((?:.*\n)*?)((?:! .*\n)*)\[(\d)\]$")
# Keys of JSON that came later. They follow all those of the release.
NEW_KEYS = re.compile(r'(?m),"(?:model|counterexample)_data":\{.*(?=\}$)')
PROGRAMS = {"ehcsolve": EHCSOLVE, "fixpoint": EHCSOLVE, "irt2ehc": os.environ["IRT2EHC"]}


def pattern(text: str) -> str:
    return ".*".join(map(re.escape, text.split("...")))


def rows(table: Path) -> list[dict[str, str]]:
    return list(csv.DictReader(table.read_text().splitlines(), delimiter="\t"))


class Release(ScratchTest):
    def setUp(self) -> None:
        super().setUp()
        shutil.copytree(RELEASE, self.folder, dirs_exist_ok=True)
        self.addCleanup(os.chdir, Path.cwd())
        os.chdir(self.folder)
        for name, program in PROGRAMS.items():
            Path(name).symlink_to(program)

    def shell(self, command: str) -> Execution:
        run = execute(["sh", "-c", f'PATH="$PWD"; {command}'], PATIENCE)
        require_clean_end(run)
        return run

    def test_commands_do_as_they_did(self) -> None:
        transcript = Path("transcript.txt").read_text()
        exchanges = EXCHANGE.findall(transcript)
        self.assertEqual(len(exchanges), transcript.count("\n$ "))
        for command, output, errors, status in exchanges:
            with self.subTest(command):
                run = self.shell(command)
                require(run.status == int(status), f"expected status {status}", run)
                said = NEW_KEYS.sub("", run.stdout)
                require(bool(re.fullmatch(pattern(output), said)), f"expected\n{output}", run)
                for line in errors.splitlines():
                    found = re.search(f"(?m)^{pattern(line[2:])}$", run.stderr)
                    require(bool(found), f"expected {line}", run)

    def test_the_header_keeps_its_layout_and_its_clients(self) -> None:
        released, current = (
            execute([os.environ[f"EHC_{header}_CLIENT"]], PATIENCE)
            for header in ("RELEASED", "CURRENT")
        )
        for run in (released, current):
            require_clean_end(run)
            require(run.status == 0 and "EhcReply.solutions" in run.stdout, "a check failed", run)
        self.assertEqual(current.stdout, released.stdout)

    def test_a_recursive_unknown_with_further_variables_needs_the_pragma(self) -> None:
        check = ["--check-model=wide.model", "wide.ehc"]
        run = ehcsolve(*check)
        require(run.status == 2 and "--pragma=--wide-scope" in run.stderr, "expected advice", run)
        self.assertEqual(ehcsolve("--pragma=--wide-scope", *check).stdout, "valid\n")

        self.assertIn('(fixpoint "--wide-scope")', ehcsolve("wide.ehc").stderr)
        self.write("wide.ehc", '(fixpoint "--wide-scope")\n' + Path("wide.ehc").read_text())
        require_verdicts(ehcsolve("wide.ehc"), ["sat"])
        self.assertEqual(ehcsolve(*check).stdout, "valid\n")

    def test_benchmark_results_open_whole(self) -> None:
        options = ["--results", "results.jsonl", "--report-only", "--table", "new.tsv"]
        runner = str(PROJECT / "benchmarks/run.py")
        run = execute([sys.executable, runner, "tasks.tsv", *options], PATIENCE)
        require(run.status == 0, "the results were refused", run)
        for line in Path("report.md").read_text().splitlines():
            self.assertIn(line.removesuffix("|"), run.stdout)  # further columns may follow
        stored, read = rows(Path("runs.tsv")), rows(Path("new.tsv"))
        self.assertEqual([{column: row[column] for column in stored[0]} for row in read], stored)


if __name__ == "__main__":
    unittest.main()
