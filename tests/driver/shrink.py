"""Delta debugging on s-expressions, level by level (Misherghi and Su, ICSE 2006)."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, partial

import forms
from forms import Form

Test = Callable[[Form], bool]


def shrink(text: str, fails: Callable[[str], bool]) -> str:
    """A text that still fails, and stops failing if any one part is dropped or takes the place of
    the list around it. Returns `text` itself if that does not fail."""
    fails = cache(fails)
    script = forms.parse(text)
    if not fails(forms.show(script)):
        return text
    while (smaller := _shrink_items(script, lambda items: fails(forms.show(items)))) != script:
        script = smaller
    return forms.show(script)


def _shrink_form(form: Form, fails: Test) -> Form:
    if isinstance(form, str):
        return form
    for item in form:
        if fails(item):
            return _shrink_form(item, fails)
    return _shrink_items(form, fails)


def _shrink_items(items: list[Form], fails: Test) -> list[Form]:
    items = _drop_runs(items, fails)

    def fails_with(index: int, item: Form) -> bool:
        return fails([*items[:index], item, *items[index + 1 :]])

    for index, item in enumerate(items):
        items[index] = _shrink_form(item, partial(fails_with, index))
    return items


def _drop_runs(items: list[Form], fails: Test) -> list[Form]:
    """Tries without each half, then without each quarter, and so on. It goes backwards, because a
    declaration can go only after its uses."""
    items = list(items)
    length = len(items)
    while length:
        for start in reversed(range(0, len(items), length)):
            rest = items[:start] + items[start + length :]
            if fails(rest):
                items = rest
        length //= 2
    return items
