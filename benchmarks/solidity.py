"""Runs Solidity's SMTChecker, as the npm package `solc` has it, with a `z3` of our choice."""

from __future__ import annotations

import json
import os
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from runner.errors import UsageError

VERSION = "0.8.39"
HOME = Path(__file__).resolve().parent.parent / ".deps" / f"solc-{VERSION}"
CONTRACTS = Path(__file__).with_name("contracts")


def install() -> Path:
    """Returns the program `solcjs`. It is fetched the first time."""
    program = HOME / "node_modules/.bin/solcjs"
    if not shutil.which("node"):
        raise UsageError("solc-js needs node")
    if not program.exists():
        command = ["npm", "install", "--ignore-scripts", "--prefix", str(HOME), f"solc@{VERSION}"]
        try:
            subprocess.run(command, check=True, capture_output=True, timeout=120)
        except (OSError, subprocess.SubprocessError) as error:
            raise UsageError(f"cannot install solc-js: {error}") from error
    return program


def check(contract: Path, z3_folder: Path, **settings: Any) -> list[dict[str, Any]]:
    """What solc reports when that folder is first in PATH. `settings` are the model checker's.
    solcjs would pass on the queries of only the last of several files."""
    request = {
        "language": "Solidity",
        "sources": {contract.name: {"content": contract.read_text()}},
        "settings": {"modelChecker": {"solvers": ["smtlib2"], **settings}},
    }
    with tempfile.TemporaryFile("w+") as source, tempfile.TemporaryFile("w+") as output:
        json.dump(request, source)
        source.seek(0)
        path = f"{z3_folder}{os.pathsep}{os.environ['PATH']}"
        subprocess.run(
            [install(), "--standard-json"],
            stdin=source,
            stdout=output,  # solcjs exits before it has filled a pipe
            env={**os.environ, "PATH": path},
            check=True,
        )
        output.seek(0)
        return list(json.load(output).get("errors", []))


def queries_of(contract: Path, folder: Path) -> list[list[str]]:
    """The arguments of each call to `z3` for the contract. The files that they name are kept in
    `folder`, which must be empty."""
    recorder = folder / "z3"
    recorder.write_text(
        "#!/bin/sh\n"
        'cd "$(dirname "$0")" && echo "$@" >> calls\n'
        "for query; do :; done\n"
        'cp "$query" "$(wc -l < calls).smt2" && echo unknown\n'
    )
    recorder.chmod(0o755)
    reports = check(contract, folder, engine="all")
    if errors := [
        report["formattedMessage"] for report in reports if report["severity"] == "error"
    ]:
        raise UsageError("".join(errors))
    calls = (folder / "calls").read_text().splitlines()
    return [[*call.split()[:-1], str(folder / f"{n}.smt2")] for n, call in enumerate(calls, 1)]
