"""What an input file says about itself, in comments that start a line.

; expect: sat,unsat       the verdicts, in order
; error: LINE:COL: TEXT   the input is refused at that place, with TEXT in the message
; stdout: TEXT            standard output holds TEXT; may be repeated
; stderr: TEXT            standard error holds TEXT; may be repeated
; options: ARGS           one run for each such line; without any, one run with no options
"""

from __future__ import annotations

import re
import shlex
from dataclasses import dataclass, field

from program import VERDICTS

_DIRECTIVE = re.compile(r"^;+ *(expect|error|stdout|stderr|options):(.*)$", re.MULTILINE)


@dataclass(frozen=True)
class Refusal:
    position: str
    message: str


@dataclass
class Directives:
    verdicts: list[str] = field(default_factory=list)
    error: Refusal | None = None
    stdout: list[str] = field(default_factory=list)
    stderr: list[str] = field(default_factory=list)
    options: list[list[str]] = field(default_factory=list)


def parse(text: str) -> Directives:
    """Raises ValueError on a bad directive, or if the file expects nothing."""
    directives = Directives()
    for key, value in _DIRECTIVE.findall(text):
        _add(directives, key, value.strip())
    if not (directives.verdicts or directives.error or directives.stdout or directives.stderr):
        raise ValueError("the file has no directive that says what to expect")
    directives.options = directives.options or [[]]
    return directives


def _add(directives: Directives, key: str, value: str) -> None:
    if key == "options":
        directives.options.append(shlex.split(value))
    elif not value:
        raise ValueError(f"`{key}:` is empty")
    elif key == "expect":
        directives.verdicts += _verdicts(value)
    elif key == "stdout":
        directives.stdout.append(value)
    elif key == "stderr":
        directives.stderr.append(value)
    elif directives.error:
        raise ValueError("only the first error is reported, so only one can be expected")
    else:
        directives.error = _refusal(value)


def _verdicts(value: str) -> list[str]:
    words = [word.strip() for word in value.split(",")]
    if not set(words) <= set(VERDICTS):
        raise ValueError(f"`{value}` is not a list of verdicts")
    return words


def _refusal(value: str) -> Refusal:
    match = re.fullmatch(r"(\d+:\d+): *(.+)", value)
    if not match:
        raise ValueError(f"`{value}` is not LINE:COL: TEXT")
    return Refusal(*match.groups())
