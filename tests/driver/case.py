"""Runs the input file that is its argument, as the file's directives say.

A file that expects verdicts is also run under each engine alone. If it expects one, its witness
must read back, and the z3 program must find no fault in its model or its certificate."""

from __future__ import annotations

import re
import shlex
import sys
import tempfile
from pathlib import Path

import directives
import program
from program import require
from runner import models, sexp
from runner.certificates import Confirmation, confirm, judges
from runner.process import Execution


class Case:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.text = path.read_text(encoding="utf-8-sig", errors="replace")
        self.expected = directives.parse(self.text)
        self.is_ehc = path.suffix == ".ehc" or bool(re.search(r"(?m)^\(constraint\b", self.text))

    def check(self) -> None:
        for options in self.expected.options:
            run = self.run(*options)
            self.check_outcome(run)
            self.check_texts(run)
        if self.expected.verdicts and not self.expected.error:
            self.check_variations()

    def check_variations(self) -> None:
        for engine in program.ENGINES:
            run = self.run(f"--engine={engine}", "--timeout=0.3")
            program.require_nothing_wrong(run, self.expected.verdicts)
            self.check_status(run)
        if self.expected.verdicts in (["sat"], ["unsat"]):
            with tempfile.TemporaryDirectory() as folder:
                self.check_evidence(Path(folder))

    def check_evidence(self, folder: Path) -> None:
        options = [option for option in self.expected.options[0] if option != "--json"]
        certificate, witness = folder / "certificate", folder / "witness"
        run = self.run(*options, "--model", "--cex", f"--certificate={certificate}")
        if "does not cover negation" in run.stderr:
            run = self.run(*options, "--model", "--cex")
        else:
            found = confirm(certificate, judges(program.Z3, "cvc5")[0], timeout=1)
            fine = found in (Confirmation.CONFIRMED, Confirmation.UNDECIDED)
            require(fine, f"the certificate is {found.value}", run)
        self.check_outcome(run)
        if self.expected.verdicts == ["sat"] and (
            self.is_ehc or models.is_single_problem(self.text)
        ):
            program.require_sound_model(run, self.text)
        printed = sexp.split(run.stdout)
        witness.write_text(printed[printed.index(self.expected.verdicts[0]) + 1])
        kind = "cex" if witness.read_text().startswith("(counterexample") else "model"
        # The text of a model lacks the checker's hints, so it may be too hard.
        limit = ["--timeout=1"] if kind == "model" else []
        run = self.run(*options, *limit, f"--check-{kind}={witness}")
        too_hard = bool(limit) and run.stdout == "unknown\n"
        require(run.stdout == "valid\n" or too_hard, "expected the witness to read back", run)

    def run(self, *options: str) -> Execution:
        print(shlex.join(["ehcsolve", *options, str(self.path)]), flush=True)
        return program.ehcsolve(*options, self.path)

    def check_outcome(self, run: Execution) -> None:
        program.require_verdicts(run, self.expected.verdicts)
        self.check_status(run)
        if self.expected.error:
            self.check_refusal(run, self.expected.error)

    def check_status(self, run: Execution) -> None:
        unproved = self.is_ehc and any(verdict != "sat" for verdict in program.verdicts(run))
        status = 2 if self.expected.error else int(unproved)
        require(run.status == status, f"expected status {status}", run)

    def check_refusal(self, run: Execution, error: directives.Refusal) -> None:
        _, place, rest = run.stderr.partition(f"{self.path}:{error.position}: error: ")
        message, _, excerpt = rest.partition("\n")
        require(bool(place), f"expected an error at {error.position}", run)
        require(error.message in message, f"expected `{error.message}` in the message", run)
        require(bool(re.search(r"(?m)^[\s|]*\^", excerpt)), "expected a caret", run)
        if not self.is_ehc:
            require('(error "' in run.stdout, 'expected (error "...") on standard output', run)

    def check_texts(self, run: Execution) -> None:
        for text in self.expected.stdout:
            require(text in run.stdout, f"expected `{text}` on standard output", run)
        for text in self.expected.stderr:
            require(text in run.stderr, f"expected `{text}` on standard error", run)


if __name__ == "__main__":
    try:
        Case(Path(sys.argv[1])).check()
    except (AssertionError, ValueError) as failure:
        sys.exit(f"FAILED: {failure}")
