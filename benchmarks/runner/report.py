"""The results of a campaign, in Markdown."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence

from runner.campaign import Campaign
from runner.measure import Result
from runner.models import FAULTS, Validity
from runner.tasks import Task

Runs = list[tuple[Task, Result]]


def render(campaign: Campaign) -> str:
    sections = {
        "Set-up": _setup(campaign),
        "Results": _scores(campaign),
        "Answers kept": _retention(campaign),
        "Models": _models(campaign),
        "Winning engines": _engines(campaign),
        "Faults": faults(campaign),
    }
    return "\n\n".join(
        "\n".join([f"## {title}", "", *lines]) for title, lines in sections.items() if lines
    )


def faults(campaign: Campaign) -> list[str]:
    return [
        f"- {solver.name}: `{task.name}`: {fault}"
        for solver in campaign.solvers
        for task, result in campaign.results_of(solver)
        if (fault := _fault(task, result))
    ]


def _fault(task: Task, result: Result) -> str | None:
    if task.contradicts(result.verdict):
        return f"wrong: {result.verdict}, expected {task.expected}"
    if result.ending in ("crash", "error"):
        return result.ending
    return f"model {result.model}" if result.model in FAULTS else None


def _solved(runs: Runs) -> list[Result]:
    return [run for task, run in runs if run.answered and not task.contradicts(run.verdict)]


def _setup(campaign: Campaign) -> list[str]:
    journal = campaign.journal
    return [
        f"{len(campaign.tasks)} tasks, {journal.timeout:g} s of wall time each.",
        "",
        *(f"- {s.name}: {journal.setups[s.name]['version']}" for s in campaign.solvers),
    ]


def _scores(campaign: Campaign) -> list[str]:
    runs = {solver.name: campaign.results_of(solver) for solver in campaign.solvers}
    rows = [
        [track, name, *_score([(task, run) for task, run in runs[name] if task.track == track])]
        for track in sorted({task.track for task in campaign.tasks} - {""})
        for name in runs
    ]
    rows += [["total", name, *_score(runs[name])] for name in runs]
    columns = ["Tasks", "Solved", "Wrong", "Crashed", "Errors", "Time on solved (s)"]
    return _table(["Track", "Solver"], columns, rows)


def _score(runs: Runs) -> list[object]:
    solved = _solved(runs)
    wrong = sum(task.contradicts(run.verdict) for task, run in runs)
    endings = Counter(run.ending for _, run in runs)
    seconds = sum(run.seconds for run in solved)
    return [len(runs), len(solved), wrong, endings["crash"], endings["error"], f"{seconds:.1f}"]


def _retention(campaign: Campaign) -> list[str]:
    rows = []
    for solver in campaign.solvers:
        runs = campaign.results_of(solver)
        if campaign.leader not in (None, solver.name) and runs:
            kept = len(_solved(runs))
            rows.append([solver.name, len(runs), kept, f"{kept / len(runs):.1%}"])
    return _table(["Solver"], [f"Answers of {campaign.leader}", "Kept", "Ratio"], rows)


def _models(campaign: Campaign) -> list[str]:
    rows = []
    for solver in campaign.solvers:
        counts = Counter(run.model for _, run in campaign.results_of(solver))
        if solver.prints_models:
            rows.append([solver.name, *(counts[validity.value] for validity in Validity)])
    return _table(["Solver"], [validity.value.capitalize() for validity in Validity], rows)


def _engines(campaign: Campaign) -> list[str]:
    rows = []
    for solver in campaign.solvers:
        wins = Counter(run.engine for run in _solved(campaign.results_of(solver)) if run.engine)
        rows += [[solver.name, engine, count] for engine, count in wins.most_common()]
    return _table(["Solver", "Engine"], ["Solved"], rows)


def _table(labels: list[str], figures: list[str], rows: Sequence[Iterable[object]]) -> list[str]:
    rule = ["---"] * len(labels) + ["--:"] * len(figures)
    lines = [labels + figures, rule, *rows] if rows else []
    return ["| " + " | ".join(map(str, line)) + " |" for line in lines]
