"""The results of a campaign, in Markdown."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from runner.campaign import Campaign
from runner.certificates import JUDGES, Confirmation
from runner.measure import Result
from runner.models import FAULTS, RECURSIVE, Validity
from runner.scores import Comparison, Runs, compare, median, memories, par2, solved
from runner.solvers import Solver
from runner.tasks import Task


def render(campaign: Campaign) -> str:
    sections = {
        "Set-up": _setup(campaign),
        "Results": _scores(campaign),
        f"Against {campaign.baseline.name}": _comparisons(campaign),
        "Answers kept": _retention(campaign),
        "Models": _models(campaign),
        "Models by CHC-COMP's method": _competition_models(campaign),
        "Certificates": _certificates(campaign),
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
    ] + [
        f"- {solver.name}: `{task.name}`: {kind} refuted by {judge}"
        for solver in campaign.solvers
        for kind, kept in (("certificate", campaign.certificates_of), ("model", campaign.models_of))
        for task, certificate in kept(solver)
        for judge in JUDGES
        if campaign.archive.find(certificate, judge) is Confirmation.REFUTED
    ]


def _fault(task: Task, result: Result) -> str | None:
    if task.contradicts(result.verdict):
        return f"wrong: {result.verdict}, expected {task.expected}"
    if result.ending in ("crash", "error"):
        return result.ending
    return f"model {result.model}" if result.model in FAULTS else None


def _setup(campaign: Campaign) -> list[str]:
    journal = campaign.journal
    return [
        f"{len(campaign.tasks)} tasks, {journal.timeout:g} s of wall time each.",
        "",
        *(f"- {s.name}: {journal.setups[s.name]['version']}" for s in campaign.solvers),
    ]


def _by_track(campaign: Campaign, solvers: list[Solver]) -> Iterator[tuple[str, str, Runs]]:
    """The track, the solver's name and its runs there. The totals come last."""
    runs = {solver.name: campaign.results_of(solver) for solver in solvers}
    for track in sorted({task.track for task in campaign.tasks} - {""}):
        for name in runs:
            yield track, name, [(task, run) for task, run in runs[name] if task.track == track]
    for name in runs:
        yield "total", name, runs[name]


def _scores(campaign: Campaign) -> list[str]:
    rows = [
        [track, name, *_outcomes(runs), *_costs(runs, campaign.journal.timeout)]
        for track, name, runs in _by_track(campaign, campaign.solvers)
    ]
    outcomes = ["Tasks", "Solved", "Wrong", "Crashed", "Errors"]
    costs = ["Time on solved (s)", "PAR-2 (s)", "Median memory (MiB)", "Largest (MiB)"]
    return _table(["Track", "Solver"], outcomes + costs, rows)


def _outcomes(runs: Runs) -> list[int]:
    wrong = sum(task.contradicts(run.verdict) for task, run in runs)
    endings = Counter(run.ending for _, run in runs)
    return [len(runs), len(solved(runs)), wrong, endings["crash"], endings["error"]]


def _costs(runs: Runs, timeout: float) -> list[str]:
    return [
        _figure(sum(run.seconds for run in solved(runs)), 1),
        _figure(par2(runs, timeout), 2),
        _figure(median(memories(runs)), 0),
        _figure(max(memories(runs), default=None), 0),
    ]


def _comparisons(campaign: Campaign) -> list[str]:
    baseline = campaign.results_of(campaign.baseline)
    rows = [
        [track, name, *_comparison(compare(runs, baseline))]
        for track, name, runs in _by_track(campaign, campaign.challengers)
    ]
    counts = ["Tasks", "Both solve", "Only it", f"Only {campaign.baseline.name}"]
    ratios = ["Solved ratio", "Time ratio", "Memory ratio"]
    return _table(["Track", "Solver"], counts + ratios, rows)


def _comparison(found: Comparison) -> list[object]:
    counts = [len(found.pairs), len(found.both), len(found.only_ours), len(found.only_theirs)]
    ratios = [found.solved_ratio(), found.time_ratio(), found.memory_ratio()]
    return [*counts, *(_figure(ratio, 3) for ratio in ratios)]


def _retention(campaign: Campaign) -> list[str]:
    rows = []
    for solver in campaign.solvers:
        runs = campaign.results_of(solver)
        if campaign.leader not in (None, solver.name) and runs:
            kept = len(solved(runs))
            rows.append([solver.name, len(runs), kept, f"{kept / len(runs):.1%}"])
    return _table(["Solver"], [f"Answers of {campaign.leader}", "Kept", "Ratio"], rows)


def _models(campaign: Campaign) -> list[str]:
    rows = []
    for solver in campaign.solvers:
        counts = Counter(run.model for _, run in campaign.results_of(solver))
        if solver.prints_models:
            rows.append([solver.name, *(counts[validity.value] for validity in Validity)])
    return _table(["Solver"], [validity.value.capitalize() for validity in Validity], rows)


def _is_recursive(model: Path) -> bool:
    return model.exists() and model.read_text(encoding="utf-8").startswith(RECURSIVE)


def _competition_models(campaign: Campaign) -> list[str]:
    groups = {}
    for solver in campaign.solvers:
        paths = [path for _, path in campaign.models_of(solver)]
        groups[solver.name] = [path for path in paths if not _is_recursive(path)]
        groups[f"{solver.name}, recursive"] = [path for path in paths if _is_recursive(path)]
    return _confirmations(campaign, groups)


def _certificates(campaign: Campaign) -> list[str]:
    groups = {s.name: [path for _, path in campaign.certificates_of(s)] for s in campaign.solvers}
    return _confirmations(campaign, groups)


def _confirmations(campaign: Campaign, groups: dict[str, list[Path]]) -> list[str]:
    rows = []
    for name, paths in groups.items():
        for judge in JUDGES if paths else ():
            counts = Counter(campaign.archive.find(path, judge) for path in paths)
            share = f"{counts[Confirmation.CONFIRMED] / len(paths):.1%}"
            outcomes = [counts[outcome] for outcome in (*Confirmation, None)]
            rows.append([name, judge, len(paths), *outcomes, share])
    names = [outcome.value.capitalize() for outcome in Confirmation]
    return _table(["Solver", "Judge"], ["Answers", *names, "Not tried", "Share confirmed"], rows)


def _engines(campaign: Campaign) -> list[str]:
    baseline = campaign.results_of(campaign.baseline)
    rows = []
    for solver in campaign.solvers:
        runs = campaign.results_of(solver)
        wins = Counter(run.engine for run in solved(runs) if run.engine)
        gains = Counter(run.engine for run in compare(runs, baseline).only_ours)
        for engine, count in wins.most_common():
            gained = "-" if solver == campaign.baseline else gains[engine]
            rows.append([solver.name, engine, count, gained])
    return _table(["Solver", "Engine"], ["Solved", "Missed by the baseline"], rows)


def _figure(value: float | None, decimals: int) -> str:
    return "-" if value is None else f"{value:.{decimals}f}"


def _table(labels: list[str], figures: list[str], rows: Sequence[Iterable[object]]) -> list[str]:
    rule = ["---"] * len(labels) + ["--:"] * len(figures)
    lines = [labels + figures, rule, *rows] if rows else []
    return ["| " + " | ".join(map(str, line)) + " |" for line in lines]
