#!/usr/bin/env python3
"""Runs solvers on a list of tasks and prints what they solve, and at what cost, by track."""

from __future__ import annotations

import argparse
import signal
import sys
from pathlib import Path

from runner import report
from runner.arguments import count, seconds
from runner.campaign import Campaign
from runner.certificates import judges
from runner.competition import read_competition
from runner.errors import UsageError
from runner.journal import Journal
from runner.measure import Conditions
from runner.plots import write_plots
from runner.solvers import (
    PROJECT,
    Solver,
    add_program_options,
    find_program,
    name_and_command,
    parse_solver,
)
from runner.table import write_table
from runner.tasks import Task, of_tracks, read_tasks, sample


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add(
        "list",
        type=Path,
        help="a TSV file with the columns file, expected and perhaps track; or a CHC-COMP checkout",
    )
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
        help="the time to validate one model or confirm one certificate (default: 20)",
    )
    add("--confirm", action="store_true", help="have z3 and cvc5 confirm certificates and models")
    add("--confirm-jobs", type=count, default=2, metavar="N", help="so many at a time (default: 2)")
    add("--cvc5", default="cvc5", metavar="PATH", help="the cvc5 program")
    add_program_options(parser)
    add_report_options(parser)
    return parser.parse_args()


def add_report_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("the report").add_argument
    add("--baseline", metavar="NAME", help="compare with this solver (default: z3, or the last)")
    add("--plots", type=Path, metavar="FOLDER", help="write cactus.svg and scatter.svg there")
    add("--table", type=Path, metavar="FILE", help="write a TSV file with a row for each run")
    add(
        "--report-only", action="store_true", help="run no solver; report what the results file has"
    )


def choose_tasks(arguments: argparse.Namespace) -> list[Task]:
    tasks = (read_competition if arguments.list.is_dir() else read_tasks)(arguments.list)
    if arguments.track:
        tasks = of_tracks(tasks, arguments.track)
    return sample(tasks, arguments.sample, arguments.seed) if arguments.sample else tasks


def check_names(arguments: argparse.Namespace, solvers: list[Solver]) -> None:
    names = {solver.name for solver in solvers}
    if len(names) < len(solvers):
        raise UsageError("two solvers have the same name")
    for name in (arguments.answered_by, arguments.baseline):
        if name and name not in names:
            raise UsageError(f"{name} is not among the solvers")


def choose_baseline(arguments: argparse.Namespace, solvers: list[Solver]) -> Solver:
    by_name = {solver.name: solver for solver in solvers}
    return by_name.get(arguments.baseline or "z3", solvers[-1])


def results_file(arguments: argparse.Namespace) -> Path:
    listing = arguments.list
    name = f"{listing.resolve().parent.name}-{listing.stem}.jsonl"
    return Path(arguments.results or PROJECT / "benchmarks/results" / name)


def measured_campaign(arguments: argparse.Namespace) -> Campaign:
    tasks = choose_tasks(arguments)
    texts = arguments.solver or ["ehcsolve", "z3"]
    solvers = [parse_solver(text, arguments.ehcsolve, arguments.z3) for text in texts]
    check_names(arguments, solvers)
    baseline = choose_baseline(arguments, solvers)
    if any(solver.prints_models for solver in solvers):
        find_program(arguments.z3)
    journal = Journal.for_writing(results_file(arguments), arguments.timeout)
    campaign = Campaign(tasks, solvers, journal, baseline, arguments.answered_by)
    conditions = Conditions(
        arguments.timeout, arguments.z3, arguments.validation_timeout, campaign.archive
    )
    campaign.run(conditions, arguments.peer_jobs)
    return campaign


def recorded_campaign(arguments: argparse.Namespace) -> Campaign:
    journal = Journal(results_file(arguments))
    names = [name_and_command(text)[0] for text in arguments.solver or []] or list(journal.setups)
    if not names:
        raise UsageError(f"{journal.path} has no results")
    solvers = [journal.recorded(name) for name in names]
    check_names(arguments, solvers)
    baseline = choose_baseline(arguments, solvers)
    return Campaign(choose_tasks(arguments), solvers, journal, baseline, arguments.answered_by)


def benchmark(arguments: argparse.Namespace) -> int:
    panel = judges(*map(find_program, (arguments.z3, arguments.cvc5))) if arguments.confirm else []
    campaign = (recorded_campaign if arguments.report_only else measured_campaign)(arguments)
    kept = [
        path
        for solver in campaign.solvers
        for _, path in campaign.certificates_of(solver) + campaign.models_of(solver)
    ]
    campaign.archive.confirm_all(kept, panel, arguments.validation_timeout, arguments.confirm_jobs)
    print(report.render(campaign))
    if arguments.plots:
        write_plots(campaign, arguments.plots)
    if arguments.table:
        write_table(campaign, arguments.table)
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
