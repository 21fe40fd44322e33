#!/usr/bin/env python3
"""Compares what ehcsolve and z3 solve within one rlimit, and the processor time of giving up."""

from __future__ import annotations

import argparse
import resource
import statistics
from pathlib import Path

from runner.arguments import count
from runner.process import Execution, execute
from runner.solvers import add_program_options, find_program
from runner.tasks import DECISIVE, read_tasks, sample

PATIENCE = 60.0


def timed(command: list[str]) -> tuple[Execution, float]:
    """With its processor time."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    run = execute(command, PATIENCE)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return run, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def verdict(run: Execution) -> str:
    return run.stdout.partition("\n")[0]


def parser_for(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("tasks", type=Path, help="an expected.tsv")
    parser.add_argument("--sample", type=count, default=100, help="tasks (default: 100)")
    parser.add_argument("--seed", type=int, default=1, help="of the sample (default: 1)")
    add_program_options(parser)
    return parser


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("--rlimit", type=count, default=2_000_000, help="(default: 2000000)")
    arguments = parser.parse_args()
    ehcsolve, z3 = find_program(arguments.ehcsolve), find_program(arguments.z3)
    solved: dict[tuple[bool, bool], int] = {}
    giving_up = []
    for task in sample(read_tasks(arguments.tasks), arguments.sample, arguments.seed):
        ours, our_time = timed([ehcsolve, f"--rlimit={arguments.rlimit}", str(task.path)])
        theirs, their_time = timed([z3, f"rlimit={arguments.rlimit}", str(task.path)])
        both = (verdict(ours) in DECISIVE, verdict(theirs) in DECISIVE)
        solved[both] = solved.get(both, 0) + 1
        if not any(both):
            giving_up.append((our_time, their_time))
        if task.contradicts(verdict(ours)) or not both[0]:
            print(f"{task.name}: {verdict(ours)} {our_time:.1f} s", end=", ")
            print(f"z3 {verdict(theirs)} {their_time:.1f} s")
    for name, both in (
        ("both", (True, True)),
        ("ehcsolve alone", (True, False)),
        ("z3 alone", (False, True)),
    ):
        print(f"solved by {name}: {solved.get(both, 0)}")
    for name, times in zip(("ehcsolve", "z3"), zip(*giving_up)):
        median, most = statistics.median(times), max(times)
        print(f"{name} on the other {len(times)}: median {median:.1f} s, most {most:.1f} s")


if __name__ == "__main__":
    main()
