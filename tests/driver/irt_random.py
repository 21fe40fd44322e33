"""Random programs for irt2ehc, which are safe or very nearly so.

A random claim would nearly always be plainly false. So each place gets many, and keeps one that
survives a few trial runs: it is then either true, or false in a case that the trials missed.
As a script, this prints the program of the seed that is its argument.
"""

from __future__ import annotations

import contextlib
import itertools
import random
import sys
from collections.abc import Mapping
from dataclasses import replace

import irt_evaluator as irt
from irt_evaluator import TRUE, Expr, Function, Scope

Types = Mapping[str, str]  # of the variables in scope

# For each type, the forms that give it, and the types of their parts.
LOGIC = {
    "Int": [("{} + {}", "Int Int"), ("{} - {}", "Int Int"), ("2 * {}", "Int")],
    "Bool": [(f"{{}} {sign} {{}}", "Int Int") for sign in ("<", "<=", "==", "/=")],
}
CODE = {
    "Int": [
        *LOGIC["Int"],
        ("{} / (0 - 3)", "Int"),
        ("mod {} 3", "Int"),
        ("size {}", "List"),
        ("{} {}", "Function Int"),
        ("twice {} {}", "Function Int"),
        ("fst ({}, {})", "Int Bool"),
        ("snd ({}, {})", "Int Int"),
    ],
    "Bool": [
        *LOGIC["Bool"],
        *((form, "Bool Bool") for form in (irt.AND, irt.OR, irt.IMPLIES)),
        ("not {}", "Bool"),
        ("member {} {}", "Int Set"),
    ],
    "List": [("{} : {}", "Int List"), ("[{}, {}]", "Int Int")],
    "Maybe": [("Just {}", "Int")],
    "Set": [("insert {} {}", "Int Set"), ("delete {} {}", "Int Set"), ("union {} {}", "Set Set")],
    "Function": [("constant {}", "Bool")],
}
# These give an Int, but most uses of them do not verify.
RISKY = [("{} / {}", "Int Int"), ("case {} of {{ h : _ -> h }}", "List"), ("next {}", "Function")]
LITERALS = {
    "Int": ["0", "1", "2", "5"],
    "Bool": ["True", "False"],
    "List": ["[]"],
    "Maybe": ["Nothing"],
    "Set": ["emptySet"],
    "Function": ["negate"],
}
CASES = [
    (irt.CASE_LIST, "List", ["Int", "List"]),
    (irt.CASE_MAYBE, "Maybe", ["Int"]),
    (irt.CASE_NUMBER, "Int", ["Int"]),
]
# What a program dwells on, by its seed.
THEMES = ["core", "measures", "empty ranges", "pairs", "data"]
# The further forms of the theme "data".
DATA = {
    "Int": [
        ("exactly {} {}", "Function Int"),
        ("longer {} {}", "Int List"),
        ("case ({}, {}) of {{ (h : _, _) -> h; (_, Just j) -> j }}", "List Maybe"),
        ("let g :: Int -> Int, g = {} in g {}", "Function Int"),
        ("({} :: _)", "Int"),
    ],
    "Bool": [
        ("{} == {}", "Maybe Maybe"),
        ("{} /= {}", "List List"),
        ("({}, {}) == ({}, {})", "Int Maybe Int Maybe"),
        ("member {} {{{}, {}}}", "Int Int Int"),
    ],
}
ERASED = [
    ("ignore {} {} {}", "Int Risky Int"),
    ("ignore {} {} {}", "Int Risky Int"),
    ("let g :: [n:{{v:Int | v < v}}] -> Int, g = {} in {}", "Risky Int"),
]
CANDIDATES, TRIALS, DEPTH = 16, 30, 3
UNDECIDED = "one of"  # the form of a claim whose parts are its candidates


def theme_of(seed: int) -> str:
    return THEMES[seed % len(THEMES)]


class Generator:
    def __init__(self, seed: int) -> None:
        self.chance = random.Random(seed)
        self.names = (f"a{index}" for index in itertools.count())
        self.functions: list[Function] = []
        self.measures: list[Function] = []
        self.theme = theme_of(seed)

    def atom(self, kind: str, scope: Types) -> Expr:
        variables = [name for name in scope if scope[name] == kind]
        if variables and self.chance.random() < 0.75:
            return Expr(self.chance.choice(variables))
        return Expr(self.chance.choice(LITERALS[kind]))

    def comparison(self, subject: str, scope: Types) -> Expr:
        form, kinds = self.chance.choice(LOGIC["Int"])
        term = Expr(form, tuple(self.atom(kind, scope) for kind in kinds.split()))
        sides = [Expr(subject), self.chance.choice([term, self.atom("Int", scope)])]
        self.chance.shuffle(sides)
        return Expr(self.chance.choice(LOGIC["Bool"])[0], tuple(sides))

    def claim(self, subject: str, scope: Types) -> Expr:
        others = {name: kind for name, kind in scope.items() if name != subject}
        return Expr(UNDECIDED, tuple(self.comparison(subject, others) for _ in range(CANDIDATES)))

    def application(self, form: str, kinds: str, scope: Types, depth: int) -> Expr:
        return Expr(form, tuple(self.expression(kind, scope, depth) for kind in kinds.split()))

    def binding(self, kinds: list[str], result: str, scope: Types, depth: int) -> list[Expr]:
        """New names, and an expression that may use them and may first assert something of one."""
        names = [next(self.names) for _ in kinds]
        scope = {**scope, **dict(zip(names, kinds))}
        body = self.expression(result, scope, depth)
        if kinds[0] == "Int" and self.chance.random() < 0.4:
            body = Expr(irt.ASSERT, (self.claim(names[0], scope), body))
        return [*map(Expr, names), body]

    def let(self, kind: str, scope: Types, depth: int) -> Expr:
        bound = self.chance.choice(["Int", "Int", *CODE])
        name, body = self.binding([bound], kind, scope, depth)
        form = self.chance.choice([irt.LET, irt.WHERE]) if self.theme == "data" else irt.LET
        return Expr(form, (name, self.expression(bound, scope, depth), body))

    def guards(self, scope: Types, depth: int) -> Expr:
        name = next(self.names)
        arms = self.application("", "Bool Int Bool Int", {**scope, name: "Int"}, depth).parts
        subject, otherwise = self.application("", "Maybe Int", scope, depth).parts
        return Expr(irt.GUARDS, (subject, Expr(name), *arms, otherwise))

    def case(self, kind: str, scope: Types, depth: int) -> Expr:
        form, subject, fields = self.chance.choice(CASES)
        start = self.application(form, f"{subject} {kind}", scope, depth).parts
        return Expr(form, (*start, *self.binding(fields, kind, scope, depth)))

    def branch(self, kind: str, scope: Types, depth: int) -> Expr:
        form = self.chance.choice([irt.IF, irt.IF, "choose {} {} {}"])
        return self.application(form, f"Bool {kind} {kind}", scope, depth)

    def call(self, function: Function, scope: Types, depth: int) -> Expr:
        call = self.application("{} {} {}", "Int Int", scope, depth)
        return Expr(call.form, (Expr(function.name), *call.parts))

    def term(self, scope: Types) -> Expr:
        form, kinds = self.chance.choice(LOGIC["Int"])
        return self.application(form, kinds, scope, 0)

    def quotient(self, scope: Types) -> Expr:
        """A term of the logic too. The second divisor is never 0."""
        odd = Expr("{} + {}", (Expr("2 * {}", (self.atom("Int", scope),)), Expr("1")))
        return Expr("{} / {}", (Expr("7"), self.chance.choice([self.term(scope), odd])))

    def span(self, scope: Types, width: Expr) -> Expr:
        low = self.atom("Int", scope)
        return Expr("Span {} {}", (low, Expr("{} + {}", (low, width))))

    def measure(self, name: str, scope: Types) -> Function:
        if self.chance.random() < 0.5:
            return Function(name, self.quotient(scope), measure_to="Int")
        width = self.chance.choice([self.term(scope), Expr("{} - {}", (Expr("y"), Expr("x")))])
        return Function(name, self.span(scope, width), measure_to="Span")

    def measurement(self, scope: Types) -> Expr:
        measure = self.chance.choice(self.measures)
        width = Expr("mod {} 3", (self.atom("Int", scope),))
        call = Expr("{} {}", (Expr(measure.name), self.span(scope, width)))
        is_span = measure.measure_to == "Span"
        return Expr("case {} of {{ Span l h -> h - l }}", (call,)) if is_span else call

    def action(self, scope: Types, steps: int) -> Expr:
        if not steps:
            return self.application("pure {}", self.chance.choice(["Int", "Risky"]), scope, 0)
        first = self.chance.choice([Expr("below"), self.application("spend {}", "Int", scope, 0)])
        name = next(self.names)
        rest = self.action({**scope, name: "Int"}, steps - 1)
        return Expr(irt.BIND, (first if steps < 2 else Expr("below"), Expr(name), rest))

    def themed(self, scope: Types, depth: int) -> Expr:
        """An Int."""
        if self.theme == "measures":
            return self.measurement(scope)
        if self.theme == "data":
            return self.guards(scope, depth)
        if self.theme == "empty ranges":
            return self.application(*self.chance.choice(ERASED), scope, depth)
        if self.chance.random() < 0.25:
            return self.application("under {}", "Int", scope, 0)
        start = self.chance.choice([Expr("5"), self.atom("Int", scope)])
        return Expr("exec {} {}", (start, self.action(scope, self.chance.randint(1, 2))))

    def expression(self, kind: str, scope: Types, depth: int) -> Expr:
        if kind == "Risky":
            return self.quotient(scope)
        roll = self.chance.random()
        if depth <= 0 or roll < 0.15:
            return self.atom(kind, scope)
        depth -= 1
        if roll < 0.45:
            return self.chance.choice([self.let, self.case, self.branch])(kind, scope, depth)
        if kind == "Function" and roll < 0.9:
            return Expr(irt.LAMBDA, tuple(self.binding(["Int"], "Int", scope, depth)))
        if kind == "Int" and roll < 0.6 and self.functions:
            return self.call(self.chance.choice(self.functions), scope, depth)
        forms = RISKY if kind == "Int" and roll > 0.98 else CODE[kind]
        if self.theme == "data" and kind in DATA and self.chance.random() < 0.7:
            forms = DATA[kind]
        return self.application(*self.chance.choice(forms), scope, depth)

    def recursion(self, name: str, scope: Types) -> Expr:
        smaller = Expr("{} - {}", (Expr("x"), Expr("1")))
        again = Expr("{} {} {}", (Expr(name), smaller, self.expression("Int", scope, 1)))
        result, step = self.binding(["Int"], "Int", scope, DEPTH - 1)
        done = Expr("{} <= {}", (Expr("x"), Expr("0")))
        base = self.expression("Int", scope, 1)
        return Expr(irt.IF, (done, base, Expr(irt.LET, (result, again, step))))

    def helper(self, name: str, scope: Types) -> Function:
        contract = (self.claim("y", scope), self.claim("v", scope))
        if self.chance.random() < 0.25:
            return Function(name, self.recursion(name, scope), contract)
        body = self.expression("Int", scope, DEPTH - 1)
        return Function(name, body, self.chance.choice([contract, None]))

    def program(self) -> list[Function]:
        scope = {"x": "Int", "y": "Int"}
        is_core = self.theme == "core"
        if self.theme == "measures":
            self.measures.append(self.measure("m0", scope))
        for index in range(self.chance.randrange(3 if is_core else 2)):
            self.functions.append(self.helper(f"f{index}", scope))
        result = self.expression("Int", scope, DEPTH if is_core else DEPTH - 1)
        if not is_core:
            result = Expr("{} + {}", (self.themed(scope, 1), result))
        if self.functions:
            result = Expr("{} + {}", (result, self.call(self.functions[-1], scope, 1)))
        check = Expr(irt.ASSERT, (self.claim("r", scope), Expr("r")))
        main = Function("main", Expr(irt.LET, (Expr("r"), result, check)), (TRUE, TRUE))
        return [*self.measures, *self.functions, main]


class Trial(irt.Run):
    """A run that strikes out the candidates that it finds false."""

    def __init__(self, program: list[Function], struck: set[int]) -> None:
        super().__init__(program)
        self.struck = struck

    def require(self, claim: Expr, scope: Scope) -> None:
        self.struck.update(id(one) for one in claim.parts if not self.value(one, scope))


def settle(expr: Expr, struck: set[int]) -> Expr:
    if expr.form == UNDECIDED:
        return next((one for one in expr.parts if id(one) not in struck), TRUE)
    return Expr(expr.form, tuple(settle(part, struck) for part in expr.parts))


def random_program(seed: int) -> list[Function]:
    generator = Generator(seed)
    draft = generator.program()
    struck: set[int] = set()
    for _ in range(TRIALS):
        with contextlib.suppress(irt.Failure, irt.TooLong):
            Trial(draft, struck).main(*(generator.chance.randint(-6, 6) for _ in "xy"))
    return [
        replace(
            function,
            body=settle(function.body, struck),
            contract=function.contract
            and (settle(function.contract[0], struck), settle(function.contract[1], struck)),
        )
        for function in draft
    ]


def without_assertions(expr: Expr) -> Expr:
    if expr.form == irt.ASSERT:
        return without_assertions(expr.parts[1])
    return Expr(expr.form, tuple(map(without_assertions, expr.parts)))


def without_claims(function: Function) -> Function:
    recursive = function.name in str(function.body)
    body = without_assertions(function.body)
    return replace(function, body=body, contract=(TRUE, TRUE) if recursive else None)


def number(value: int) -> Expr:
    return Expr(str(value)) if value >= 0 else Expr("{} - {}", (Expr("0"), number(-value)))


def denial(program: list[Function]) -> list[Function]:
    """Its only claim is that `program` gives another result than it does, on one of a few inputs.

    So it always fails, yet would verify if the compiler gave any step a different meaning.
    """
    plain = [without_claims(function) for function in program]
    claim = Expr("False")
    for inputs in [(1, 1), (2, -5), (-3, 0)]:
        with contextlib.suppress(irt.Failure, irt.TooLong):
            call = Expr("{} {} {}", (Expr("main"), *map(number, inputs)))
            differs = Expr("{} /= {}", (call, number(irt.Run(plain).main(*inputs))))
            claim = Expr(irt.OR, (differs, claim))
    return [*plain, Function("deny", Expr(irt.ASSERT, (claim, Expr("0"))), (TRUE, TRUE))]


def text_of(program: list[Function]) -> str:
    text = "".join(map(str, program))
    return "".join(code for name, code in irt.LIBRARY.items() if name in text) + text


if __name__ == "__main__":
    print(text_of(random_program(int(sys.argv[1]))), end="")
