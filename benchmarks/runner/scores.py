"""The figures by which solvers are judged, alone and against a baseline."""

from __future__ import annotations

import statistics
from dataclasses import dataclass

from runner.measure import Result
from runner.tasks import Task

Runs = list[tuple[Task, Result]]


def solves(task: Task, result: Result) -> bool:
    return result.answered and not task.contradicts(result.verdict)


def solved(runs: Runs) -> list[Result]:
    return [result for task, result in runs if solves(task, result)]


def par2(runs: Runs, timeout: float) -> float | None:
    """The mean time, where a task that is not solved costs twice the timeout."""
    costs = [result.seconds if solves(task, result) else 2 * timeout for task, result in runs]
    return statistics.fmean(costs) if costs else None


def memories(runs: Runs) -> list[float]:
    return [result.mebibytes for _, result in runs if result.mebibytes]


def median(values: list[float]) -> float | None:
    return statistics.median(values) if values else None


@dataclass(frozen=True)
class Pair:
    """What two solvers made of one task. None stands for a run that did not solve it."""

    ours: Result | None
    theirs: Result | None


@dataclass(frozen=True)
class Comparison:
    """A solver against a baseline, on the tasks that both ran. Each ratio is ours to theirs."""

    pairs: list[Pair]

    @property
    def both(self) -> list[tuple[Result, Result]]:
        return [(pair.ours, pair.theirs) for pair in self.pairs if pair.ours and pair.theirs]

    @property
    def only_ours(self) -> list[Result]:
        return [pair.ours for pair in self.pairs if pair.ours and not pair.theirs]

    @property
    def only_theirs(self) -> list[Result]:
        return [pair.theirs for pair in self.pairs if pair.theirs and not pair.ours]

    def solved_ratio(self) -> float | None:
        theirs = len(self.both) + len(self.only_theirs)
        return (len(self.both) + len(self.only_ours)) / theirs if theirs else None

    def time_ratio(self) -> float | None:
        ratios = [ours.seconds / theirs.seconds for ours, theirs in self.both]
        return statistics.geometric_mean(ratios) if ratios else None

    def memory_ratio(self) -> float | None:
        sizes = [(ours.mebibytes, theirs.mebibytes) for ours, theirs in self.both]
        return median([ours / theirs for ours, theirs in sizes if ours and theirs])


def compare(ours: Runs, theirs: Runs) -> Comparison:
    baseline = dict(theirs)
    return Comparison(
        [
            Pair(_if_solved(task, result), _if_solved(task, baseline[task]))
            for task, result in ours
            if task in baseline
        ]
    )


def _if_solved(task: Task, result: Result) -> Result | None:
    return result if solves(task, result) else None
