"""Small random Horn systems with finitely many facts. Each function gives a text and its verdict.

The query forbids the fact that is derived last, or some that differ from it in one place."""

from __future__ import annotations

from random import Random
from typing import Any

from least_model import FINITE_SORTS, PREAMBLE, decide, facts

Scope = dict[str, str]  # the sort of each variable

SIZE = 5
SORTS = ["Int", *FINITE_SORTS]
OPERATIONS = {
    "Int": [f"(mod (+ {{}} {{}}) {SIZE})", f"(mod (- (* 2 {{}}) {{}}) {SIZE})"],
    "Bool": ["(xor {} {})", "(or {} (not {}))"],
    "Word": ["(bvadd {} {})", "(bvmul {} {})", "(bvxor {} {})", "(bvlshr {} {})"],
    "Colour": ["(ite (= {} red) green {})", "(ite (= {} {}) blue red)"],
}
ORDERS = {"Int": ["<", "<="], "Word": ["bvult", "bvslt"]}


def _literal(sort: str, value: Any) -> str:
    if sort == "Int":
        return str(value) if value >= 0 else f"(- {-value})"
    return next(name for name, meaning in FINITE_SORTS[sort].items() if meaning == value)


def _call(name: str, args: Any) -> str:
    return f"({name} {' '.join(args)})"


class System:
    def __init__(self, seed: int) -> None:
        self.random = Random(seed)
        self.predicates: dict[str, list[str]] = {}
        self.text = PREAMBLE

    def declare(self, name: str, sorts: list[str]) -> None:
        self.predicates[name] = sorts
        self.text += f"(declare-fun {name} ({' '.join(sorts)}) Bool)\n"

    def add(self, scope: Scope, body: list[str], head: str) -> None:
        clause = f"(=> {_call('and', body)} {head})" if body else head
        binders = " ".join(f"({name} {sort})" for name, sort in scope.items())
        self.text += (
            f"(assert (forall ({binders}) {clause}))\n" if scope else f"(assert {clause})\n"
        )

    def constant(self, sort: str) -> str:
        return self.random.choice(list(FINITE_SORTS.get(sort, map(str, range(SIZE)))))

    def leaf(self, sort: str, scope: Scope) -> str:
        names = [name for name in scope if scope[name] == sort]
        return self.random.choice([*names, *names, self.constant(sort)])

    def term(self, sort: str, scope: Scope) -> str:
        left, right = self.leaf(sort, scope), self.leaf(sort, scope)
        if scope and self.random.random() < 0.2:
            return f"(ite {self.condition(scope)} {left} {right})"
        return self.random.choice(["{}", *OPERATIONS[sort]]).format(left, right)

    def condition(self, scope: Scope) -> str:
        name, sort = self.random.choice(list(scope.items()))
        relation = self.random.choice(["=", "distinct", *ORDERS.get(sort, [])])
        others = {other: scope[other] for other in scope if other != name}
        return f"({relation} {name} {self.leaf(sort, others)})"

    def premise(self, name: str, scope: Scope) -> str:
        """A call on new variables, which join the scope."""
        new = {f"x{len(scope) + i}": sort for i, sort in enumerate(self.predicates[name])}
        scope |= new
        return _call(name, new)

    def rule(self, callees: list[str], head: str) -> None:
        scope: Scope = {}
        body = [self.premise(callee, scope) for callee in callees]
        if self.random.random() < 0.3:
            scope["input"] = self.random.choice(self.predicates[head])
            body += ["(<= 0 input 2)"] if scope["input"] == "Int" else []
        if scope and self.random.random() < 0.5:
            body.append(self.condition(scope))
        self.add(scope, body, _call(head, [self.term(s, scope) for s in self.predicates[head]]))

    def ask(self) -> tuple[str, str]:
        name, *values = facts(self.text)[-1]
        scope: Scope = {}
        body = [self.premise(name, scope)]
        changed = self.random.choice([*scope, None])
        for (variable, sort), value in zip(scope.items(), values):
            relation = "=" if variable != changed else "<" if sort == "Int" else "distinct"
            body.append(f"({relation} {_literal(sort, value)} {variable})")
        self.add(scope, body, "false")
        return f"{self.text}(check-sat)\n", decide(self.text)


def relations(seed: int) -> tuple[str, str]:
    """Mutually recursive predicates over two of the sorts. Odd seeds have non-linear clauses."""
    system = System(seed)
    random = system.random
    sorts = random.choices(SORTS, k=2)
    names = ["p", "q", "r"][: random.randint(1, 3)]
    for name in names:
        system.declare(name, random.choices(sorts, k=2))
    while not facts(system.text):  # the condition of a rule may never hold
        system.rule([], names[0])
    for callee, head in zip(names, [*names[1:], random.choice(names)]):
        system.rule([callee], head)
    for _ in range(random.randint(0, 2) + seed % 2):
        system.rule(random.choices(names, k=1 + seed % 2), random.choice(names))
    return system.ask()


def loops(seed: int) -> tuple[str, str]:
    """A loop of 10 to 300 rounds, in one or two phases, and perhaps a second that counts down."""
    system = System(seed)
    random = system.random
    stride = random.choice([1, 1, 2, 3])
    end = stride * round(10 * 30 ** random.random())
    scope = {"i": "Int", "x": "Int"}
    if random.random() < 0.3:
        scope["mode"] = random.choice(list(FINITE_SORTS))
    extra = list(scope.values())[2:]

    def step(name: str, guard: str, counter: str) -> None:
        a, b = system.constant("Int"), system.constant("Int")
        x = random.choice([f"(+ x {a})", f"(+ x {a})", f"(- x {a})", "(+ x i)", a])
        if random.random() < 0.2:
            x = f"(ite (= (mod i 2) 0) {x} (+ x {b}))"
        args = [counter, x, *(system.term(sort, {"mode": sort}) for sort in extra)]
        system.add(scope, [_call(name, scope), guard], _call(name, args))

    system.declare("up", list(scope.values()))
    system.add({}, [], _call("up", ["0", *map(system.constant, ["Int", *extra])]))
    turn = random.choice([end, random.randrange(end)])
    step("up", f"(< i {turn})", f"(+ i {stride})")
    if turn < end:
        step("up", f"(<= {turn} i {end})", f"(+ i {stride})")
    if random.random() < 0.3:
        system.declare("down", list(scope.values()))
        system.add(scope, [_call("up", scope), f"(<= {end} i)"], _call("down", scope))
        step("down", "(< 0 i)", f"(- i {stride})")
    return system.ask()
