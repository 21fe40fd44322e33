"""A least count of decided inputs, which a slow or busy machine reaches too."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TypeVar

Input = TypeVar("Input")

LONGER_SECONDS = (3.0, 20.0)


def require_decided(
    least: int, inputs: Sequence[Input], decides: Callable[[Input, float], bool], seconds: float
) -> None:
    """Every input gets `seconds`. While too few are decided, the others get longer, one by one."""
    left = [one for one in inputs if not decides(one, seconds)]
    print(f"{len(inputs) - len(left)} of {len(inputs)} decided in {seconds:g} s", flush=True)
    for longer in LONGER_SECONDS:
        for one in list(left):
            if len(inputs) - len(left) < least and decides(one, longer):
                left.remove(one)
    decided = len(inputs) - len(left)
    if decided < least:
        raise AssertionError(f"only {decided} of {len(inputs)} decided, and not {least}")
