"""The results file: one JSON object a line, only ever appended to, so that a run can resume.

{"format": 1, "timeout": 10.0}                              first, and once
{"setup": {"name": ..., "options": ..., "version": ...}}    before a solver's first result
{"result": {"solver": ..., "task": ..., ...}}
"""

from __future__ import annotations

import json
import os
from dataclasses import asdict
from pathlib import Path
from typing import Any

from runner.errors import UsageError
from runner.measure import Result
from runner.solvers import Solver

FORMAT = 1


class Journal:
    def __init__(self, path: Path, timeout: float) -> None:
        """Reads the file, or starts it. Refuses one that was made with another timeout."""
        self.path = path
        self.timeout = timeout
        self.setups: dict[str, dict[str, Any]] = {}
        self._results: dict[tuple[str, str], Result] = {}
        if path.exists() and path.stat().st_size:
            self._load()
        else:
            path.parent.mkdir(parents=True, exist_ok=True)
            self._append({"format": FORMAT, "timeout": timeout})

    def admit(self, solver: Solver) -> None:
        """Refuses a solver whose name stands for something else in this file."""
        setup = {"name": solver.name, "options": [*solver.command[1:]], "version": solver.version()}
        known = self.setups.get(solver.name)
        if known is None:
            self._append({"setup": setup})
            self.setups[solver.name] = setup
        elif known != setup:
            raise UsageError(
                f"{self.path} has results of {json.dumps(known)}, not of {json.dumps(setup)}: "
                "choose another name for the solver, or another results file"
            )

    def find(self, solver: str, task: str) -> Result | None:
        return self._results.get((solver, task))

    def add(self, result: Result) -> None:
        self._append({"result": asdict(result)})
        self._results[result.solver, result.task] = result

    def _append(self, entry: dict[str, Any]) -> None:
        with self.path.open("a", encoding="utf-8") as file:
            file.write(json.dumps(entry) + "\n")

    def _load(self) -> None:
        content = self.path.read_bytes()
        *lines, torn = content.split(b"\n")
        try:
            header, *entries = map(json.loads, lines)
            self._check(header)
            for entry in entries:
                self._absorb(entry)
        except (ValueError, KeyError, TypeError) as error:
            raise UsageError(f"{self.path} is not a results file, or is damaged") from error
        if torn:
            os.truncate(self.path, len(content) - len(torn))

    def _check(self, header: dict[str, Any]) -> None:
        if header["format"] != FORMAT:
            raise UsageError(f"{self.path} has format {header['format']}, not {FORMAT}")
        if header["timeout"] != self.timeout:
            raise UsageError(
                f"{self.path} was made with a timeout of {header['timeout']:g} s, "
                f"not {self.timeout:g} s: choose another results file"
            )

    def _absorb(self, entry: dict[str, Any]) -> None:
        if "setup" in entry:
            self.setups[entry["setup"]["name"]] = entry["setup"]
        else:
            result = Result(**entry["result"])
            self._results[result.solver, result.task] = result
