#!/usr/bin/env python3
"""Compares the time that ehcsolve and z3 take on a trivial problem, which is mostly start-up."""

from __future__ import annotations

import argparse
import statistics
import sys
from pathlib import Path

from runner.arguments import count
from runner.errors import UsageError
from runner.process import execute
from runner.progress import with_progress
from runner.solvers import add_program_options, find_program

TRIVIAL = Path(__file__).with_name("trivial.smt2")
WARM_UP_ROUNDS = 3


def time_once(program: str, problem: Path) -> float:
    run = execute([program, str(problem)], timeout=10)
    if run.status != 0 or run.stdout.split()[:1] not in (["sat"], ["unsat"]):
        raise UsageError(f"{program} did not solve {problem}")
    return run.seconds


def median_times(programs: list[str], problem: Path, runs: int) -> list[float]:
    """The programs alternate, so that a change in the machine's load falls on all alike."""
    rounds = WARM_UP_ROUNDS + runs
    times = [
        [time_once(program, problem) for program in programs]
        for _ in with_progress(range(rounds), rounds, "start-up")
    ]
    return [statistics.median(column) for column in zip(*times[WARM_UP_ROUNDS:])]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("problem", nargs="?", type=Path, default=TRIVIAL, help="another problem")
    parser.add_argument("--runs", type=count, default=200, help="runs of each (default: 200)")
    add_program_options(parser)
    arguments = parser.parse_args()
    try:
        programs = [find_program(arguments.ehcsolve), find_program(arguments.z3)]
        ours, theirs = median_times(programs, arguments.problem, arguments.runs)
    except UsageError as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    print(f"ehcsolve: {ours * 1000:.1f} ms\nz3: {theirs * 1000:.1f} ms\nratio: {ours / theirs:.2f}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
