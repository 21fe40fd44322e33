#!/usr/bin/env python3
"""Runs solvers on a list of tasks and prints a table of solved, wrong and time by track."""

from __future__ import annotations

import argparse
import signal
import sys
from pathlib import Path

from runner import report
from runner.arguments import count, seconds
from runner.campaign import Campaign
from runner.errors import UsageError
from runner.journal import Journal
from runner.measure import Conditions
from runner.solvers import PROJECT, Solver, add_program_options, find_program, parse_solver
from runner.tasks import Task, of_tracks, read_tasks, sample


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("list", type=Path, help="a TSV file with the columns file, expected and perhaps track")
    add(
        "--solver",
        action="append",
        metavar="[NAME=]COMMAND",
        help="a solver to run; may be repeated (default: ehcsolve and z3)",
    )
    add("--timeout", type=seconds, default=10.0, help="wall seconds for one run (default: 10)")
    add("--track", action="append", help="take only this track; may be repeated")
    add("--sample", type=count, metavar="N", help="take N tasks at random")
    add("--seed", type=int, default=0, help="the seed of the sample (default: 0)")
    add("--results", type=Path, metavar="FILE", help="the results file to start or resume")
    add("--peer-jobs", type=count, default=1, metavar="N", help="runs of a peer at a time")
    add("--answered-by", metavar="NAME", help="give the others only what this solver answers")
    add(
        "--validation-timeout",
        type=seconds,
        default=20.0,
        metavar="SECONDS",
        help="z3's time to validate one model (default: 20)",
    )
    add_program_options(parser)
    return parser.parse_args()


def choose_tasks(arguments: argparse.Namespace) -> list[Task]:
    tasks = read_tasks(arguments.list)
    if arguments.track:
        tasks = of_tracks(tasks, arguments.track)
    return sample(tasks, arguments.sample, arguments.seed) if arguments.sample else tasks


def choose_solvers(arguments: argparse.Namespace) -> list[Solver]:
    texts = arguments.solver or ["ehcsolve", "z3"]
    solvers = [parse_solver(text, arguments.ehcsolve, arguments.z3) for text in texts]
    names = {solver.name for solver in solvers}
    if len(names) < len(solvers):
        raise UsageError("two solvers have the same name")
    if arguments.answered_by and arguments.answered_by not in names:
        raise UsageError(f"--answered-by: {arguments.answered_by} is not among the solvers")
    return solvers


def default_results(listing: Path) -> Path:
    return PROJECT / "benchmarks/results" / f"{listing.resolve().parent.name}-{listing.stem}.jsonl"


def benchmark(arguments: argparse.Namespace) -> int:
    tasks = choose_tasks(arguments)
    solvers = choose_solvers(arguments)
    if any(solver.prints_models for solver in solvers):
        find_program(arguments.z3)
    journal = Journal(arguments.results or default_results(arguments.list), arguments.timeout)
    campaign = Campaign(tasks, solvers, journal, arguments.answered_by)
    conditions = Conditions(arguments.timeout, arguments.z3, arguments.validation_timeout)
    campaign.run(conditions, arguments.peer_jobs)
    print(report.render(campaign))
    return 1 if report.faults(campaign) else 0


def main() -> int:
    # Solvers run in sessions of their own, so we must live long enough to end them.
    for ending in (signal.SIGTERM, signal.SIGHUP):
        if signal.getsignal(ending) is not signal.SIG_IGN:
            signal.signal(ending, signal.default_int_handler)
    try:
        return benchmark(parse_arguments())
    except (UsageError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("interrupted; the same command resumes", file=sys.stderr)
        return 130


if __name__ == "__main__":
    sys.exit(main())
