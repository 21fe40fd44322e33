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

    @property
    def writes_certificates(self) -> bool:
        return "--certificate" in self.command

    def command_for(self, task: Path, certificate: Path) -> list[str]:
        """A bare `--certificate` gets its file."""
        named = f"--certificate={certificate}"
        return [*(named if word == "--certificate" else word for word in self.command), str(task)]

    def version(self) -> str:
        """What the program says, and a digest, since a rebuilt program says the same."""
        said = execute([self.command[0], "--version"], timeout=10).stdout.partition("\n")[0]
        return f"{said} (sha256 {_digest(Path(self.command[0]))[:12]})".strip()


def _digest(path: Path) -> str:
    """In blocks, because our own peak memory hides any smaller one of a solver; see memory.py."""
    digest = hashlib.sha256()
    with path.open("rb") as file:
        while block := file.read(1 << 16):
            digest.update(block)
    return digest.hexdigest()


def add_program_options(
    parser: argparse.ArgumentParser, ours: tuple[str, ...] = ("ehcsolve",)
) -> None:
    for name in ours:
        parser.add_argument(
            f"--{name}",
            default=str(PROJECT / "build" / name),
            metavar="PATH",
            help=f"the {name} program (default: the one in build/)",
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


def name_and_command(text: str) -> tuple[str, str]:
    """Reads `NAME=COMMAND`, or a `COMMAND` that is its own name."""
    named = re.fullmatch(r"([\w.+-]+)=(.*)", text)
    return (named[1], named[2]) if named else (text, text)


def parse_solver(text: str, ehcsolve: str, z3: str) -> Solver:
    """In the command, the words `ehcsolve` and `z3` stand for those programs."""
    name, command = name_and_command(text)
    try:
        program, *options = shlex.split(command)
    except ValueError as error:
        raise UsageError(f"'{text}' is not a command") from error
    if program == "ehcsolve":
        words = (find_program(ehcsolve), "--stats", *options)
        return Solver(name, words, uses_all_cores="--jobs=1" not in options)
    path = find_program(z3 if program == "z3" else program)
    return Solver(name, (path, *options), uses_all_cores=False)
