"""Reads a checkout of the CHC-COMP benchmarks as a list of tasks.

Each track is a file TRACK.set that names task definitions in BenchExec's format. Those are YAML,
but written by a script, so that the two keys we need are always on lines of their own.
"""

from __future__ import annotations

import re
from pathlib import Path

from runner.errors import UsageError
from runner.tasks import Task

_INPUT = re.compile(r"""^input_files: *(['"]?)(.+?)\1 *$""", re.MULTILINE)
_VERDICT = re.compile(r"^[ -]*expected_verdict: *(true|false) *$", re.MULTILINE)
_EXPECTED = {"true": "sat", "false": "unsat"}


def read_competition(checkout: Path) -> list[Task]:
    """A problem that is named twice counts once, in the first of its tracks."""
    tasks: dict[str, Task] = {}
    for track in sorted(checkout.glob("*.set")):
        for line in map(str.strip, track.read_text(encoding="utf-8").splitlines()):
            if line and not line.startswith("#"):
                task = _read_definition(checkout, Path(line), track.stem)
                tasks.setdefault(task.name, task)
    if not tasks:
        raise UsageError(f"{checkout}: there is no file TRACK.set that names a task")
    return list(tasks.values())


def _read_definition(checkout: Path, definition: Path, track: str) -> Task:
    text = (checkout / definition).read_text(encoding="utf-8")
    problem, verdict = _INPUT.search(text), _VERDICT.search(text)
    if not problem or not (checkout / definition.parent / problem[2]).is_file():
        raise UsageError(f"{checkout / definition}: input_files must name one file that exists")
    name = definition.parent / problem[2]
    return Task(str(name), checkout / name, track, _EXPECTED[verdict[1]] if verdict else "open")
