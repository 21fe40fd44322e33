#!/usr/bin/env python3
"""Prints a constraint shaped like those that Flux makes of a Rust function.

The function is random: assignments, calls, assertions, branches that join and nested loops, over
integers that are never negative. It is safe, except for the faults that are asked for."""

from __future__ import annotations

import argparse
import random
import sys
from collections.abc import Callable

QUALIFIERS = [
    ("True", "(a bool)", "a"),
    ("False", "(a bool)", "(not a)"),
    *(
        qualifier
        for name, op in [("Eq", "="), ("Lt", "<"), ("Le", "<="), ("Gt", ">"), ("Ge", ">=")]
        for qualifier in [
            (f"{name}Zero", "(a int)", f"({op} a 0)"),
            (name, "(a int) (b int)", f"({op} a b)"),
        ]
    ),
    ("Le1", "(a int) (b int)", "(<= a (- b 1))"),
]
FEWEST_ARGUMENTS, MOST_ARGUMENTS = 5, 30
DEEPEST_NESTING = 3


class Function:
    """Writes the constraint from left to right. What follows a statement is nested inside it."""

    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.pieces: list[str] = []
        self.open = 0
        self.scope: list[str] = []
        self.names = 0
        self.unknowns: list[int] = []
        self.tags = 0
        self.faults: list[str] = []
        self.statements = 0

    def text(self) -> str:
        return "\n".join(
            [
                *(f"(qualif {name} ({params}) ({body}))" for name, params, body in QUALIFIERS),
                *(f"(var $k{k} ({' '.join(['int'] * n)}))" for k, n in enumerate(self.unknowns)),
                f"(constraint\n{''.join(self.pieces)}(true){')' * self.open})\n",
            ]
        )

    def nest(self, start: str) -> None:
        self.pieces.append(f"{start}\n")
        self.open += 1

    def bind(self, refinement: str = "") -> str:
        """`refinement` has `{}` for the new variable."""
        name = f"a{self.names}"
        self.names += 1
        self.nest(f"(forall (({name} int) (true))")
        if refinement:
            self.assume(f"({refinement.replace('{}', name)})")
        self.scope.append(name)
        return name

    def assume(self, predicate: str) -> None:
        self.nest(f"(forall ((_$ int) {predicate})")

    def require(self, formula: str) -> None:
        self.nest(f'(and (tag ({formula}) "{self.tags}")')
        self.tags += 1

    def aside(self, condition: str, block: Callable[[], str]) -> None:
        """A branch that ends in the head that `block` returns. What follows is outside it."""
        self.nest("(and")
        outer, visible = self.open, len(self.scope)
        self.assume(f"({condition})")
        head = block()
        self.pieces.append(f"{head}{')' * (self.open - outer)}\n")
        self.open = outer
        del self.scope[visible:]

    def recent(self) -> str:
        return self.random.choice(self.scope[-8:])

    def unknown(self, values: int, needed: list[str]) -> Callable[..., str]:
        """As Flux does, makes a chain: each member has one leading argument less."""
        count = self.random.randint(FEWEST_ARGUMENTS, MOST_ARGUMENTS - values + 1) - 1
        context = list(dict.fromkeys([*needed, *reversed(self.scope[-count:])]))[:count]
        first = len(self.unknowns)
        self.unknowns += [values - k + len(context) for k in range(values)]

        def call(*args: str) -> str:
            members = (f"($k{first + k} {' '.join([*args[k:], *context])})" for k in range(values))
            return f"(and {' '.join(members)})"

        return call

    def grow(self, value: str, depth: int) -> str:
        """Some statements, and then a value that is at least `value`."""
        for _ in range(self.random.randint(0, 3)):
            self.statement(depth)
        return f"(+ {value} {self.random.choice([str(self.random.randint(0, 3)), self.recent()])})"

    def join(self, start: str, arm: Callable[[], str]) -> str:
        unknown = self.unknown(1, [start])
        condition = f"(< {self.recent()} {self.bind('(>= {} 0)')})"
        self.aside(condition, lambda: unknown(arm()))
        self.aside(f"(not {condition})", lambda: unknown(arm()))
        result = self.bind()
        self.assume(unknown(result))
        return result

    def loop(self, depth: int) -> None:
        start, limit = self.recent(), self.recent()
        invariant = self.unknown(2, [start, limit])
        self.nest(f"(and {invariant('0', start)}")
        index, total = self.bind(), self.bind()
        self.assume(invariant(index, total))

        def body() -> str:
            self.require(f"(and (<= 0 {index}) (<= (+ {index} 1) {limit}))")
            return invariant(f"(+ {index} 1)", self.grow(total, depth + 1))

        self.aside(f"(< {index} {limit})", body)
        self.assume(f"((not (< {index} {limit})))")
        self.require(f"(= {index} {limit})")
        self.require(f"(>= {total} {start})")

    def statement(self, depth: int) -> None:
        self.statements += 1
        kind = self.random.randrange(10 if depth < DEEPEST_NESTING else 7)
        value = self.recent()
        if kind < 3:
            self.require(f"(>= {self.bind(f'(= {{}} (+ {value} {self.recent()}))')} 0)")
        elif kind < 7:
            self.require(f"(> {self.bind(f'(> {{}} {value})')} 0)")
        elif kind < 9:
            self.require(f"(>= {self.join(value, lambda: self.grow(value, depth + 1))} {value})")
        else:
            self.loop(depth)

    def fault(self) -> None:
        self.faults.append(str(self.tags))
        self.require(f"(< {self.bind('(>= {} 0)')} {self.recent()})")


def with_parameters(seed: int) -> Function:
    function = Function(seed)
    for _ in range(FEWEST_ARGUMENTS):
        function.bind("(>= {} 0)")
    return function


def mixed(statements: int, seed: int, faults: int = 0) -> Function:
    function = with_parameters(seed)
    while function.statements < statements or len(function.faults) < faults:
        function.statement(0)
        if len(function.faults) < min(faults, faults * function.statements // statements):
            function.fault()
    return function


def chain_of_joins(joins: int, seed: int) -> Function:
    """Only the last line claims anything, and it needs every join."""
    function = with_parameters(seed)
    first = function.scope[0]
    values = [first]
    for _ in range(joins):
        values.append(
            function.join(values[-1], lambda: f"(+ {values[-1]} {function.random.randint(1, 4)})")
        )
    function.require(f"(>= {values[-1]} (+ {first} {joins}))")
    return function


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--statements", type=int, default=100, help="at least so many")
    parser.add_argument("--faults", type=int, default=0, help="claims that fail")
    parser.add_argument("--joins", type=int, help="instead, a chain of so many two-way joins")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    if options.joins:
        function = chain_of_joins(options.joins, options.seed)
    else:
        function = mixed(max(options.statements, 1), options.seed, options.faults)
    sys.stdout.write(function.text())


if __name__ == "__main__":
    main()
