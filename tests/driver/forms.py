"""S-expressions as nested lists, for the tests that take an input apart."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from typing import Any

from runner import sexp

# An atom is a string, and a list holds forms.
Form = Any

# Stands for the escaped quote of .ehc, where a string of SMT-LIB would end.
_QUOTE = "\ue000"


def parse(text: str) -> list[Form]:
    """Drops the comments. Raises ValueError if the parentheses do not match."""
    if re.search(r"(?m)^\s*\(constraint\b", text):
        text = re.sub(r"\\.", lambda escape: escape.group().replace('"', _QUOTE), text)
    return _forms(text)


def _forms(text: str) -> list[Form]:
    return [_forms(item[1:-1]) if item.startswith("(") else item for item in sexp.split(text)]


def show(forms: list[Form]) -> str:
    text = "".join(f"{_line(form)}\n" for form in forms).replace(_QUOTE, '"')
    return text.replace("@ (", "@(")  # a sort variable of .ehc is one token


def _line(form: Form) -> str:
    return form if isinstance(form, str) else f"({' '.join(map(_line, form))})"


def operator(form: Form) -> str:
    """The atom with which a list starts, or nothing."""
    return form[0] if isinstance(form, list) and form and isinstance(form[0], str) else ""


def parts(form: Form) -> Iterator[Form]:
    """The form and all that is in it."""
    yield form
    if isinstance(form, list):
        for item in form:
            yield from parts(item)


def atoms(form: Form) -> list[str]:
    return [part for part in parts(form) if isinstance(part, str)]


def rebuild(form: Form, step: Callable[[Form], Form]) -> Form:
    """A copy in which `step` has replaced each part, from the atoms up."""
    return step(form if isinstance(form, str) else [rebuild(item, step) for item in form])


def is_ehc(forms: list[Form]) -> bool:
    return any(operator(form) == "constraint" for form in forms)
