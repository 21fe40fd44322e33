"""The peak memory of all the processes of a session, with shared pages counted once.

Linux keeps a peak for each process, but none for several, short of a cgroup that an ordinary user
may not have. So the sum is sampled.
"""

from __future__ import annotations

import contextlib
import os
import re
import resource
import threading
import time
from pathlib import Path

_SIZE = re.compile(rb"^(\w+):\s+(\d+) kB$", re.MULTILINE)
_SHORTEST_PAUSE = 0.005
_SHARE_OF_A_CORE = 0.02


class MemoryWatch:
    """Samples in a thread of its own, for the length of a `with` block."""

    def __init__(self, leader: int) -> None:
        self._leader = leader
        self._kibibytes = 0
        self._stopped = threading.Event()
        self._thread = threading.Thread(target=self._sample)

    def __enter__(self) -> None:
        self._thread.start()

    def __exit__(self, *_: object) -> None:
        self._stopped.set()
        self._thread.join()

    def mebibytes(self, usage: resource.struct_rusage) -> float | None:
        """The peak, or None if the run was too short to tell. `usage` is the reaped leader's."""
        # The kernel's figure starts from the peak of the process that called exec: this one.
        inherited = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        largest_process = usage.ru_maxrss if usage.ru_maxrss > inherited else 0
        return max(self._kibibytes, largest_process) / 1024 or None

    def _sample(self) -> None:
        pause = _SHORTEST_PAUSE
        while not self._stopped.wait(pause):
            start = time.thread_time()
            self._kibibytes = max(self._kibibytes, _kibibytes_of(_members(self._leader)))
            pause = max(_SHORTEST_PAUSE, (time.thread_time() - start) / _SHARE_OF_A_CORE)


def _members(session: int) -> list[str]:
    found = []
    for name in filter(str.isdigit, os.listdir("/proc")):  # noqa: PTH208 - paths cost time
        with contextlib.suppress(OSError):
            if os.getsid(int(name)) == session:
                found.append(name)
    return found


def _kibibytes_of(processes: list[str]) -> int:
    """Anonymous pages are split among the processes that share them, and so add up to the whole.

    Pages of files are not taken that way, because strangers that map the same program would get a
    part. The process that maps the most of them stands for all.
    """
    if len(processes) == 1:
        return _sizes(processes[0], "status").get(b"VmHWM", 0)  # needs no walk of the page tables
    shares = [_sizes(process, "smaps_rollup") for process in processes]
    # Read last, to drop a process that has ended meanwhile and left its share to the others.
    statuses = [_sizes(process, "status") for process in processes]
    live = [{**share, **status} for share, status in zip(shares, statuses) if status]
    anonymous = sum(sizes.get(b"Pss_Anon", 0) + sizes.get(b"Pss_Shmem", 0) for sizes in live)
    return anonymous + max((sizes[b"RssFile"] for sizes in live), default=0)


def _sizes(process: str, file: str) -> dict[bytes, int]:
    """Empty if the process has ended."""
    try:
        text = Path("/proc", process, file).read_bytes()
    except OSError:
        return {}
    return {label: int(size) for label, size in _SIZE.findall(text)}
