"""Small random systems with `exists` over a finite domain, decided by brute force.

A formula is its text and a function from the values of its variables to its truth table: an integer
with one bit for each interpretation of the predicates."""

from __future__ import annotations

import itertools
import random
from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from operator import and_, or_

Values = dict[str, int]

SIZE = 3
ARITIES = {"p": 1, "q": 1, "r": 2}
ATOMS = [(p, xs) for p, n in ARITIES.items() for xs in itertools.product(range(SIZE), repeat=n)]
TRUE = (1 << (1 << len(ATOMS))) - 1
TABLES = {
    atom: TRUE // ((1 << (1 << index)) + 1) << (1 << index) for index, atom in enumerate(ATOMS)
}
RELATIONS: dict[str, Callable[[int, int], bool]] = {
    "=": int.__eq__,
    "distinct": int.__ne__,
    "<": int.__lt__,
    "<=": int.__le__,
}


@dataclass(frozen=True)
class Node:
    text: str
    value: Callable[[Values], int]


def _connect(word: str, parts: list[Node]) -> Node:
    join, unit = (and_, TRUE) if word == "and" else (or_, 0)
    return Node(
        f"({word} {' '.join(part.text for part in parts)})",
        lambda values: reduce(join, (part.value(values) for part in parts), unit),
    )


def _implies(body: Node, head: Node) -> Node:
    return Node(f"(=> {body.text} {head.text})", lambda v: (TRUE ^ body.value(v)) | head.value(v))


def _quantify(word: str, name: str, body: Node) -> Node:
    link, join = ("=>", and_) if word == "forall" else ("and", or_)
    return Node(
        f"({word} (({name} Int)) ({link} (<= 0 {name} {SIZE - 1}) {body.text}))",
        lambda values: reduce(join, (body.value({**values, name: n}) for n in range(SIZE))),
    )


class Generator:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)

    def term(self, scope: list[str]) -> Node:
        number = self.random.randrange(SIZE)
        if not scope or self.random.random() < 0.15:
            return Node(str(number), lambda _: number)
        name = self.random.choice([*scope, scope[-1]])
        if self.random.random() < 0.7:
            return Node(name, lambda values: values[name])
        return Node(f"(mod (+ {name} {number}) {SIZE})", lambda v: (v[name] + number) % SIZE)

    def comparison(self, scope: list[str]) -> Node:
        word = self.random.choice(list(RELATIONS))
        left, right = self.term(scope), self.term(scope[:-1])
        return Node(
            f"({word} {left.text} {right.text})",
            lambda values: TRUE * RELATIONS[word](left.value(values), right.value(values)),
        )

    def call(self, scope: list[str]) -> Node:
        name = self.random.choice(list(ARITIES))
        args = [self.term(scope) for _ in range(ARITIES[name])]
        return Node(
            f"({name} {' '.join(arg.text for arg in args)})",
            lambda values: TABLES[name, tuple(arg.value(values) for arg in args)],
        )

    def head(self, scope: list[str], depth: int) -> Node:
        kind = self.random.choice(["call", "and", "or", "exists", "exists", "forall"])
        inner = [*scope, f"x{len(scope)}"]
        if not depth or kind == "call":
            return self.call(scope)
        if kind == "exists":
            parts = [self.comparison(inner), self.head(inner, depth - 1)]
            return _quantify(kind, inner[-1], _connect("and", parts[self.random.randrange(2) :]))
        if kind == "forall":
            body = _implies(self.comparison(inner), self.head(inner, depth - 1))
            return _quantify(kind, inner[-1], body)
        return _connect(kind, [self.head(scope, depth - 1), self.head(scope, depth - 1)])

    def clause(self, calls: int, query: bool) -> Node:
        scope = [f"x{index}" for index in range(self.random.randint(1, 2))]
        body = [self.call(scope) for _ in range(calls)]
        if not body or self.random.random() < 0.3:
            body.append(self.comparison(scope))
        head = self.comparison(scope) if query else self.head(scope, 2)
        clause = _implies(_connect("and", body), head)
        for name in reversed(scope):
            clause = _quantify("forall", name, clause)
        return clause


def system(seed: int) -> tuple[str, str]:
    """The text of a problem, and its verdict."""
    generator = Generator(seed)
    shapes = [(0, False), (1, False), (generator.random.choice([1, 1, 2]), False)]
    shapes += [(1, True), (generator.random.choice([1, 1, 2]), True)]
    clauses = [generator.clause(calls, query) for calls, query in shapes]
    lines = [f"(declare-fun {p} ({' '.join(['Int'] * n)}) Bool)" for p, n in ARITIES.items()]
    lines += [f"(assert {clause.text})" for clause in clauses]
    verdict = "sat" if _connect("and", clauses).value({}) else "unsat"
    return "\n".join([*lines, "(check-sat)\n"]), verdict
