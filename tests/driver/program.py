"""Runs the ehcsolve under test, and says what is expected of every run. ctest sets the paths."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from runner import models
from runner.process import Execution, execute

EHCSOLVE = os.environ["EHCSOLVE"]
Z3 = os.environ["EHC_Z3"]
SANITIZED = os.environ.get("EHC_SANITIZED") == "1"

# No test is about speed. This only ends a run that hangs.
PATIENCE = 60.0

VERDICTS = ("sat", "unsat", "unknown")
_SANITIZER_REPORT = re.compile(r"ERROR: \w+Sanitizer|: runtime error: ")


def _listed(heading: str) -> list[str]:
    """The names in one section of --help."""
    section = _HELP.split(f"\n{heading}:\n")[1].partition("\n\n")[0]
    return [line.split()[0] for line in section.splitlines()]


_HELP = execute([EHCSOLVE, "--help"], PATIENCE).stdout
ENGINES = _listed("Engines")
STRATEGIES = _listed("Strategies")


def seeds(quick: int) -> range:
    """For a random test: `quick` of them, unless EHC_SEEDS asks for another number."""
    return range(int(os.environ.get("EHC_SEEDS", quick)))


def require(holds: bool, complaint: str, run: Execution) -> None:
    if not holds:
        raise AssertionError(
            f"{complaint}\n--- status {run.status}, standard output:\n{run.stdout[:4000]}"
            f"--- standard error:\n{run.stderr[:4000]}"
        )


def _defects() -> list[str]:
    """What the solver has logged during this test; see watch.sh."""
    log = os.environ.get("EHC_DEFECT_LOG")
    return Path(log).read_text(errors="replace").splitlines() if log else []


def require_clean_end(run: Execution) -> None:
    require(not run.timed_out, f"no end after {PATIENCE:g} s", run)
    require(run.status in (0, 1, 2), "crashed", run)
    require(not _SANITIZER_REPORT.search(run.stderr), "a sanitizer found a fault", run)


def ehcsolve(*arguments: str | Path, stdin: str = "") -> Execution:
    """Fails on a hang, a crash, a sanitizer's report or a defect, which may come from a worker."""
    known = _defects()
    run = execute([EHCSOLVE, *map(str, arguments)], PATIENCE, stdin)
    if found := _defects()[len(known) :]:
        require(False, f"a defect in {found[0]}", run)
    require_clean_end(run)
    return run


def as_flux(constraint: str, *more: str) -> Any:
    """The reply to the command line of Flux."""
    flags = "-q --stdin --sorted-solution --json --allowho --allowhoqs --solver=z3"
    return json.loads(ehcsolve("--fixpoint", *flags.split(), *more, stdin=constraint).stdout)


def verdicts(run: Execution) -> list[str]:
    lines = run.stdout.splitlines()
    said = [json.loads(line).get("verdict") if line.startswith('{"') else line for line in lines]
    return [word for word in said if word in VERDICTS]


def require_verdicts(run: Execution, expected: Sequence[str]) -> None:
    require(verdicts(run) == list(expected), f"expected {list(expected)}", run)


def require_nothing_wrong(run: Execution, expected: Sequence[str]) -> None:
    """`unknown` will do for any verdict, and any verdict will do for `unknown`."""
    found = verdicts(run)
    require(run.status != 2, "the input was refused", run)
    require(len(found) == len(expected), f"expected {len(expected)} verdicts", run)
    opposed = any({one, other} == {"sat", "unsat"} for one, other in zip(found, expected))
    require(not opposed, f"wrong verdict: expected {list(expected)}", run)


def require_sound_model(run: Execution, problem: str) -> bool:
    """Returns whether z3 has proved it valid, and not just found no fault."""
    validity = models.validate(problem, run.stdout, Z3, timeout=8)
    require(validity not in models.FAULTS, f"the model is {validity.value}", run)
    return validity is models.Validity.VALID
