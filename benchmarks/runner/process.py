"""Runs a program under a hard limit on wall time, and leaves none of its processes behind."""

from __future__ import annotations

import contextlib
import os
import signal
import subprocess
import tempfile
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass
from typing import IO

from runner.memory import MemoryWatch


@dataclass(frozen=True)
class Execution:
    stdout: str
    stderr: str
    status: int  # negative for a signal
    seconds: float
    timed_out: bool
    mebibytes: float | None = None  # the peak, if it was watched


def execute(
    command: Sequence[str], timeout: float, stdin: str = "", watch_memory: bool = False
) -> Execution:
    # Files, because a pipe would stay open as long as any descendant lives.
    with _file(stdin) as source, _file() as stdout, _file() as stderr:
        start = time.perf_counter()
        process = subprocess.Popen(
            command, stdin=source, stdout=stdout, stderr=stderr, start_new_session=True
        )
        memory = MemoryWatch(process.pid)
        with memory if watch_memory else contextlib.nullcontext():
            seconds = _await_exit(process, timeout) - start
        _, ending, usage = os.wait4(process.pid, 0)
        status = process.returncode = os.waitstatus_to_exitcode(ending)
        peak = memory.mebibytes(usage) if watch_memory else None
        return Execution(_read(stdout), _read(stderr), status, seconds, seconds >= timeout, peak)


def _await_exit(process: subprocess.Popen[bytes], timeout: float) -> float:
    """Returns the time of the exit. The process stays unreaped, so its group's id is still ours."""
    alarm = threading.Timer(timeout, _kill_group, [process.pid])
    alarm.start()
    try:
        os.waitid(os.P_PID, process.pid, os.WEXITED | os.WNOWAIT)
        return time.perf_counter()
    finally:
        alarm.cancel()
        alarm.join()
        _kill_group(process.pid)


def _kill_group(leader: int) -> None:
    with contextlib.suppress(ProcessLookupError):
        os.killpg(leader, signal.SIGKILL)


def _file(text: str = "") -> IO[bytes]:
    file = tempfile.TemporaryFile()  # noqa: SIM115 - the caller closes it
    file.write(text.encode())
    file.seek(0)
    return file


def _read(file: IO[bytes]) -> str:
    file.seek(0)
    return file.read().decode(errors="replace")
