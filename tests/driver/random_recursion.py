"""Random recursive definitions on two bits, where every function can be tried as a solution."""

from __future__ import annotations

import itertools
import random
from collections.abc import Callable
from dataclasses import dataclass

Table = tuple[int, ...]
WORD = "(_ BitVec 2)"


@dataclass(frozen=True)
class Expression:
    text: str
    value: Callable[[Table, int], int]  # given the function, and its parameter


def _apply(form: str, meaning: Callable[..., int], *parts: Expression) -> Expression:
    text = form.format(*(part.text for part in parts))
    return Expression(text, lambda f, n: meaning(*(part.value(f, n) for part in parts)))


def _constant(value: int) -> Expression:
    return Expression(f"(_ bv{value} 2)", lambda _f, _n: value)


def _call(argument: Expression) -> Expression:
    return Expression(f"(f {argument.text})", lambda f, n: f[argument.value(f, n)])


N = Expression("n", lambda _, n: n)
BELOW = _apply("(bvsub {} #b01)", lambda a: (a - 1) % 4, N)


def _ite(test: Expression, then: Expression, otherwise: Expression) -> Expression:
    return _apply("(ite {} {} {})", lambda c, a, b: a if c else b, test, then, otherwise)


def _word(rng: random.Random, depth: int) -> Expression:
    kind = rng.randrange(7 if depth else 3)
    if kind < 3:
        return (N, _constant(rng.randrange(4)), _call(BELOW))[kind]
    one, other = _word(rng, depth - 1), _word(rng, depth - 1)
    if kind == 3:
        return _call(one)
    if kind == 4:
        return _apply("(bvadd {} {})", lambda a, b: (a + b) % 4, one, other)
    return _ite(_test(rng, depth - 1), one, other)


def _test(rng: random.Random, depth: int) -> Expression:
    kind = rng.randrange(5 if depth else 2)
    if kind == 0:
        return _apply("(= {} {})", lambda a, b: a == b, N, _constant(rng.choice((0, 0, 1, 3))))
    if kind == 1:
        return _apply("(bvule {} {})", lambda a, b: a <= b, _word(rng, depth), _word(rng, 0))
    forms: list[tuple[str, Callable[[int, int], int]]] = [
        ("(and {} {})", lambda a, b: a and b),
        ("(or {} {})", lambda a, b: a or b),
        ("(=> {} {})", lambda a, b: not a or b),
    ]
    return _apply(*forms[kind - 2], _test(rng, depth - 1), _test(rng, depth - 1))


def problem(seed: int) -> tuple[str, str]:
    """A script, and its verdict."""
    rng = random.Random(seed)
    body = _word(rng, 2)
    if rng.random() < 0.6:
        body = _ite(_apply("(= {} #b00)", lambda a: a == 0, N), _constant(rng.randrange(4)), body)
    claim = _apply("(distinct {} {})", lambda a, b: a != b, _call(N), _constant(rng.randrange(4)))
    holds = any(
        all(f[n] == body.value(f, n) and claim.value(f, n) for n in range(4))
        for f in itertools.product(range(4), repeat=4)
    )
    script = f"""(define-fun-rec f ((n {WORD})) {WORD} {body.text})
    (assert (forall ((n {WORD})) {claim.text})) (check-sat)"""
    return script, "sat" if holds else "unsat"
