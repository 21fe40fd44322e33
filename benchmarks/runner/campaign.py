"""Which solver runs on which tasks, and with what share of the machine."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path

from runner.certificates import Archive
from runner.journal import Journal
from runner.measure import Conditions, Result, measure
from runner.progress import with_progress
from runner.solvers import Solver
from runner.tasks import Task


@dataclass(frozen=True)
class Campaign:
    tasks: list[Task]
    solvers: list[Solver]
    journal: Journal
    baseline: Solver  # the one of `solvers` with which the others are compared
    leader: str | None = None  # if set, the others get only the tasks that this solver answered

    @property
    def challengers(self) -> list[Solver]:
        return [solver for solver in self.solvers if solver != self.baseline]

    def tasks_of(self, solver: Solver) -> list[Task]:
        if self.leader is None or self.leader == solver.name:
            return self.tasks
        found = [(task, self.journal.find(self.leader, task.name)) for task in self.tasks]
        return [task for task, result in found if result and result.answered]

    def results_of(self, solver: Solver) -> list[tuple[Task, Result]]:
        found = [
            (task, self.journal.find(solver.name, task.name)) for task in self.tasks_of(solver)
        ]
        return [(task, result) for task, result in found if result]

    @cached_property
    def archive(self) -> Archive:
        return Archive(self.journal.path)

    def certificates_of(self, solver: Solver) -> list[tuple[Task, Path]]:
        """One for each answer, if the solver was to write them."""
        runs = self.results_of(solver) if solver.writes_certificates else []
        return [(t, self.archive.path(solver.name, t.name)) for t, run in runs if run.answered]

    def models_of(self, solver: Solver) -> list[tuple[Task, Path]]:
        """One for each `sat`, if the solver was to print them."""
        runs = self.results_of(solver)
        return [(t, self.archive.model_path(solver.name, t.name)) for t, run in runs if run.model]

    def run(self, conditions: Conditions, peer_jobs: int) -> None:
        """Runs what the journal lacks. Solvers take turns, so none competes with another."""
        for solver in self.solvers:
            self.journal.admit(solver)
        for solver in sorted(self.solvers, key=lambda solver: solver.name != self.leader):
            tasks = [t for t in self.tasks_of(solver) if not self.journal.find(solver.name, t.name)]
            job = partial(measure, solver, conditions=conditions)
            alone = solver.uses_all_cores or peer_jobs == 1
            results = map(job, tasks) if alone else _side_by_side(job, tasks, peer_jobs)
            for result in with_progress(results, len(tasks), solver.name):
                self.journal.add(result)


def _side_by_side(job: Callable[[Task], Result], tasks: list[Task], jobs: int) -> Iterator[Result]:
    pool = ThreadPoolExecutor(jobs)
    try:
        for future in as_completed([pool.submit(job, task) for task in tasks]):
            yield future.result()
    finally:
        pool.shutdown(cancel_futures=True)
