"""One run of one solver on one task, and what came of it."""

from __future__ import annotations

import contextlib
import re
from dataclasses import dataclass
from pathlib import Path

from runner.certificates import Archive
from runner.models import competition_query, is_single_problem, validate
from runner.process import Execution, execute
from runner.solvers import Solver
from runner.tasks import DECISIVE, Task

_VERDICT = re.compile(r"^(sat|unsat|unknown)$", re.MULTILINE)
_ERROR = re.compile(r"^\(error\b", re.MULTILINE)
_ENGINE = re.compile(r"^engine: (\S+)", re.MULTILINE)


@dataclass(frozen=True)
class Result:
    solver: str
    task: str
    ending: str  # finished, timeout, crash or error
    verdict: str | None
    seconds: float
    engine: str | None = None
    model: str | None = None  # a value of Validity
    mebibytes: float | None = None  # the peak; older results files lack it

    @property
    def answered(self) -> bool:
        return self.ending == "finished" and self.verdict in DECISIVE


@dataclass(frozen=True)
class Conditions:
    timeout: float
    validator: str  # the z3 program
    validation_timeout: float
    archive: Archive


def measure(solver: Solver, task: Task, conditions: Conditions) -> Result:
    certificate = conditions.archive.path(solver.name, task.name)
    if solver.writes_certificates:
        certificate.parent.mkdir(exist_ok=True)
    run = execute(solver.command_for(task.path, certificate), conditions.timeout, watch_memory=True)
    ending = ending_of(run)
    verdict = _first(_VERDICT, run.stdout)
    model = None
    if solver.prints_models and (ending, verdict) == ("finished", "sat"):
        problem = task.path.read_text(encoding="utf-8-sig", errors="replace")
        model = validate(
            problem, run.stdout, conditions.validator, conditions.validation_timeout
        ).value
        _keep_model(problem, run.stdout, conditions.archive.model_path(solver.name, task.name))
    engine = _first(_ENGINE, run.stderr)
    seconds, peak = round(run.seconds, 4), run.mebibytes and round(run.mebibytes, 1)
    return Result(solver.name, task.name, ending, verdict, seconds, engine, model, peak)


def _keep_model(problem: str, output: str, path: Path) -> None:
    path.unlink(missing_ok=True)
    if is_single_problem(problem):
        path.parent.mkdir(exist_ok=True)
        with contextlib.suppress(ValueError):
            path.write_text(competition_query(problem, output), encoding="utf-8")


def ending_of(run: Execution) -> str:
    if run.timed_out:
        return "timeout"
    if run.status not in (0, 1, 2):
        return "crash"
    # z3 skips a command that it cannot read, and answers for the rest.
    verdict = _VERDICT.search(run.stdout)
    if run.status == 2 or not verdict or _ERROR.search(run.stdout, 0, verdict.start()):
        return "error"
    return "finished"


def _first(pattern: re.Pattern[str], text: str) -> str | None:
    match = pattern.search(text)
    return match.group(1) if match else None
