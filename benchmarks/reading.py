#!/usr/bin/env python3
"""Measures how the time and memory of reading grow, when the input grows tenfold."""

from __future__ import annotations

import argparse
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from reading_shapes import SHAPES, Shape
from runner.arguments import count
from runner.errors import UsageError
from runner.process import execute
from runner.solvers import add_program_options, find_program

GROWTH = 10
TIMEOUT = 120

# The kernel's peak for a process starts from its parent's size, so that must be small.
LAUNCHER = """
import os, sys
if not os.fork():
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    os.execv(sys.argv[1], sys.argv[1:])
_, status, usage = os.wait3(0)
print(usage.ru_utime + usage.ru_stime, usage.ru_maxrss)
sys.exit(status != 0)
"""


@dataclass(frozen=True)
class Cost:
    seconds: float
    mebibytes: float


def command_for(reader: str, arguments: argparse.Namespace) -> list[str]:
    """Asked for the format that it was given, ehcsolve reads the problem and copies its text."""
    if reader == "irt":
        return [find_program(arguments.irt2ehc)]
    return [find_program(arguments.ehcsolve), f"--emit={reader}"]


def cost_once(command: list[str]) -> Cost:
    run = execute([sys.executable, "-I", "-S", "-c", LAUNCHER, *command], TIMEOUT)
    if run.status != 0:
        raise UsageError(f"not read in {TIMEOUT} s" if run.timed_out else run.stderr.split("\n")[0])
    seconds, kibibytes = map(float, run.stdout.split())
    return Cost(seconds, kibibytes / 1024)


def cost_of(command: list[str], text: str, runs: int) -> Cost:
    """The least of each, since noise only adds."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "input")
        path.write_text(text, encoding="utf-8")
        costs = [cost_once([*command, str(path)]) for _ in range(runs)]
    return Cost(min(cost.seconds for cost in costs), min(cost.mebibytes for cost in costs))


def row_of(shape: Shape, command: list[str], runs: int) -> str:
    small, large = (
        cost_of(command, shape.text(n), runs) for n in (shape.size // GROWTH, shape.size)
    )
    return (
        f"{large.seconds * 1000:,.0f} ms | {large.seconds / small.seconds:.1f} | "
        f"{large.mebibytes:,.0f} MiB | {large.mebibytes / small.mebibytes:.1f}"
    )


def report(arguments: argparse.Namespace) -> bool:
    """Returns whether every input was read."""
    complete = True
    print(
        "| Reader | Shape | Size | Time | Ratio | Memory | Ratio |\n|---|---|--:|--:|--:|--:|--:|"
    )
    for shape in SHAPES:
        if arguments.only not in f"{shape.reader} {shape.name}":
            continue
        command = command_for(shape.reader, arguments)
        try:
            row = row_of(shape, command, arguments.runs)
        except UsageError as error:
            row, complete = str(error), False
        print(f"| {shape.reader} | {shape.name} | {shape.size:,} | {row} |", flush=True)
    return complete


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("only", nargs="?", default="", help="part of `READER SHAPE`, to pick some")
    parser.add_argument("--runs", type=count, default=3, help="runs of each input (default: 3)")
    add_program_options(parser, ours=("ehcsolve", "irt2ehc"))
    try:
        return 0 if report(parser.parse_args()) else 1
    except UsageError as error:
        print(f"error: {error}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
