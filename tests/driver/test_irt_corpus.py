"""Programs that are kept outside the project: those of mist, the paper's tool, and unsafe ones."""

import os
import sys
import unittest
from pathlib import Path

from irt_program import irt2ehc, require_refuted, require_safe, solve
from irt_timing import CORPUS_STUDIES
from program import require, require_verdicts

CORPUS = Path(os.environ["EHC_CORPUS"]) / "irt"
FAULTS = CORPUS.parent / "faults"
PROGRAMS = CORPUS.parent / "irt-programs"
SKIPPED = 77

# How many of mist's programs the solver must decide. One that irt2ehc refuses does not count.
LEAST_DECIDED = 50

# The line of each bug in faults/irt. These are model-labelled.
BUGS = {
    "double-free-verified": 8,
    "ghost-empties-pair": 8,
    "ghost-hides-strict-argument": 4,
    "measure-breaks-field": 4,
    "measure-divides-by-zero": 4,
}

# The programs of todo/ that expected.tsv leaves out. These verdicts are model-labelled.
UNFINISHED = {
    "anf-breaks-things": "sat",
    "cps": "sat",
    "for": "sat",
    "idr_intro": "sat",
    "implicitData": "ill-formed",  # `foo` is not defined
    "linearAccess": "ill-formed",  # one comment
    "mochi-a-checksum": "unsat",  # `checksum` may index the array anywhere
    "mochi-a-test-upd": "sat",
    "mochi-d3": "sat",
    "mochi-l-forall-leq": "unsat",  # so may `isNil`, `hd` and `tl`
    "mochi-l-isort": "ill-formed",  # `len` is not bound
    "mochi-l-len-append": "sat",
    "mochi-repeat-add": "sat",
    "multiPi": "ill-formed",  # `assert` is a number
    "pagination3": "sat",
    "shillSet": "ill-formed",  # a value of any type is looked up in a set of integers
    "while": "unsat",  # the final state is chosen before the loop's body chooses its own
}


def expected():
    rows = (CORPUS / "expected.tsv").read_text().splitlines()[1:]
    assert rows, "expected.tsv lists nothing"
    return dict(row.split("\t") for row in rows)


def require_outcome(name, allowed):
    """Returns whether it took the solver's verdict."""
    run = irt2ehc(CORPUS / name)
    if run.status != 0:
        require("ill-formed" in allowed, "expected constraints", run)
    else:
        require_verdicts(solve(run.stdout), allowed[:1])
    return run.status == 0


class Mist(unittest.TestCase):
    def test_each_gets_its_verdict(self):
        outcomes = {"safe": ["sat"], "rejected": ["unsat", "ill-formed"]}
        decided = 0
        for name, verdict in expected().items():
            with self.subTest(name):
                decided += require_outcome(name, outcomes[verdict])
        self.assertGreaterEqual(decided, LEAST_DECIDED)

    def test_each_unfinished_program_is_decided(self):
        names = {f"todo/{path.name}" for path in CORPUS.glob("todo/*.irt")} - set(expected())
        for name in sorted(names):
            with self.subTest(name):
                require_outcome(name, [UNFINISHED[Path(name).stem]])

    def test_congruence_suffices_for_the_studies_that_mist_verifies(self):
        for study, name in CORPUS_STUDIES.items():
            if study != "d2":
                with self.subTest(study):
                    run = solve(irt2ehc(CORPUS / name).stdout, "--qe=congruence")
                    require_verdicts(run, ["sat"])
                    self.assertEqual(": warning: " in run.stderr, study == "tcp", run.stderr)


def rows_of(folder):
    return [row.split("\t") for row in (folder / "expected.tsv").read_text().splitlines()[1:]]


@unittest.skipUnless(FAULTS.is_dir(), "there is no corpus of faults")
class Faults(unittest.TestCase):
    def test_each_gives_its_result(self):
        rows = [row for row in rows_of(FAULTS) if row[0].startswith("irt/")]
        self.assertGreaterEqual(len(rows), len(BUGS))
        for name, result, _ in rows:
            program = (FAULTS / name).read_text(encoding="utf-8")
            with self.subTest(name):
                if result == "not safe":
                    require_refuted(program, str(BUGS.get(Path(name).stem, r"\d+")))
                elif result == "warning":
                    front = irt2ehc(stdin=program)
                    self.assertIn(": warning: ", front.stderr + solve(front.stdout).stderr)
                elif "variance marks" in result:
                    require_refuted(program, r"\d+", "variance mark")
                else:
                    require_safe(program)


@unittest.skipUnless(PROGRAMS.is_dir(), "there is no corpus of programs")
class Programs(unittest.TestCase):
    def test_each_gives_its_result(self):
        self.assertTrue(rows_of(PROGRAMS))
        for name, result in rows_of(PROGRAMS):
            program = (PROGRAMS / name).read_text(encoding="utf-8")
            with self.subTest(name):
                if result == "safe":
                    require_safe(program)
                else:
                    require_refuted(program, r"\d+")


if __name__ == "__main__":
    if not CORPUS.is_dir():
        print(f"There is no corpus at {CORPUS}.")
        sys.exit(SKIPPED)
    unittest.main()
