#!/usr/bin/env python3
"""Measures reading and solving wide clauses, as SeaHorn writes them, beside z3."""

from __future__ import annotations

import argparse
import sys
import tempfile
from pathlib import Path

from reading import GROWTH, TIMEOUT, Cost, cost_of
from reading_shapes import wide_clauses
from runner.arguments import count
from runner.errors import UsageError
from runner.process import execute
from runner.solvers import add_program_options, find_program


def solving_cost(program: str, text: str, runs: int) -> Cost:
    """Wall time, and the memory of all workers together."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "input.smt2")
        path.write_text(text, encoding="utf-8")
        done = [execute([program, str(path)], TIMEOUT, watch_memory=True) for _ in range(runs)]
    if any(run.stdout != "sat\n" for run in done):
        raise UsageError(f"{program} did not answer sat in {TIMEOUT} s")
    return Cost(min(run.seconds for run in done), max(run.mebibytes or 0 for run in done))


def print_row(work: str, blocks: int, ours: Cost, z3: Cost) -> None:
    print(
        f"| {work} | {blocks:,} | {ours.seconds:.2f} s | {z3.seconds:.2f} s | "
        f"{ours.mebibytes:,.0f} MiB | {z3.mebibytes:,.0f} MiB |",
        flush=True,
    )


def report(arguments: argparse.Namespace) -> None:
    ehcsolve, z3 = find_program(arguments.ehcsolve), find_program(arguments.z3)
    blocks, runs = arguments.blocks, arguments.runs
    print("| Work | Predicates | Time | `z3` | Memory | `z3` |\n|---|--:|--:|--:|--:|--:|")
    for size in (blocks * GROWTH, blocks * GROWTH * GROWTH):
        text = wide_clauses(size, arguments.width)
        ours = cost_of([ehcsolve, "--emit=smtlib"], text, runs)
        print_row("Reading", size, ours, cost_of([z3], text.replace("(check-sat)", ""), runs))
    text = wide_clauses(blocks, arguments.width)
    print_row("Solving", blocks, solving_cost(ehcsolve, text, runs), solving_cost(z3, text, runs))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--blocks",
        type=count,
        default=200,
        help="predicates to solve; 10 and 100 times as many are read (default: 200)",
    )
    parser.add_argument("--width", type=count, default=200, help="their arguments (default: 200)")
    parser.add_argument("--runs", type=count, default=3, help="runs of each input (default: 3)")
    add_program_options(parser)
    try:
        report(parser.parse_args())
    except UsageError as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main())
