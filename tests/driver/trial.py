"""Runs the solver on an input whose verdict is known. A failure is shrunk and saved as a case."""

from __future__ import annotations

import hashlib
import os
import re
import shlex
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import program
from runner.process import execute
from runner.tasks import DECISIVE
from shrink import shrink

FAILURES = Path(os.environ.get("EHC_FAILURES", "failures"))
SECONDS_TO_SHRINK = 60


def outcome(text: str, *options: str) -> str:
    """The verdict, or what came instead, in words that stay the same while the input shrinks."""
    run = program.ehcsolve(*options, stdin=text)
    if run.status == 2:
        return "refused: " + run.stderr.partition("error: ")[2].partition("\n")[0]
    if crash := re.search(r"crashed \(.*?\)", run.stderr):
        return f"a worker {crash.group()}"
    return ",".join(program.verdicts(run)) or "no verdict"


def z3_verdict(text: str) -> str:
    reply = execute([program.Z3, "-in"], 1, text).stdout.strip()
    return reply if reply in DECISIVE else "unknown"


@dataclass(frozen=True)
class Trial:
    """Shrinking changes what an input means, so `reference` is asked for the verdict of each
    smaller one. The solver gets the input after `rewrite`."""

    reference: Callable[[str], str]
    options: Sequence[str] = ()
    seconds: float = 0.5
    rewrite: Callable[[str], str] = str

    def decides(self, text: str, expected: str) -> bool:
        """False for `unknown`. Fails on anything else but the expected verdict."""
        found = self._outcome(text)
        if found not in (expected, "unknown"):
            path = self._save(self._shrink(text, expected, found), expected, found)
            raise AssertionError(f"expected {expected}, got `{found}`; see {path.resolve()}")
        return found == expected

    def _outcome(self, text: str) -> str:
        try:
            return outcome(self.rewrite(text), *self.options, f"--timeout={self.seconds}")
        except AssertionError as complaint:
            return str(complaint).partition("\n")[0]

    def _shrink(self, text: str, expected: str, found: str) -> str:
        deadline = time.monotonic() + SECONDS_TO_SHRINK

        def fails(smaller: str) -> bool:
            in_time = time.monotonic() < deadline
            return (
                in_time and self.reference(smaller) == expected and self._outcome(smaller) == found
            )

        return shrink(text, fails)

    def _save(self, text: str, expected: str, found: str) -> Path:
        try:
            given = self.rewrite(text)
        except AssertionError:  # the rewrite runs --emit, and that is what fails
            given = text
        lines = [f"; The solver's answer was `{found}`.", f"; expect: {expected}"]
        if self.options:
            lines.append(f"; options: {shlex.join(self.options)}")
        if given != text:
            lines += ["; It is a rewrite of:", *(f";   > {line}" for line in text.splitlines())]
        case = "\n".join([*lines, given])
        suffix = ".ehc" if "(constraint" in given else ".smt2"
        path = FAILURES / f"{hashlib.sha256(case.encode()).hexdigest()[:8]}{suffix}"
        FAILURES.mkdir(parents=True, exist_ok=True)
        path.write_text(case)
        return path
