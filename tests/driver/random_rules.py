"""Random programs of Z3's fixedpoint dialect, with recursion and stratified negation.

`python3 random_rules.py SEED` prints one."""

from __future__ import annotations

import random
import sys
from typing import NamedTuple

VARIABLES = ("x", "y", "z")
QUERIES = 3


class Relation(NamedTuple):
    name: str
    arity: int
    stratum: int


class Generator:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.width = self.random.choice((2, 2, 3, 32))
        self.wide = self.width > 3
        self.values = [self.random.getrandbits(self.width) for _ in range(4)]
        self.relations = [
            Relation(f"r{i}", self.random.choice((1, 1, 2)), stratum)
            for i, stratum in enumerate((0, 0, 1, 1, 2))
        ]

    def constant(self) -> str:
        return f"(_ bv{self.random.choice(self.values)} {self.width})"

    def atom(self, relation: Relation, variables: list[str]) -> str:
        args = [
            self.random.choice(variables)
            if variables and self.random.random() < 0.85
            else self.constant()
            for _ in range(relation.arity)
        ]
        return f"({relation.name} {' '.join(args)})"

    def condition(self, variables: list[str]) -> str:
        left, right = self.random.choice(variables), self.random.choice(variables)
        forms = [f"(not (= {left} {right}))", f"(= {left} {self.constant()})"]
        if not self.wide:
            forms += [f"(bvult {left} {right})", f"(= {left} (bvadd {right} {self.constant()}))"]
        return self.random.choice(forms)

    def rule(self, head: Relation) -> str:
        """Z3 enumerates a variable that no positive atom binds, so a wide program has none."""
        usable = [r for r in self.relations if r.stratum <= head.stratum]
        lower = [r for r in usable if r.stratum < head.stratum]
        body = [
            self.atom(self.random.choice(usable), list(VARIABLES))
            for _ in range(self.random.randint(1, 2))
        ]
        words = " ".join(body).replace(")", " ").split()
        bound = [v for v in VARIABLES if v in words or not self.wide]
        if lower and self.random.random() < 0.8:
            body.append(f"(not {self.atom(self.random.choice(lower), bound)})")
        if bound and self.random.random() < 0.3:
            body.append(self.condition(bound))
        if not head.arity:
            return f"(rule (=> (and {' '.join(body)}) {head.name}))"
        return f"(rule (=> (and {' '.join(body)}) {self.atom(head, bound)}))"

    def program(self) -> list[str]:
        sort = f"(_ BitVec {self.width})"
        goals = [Relation(f"goal{i}", 0, 3) for i in range(QUERIES)]
        lines = [
            f"(declare-rel {r.name} ({' '.join([sort] * r.arity)}))" for r in self.relations + goals
        ]
        lines += [f"(declare-var {v} {sort})" for v in VARIABLES]
        for relation in self.relations:
            facts = self.random.randint(0, 1) if relation.stratum else self.random.randint(1, 4)
            lines += [f"(rule {self.atom(relation, [])})" for _ in range(facts)]
            lines += [self.rule(relation) for _ in range(self.random.randint(1, 2))]
        return lines + [self.rule(goal) for goal in goals]


def program(seed: int) -> tuple[str, list[str]]:
    """The rules, and the queries to put to them."""
    return "\n".join(Generator(seed).program()) + "\n", [f"(query goal{i})" for i in range(QUERIES)]


if __name__ == "__main__":
    text, queries = program(int(sys.argv[1]))
    print(text + "\n".join(queries))
