"""Just enough SMT-LIB syntax to cut a text into s-expressions, however deeply they nest."""

from __future__ import annotations

import re

_TOKEN = re.compile(r';[^\n]*|(?:"[^"]*")+|\|[^|]*\||[^\s()";|]+|\S')


def split(text: str) -> list[str]:
    """The outermost s-expressions of `text`. Raises ValueError if it is not a sequence of them."""
    found = []
    depth = start = 0
    for match in _TOKEN.finditer(text):
        token = match.group()
        if token.startswith(";"):
            continue
        if depth == 0:
            start = match.start()
        depth += (token == "(") - (token == ")")
        if depth < 0 or token in ('"', "|"):
            raise ValueError(f"unmatched {token}")
        if depth == 0:
            found.append(text[start : match.end()])
    if depth:
        raise ValueError("unmatched (")
    return found


def items(expression: str) -> list[str]:
    """The items of a list that is not empty. Raises ValueError on anything else."""
    found = split(expression[1:-1]) if expression.startswith("(") else []
    if not found:
        raise ValueError(f"expected a list with items, found {expression}")
    return found
