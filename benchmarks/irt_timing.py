#!/usr/bin/env python3
"""Times `irt2ehc PROGRAM | ehcsolve` on the paper's case studies and on long chains of binds.

The unit is the time that z3 takes on an empty script. The exit status is 1 if a program does not
verify or a target is missed."""

from __future__ import annotations

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from irt_chain import chain
from runner.arguments import count, seconds
from runner.errors import UsageError
from runner.process import execute
from runner.solvers import PROJECT, add_program_options, find_program

# The files of mist, the paper's tool, by the names of ours in case-studies/.
CORPUS_STUDIES = {
    "incr": "pos/incr00.irt",
    "sum": "pos/sum.irt",
    "repeat": "pos/repeat.irt",
    "d2": "todo/mochi-d2.irt",
    "incr-state": "pos/incrStatePoly.irt",
    "access-control": "pos/acl.irt",
    "tick": "todo/tick-append.irt",
    "linear-dsl": "pos/linearTypes.irt",
    "pagination": "pos/paginationTokens.irt",
    "login": "pos/idr_login.irt",
    "two-phase": "pos/twoPhaseCommit.irt",
    "tick-tock": "pos/ticktock3.irt",
    "tcp": "pos/tcp_client.irt",
}

MOST_UNITS_FOR_TCP = 100
MOST_UNITS_FOR_ALL = 300
CHAINS = (100, 1000)
MOST_GROWTH = 20


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float  # at the peak of the largest process
    verified: bool


@dataclass(frozen=True)
class Pipe:
    irt2ehc: str
    ehcsolve: str
    timeout: float
    runs: int

    def run(self, program: Path) -> Cost:
        command = [self.ehcsolve, f"--timeout={self.timeout}"]
        start = time.perf_counter()
        front = subprocess.Popen([self.irt2ehc, program], stdout=subprocess.PIPE)
        back = subprocess.Popen(command, stdin=front.stdout, stdout=subprocess.PIPE)
        with front, back:
            assert front.stdout
            assert back.stdout
            front.stdout.close()
            said = back.stdout.read()
            kilobytes = max(os.wait4(each.pid, 0)[2].ru_maxrss for each in (front, back))
        return Cost(time.perf_counter() - start, kilobytes / 1024, said == b"sat\n")

    def median(self, program: Path) -> Cost:
        """The first run warms the caches, and is the only one if it fails."""
        first = self.run(program)
        costs = [self.run(program) for _ in range(self.runs)] if first.verified else [first]
        return Cost(
            statistics.median(cost.seconds for cost in costs),
            statistics.median(cost.megabytes for cost in costs),
            all(cost.verified for cost in costs),
        )


def measure_unit(z3: str, folder: Path) -> float:
    empty = folder / "empty.smt2"
    empty.write_text("")
    runs = [execute([z3, str(empty)], timeout=10) for _ in range(51)]
    if any(run.status != 0 for run in runs):
        raise UsageError(f"{z3} fails on an empty script")
    return statistics.median(run.seconds for run in runs)


def meets(what: str, figure: float, most: float) -> bool:
    print(f"{what}: {figure:.1f} (at most {most}: {'met' if figure <= most else 'MISSED'})")
    return figure <= most


def time_studies(pipe: Pipe, title: str, programs: dict[str, Path], unit: float) -> bool:
    print(f"\n{title:<16}{'ms':>9}{'units':>9}")
    costs = {}
    for name, program in programs.items():
        cost = costs[name] = pipe.median(program)
        remark = "" if cost.verified else "  NOT VERIFIED"
        print(f"{name:<16}{cost.seconds * 1000:9.1f}{cost.seconds / unit:9.1f}{remark}", flush=True)
    total = sum(cost.seconds for cost in costs.values())
    targets = [
        meets("units for tcp", costs["tcp"].seconds / unit, MOST_UNITS_FOR_TCP),
        meets("units for all", total / unit, MOST_UNITS_FOR_ALL),
    ]
    return all(targets) and all(cost.verified for cost in costs.values())


def time_chains(pipe: Pipe, folder: Path) -> bool:
    print(f"\n{'binds':<16}{'ms':>9}{'MB':>9}")
    costs = []
    for binds in CHAINS:
        program = folder / f"chain-{binds}.irt"
        program.write_text(chain(binds))
        cost = pipe.median(program)
        costs.append(cost)
        remark = "" if cost.verified else "  NOT VERIFIED"
        print(f"{binds:<16}{cost.seconds * 1000:9.1f}{cost.megabytes:9.1f}{remark}", flush=True)
    short, long = costs
    if not (short.verified and long.verified):
        return False
    in_time = meets("growth of time", long.seconds / short.seconds, MOST_GROWTH)
    return meets("growth of memory", long.megabytes / short.megabytes, MOST_GROWTH) and in_time


def benchmark(arguments: argparse.Namespace, folder: Path) -> bool:
    programs = find_program(arguments.irt2ehc), find_program(arguments.ehcsolve)
    pipe = Pipe(*programs, arguments.timeout, arguments.runs)
    suites = {"ours": {n: PROJECT / f"benchmarks/case-studies/{n}.irt" for n in CORPUS_STUDIES}}
    if arguments.mist:
        suites["mist's"] = {name: arguments.mist / file for name, file in CORPUS_STUDIES.items()}
    for path in (path for suite in suites.values() for path in suite.values()):
        if not path.is_file():
            raise UsageError(f"there is no file {path}")
    unit = measure_unit(find_program(arguments.z3), folder)
    print(f"unit: {unit * 1000:.1f} ms")
    results = [time_studies(pipe, title, suite, unit) for title, suite in suites.items()]
    return time_chains(pipe, folder) and all(results)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--mist", type=Path, metavar="DIR", help="also time the versions of mist")
    parser.add_argument("--runs", type=count, default=5, help="runs of each (default: 5)")
    parser.add_argument("--timeout", type=seconds, default=60, help="for a run (default: 60)")
    add_program_options(parser, ours=("ehcsolve", "irt2ehc"))
    arguments = parser.parse_args()
    try:
        with tempfile.TemporaryDirectory() as folder:
            return 0 if benchmark(arguments, Path(folder)) else 1
    except UsageError as error:
        print(f"error: {error}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
