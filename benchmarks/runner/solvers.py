"""The solvers under measurement, and how the command line names them."""

from __future__ import annotations

import argparse
import hashlib
import re
import shlex
import shutil
from dataclasses import dataclass
from pathlib import Path

from runner.errors import UsageError
from runner.process import execute

PROJECT = Path(__file__).resolve().parents[2]
PINNED_Z3 = PROJECT / ".deps/z3/bin/z3"


@dataclass(frozen=True)
class Solver:
    name: str
    command: tuple[str, ...]  # the task's path is appended
    uses_all_cores: bool

    @property
    def prints_models(self) -> bool:
        return "--model" in self.command

    def version(self) -> str:
        """What the program says, and a digest, since a rebuilt program says the same."""
        said = execute([self.command[0], "--version"], timeout=10).stdout.partition("\n")[0]
        digest = hashlib.sha256(Path(self.command[0]).read_bytes()).hexdigest()
        return f"{said} (sha256 {digest[:12]})".strip()


def add_program_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--ehcsolve",
        default=str(PROJECT / "build/ehcsolve"),
        metavar="PATH",
        help="the ehcsolve program (default: the one in build/)",
    )
    parser.add_argument(
        "--z3",
        default=str(PINNED_Z3) if PINNED_Z3.exists() else "z3",
        metavar="PATH",
        help="the z3 program (default: the pinned one, or else the system's)",
    )


def find_program(name: str) -> str:
    path = shutil.which(name)
    if not path:
        raise UsageError(f"there is no program {name}")
    return str(Path(path).absolute())


def parse_solver(text: str, ehcsolve: str, z3: str) -> Solver:
    """Reads `COMMAND` or `NAME=COMMAND`. The words `ehcsolve` and `z3` stand for those programs."""
    named = re.fullmatch(r"([\w.+-]+)=(.*)", text)
    name, command = named.groups() if named else (text, text)
    try:
        program, *options = shlex.split(command)
    except ValueError as error:
        raise UsageError(f"'{text}' is not a command") from error
    if program == "ehcsolve":
        return Solver(name, (find_program(ehcsolve), "--stats", *options), uses_all_cores=True)
    path = find_program(z3 if program == "z3" else program)
    return Solver(name, (path, *options), uses_all_cores=False)
