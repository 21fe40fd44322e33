#!/usr/bin/env python3
"""Times ehcsolve as `z3`, beside z3, on the queries that solc-js makes of some contracts."""

from __future__ import annotations

import argparse
import statistics
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import solidity
from runner.errors import UsageError
from runner.process import Execution, execute
from runner.progress import with_progress
from runner.solvers import add_program_options, find_program

SECONDS = 10  # after which solc-js kills the solver
VERDICTS = ("sat", "unsat")


@dataclass(frozen=True)
class Race:
    name: str
    horn: bool
    ours: Execution
    theirs: Execution


def verdict(run: Execution) -> str:
    word = run.stdout.partition("\n")[0]
    return word if word in VERDICTS else "unknown"


def race(contract: Path, ours: list[str], theirs: list[str]) -> list[Race]:
    with tempfile.TemporaryDirectory() as folder:
        return [
            Race(
                f"{contract.stem} {number}",
                "(set-logic HORN)" in Path(call[-1]).read_text(),
                execute([*ours, *call], SECONDS),
                execute([*theirs, *call], SECONDS),
            )
            for number, call in enumerate(solidity.queries_of(contract, Path(folder)), 1)
        ]


def print_row(label: str, races: list[Race]) -> None:
    if not races:
        return
    ours, theirs = sum(r.ours.seconds for r in races), sum(r.theirs.seconds for r in races)
    cells = [
        label,
        len(races),
        sum(verdict(r.ours) in VERDICTS for r in races),
        sum(verdict(r.theirs) in VERDICTS for r in races),
        f"{ours:.1f}",
        f"{theirs:.1f}",
        f"{ours / theirs:.2f}",
        f"{statistics.median(r.ours.seconds / r.theirs.seconds for r in races):.2f}",
    ]
    print(f"| {' | '.join(map(str, cells))} |")


def report(races: list[Race]) -> bool:
    """Returns whether every verdict of z3's is ours too."""
    print("| Queries | Count | Our verdicts | z3's | Our seconds | z3's | Ratio | Median ratio |")
    print("|---|--:|--:|--:|--:|--:|--:|--:|")
    horn = [r for r in races if r.horn]
    print_row("All", races)
    print_row("Plain SMT", [r for r in races if not r.horn])
    print_row("Horn", horn)
    print_row("Horn, that z3 decides", [r for r in horn if verdict(r.theirs) in VERDICTS])
    lost = [r for r in races if verdict(r.theirs) not in (verdict(r.ours), "unknown")]
    for r in lost:
        print(f"{r.name}: z3 says {verdict(r.theirs)}, and we {verdict(r.ours)}", file=sys.stderr)
    return not lost


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "contracts",
        nargs="*",
        type=Path,
        default=sorted(solidity.CONTRACTS.glob("held-out/*.sol")),
        help="Solidity files (default: those of contracts/held-out)",
    )
    add_program_options(parser)
    arguments = parser.parse_args()
    try:
        ours, theirs = [find_program(arguments.ehcsolve), "--z3"], [find_program(arguments.z3)]
        contracts = with_progress(arguments.contracts, len(arguments.contracts), "contracts")
        races = [r for contract in contracts for r in race(contract, ours, theirs)]
    except (UsageError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    return 0 if report(races) else 1


if __name__ == "__main__":
    sys.exit(main())
