#!/usr/bin/env python3
"""Gives the model of each satisfiable task back as hints: for the same task, and for the task with
its largest number changed. Compares the processor time with and without them."""

from __future__ import annotations

import re
import statistics
import tempfile
from dataclasses import dataclass
from pathlib import Path

from rlimit import parser_for, timed, verdict
from runner.solvers import find_program
from runner.tasks import DECISIVE, read_tasks, sample

# No index of a sort or an operator, and no part of a name.
NUMBER = re.compile(r"\(_ [^()]*\)|\|[^|]*\||;.*|(?<=\s)(\d+)(?=[\s)])")


@dataclass(frozen=True)
class Trial:
    by_hints: bool
    lost: bool  # an answer that comes without the hints
    ratio: float


def with_largest_changed(text: str) -> str | None:
    largest = max((int(number) for number in NUMBER.findall(text) if number), default=0)
    if largest < 10:
        return None
    return NUMBER.sub(lambda m: str(2 * largest) if m[1] == str(largest) else m[0], text)


def compare(command: list[str], problem: Path, model: Path) -> Trial:
    plain, plain_time = timed([*command, str(problem)])
    hinted, hinted_time = timed([*command, f"--hints={model}", str(problem)])
    assert {verdict(plain), verdict(hinted)} != set(DECISIVE), f"verdicts differ on {problem}"
    lost = verdict(plain) in DECISIVE and verdict(hinted) not in DECISIVE
    return Trial("engine: hints" in hinted.stderr, lost, hinted_time / plain_time)


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("--timeout", type=float, default=10, help="seconds (default: 10)")
    arguments = parser.parse_args()
    command = [find_program(arguments.ehcsolve), "--stats", f"--timeout={arguments.timeout}"]
    tasks = [task for task in read_tasks(arguments.tasks) if task.expected == "sat"]
    trials: dict[str, list[Trial]] = {"same": [], "changed": []}
    with tempfile.TemporaryDirectory() as folder:
        model, changed = Path(folder, "model"), Path(folder, "changed")
        for task in sample(tasks, arguments.sample, arguments.seed):
            first, _ = timed([*command, "--model", str(task.path)])
            if verdict(first) != "sat" or "define-fun" not in first.stdout:
                continue
            model.write_text(first.stdout)
            trials["same"].append(compare(command, task.path, model))
            if not trials["same"][-1].by_hints:
                print(f"{task.name}: not solved by its own model")
            if text := with_largest_changed(task.path.read_text()):
                changed.write_text(text)
                trials["changed"].append(compare(command, changed, model))
    for kind, made in trials.items():
        if made:
            print(
                f"{kind}: {len(made)} tasks, {sum(t.by_hints for t in made)} solved by the hints, "
                f"{sum(t.lost for t in made)} lost; time with them over time without: "
                f"{statistics.geometric_mean(t.ratio for t in made):.2f} in geometric mean"
            )


if __name__ == "__main__":
    main()
