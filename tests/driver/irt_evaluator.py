"""A part of the language of irt2ehc: how it is written, and how it runs.

It shares nothing with the compiler, and follows docs/irt.md alone.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

Scope = Mapping[str, Any]
Action = Callable[[int], tuple[int, int]]  # from a state to the next one and a result


class Failure(Exception):
    """What a program that verifies never does."""


class TooLong(Exception):
    """The run was given up, which says nothing about its safety."""


@dataclass(frozen=True)
class Expr:
    form: str  # a name, a number, or how it is written, with {} for each part
    parts: tuple[Expr, ...] = ()

    def __str__(self) -> str:
        return f"({self.form.format(*self.parts)})" if self.parts else self.form


TRUE = Expr("True")


@dataclass(frozen=True)
class Function:
    """Of two integers. With a contract, of a precondition and a postcondition on `v`.

    A measure takes the two as the fields of a `Span`.
    """

    name: str
    body: Expr
    contract: tuple[Expr, Expr] | None = None
    measure_to: str | None = None  # the type of its result, if it is a measure

    def __str__(self) -> str:
        if self.measure_to:
            signature = f"measure {self.name} :: Span -> {self.measure_to}\n"
            return f"{signature}{self.name} (Span x y) = {self.body}\n"
        definition = f"{self.name} x y = {self.body}\n"
        if not self.contract:
            return definition
        before, after = self.contract
        signature = f"{self.name} :: x:Int -> y:{{Int | {before}}} -> {{v:Int | {after}}}\n"
        return signature + definition


def remainder(dividend: int, divisor: int) -> int:
    if divisor == 0:
        raise Failure("division by zero")
    return dividend % abs(divisor)


def first_of(items: tuple[int, ...]) -> int:
    if not items:
        raise Failure("no pattern matches")
    return items[0]


def span(low: int, high: int) -> tuple[int, int]:
    if high < low:
        raise Failure("a field of Span breaks its refinement")
    return low, high


def below(state: int) -> tuple[int, int]:
    """The assumed action does not return where it has nothing to give."""
    if state <= 0:
        raise TooLong
    return state, state - 1


def spend(amount: int) -> Action:
    def action(state: int) -> tuple[int, int]:
        if amount > state:
            raise Failure("the precondition of spend is false")
        return state - amount, amount

    return action


ACTIONS = """data IO <before >after >a
type Step i o a = IO {w:Int | w = i} {w:Int | w = o} a
exec :: s:Int -> IO {w:Int | w = s} Int a -> a
pure :: a -> IO p p a
(>>=) :: IO p q a -> (a -> IO q r b) -> IO p r b
below :: [s] -> [i:{v:Int | 0 <= v /\\ v < s}]. Step s s i
spend :: [s] -> n:{Int | n <= s} -> Step s (s - n) n
"""

# A program starts with those of these that it uses. Their meanings are among the next.
LIBRARY = {
    "choose": "choose :: Bool -> a -> a -> a\nchoose c a b = if c then a else b\n",
    "twice": "twice :: (a -> a) -> a -> a\ntwice f x = f (f x)\n",
    "next": "next :: [n:Int] -> (Int -> {v:Int | v = n}) -> {v:Int | v = n + 1}\n"
    "next f = f 0 + 1\n",
    "constant": "constant :: Bool -> [n:{v:Int | v > 0}]. Int -> {v:Int | v = n}\n"
    "constant large = if large then \\x -> 9 else \\x -> 1\n",
    "size": "size :: xs:List Int -> {v:Int | v = len xs /\\ v >= 0}\n"
    "size [] = 0\nsize (_ : rest) = 1 + size rest\n",
    "Span": "data Span = Span (low:Int) {high:Int | high >= low}\n",
    "ignore": "ignore :: k:Int -> ([n:{v:Int | 0 <= v /\\ v < k}] -> Int) -> Int -> Int\n"
    "ignore k unused x = x\n",
    "under": "under :: [s] -> {x:Int | x >= s} -> [i:{v:Int | 0 <= v /\\ v < s}]. i\n",
    "exec": ACTIONS,
    "exactly": "exactly :: f:(Int -> Int) -> x:Int -> {v:Int | v = f (f x)}\n"
    "exactly f x = f (f x)\n",
    "longer": "longer :: x:Int -> xs:List Int -> {v:Int | v = len (x : xs) + len [x]}\n"
    "longer x xs = 2 + len xs\n",
}

# The forms that evaluate all their parts first. A list and a Maybe are tuples.
STRICT: dict[str, Callable[..., Any]] = {
    "{} + {}": operator.add,
    "{} - {}": operator.sub,
    "2 * {}": lambda a: 2 * a,
    "{} / {}": lambda a, b: (a - remainder(a, b)) // b,
    "{} / (0 - 3)": lambda a: (a - remainder(a, -3)) // -3,
    "mod {} 3": lambda a: remainder(a, 3),
    "{} < {}": operator.lt,
    "{} <= {}": operator.le,
    "{} == {}": operator.eq,
    "{} /= {}": operator.ne,
    "not {}": operator.not_,
    "{} : {}": lambda head, tail: (head, *tail),
    "[{}, {}]": lambda *items: items,
    "Just {}": lambda a: (a,),
    "fst ({}, {})": lambda a, _: a,
    "snd ({}, {})": lambda _, b: b,
    "case {} of {{ h : _ -> h }}": first_of,
    "insert {} {}": lambda a, items: items | {a},
    "delete {} {}": lambda a, items: items - {a},
    "union {} {}": operator.or_,
    "member {} {}": lambda a, items: a in items,
    "{} {}": lambda f, a: f(a),
    "{} {} {}": lambda f, a, b: f(a, b),
    "choose {} {} {}": lambda c, a, b: a if c else b,
    "twice {} {}": lambda f, a: f(f(a)),
    "next {}": lambda f: f(0) + 1,
    "constant {}": lambda large: lambda _: 9 if large else 1,
    "size {}": len,
    "Span {} {}": span,
    "case {} of {{ Span l h -> h - l }}": lambda fields: fields[1] - fields[0],
    "ignore {} {} {}": lambda _, __, x: x,
    "let g :: [n:{{v:Int | v < v}}] -> Int, g = {} in {}": lambda _, body: body,
    "under {}": lambda _: 0,  # below every `s` that has anything below it
    "exec {} {}": lambda state, action: action(state)[1],
    "pure {}": lambda a: lambda state: (state, a),
    "spend {}": spend,
    "({}, {}) == ({}, {})": lambda a, b, c, d: (a, b) == (c, d),
    "member {} {{{}, {}}}": lambda a, *items: a in items,
    "exactly {} {}": lambda f, a: f(f(a)),
    "longer {} {}": lambda _, items: len(items) + 2,
    "case ({}, {}) of {{ (h : _, _) -> h; (_, Just j) -> j }}": lambda a, b: first_of(a + b),
    "let g :: Int -> Int, g = {} in g {}": lambda f, a: f(a),
    "({} :: _)": lambda a: a,
}
CONSTANTS = {
    "negate": operator.neg,
    "True": True,
    "False": False,
    "[]": (),
    "Nothing": (),
    "emptySet": frozenset(),
    "below": below,
}

IF = "if {} then {} else {}"
AND, OR, IMPLIES = "{} && {}", "{} || {}", "{} => {}"
LET = "let {} = {} in {}"
LAMBDA = "\\{} -> {}"
BIND = "{} >>= \\{} -> {}"
ASSERT = "let _ = assert {} in {}"
CASE_LIST = "case {} of {{ [] -> {}; {} : {} -> {} }}"
CASE_MAYBE = "case {} of {{ Nothing -> {}; Just {} -> {} }}"
GUARDS = "case {} of {{ Just {} | {} -> {} | {} -> {}; _ -> {} }}"
WHERE = "case 0 of {{ _ -> {2} where {{ {0} = {1} }} }}"
CASE_NUMBER = "case {} of {{ 0 -> {}; {} -> {} }}"


class Run:
    """One run of a program, whose last function is the main one."""

    def __init__(self, program: list[Function], most_calls: int = 30) -> None:
        self.most_calls = most_calls
        self.functions = {function.name: self.callable(function) for function in program}
        self.main = self.functions[program[-1].name]
        self.calls = 0
        self.assertions = 0

    def require(self, claim: Expr, scope: Scope) -> None:
        if not self.value(claim, scope):
            raise Failure(f"{claim} is false")

    def callable(self, function: Function) -> Callable[..., Any]:
        def call(x: int, y: int) -> Any:
            self.calls += 1
            if self.calls > self.most_calls:
                raise TooLong
            scope = {**CONSTANTS, **self.functions, "x": x, "y": y}
            before, after = function.contract or (TRUE, TRUE)
            self.require(before, scope)
            result = self.value(function.body, scope)
            self.require(after, {**scope, "v": result})
            return result

        return (lambda fields: call(*fields)) if function.measure_to else call

    def value(self, expr: Expr, scope: Scope) -> Any:
        form, parts = expr.form, expr.parts

        def part(index: int, *bound: Any) -> Any:
            """The names of the values that are bound are the parts just before it."""
            names = map(str, parts[index - len(bound) : index])
            return self.value(parts[index], {**scope, **dict(zip(names, bound))})

        if not parts:
            return int(form) if form.isdigit() else scope[form]
        if form in STRICT:
            return STRICT[form](*map(part, range(len(parts))))
        if form == IF:
            return part(1) if part(0) else part(2)
        if form == AND:
            return part(0) and part(1)
        if form == OR:
            return part(0) or part(1)
        if form == IMPLIES:
            return not part(0) or part(1)
        if form in (LET, WHERE):
            return self.value(parts[2], {**scope, str(parts[0]): part(1)})
        if form == LAMBDA:
            return lambda argument: part(1, argument)
        if form == BIND:
            first = part(0)

            def both(state: int) -> Any:
                state, result = first(state)
                return part(2, result)(state)

            return both
        if form == ASSERT:
            self.assertions += 1
            self.require(parts[0], scope)
            return part(1)
        subject = part(0)
        if form == GUARDS:
            inner = {**scope, str(parts[1]): subject[0]} if subject else {}
            taken = next((i for i in (2, 4) if subject and self.value(parts[i], inner)), None)
            return self.value(parts[taken + 1], inner) if taken else part(6)
        if not subject:
            return part(1)
        if form == CASE_LIST:
            return part(4, subject[0], subject[1:])
        return part(3, subject[0] if form == CASE_MAYBE else subject)
