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
    """It leads a process group of its own, by which its workers are known even as orphans."""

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
        for worker in self.workers():
            with contextlib.suppress(ProcessLookupError):
                os.kill(worker, signal.SIGKILL)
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

    def workers(self) -> set[int]:
        leader = self.process.pid
        pids = (int(entry.name) for entry in Path("/proc").glob("[0-9]*"))
        return {pid for pid in pids if pid != leader and live_group(pid) == leader}


def live_group(pid: int) -> int | None:
    """The process group of `pid`, or None if it has ended."""
    try:
        state, _, group, *_ = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    except OSError:
        return None
    return None if state == "Z" else int(group)


def is_paused(pid: int) -> bool:
    try:
        return "State:\tT" in Path(f"/proc/{pid}/status").read_text()
    except OSError:
        return False


def eventually(condition: Callable[[], object], seconds: float = 10) -> bool:
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            return False
        time.sleep(0.02)
    return True
