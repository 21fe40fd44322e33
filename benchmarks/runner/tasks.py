"""Task lists: tab-separated files with the columns `file`, `expected` and perhaps `track`."""

from __future__ import annotations

import csv
import random
from dataclasses import dataclass
from pathlib import Path

from runner.errors import UsageError

DECISIVE = ("sat", "unsat")


@dataclass(frozen=True)
class Task:
    name: str  # as the list spells it
    path: Path
    track: str
    expected: str  # anything but `sat` and `unsat` means that nobody knows

    def contradicts(self, verdict: str | None) -> bool:
        return self.expected in DECISIVE and verdict in DECISIVE and verdict != self.expected


def read_tasks(listing: Path) -> list[Task]:
    with listing.open(encoding="utf-8", newline="") as lines:
        rows = csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE, restval="")
        if not {"file", "expected"} <= set(rows.fieldnames or ()):
            raise UsageError(f"{listing}: the first line must name the columns file and expected")
        tasks = [
            Task(row["file"], listing.parent / row["file"], row.get("track", ""), row["expected"])
            for row in rows
        ]
    for task in tasks:
        if not task.path.is_file():
            raise UsageError(f"{listing}: there is no file {task.name}")
    return tasks


def of_tracks(tasks: list[Task], tracks: list[str]) -> list[Task]:
    known = sorted({task.track for task in tasks})
    for track in tracks:
        if track not in known:
            raise UsageError(f"there is no track {track}; the list has: {', '.join(known)}")
    return [task for task in tasks if task.track in tracks]


def sample(tasks: list[Task], size: int, seed: int) -> list[Task]:
    """A larger sample with the same seed contains the smaller, so a run can be extended."""
    return random.Random(seed).sample(tasks, len(tasks))[:size]
