"""The driver of the input files must notice each way in which a solver can disappoint them."""

import contextlib
import io
import os
import unittest
from pathlib import Path
from unittest import mock

from case import Case
from problems import SAFE
from runner.process import execute
from scratch import ScratchTest

REFUSAL = """echo '(error "bad name")'; printf '%s:2:3: error: bad name\\nab c\\n  ^\\n' "$1" >&2"""

# What every mock does about certificates and witnesses, unless the test sets another outcome.
EVIDENCE = """for option; do case $option in
  --certificate=*) printf '(assert %s)\\n(check-sat)\\n' "${DENIAL-false}" > "${option#*=}";;
  --check-*) echo "${REVIEW-valid}"; exit;;
  --cex) trap 'status=$?; echo "(counterexample)"; exit $status' EXIT;;
esac; done
"""


class Driver(ScratchTest):
    def check(self, text, solver, name="case.smt2"):
        program = self.write_program("solver", EVIDENCE + solver)
        with mock.patch("program.EHCSOLVE", program), contextlib.redirect_stdout(io.StringIO()):
            Case(self.write(name, text)).check()

    def fails(self, complaint, *case):
        with self.subTest(complaint), self.assertRaisesRegex(AssertionError, complaint):
            self.check(*case)

    def test_bad_directives(self):
        for text in ["", "; options: -v", "; expect: sta", "; error: bad", "; stdout:"]:
            with self.subTest(text), self.assertRaises(ValueError):
                self.check(text, "echo sat")

    def test_verdicts_and_status(self):
        self.check("; expect: sat,unsat", "echo sat; echo unsat")
        self.check("; expect: unsat", "echo unsat; exit 1", "case.ehc")
        self.fails("expected ..sat", "; expect: sat,unsat", "echo unsat; echo sat")
        self.fails("status 1", "; expect: unsat", "echo unsat", "case.ehc")
        self.fails("crashed", "; expect: sat", "echo sat; kill -KILL $$")
        self.fails("sanitizer", "; expect: sat", "echo sat; echo 'a.c:1: runtime error: x' >&2")
        self.fails("on standard output", "; stdout: hello", "echo hello >&2")
        self.fails("on standard error", "; stderr: hello", "echo hello")

    def test_variations(self):
        solver = 'case "$*" in *{}*) echo {};; *) echo unsat;; esac'
        self.check("; expect: unsat", solver.format("=bmc", "unknown"))
        self.fails("wrong verdict", "; expect: unsat", solver.format("=bmc", "sat"))
        self.fails("expected ..unsat", "; expect: unsat", solver.format("--cex", "unknown"))
        two_runs = "; expect: unsat\n; options: --one\n; options: --two"
        self.fails("expected ..unsat", two_runs, solver.format("--two", "unknown"))

    def test_a_defect_fails_a_test_whose_verdicts_are_right(self) -> None:
        solver = 'echo unsat; echo "pdr: model rejected" >> "$EHC_DEFECT_LOG"'
        with mock.patch.dict(os.environ, EHC_DEFECT_LOG=str(self.write("log", ""))):
            self.fails("a defect in pdr", "; expect: unsat", solver)
        watch = str(Path(__file__).parents[1] / "watch.sh")
        for code, status in [(solver, 1), ("echo unsat", 0), ("exit 77", 77)]:
            self.assertEqual(execute(["sh", watch, "sh", "-c", code], 60).status, status)

    def test_models(self):
        solver = "echo sat; echo '((define-fun count ((n Int)) Bool (<= n {})))'"
        self.check("; expect: sat" + SAFE, solver.format(5))
        self.fails("refuted", "; expect: sat" + SAFE, solver.format(6))

    def test_evidence(self):
        with mock.patch.dict(os.environ, DENIAL="true"):
            self.fails("certificate is refuted", "; expect: unsat", "echo unsat")
        with mock.patch.dict(os.environ, REVIEW="unknown"):
            self.fails("to read back", "; expect: unsat", "echo unsat")

    def test_errors(self):
        self.check("; error: 2:3: bad", f"{REFUSAL}; exit 2")
        self.fails("status 2", "; error: 2:3: bad", REFUSAL)
        self.fails("error at 2:4", "; error: 2:4: bad", f"{REFUSAL}; exit 2")
        self.fails("in the message", "; error: 2:3: ab c", f"{REFUSAL}; exit 2")
        self.fails("caret", "; error: 2:3: bad", f"{REFUSAL.replace('^', '')}; exit 2")
        self.fails(r"expected \[\]", "; error: 2:3: bad", f"echo sat; {REFUSAL}; exit 2")


if __name__ == "__main__":
    unittest.main()
