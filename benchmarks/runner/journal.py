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
    def __init__(self, path: Path) -> None:
        """Reads the file and leaves it as it is, since a run may still be writing to it."""
        self.path = path
        self.setups: dict[str, dict[str, Any]] = {}
        self._results: dict[tuple[str, str], Result] = {}
        content = path.read_bytes()
        self._whole_length = content.rfind(b"\n") + 1
        try:
            header, *entries = map(json.loads, content[: self._whole_length].splitlines())
            if header["format"] != FORMAT:
                raise UsageError(f"{path} has format {header['format']}, not {FORMAT}")
            self.timeout = float(header["timeout"])
            for entry in entries:
                self._absorb(entry)
        except (ValueError, KeyError, TypeError) as error:
            raise UsageError(f"{path} is not a results file, or is damaged") from error

    @classmethod
    def for_writing(cls, path: Path, timeout: float) -> Journal:
        """Starts the file, or resumes it. Refuses one that was made with another timeout."""
        if not path.exists() or not path.stat().st_size:
            path.parent.mkdir(parents=True, exist_ok=True)
            _append(path, {"format": FORMAT, "timeout": timeout})
        journal = cls(path)
        if journal.timeout != timeout:
            raise UsageError(
                f"{path} was made with a timeout of {journal.timeout:g} s, "
                f"not {timeout:g} s: choose another results file"
            )
        os.truncate(path, journal._whole_length)  # an interrupted run may have left half a line
        return journal

    def recorded(self, name: str) -> Solver:
        """A solver to report on. It cannot be run, since the file does not name its program."""
        if name not in self.setups:
            raise UsageError(f"{self.path} has no solver {name}, only: {', '.join(self.setups)}")
        return Solver(name, ("", *self.setups[name]["options"]), uses_all_cores=False)

    def admit(self, solver: Solver) -> None:
        """Refuses a solver whose name stands for something else in this file."""
        setup = {"name": solver.name, "options": [*solver.command[1:]], "version": solver.version()}
        known = self.setups.get(solver.name)
        if known is None:
            _append(self.path, {"setup": setup})
            self.setups[solver.name] = setup
        elif known != setup:
            raise UsageError(
                f"{self.path} has results of {json.dumps(known)}, not of {json.dumps(setup)}: "
                "choose another name for the solver, or another results file"
            )

    def find(self, solver: str, task: str) -> Result | None:
        return self._results.get((solver, task))

    def add(self, result: Result) -> None:
        _append(self.path, {"result": asdict(result)})
        self._results[result.solver, result.task] = result

    def _absorb(self, entry: dict[str, Any]) -> None:
        if "setup" in entry:
            self.setups[entry["setup"]["name"]] = entry["setup"]
        else:
            result = Result(**entry["result"])
            self._results[result.solver, result.task] = result


def _append(path: Path, entry: dict[str, Any]) -> None:
    with path.open("a", encoding="utf-8") as file:
        file.write(json.dumps(entry) + "\n")
