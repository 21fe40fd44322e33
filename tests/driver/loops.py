"""Random imperative programs with loops and a vector, which can be run, and encoded as Flux does.

Flux gives the vector's elements a refinement of their own: an unknown over an element and the
integers in scope. `python3 loops.py SEED` prints a program's constraint."""

from __future__ import annotations

import operator
import random
import sys
from collections.abc import Callable
from dataclasses import dataclass, field, replace

from flux_shapes import QUALIFIERS

INPUTS = range(4)  # the values of the parameter `n`
RELATIONS = {"<": operator.lt, "<=": operator.le, ">=": operator.ge, "!=": operator.ne}


@dataclass(frozen=True)
class Sum:
    """Of a variable, unless that is empty, and a number."""

    name: str
    offset: int

    def value(self, values: dict[str, int]) -> int:
        return values.get(self.name, 0) + self.offset

    def text(self, terms: dict[str, str]) -> str:
        number = str(self.offset) if self.offset >= 0 else f"(- {-self.offset})"
        return f"(+ {terms[self.name]} {number})" if self.name else number


@dataclass(frozen=True)
class Statement:
    """set      x = right
    push     adds `right` to the vector
    check    that every element stands in the relation to `right`
    if       x stands in the relation to `right`
    for      `name` runs from 0 to below `right`"""

    kind: str
    right: Sum
    relation: str = ""
    name: str = ""  # of a counter, or the tag of a check
    body: tuple[Statement, ...] = ()


def generate(seed: int) -> tuple[Statement, ...]:
    rng = random.Random(seed)
    numbers = iter(range(1000))

    def statement(kind: str, names: list[str], depth: int) -> Statement:
        right = Sum(rng.choice(["", *names]), rng.randint(-1, 2))
        relation = rng.choice(list(RELATIONS))
        if kind == "for":
            counter = f"i{next(numbers)}"
            bound = Sum(rng.choice(["", "n"]), rng.randint(1, 2))
            return Statement(kind, bound, name=counter, body=block([*names, counter], depth + 1))
        if kind == "if":
            return Statement(kind, right, relation, body=block(names, 2))
        return Statement(kind, right, relation, str(next(numbers)))

    def block(names: list[str], depth: int) -> tuple[Statement, ...]:
        kinds = ["push"] * 4 + ["set", "set", "check"] + ["if", "for"] * (depth < 2)
        return tuple(statement(rng.choice(kinds), names, depth) for _ in range(rng.randint(1, 2)))

    outline = [
        rng.choice(["push", "set", "set"]),
        "for",
        rng.choice(["push", "set", "check"]),
        "check",
    ]
    return tuple(statement(kind, ["n", "x"], 0) for kind in outline)


def failing_checks(program: tuple[Statement, ...]) -> set[str]:
    """Runs it on every input. A check that fails does not end the run."""
    failed: set[str] = set()

    def run(block: tuple[Statement, ...], values: dict[str, int], vector: list[int]) -> None:
        for step in block:
            right = step.right.value(values)
            if step.kind == "set":
                values["x"] = right
            elif step.kind == "push":
                vector.append(right)
            elif step.kind == "check":
                failed.update(step.name for v in vector if not RELATIONS[step.relation](v, right))
            elif step.kind == "for":
                for count in range(right):
                    values[step.name] = count
                    run(step.body, values, vector)
            elif RELATIONS[step.relation](values["x"], right):
                run(step.body, values, vector)

    for n in INPUTS:
        run(program, {"n": n, "x": 0}, [])
    return failed


@dataclass(frozen=True)
class State:
    scope: tuple[str, ...]
    terms: dict[str, str]  # by variable of the program
    element: str  # a call that holds of the vector's elements, with `{}` for one; or none


@dataclass(frozen=True)
class Join:
    """A place where paths meet, on which the variables `names` may differ."""

    names: list[str]
    integers: str  # a call, with `{}` for each of those
    elements: str  # the same, after one for an element
    inside: State

    def then(self, constraint: str) -> str:
        bound = [self.inside.terms[name] for name in self.names]
        binders = "".join(f"(forall (({name} int) (true)) " for name in bound)
        return binders + assuming(self.integers.format(*bound), constraint) + ")" * len(bound)


Continuation = Callable[[State], str]


@dataclass
class Encoder:
    rng: random.Random
    arities: list[int] = field(default_factory=list)
    binders: int = 0
    loops_around: int = 0

    def unknown(self, values: int, scope: tuple[str, ...]) -> str:
        """A call with `{}` for each value."""
        self.arities.append(values + len(scope))
        return f"($k{len(self.arities) - 1} {' '.join(['{}'] * values + list(scope))})"

    def fresh(self) -> str:
        self.binders += 1
        return f"a{self.binders}"

    def for_elements(self, state: State, head: str) -> str:
        """Flux leaves the constraint out if the vector is new."""
        if not state.element:
            return "(true)"
        v = self.fresh()
        return f"(forall (({v} int) {state.element.format(v)}) {head.format(v)})"

    def join(self, state: State, names: list[str]) -> Join:
        bound = [self.fresh() for _ in names]
        integers = self.unknown(len(names), state.scope)
        elements = self.unknown(1 + len(names), state.scope)
        terms = {**state.terms, **dict(zip(names, bound))}
        inside = State((*state.scope, *bound), terms, elements.format("{}", *bound))
        return Join(names, integers, elements, inside)

    def goto(self, join: Join, source: State) -> str:
        terms = [source.terms[name] for name in join.names]
        moved = self.for_elements(source, join.elements.format("{}", *terms))
        return f"(and {join.integers.format(*terms)} {moved})"

    def push(self, step: Statement, state: State, rest: Continuation) -> str:
        """Outside loops, Flux may leave out variables and rely on the implicit scope."""
        implicit = not self.loops_around and self.rng.random() < 0.5
        grown = self.unknown(1, () if implicit else state.scope)
        heads = f"{self.for_elements(state, grown)} {grown.format(step.right.text(state.terms))}"
        return f"(and {heads} {rest(replace(state, element=grown))})"

    def branch(self, step: Statement, state: State, rest: Continuation) -> str:
        test = f"({step.relation} {state.terms['x']} {step.right.text(state.terms)})"
        join = self.join(state, ["x"])
        taken = self.block(step.body, state, lambda end: self.goto(join, end))
        return f"(and {either(test, taken, self.goto(join, state))} {join.then(rest(join.inside))})"

    def loop(self, step: Statement, state: State, rest: Continuation) -> str:
        head = self.join(state, [step.name, "x"])
        counter = head.inside.terms[step.name]

        def goto_head(source: State, count: str) -> str:
            return self.goto(head, replace(source, terms={**source.terms, step.name: count}))

        self.loops_around += 1
        body = self.block(step.body, head.inside, lambda end: goto_head(end, f"(+ {counter} 1)"))
        self.loops_around -= 1
        test = f"(< {counter} {step.right.text(state.terms)})"
        return f"(and {goto_head(state, '0')} {head.then(either(test, body, rest(head.inside)))})"

    def block(self, steps: tuple[Statement, ...], state: State, end: Continuation) -> str:
        if not steps:
            return end(state)
        step, right = steps[0], steps[0].right.text(state.terms)

        def rest(after: State) -> str:
            return self.block(steps[1:], after, end)

        if step.kind == "set":
            return rest(replace(state, terms={**state.terms, "x": right}))
        if step.kind == "check":
            claim = f'(tag (({step.relation} {{}} {right})) "{step.name}")'
            return f"(and {self.for_elements(state, claim)} {rest(state)})"
        return {"push": self.push, "if": self.branch, "for": self.loop}[step.kind](
            step, state, rest
        )


def assuming(predicate: str, constraint: str) -> str:
    return f"(forall ((_$ int) {predicate})\n{constraint})"


def either(test: str, if_true: str, if_false: str) -> str:
    return f"(and {assuming(f'({test})', if_true)} {assuming(f'((not {test}))', if_false)})"


def encode(program: tuple[Statement, ...], seed: int) -> str:
    encoder = Encoder(random.Random(seed))
    start = State(("a0",), {"n": "a0", "x": "0"}, "")
    body = encoder.block(program, start, lambda _: "(true)")
    return "\n".join(
        [
            *(f"(qualif {name} ({params}) ({formula}))" for name, params, formula in QUALIFIERS),
            *(f"(var $k{k} ({' '.join(['int'] * n)}))" for k, n in enumerate(encoder.arities)),
            f"(constraint (forall ((a0 int) ((and (<= 0 a0) (<= a0 {INPUTS[-1]})))) {body}))\n",
        ]
    )


if __name__ == "__main__":
    sys.stdout.write(encode(generate(int(sys.argv[1])), int(sys.argv[1])))
