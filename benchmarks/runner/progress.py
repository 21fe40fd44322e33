"""A progress bar on standard error, shown only on a terminal."""

from __future__ import annotations

import sys
import time
from collections.abc import Iterable, Iterator
from datetime import timedelta
from typing import TypeVar

Item = TypeVar("Item")

_WIDTH = 24
_CLEAR_LINE = "\r\x1b[K"


def with_progress(items: Iterable[Item], total: int, label: str) -> Iterator[Item]:
    if not total or not sys.stderr.isatty():
        yield from items
        return
    start = time.monotonic()
    try:
        _draw(label, 0, total, 0)
        for done, item in enumerate(items, start=1):
            _draw(label, done, total, time.monotonic() - start)
            yield item
    finally:
        print(file=sys.stderr)


def _draw(label: str, done: int, total: int, elapsed: float) -> None:
    bar = ("#" * (_WIDTH * done // total)).ljust(_WIDTH, ".")
    left = timedelta(seconds=round(elapsed / done * (total - done))) if done else "?"
    line = f"{label} [{bar}] {done}/{total}, {left} left"
    print(_CLEAR_LINE + line, end="", file=sys.stderr, flush=True)
