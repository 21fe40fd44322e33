"""An ehcsolve that goes on running while a test talks to it and watches its workers."""

from __future__ import annotations

import contextlib
import os
import select
import signal
import subprocess
import time
from collections.abc import Callable
from pathlib import Path

from program import EHCSOLVE, PATIENCE


class Coprocess:
    """It leads a process group of its own, by which its forks are known even as orphans."""

    def __init__(self, *options: str, stderr: int | None = None) -> None:
        pipe = subprocess.PIPE
        self.process = subprocess.Popen(
            [EHCSOLVE, *options],
            stdin=pipe,
            stdout=pipe,
            stderr=stderr,
            bufsize=0,
            start_new_session=True,
        )
        assert self.process.stdin and self.process.stdout
        self.input, self.output = self.process.stdin, self.process.stdout

    def __enter__(self) -> Coprocess:
        return self

    def __exit__(self, *_: object) -> None:
        for fork in self.forks():
            with contextlib.suppress(ProcessLookupError):
                os.kill(fork, signal.SIGKILL)
        self.process.kill()
        self.finish()
        self.output.close()

    def send(self, text: str) -> None:
        self.input.write(text.encode())

    def answers_within(self, seconds: float) -> bool:
        return bool(select.select([self.output], [], [], seconds)[0])

    def receive(self) -> str:
        assert self.answers_within(PATIENCE), "no answer came"
        return self.output.readline().decode().strip()

    def finish(self) -> int:
        self.input.close()
        return self.process.wait(PATIENCE)

    def forks(self) -> set[int]:
        return set(members(self.process.pid)) - {self.process.pid}

    def deputies(self) -> set[int]:
        leader = self.process.pid
        return {pid for pid, parent in members(leader).items() if parent == leader}

    def workers(self) -> set[int]:
        return workers(self.process.pid)

    def megabytes(self) -> float:
        """What the main process has in memory."""
        return int(status(self.process.pid, "VmRSS").split()[0]) / 1024


def members(group: int) -> dict[int, int]:
    """The parent of each live process of the group."""
    parents = {}
    for entry in Path("/proc").glob("[0-9]*"):
        with contextlib.suppress(OSError):
            state, parent, its_group, *_ = (entry / "stat").read_text().rpartition(")")[2].split()
            if state != "Z" and int(its_group) == group:
                parents[int(entry.name)] = int(parent)
    return parents


def workers(leader: int) -> set[int]:
    return {pid for pid, parent in members(leader).items() if leader not in (pid, parent)}


def status(pid: int, field: str) -> str:
    """Empty if the process is gone."""
    try:
        text = Path(f"/proc/{pid}/status").read_text()
    except OSError:
        return ""
    return text.partition(f"\n{field}:")[2].partition("\n")[0].strip()


def is_paused(worker: int) -> bool:
    return status(worker, "State").startswith(("S", "T"))


def eventually(condition: Callable[[], object], seconds: float = 10) -> bool:
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            return False
        time.sleep(0.02)
    return True
