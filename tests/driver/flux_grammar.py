"""What Flux can read in the solutions of a reply. Anything else aborts it.

The facts are from `lib/liquid-fixpoint/src/parser.rs` in flux-rs/flux, and from `SexpParseCtxt`
and `decoding.rs` in its crate `flux-infer`. This shares nothing with the solver's writer.
"""

from __future__ import annotations

import re
from typing import Any, Union

Tree = Union[str, list["Tree"]]

_TOKEN = re.compile(r'[()]|"[^"]*"|[^\s()"]+|"')
_NAME = re.compile(r"[ac]\d+|(f|wk|reftgen)\$[^$]*\$\d+|mkadt\d+\$\d+")
_SELECTOR = re.compile(r"fld\d+\$\d+")
_THEORY = re.compile(
    r"strLen|Set_(empty|sng|cup|cap|dif|mem|sub)|Map_(default|select|store)|arr_(select|store)_m"
    r"|int_to_bv(8|32|64)|bv(8|32|64)_to_int|bv[us](le|lt|ge|gt|div|rem)"
    r"|bv(lshr|ashr|shl|and|or|xor|not|neg|add|sub|mul)"
)
_ARITIES = {
    **dict.fromkeys(["+", "*", "/", "mod", "=", "!=", "<", "<=", ">", ">=", "=>", "<=>"], (2,)),
    "not": (1,),
    "-": (1, 2),
    "if": (3,),
}


class Unreadable(AssertionError):
    pass


def _require(holds: object, what: str, tree: Tree) -> None:
    if not holds:
        raise Unreadable(f"{what}: {str(tree)[:300]}")


def _parse(text: str) -> Tree:
    stack: list[list[Tree]] = [[]]
    for token in _TOKEN.findall(text):
        _require(token != '"' and (token != ")" or len(stack) > 1), f"a stray {token}", text)
        if token == "(":
            stack.append([])
        else:
            item = stack.pop() if token == ")" else token
            stack[-1].append(item)
    _require(len(stack) == 1 and len(stack[0]) == 1, "not one expression", text)
    return stack[0][0]


def _sort(sort: Tree) -> None:
    head, *rest = [sort] if isinstance(sort, str) else sort
    if head == "func":
        _require(len(rest) == 3 and rest[0] == "0", "no plain function sort", sort)
        rest = [*rest[1], rest[2]]
    elif head == "BitVec":
        _require(len(rest) == 1 and re.fullmatch(r"Size\d+", str(rest[0])), "no width", sort)
        rest = []
    else:
        plain = "[Ii]nt|[Bb]ool|[Rr]eal|[Ss]tr" if isinstance(sort, str) else "Set_Set|Map_t"
        _require(re.fullmatch(rf"{plain}|(Opaque)?Adt\d+", str(head)), "an unknown sort", sort)
    for argument in rest:
        _sort(argument)


def _binder(tree: Tree, bound: set[str]) -> None:
    _require(len(tree) == 3 and isinstance(tree[1], list), "a malformed binder", tree)
    names = {str(variable[0]) for variable in tree[1]}
    _require(len(names) == len(tree[1]), "a name is bound twice", tree[1])
    for variable in tree[1]:
        _require(isinstance(variable, list) and len(variable) == 2, "no variable", variable)
        _sort(variable[1])
    _expression(tree[2], bound | names)


def _atom(atom: str, bound: set[str]) -> None:
    if atom.isdigit():
        _require(int(atom) < 2**127, "too large a number", atom)
    elif atom not in bound and atom not in ("true", "false") and not atom.startswith('"'):
        _require(_NAME.fullmatch(atom) or _THEORY.fullmatch(atom), "an unknown name", atom)


def _bits(tree: Tree) -> None:
    """Flux skips the first digit, so a literal needs one more than its width."""
    _sort(tree[2])
    digits = re.fullmatch(r'"#b0([01]+)"', str(tree[1]))
    _require(digits and int(digits[1], 2) < 2**128, "a misread bit-vector", tree)


def _call(head: Tree, arguments: list[Tree], bound: set[str]) -> None:
    _require(isinstance(head, list) and len(head) > 1, "the head of a call is no list", head)
    if head[1] == "apply":
        _sort(head[2])
    elif _SELECTOR.fullmatch(str(head[1])):
        _require(head[0] == "cast" and len(arguments) == 1, "a misused selector", head)
    else:
        _expression(head, bound)
    for argument in arguments:
        _expression(argument, bound)


def _expression(tree: Tree, bound: set[str]) -> None:
    if isinstance(tree, str):
        _atom(tree, bound)
        return
    _require(tree, "an empty list", tree)
    head, *rest = tree
    word = head if isinstance(head, str) else ""
    if word == "exists":
        _binder(tree, bound)
    elif word == "lit":
        _bits(tree)
    elif word in ("cast", "cast_as_int"):
        _expression(rest[0], bound)
    elif word in ("and", "or", *_ARITIES) or re.fullmatch(r"is\$mkadt\d+\$\d+", word):
        _require(len(rest) in _ARITIES.get(word, (len(rest),)), "operands would be lost", tree)
        for operand in rest:
            _expression(operand, bound)
    else:
        _call(head, rest, bound)


def check_solution(text: str) -> None:
    tree = _parse(text)
    _require(isinstance(tree, list) and tree[:1] == ["lambda"], "no lambda", text)
    _binder(tree, set())


def check_reply(reply: Any) -> int:
    """Returns how many solutions it has."""
    entries = reply["solution"] + reply["nonCutsSolution"]
    for entry in entries:
        _require(re.fullmatch(r"k\d+", entry["kvar"]), "no unknown of Flux", entry["kvar"])
        check_solution(entry["val"])
    return len(entries)
