"""Has other solvers confirm the certificates and models that a campaign has kept.

A model is kept as the script by which CHC-COMP validates it, so it is a certificate too.
They lie in a folder beside the results file, with `confirmations.jsonl`, which is only ever
appended to: {"certificate": ..., "sha256": ..., "judge": ..., "outcome": ...}
"""

from __future__ import annotations

import contextlib
import hashlib
import json
import re
from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from enum import Enum
from pathlib import Path
from urllib.parse import quote

from runner.process import execute
from runner.progress import with_progress

_EXHAUSTED = re.compile(r"canceled|timeout|out of memory|resource limit")

JUDGES = ("z3", "cvc5")


class Confirmation(str, Enum):
    CONFIRMED = "confirmed"
    UNDECIDED = "undecided"  # the judge gave up, or ran out of time
    UNREADABLE = "unreadable"  # to this judge, which may lack a theory
    REFUTED = "refuted"
    MISSING = "missing"  # the answer came without a certificate


@dataclass(frozen=True)
class Judge:
    name: str
    command: tuple[str, ...]  # the certificate's path is appended
    incremental: tuple[str, ...] = ()  # its further options for a script with `push`


def judges(z3: str, cvc5: str) -> list[Judge]:
    return [Judge("z3", (z3, "-smt2")), Judge("cvc5", (cvc5, "--lang=smt2"), ("--incremental",))]


def confirm(certificate: Path, judge: Judge, timeout: float) -> Confirmation:
    if not certificate.exists():
        return Confirmation.MISSING
    script = certificate.read_bytes().splitlines()
    obligations = script.count(b"(check-sat)")
    options = judge.incremental if b"(push 1)" in script else ()
    run = execute([*judge.command, *options, str(certificate)], timeout)
    lines = run.stdout.splitlines()
    # z3 goes on after an error, and what it says then is about some other script.
    for line in lines:
        if line == "sat":
            return Confirmation.REFUTED
        if line.startswith("(error"):
            return Confirmation.UNDECIDED if _EXHAUSTED.search(line) else Confirmation.UNREADABLE
    proved_all = run.status == 0 and lines.count("unsat") == obligations
    return Confirmation.CONFIRMED if proved_all else Confirmation.UNDECIDED


class Archive:
    def __init__(self, results: Path) -> None:
        self.folder = results.with_suffix(".certificates")
        self._log = self.folder / "confirmations.jsonl"
        self._outcomes: dict[tuple[str, str, str], Confirmation] = {}
        for line in self._log.read_text().splitlines() if self._log.exists() else []:
            with contextlib.suppress(ValueError):  # an interrupted run may have left half a line
                entry = json.loads(line)
                key = entry["certificate"], entry["sha256"], entry["judge"]
                self._outcomes[key] = Confirmation(entry["outcome"])

    def path(self, solver: str, task: str) -> Path:
        return self.folder / f"{quote(solver, safe='')},{quote(task, safe='')}"

    def model_path(self, solver: str, task: str) -> Path:
        return self.folder / f"model,{self.path(solver, task).name}"

    def find(self, certificate: Path, judge: str) -> Confirmation | None:
        """None if the judge has not seen the file as it is now."""
        if not certificate.exists():
            return Confirmation.MISSING
        return self._outcomes.get((certificate.name, _digest(certificate), judge))

    def confirm_all(
        self, certificates: Iterable[Path], panel: Sequence[Judge], timeout: float, jobs: int
    ) -> None:
        """Gives each judge those that it has not seen."""
        work = [(c, judge) for c in certificates for judge in panel if not self.find(c, judge.name)]
        pool = ThreadPoolExecutor(jobs)
        try:
            outcomes = pool.map(lambda job: confirm(job[0], job[1], timeout), work)
            for job, outcome in with_progress(zip(work, outcomes), len(work), "certificates"):
                self._record(*job, outcome)
        finally:
            pool.shutdown(cancel_futures=True)

    def _record(self, certificate: Path, judge: Judge, outcome: Confirmation) -> None:
        key = certificate.name, _digest(certificate), judge.name
        self._outcomes[key] = outcome
        entry = dict(zip(("certificate", "sha256", "judge", "outcome"), (*key, outcome.value)))
        with self._log.open("a", encoding="utf-8") as log:
            log.write(json.dumps(entry) + "\n")


def _digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()
