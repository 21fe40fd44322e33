"""Random first-order scripts over declared sorts, whose verdicts often turn on the sorts' sizes.

`python3 random_sorts.py SEED` prints one."""

from __future__ import annotations

import random
import sys

Scope = dict[str, list[str]]  # sort -> its variables and constants

DECLARATIONS = """(set-logic UF)
(declare-sort U 0)
(declare-sort V 0)
(declare-fun a () U)
(declare-fun b () U)
(declare-fun c () V)
(declare-fun f (U) V)
(declare-fun p (U) Bool)
(declare-fun q (U V) Bool)
"""


class Generator:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.constants: Scope = {"U": ["a", "b"], "V": ["c"]} if seed % 2 else {"U": [], "V": []}

    def term(self, sort: str, scope: Scope) -> str:
        if sort == "V" and self.constants["U"] and self.random.random() < 0.3:
            return f"(f {self.term('U', scope)})"
        return self.random.choice(scope[sort] * 2 + self.constants[sort])

    def equation(self, scope: Scope) -> str:
        sort = self.random.choice("UUV")
        sides = [self.term(sort, scope) for _ in range(6)]
        return f"(= {sides[0]} {next((s for s in sides if s != sides[0]), sides[0])})"

    def call(self, scope: Scope) -> str:
        if self.random.random() < 0.6:
            return f"(p {self.term('U', scope)})"
        return f"(q {self.term('U', scope)} {self.term('V', scope)})"

    def premise(self, scope: Scope) -> str:
        return self.random.choice(
            (self.call(scope), self.call(scope), f"(not {self.equation(scope)})")
        )

    def head(self, scope: Scope) -> str:
        inner = {**scope, "U": ["e", *scope["U"][:1]]}
        return self.random.choice(
            (
                self.call(scope),
                self.call(scope),
                self.equation(scope),
                f"(or {self.equation(scope)} {self.equation(scope)})",
                f"(not {self.equation(scope)})",
                f"(exists ((e U)) (and {self.premise(inner)} (not (= e x))))",
                "false",
            )
        )

    def clause(self) -> str:
        scope: Scope = {"U": ["x", "y", "z"], "V": ["v", "w"]}
        body = " ".join(self.premise(scope) for _ in range(self.random.randint(0, 2)))
        formula = f"(=> (and true true {body}) {self.head(scope)})"
        return f"(assert (forall ((x U) (y U) (z U) (v V) (w V)) {formula}))\n"

    def script(self) -> str:
        start = self.random.choice(("(forall ((x U)) (p x))", "(exists ((x U)) (p x))"))
        clauses = "".join(self.clause() for _ in range(self.random.randint(2, 5)))
        return f"{DECLARATIONS}(assert {start})\n{clauses}(check-sat)\n"


def script(seed: int) -> str:
    return Generator(seed).script()


if __name__ == "__main__":
    print(script(int(sys.argv[1])), end="")
