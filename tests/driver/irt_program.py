"""Runs the irt2ehc under test, alone or into ehcsolve, and says what is expected of a program.

As a script, it checks the program that is its argument, which states its result in comments:

-- expect: safe               it verifies, without a warning
-- expect: warnings           it verifies, with some
-- warning: LINE:COL: TEXT    it verifies, with this as the only warning of ehcsolve
-- fails: LINE:COL: TEXT      it is refuted, with this among the failures; may be repeated
-- error: LINE:COL: TEXT      irt2ehc refuses it at that place, with TEXT in the message
-- twin: OLD ==> NEW          see benchmarks/irt_twins.py; each twin is refuted at its line
"""

from __future__ import annotations

import os
import re
import sys
from pathlib import Path

from irt_twins import Twin, twins_of
from program import PATIENCE, ehcsolve, require, require_verdicts
from runner.process import Execution, execute

IRT2EHC = os.environ["IRT2EHC"]
PROJECT = Path(__file__).resolve().parents[2]

_DIRECTIVE = re.compile(r"^-- (expect|warning|fails|error): *(.*?)\s*$", re.MULTILINE)


def irt2ehc(*arguments: str | Path, stdin: str = "") -> Execution:
    """Fails on a hang or a crash. A sanitizer that finds a fault ends it with status 1."""
    run = execute([IRT2EHC, *map(str, arguments)], PATIENCE, stdin)
    require(run.status in (0, 2), "crashed or hung", run)
    return run


def constraints_of(program: str) -> str:
    run = irt2ehc(stdin=program)
    require(run.status == 0 and not run.stderr, "expected constraints", run)
    return run.stdout


def solve(constraints: str, *options: str) -> Execution:
    return ehcsolve("--timeout=15", *options, stdin=constraints)


def require_safe(program: str, *options: str) -> None:
    run = solve(constraints_of(program), *options)
    require_verdicts(run, ["sat"])
    require(": warning: " not in run.stderr, "expected no warning", run)


def require_warning(program: str, place: str, message: str) -> None:
    run = solve(constraints_of(program), "--fatal-warnings")
    require(run.stdout == "sat\n" and run.status == 1, "expected sat, and status 1", run)
    found = re.fullmatch(f"<stdin>:{place}: warning: .*{re.escape(message)}.*\n", run.stderr)
    require(bool(found), f"expected one warning, at {place}: {message}", run)


def require_refuted(program: str, place: str, message: str = "") -> None:
    """`place` is `LINE` or `LINE:COL`."""
    run = solve(constraints_of(program))
    require_verdicts(run, ["unsat"])
    found = re.search(f"(?m)^<stdin>:{place}:.*(\n .*)?{re.escape(message)}", run.stderr)
    require(bool(found), f"expected a failure at {place}: {message}", run)


def require_twin_refuted(twin: Twin) -> None:
    require_refuted(twin.text, str(twin.line))


def require_refused(run: Execution, place: str, message: str) -> None:
    first, _, excerpt = run.stderr.partition("\n")
    require(run.status == 2 and not run.stdout, "expected status 2 and no output", run)
    require(f":{place}: error: " in first, f"expected an error at {place}", run)
    require(message in first, f"expected `{message}` in the message", run)
    require(excerpt.endswith("^\n"), "expected a caret", run)


def require_as_stated(program: str) -> None:
    """Raises ValueError on a bad directive, or if the program states no result."""
    directives = _DIRECTIVE.findall(program)
    if not directives:
        raise ValueError("the program has no directive that says what to expect")
    for key, value in directives:
        place, _, message = value.partition(": ")
        if key == "error":
            require_refused(irt2ehc(stdin=program), place, message)
        elif key == "warning":
            require_warning(program, place, message)
        elif key == "fails":
            require_refuted(program, place, message)
        elif value == "safe":
            require_safe(program)
        elif value == "warnings":
            run = solve(constraints_of(program))
            require_verdicts(run, ["sat"])
            require(": warning: " in run.stderr, "expected a warning", run)
        else:
            raise ValueError(f"cannot expect `{value}`")
    for twin in twins_of(program):
        print(f"twin at line {twin.line}: {twin.change}", flush=True)
        require_twin_refuted(twin)


if __name__ == "__main__":
    try:
        require_as_stated(Path(sys.argv[1]).read_text(encoding="utf-8"))
    except (AssertionError, ValueError) as failure:
        sys.exit(f"FAILED: {failure}")
