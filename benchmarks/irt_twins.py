#!/usr/bin/env python3
"""Lists the twins of a program, or writes one of them.

A twin is the program with one planted bug. A comment `-- twin: OLD ==> NEW` describes it: OLD
becomes NEW in the next line of code, and that is the line at which the twin must be refuted."""

from __future__ import annotations

import argparse
import re
import sys
from dataclasses import dataclass
from pathlib import Path

from runner.arguments import count

_DIRECTIVE = re.compile(r"\s*-- twin:(.*)")


@dataclass(frozen=True)
class Twin:
    line: int
    change: str
    text: str


def twins_of(program: str) -> list[Twin]:
    """Raises ValueError on a directive that does not say exactly what to change."""
    lines = program.splitlines(keepends=True)
    directives = [(index, _DIRECTIVE.match(line)) for index, line in enumerate(lines)]
    return [_plant(lines, index, found[1].strip()) for index, found in directives if found]


def _plant(lines: list[str], index: int, change: str) -> Twin:
    old, arrow, new = change.partition(" ==> ")
    while index < len(lines) and lines[index].lstrip().startswith("--"):
        index += 1
    if not arrow or index == len(lines) or lines[index].count(old) != 1:
        raise ValueError(f"`{change}` must replace something that occurs once in line {index + 1}")
    changed = [*lines[:index], lines[index].replace(old, new), *lines[index + 1 :]]
    return Twin(index + 1, change, "".join(changed))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("number", nargs="?", type=count, help="the twin to write, counting from 1")
    arguments = parser.parse_args()
    try:
        twins = twins_of(arguments.program.read_text(encoding="utf-8"))
    except (OSError, ValueError) as error:
        parser.error(str(error))
    if not arguments.number:
        for number, twin in enumerate(twins, start=1):
            print(f"{number}: line {twin.line}: {twin.change}")
    elif arguments.number <= len(twins):
        print(twins[arguments.number - 1].text, end="")
    else:
        parser.error(f"the program has {len(twins)} twins")
    return 0


if __name__ == "__main__":
    sys.exit(main())
