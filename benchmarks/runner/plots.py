"""The cactus plot and the scatter plot of a campaign."""

from __future__ import annotations

import math
from itertools import count, cycle
from pathlib import Path

from runner.campaign import Campaign
from runner.chart import COLOURS, Axis, Chart, Point
from runner.measure import Result
from runner.scores import Pair, compare, solved
from runner.solvers import Solver
from runner.tasks import DECISIVE

_SHORTEST_TIME = 0.01
_MOST_TICKS = 8


def write_plots(campaign: Campaign, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "cactus.svg").write_text(cactus(campaign), encoding="utf-8")
    if campaign.challengers:
        plot = scatter(campaign, campaign.challengers[0])
        (folder / "scatter.svg").write_text(plot, encoding="utf-8")


def cactus(campaign: Campaign) -> str:
    """A point (n, t) says that the solver solves n tasks in at most t seconds each."""
    timeout = campaign.journal.timeout
    times = {
        solver.name: sorted(result.seconds for result in solved(campaign.results_of(solver)))
        for solver in campaign.solvers
    }
    x = _count_axis("Tasks solved", max(map(len, times.values())))
    y = _time_axis("Seconds for a task", timeout)
    chart = Chart(f"{len(campaign.tasks)} tasks, {timeout:g} s each", x, y, 620, 360)
    for (name, seconds), colour in zip(times.items(), cycle(COLOURS)):
        chart.line(list(enumerate(seconds, start=1)), colour, f"{name}: {len(seconds)}")
    return chart.svg()


def scatter(campaign: Campaign, solver: Solver) -> str:
    """A dot for each task that either solves. Below the diagonal, `solver` is the faster."""
    timeout, baseline = campaign.journal.timeout, campaign.baseline
    found = compare(campaign.results_of(solver), campaign.results_of(baseline))
    x = _time_axis(f"Seconds of {baseline.name}", timeout, with_misses=True)
    y = _time_axis(f"Seconds of {solver.name}", timeout, with_misses=True)
    title = (
        f"Solved by both: {len(found.both)}, only {solver.name}: {len(found.only_ours)}, "
        f"only {baseline.name}: {len(found.only_theirs)}"
    )
    chart = Chart(title, x, y, 460, 460)
    chart.guide((x.low, y.low), (timeout, timeout))
    for verdict, colour in zip(DECISIVE, COLOURS):
        chart.dots([_dot(p) for p in found.pairs if _verdict(p) == verdict], colour, verdict)
    return chart.svg()


def _verdict(pair: Pair) -> str | None:
    result = pair.ours or pair.theirs
    return result.verdict if result else None


def _dot(pair: Pair) -> Point:
    return _seconds(pair.theirs), _seconds(pair.ours)


def _seconds(result: Result | None) -> float:
    return result.seconds if result else math.inf


def _count_axis(title: str, most: int) -> Axis:
    steps = (digit * 10**power for power in count() for digit in (1, 2, 5))
    step = next(step for step in steps if most < step * _MOST_TICKS)
    high = (most // step + 1) * step
    return Axis(title, 0, high, {tick: str(tick) for tick in range(0, high + 1, step)})


def _time_axis(title: str, timeout: float, with_misses: bool = False) -> Axis:
    """Logarithmic. Misses get a place of their own, a little beyond the timeout."""
    low = min(_SHORTEST_TIME, timeout / 10)
    gap = (timeout / low) ** 0.09  # the ratio at which two labels do not touch
    powers = range(math.ceil(math.log10(low)), math.ceil(math.log10(timeout / gap)))
    ticks = {tick: f"{tick:g}" for tick in [*(10.0**power for power in powers), timeout]}
    if with_misses:
        ticks[timeout * gap] = "miss"
    return Axis(title, low, max(ticks), ticks, logarithmic=True)
