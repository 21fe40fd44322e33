"""Decides flat Horn clauses by deriving every fact. It reads what finite_horn.py writes.

A variable ranges over the arguments of known facts, over its sort if that is finite, or over the
integers that a guard `(<= LOW x HIGH)` allows."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import forms
from forms import Form

Values = dict[str, Any]
Fact = tuple[Any, ...]  # a predicate, then its arguments

WORDS = 8
FINITE_SORTS: dict[str, Values] = {
    "Bool": {"false": False, "true": True},
    "Word": {f"#b{number:03b}": number for number in range(WORDS)},
    "Colour": {name: name for name in ("red", "green", "blue")},
}
PREAMBLE = """(set-logic HORN)
(define-sort Word () (_ BitVec 3))
(declare-datatypes ((Colour 0)) (((red) (green) (blue))))
"""
MOST_FACTS = 5000

_CONSTANTS = {name: value for sort in FINITE_SORTS.values() for name, value in sort.items()}
_OPERATORS: dict[str, Callable[..., Any]] = {
    "not": lambda a: not a,
    "or": lambda a, b: a or b,
    "xor": lambda a, b: a != b,
    "ite": lambda condition, a, b: a if condition else b,
    "=": lambda a, b: a == b,
    "distinct": lambda a, b: a != b,
    "<": lambda a, b: a < b,
    "<=": lambda *chain: list(chain) == sorted(chain),
    "+": lambda *terms: sum(terms),
    "-": lambda a, b=None: -a if b is None else a - b,
    "*": lambda *factors: math.prod(factors),
    "mod": lambda a, b: a % abs(b),
    "bvadd": lambda a, b: (a + b) % WORDS,
    "bvmul": lambda a, b: a * b % WORDS,
    "bvxor": lambda a, b: a ^ b,
    "bvlshr": lambda a, b: a >> b,
    "bvult": lambda a, b: a < b,
    "bvslt": lambda a, b: a ^ WORDS // 2 < b ^ WORDS // 2,
}
_FALSE = ("false",)


def _value(term: Form, values: Values) -> Any:
    if isinstance(term, list):
        return _OPERATORS[term[0]](*(_value(arg, values) for arg in term[1:]))
    return int(term) if term.isdigit() else values[term]


def _fact(call: Form, values: Values) -> Fact:
    return (call[0], *(_value(arg, values) for arg in call[1:]))


@dataclass
class Clause:
    sorts: dict[str, str]
    calls: list[Form]
    guards: list[Form]
    head: Form  # a call, or `false`

    def conclusions(self, premises: tuple[Fact, ...]) -> Iterator[Fact]:
        known = dict(_CONSTANTS)
        for call, fact in zip(self.calls, premises):
            known |= {x: v for x, v in zip(call, fact) if isinstance(x, str) and x in self.sorts}
        free = [name for name in self.sorts if name not in known]
        for choice in itertools.product(*map(self._domain, free)):
            values = known | dict(zip(free, choice))
            matched = premises == tuple(_fact(call, values) for call in self.calls)
            if matched and all(_value(guard, values) for guard in self.guards):
                yield _FALSE if self.head == "false" else _fact(self.head, values)

    def _domain(self, name: str) -> list[Any]:
        for guard in self.guards:
            if forms.operator(guard) == "<=" and guard[2:-1] == [name]:
                return list(range(_value(guard[1], {}), _value(guard[3], {}) + 1))
        return list(FINITE_SORTS[self.sorts[name]].values())


def _clause(formula: Form, predicates: set[str]) -> Clause:
    _, binders, formula = formula if formula[0] == "forall" else (None, [], formula)
    _, body, head = formula if formula[0] == "=>" else (None, ["and"], formula)
    literals = body[1:] if body[0] == "and" else [body]
    if head != "false" and head[0] not in predicates:
        raise ValueError("a head is a call or `false`")
    calls = [literal for literal in literals if literal[0] in predicates]
    guards = [literal for literal in literals if literal not in calls]
    return Clause(dict(binders), calls, guards, head)


def facts(text: str) -> list[Fact]:
    """All that can be derived, breadth first."""
    script = forms.parse(text)
    predicates = {form[1] for form in script if form[0] == "declare-fun"}
    clauses = [_clause(form[1], predicates) for form in script if form[0] == "assert"]
    found = [fact for clause in clauses if not clause.calls for fact in clause.conclusions(())]
    seen: dict[str, dict[Fact, None]] = {name: {} for name in (*predicates, "false")}
    for fact in found:  # which grows
        if fact not in seen[fact[0]]:
            seen[fact[0]][fact] = None
            found += [new for clause in clauses for new in _using(fact, clause, seen)]
        if len(seen[fact[0]]) > MOST_FACTS:
            raise ValueError("there may be no end to the facts")
    return list(dict.fromkeys(found))


def _using(fact: Fact, clause: Clause, seen: dict[str, dict[Fact, None]]) -> Iterator[Fact]:
    choices = [list(seen[call[0]]) for call in clause.calls]
    for index, call in enumerate(clause.calls):
        if call[0] == fact[0]:
            for premises in itertools.product(*choices[:index], [fact], *choices[index + 1 :]):
                yield from clause.conclusions(premises)


def decide(text: str) -> str:
    """The verdict; `unknown` for a text of any other shape, as the shrinker makes many."""
    try:
        return "unsat" if _FALSE in facts(text) else "sat"
    except (ArithmeticError, LookupError, TypeError, ValueError):
        return "unknown"
