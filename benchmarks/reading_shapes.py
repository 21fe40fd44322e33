"""Inputs for each reader that grow in one direction. A shape maps a size to a text."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from irt_chain import chain

# Numbers start here, so that all have as many digits, and a text is proportional to its size.
FIRST = 100_000


@dataclass(frozen=True)
class Shape:
    reader: str
    name: str
    size: int  # the larger of the two that are measured
    text: Callable[[int], str]


def repeat(item: str, size: int) -> str:
    """`item` may mention the numbers {i} and {j}, which is the next."""
    return "".join(item.format(i=i, j=i + 1) for i in range(FIRST, FIRST + size))


def nest(level: str, size: int, innermost: str) -> str:
    """`level` leaves its parentheses open, and `innermost` may mention the last number, {j}."""
    text = repeat(level, size) + innermost.format(j=FIRST + size)
    return text + ")" * (text.count("(") - text.count(")"))


def _script(commands: str) -> str:
    return f"(declare-fun p (Int) Bool)\n{commands}\n(check-sat)\n"


def _asserted(formula: str, declarations: str = "") -> str:
    return _script(f"{declarations}(assert (forall ((x{FIRST} Int)) {formula}))")


def _smtlib_nest(name: str, level: str, innermost: str, declarations: str = "") -> Shape:
    return Shape(
        "smtlib", name, 20_000, lambda n: _asserted(nest(level, n, innermost), declarations)
    )


def _smtlib_list(name: str, size: int, item: str, first: str = "") -> Shape:
    return Shape("smtlib", name, size, lambda n: _script(first + repeat(item, n)))


def _premise(n: int) -> str:
    cases = nest("(ite (= y {i}) (p {i}) ", n, "(p y)")
    return _script(f"(assert (forall ((y Int)) (=> {cases} (> y 0))))")


def _wide_clause(n: int) -> str:
    variables, bounds = repeat("(x{i} Int)", n), repeat(" (> x{i} {j})", n)
    shadows = repeat("(x{i} {j})", n)
    return _script(f"(assert (forall ({variables}) (=> (and{bounds}) (let ({shadows}) (p 0)))))")


def wide_clauses(blocks: int, width: int = 200) -> str:
    """A safe program as SeaHorn writes it, with a predicate over all variables for each basic
    block. A block changes one variable and passes the others on, and every 50th is a loop."""
    names = [f"x{k}" for k in range(width)]
    binder = " ".join(f"({name} Int)" for name in names)

    def at(block: int, changed: str = "") -> str:
        args = " ".join(f"(+ {name} 1)" if name == changed else name for name in names)
        return f"(b{FIRST + block} {args})"

    steps = [("(= x0 0)", at(0))]
    for block in range(blocks - 1):
        changed = names[block % width]
        if block % 50 == 25:
            steps.append((f"(and {at(block)} (< x0 {changed}))", at(block, "x0")))
        steps.append((at(block), at(block + 1, changed)))
    steps.append((f"(and {at(blocks - 1)} (< x0 0))", "false"))
    return (
        "(set-logic HORN)\n"
        + repeat(f"(declare-fun b{{i}} ({' '.join(['Int'] * width)}) Bool)\n", blocks)
        + "".join(f"(assert (forall ({binder}) (=> {body} {head})))\n" for body, head in steps)
        + "(check-sat)\n"
    )


def _constructors(n: int) -> str:
    datatype = "(declare-datatype T (" + repeat("(c{i} (f{i} Int))", n) + "))"
    match = "(match t (" + repeat("((c{i} y) y)", n) + "))"
    return _script(f"{datatype}(assert (forall ((t T)) (p {match})))")


def _constraint(body: str, declarations: str = "") -> str:
    return f"(var $p (int))\n{declarations}(constraint (forall ((x{FIRST} int) (true)) {body}))\n"


def _ehc_nest(name: str, level: str, innermost: str, around: str = "{}") -> Shape:
    return Shape(
        "ehc", name, 20_000, lambda n: _constraint(around.format(nest(level, n, innermost)))
    )


def _ehc_list(name: str, size: int, declaration: str, part: str) -> Shape:
    return Shape(
        "ehc", name, size, lambda n: _constraint(f"(and {repeat(part, n)})", repeat(declaration, n))
    )


def _ehc_constructors(n: int) -> str:
    datatype = "(datatype (T 0) (" + repeat("(C{i} ((f{i} int)))", n) + "))"
    return _constraint("(and " + repeat("($p (f{i} (C{i} 1)))", n) + ")", datatype)


def _irt_list(name: str, size: int, item: str, first: str = "", last: str = "") -> Shape:
    return Shape("irt", name, size, lambda n: first + repeat(item, n) + last.format(j=FIRST + n))


def _irt_lambdas(n: int) -> str:
    body = nest("with x{i} (\\x{j} -> ", n, "x{j}")
    return (
        f"with :: Int -> (Int -> Int) -> Int\nf :: Int -> {{v:Int | v > 0}}\nf x{FIRST} = {body}\n"
    )


def _irt_constructors(n: int) -> str:
    cases = repeat("  C{i} -> {i}\n", n)
    return (
        f"data T = C{repeat(' | C{i}', n)}\nf :: T -> {{v:Int | v > 0}}\nf t = case t of\n{cases}"
    )


_LONG = "n" * 1000
_LIST = "(declare-datatype L ((nil) (cons (hd Int) (tl L))))(declare-const l L)"
_FUNCTION = f"f :: {{v:Int | v > 0}} -> {{v:Int | v > 0}}\nf x{FIRST} =\n"

SHAPES = [
    _smtlib_list("clauses", 20_000, "(assert (forall ((x Int)) (=> (p x) (p (+ x {i})))))\n"),
    _smtlib_list("predicates", 30_000, "(declare-fun p{i} (Int) Bool)(assert (p{i} 0))\n"),
    _smtlib_list("rules", 20_000, "(declare-var x{i} Int)(rule (=> (p x{i}) (p (+ x{i} 1))))\n"),
    _smtlib_list("datatypes", 5_000, "(declare-datatype T{i} ((a{i}) (b{i} (f{i} T{i}))))\n"),
    _smtlib_list(
        "sort aliases", 50_000, "(define-sort S{j} () S{i})\n", f"(define-sort S{FIRST} () Int)"
    ),
    _smtlib_list("long names", 10_000, f"(declare-const {_LONG}{{i}} Int)\n"),
    Shape("smtlib", "constructors", 10_000, _constructors),
    Shape("smtlib", "one wide clause", 30_000, _wide_clause),
    Shape("smtlib", "wide clauses", 2_000, wide_clauses),
    Shape("smtlib", "ite in a premise", 10_000, _premise),
    _smtlib_nest("shared lets", "(let ((x{j} (+ x{i} x{i}))) ", "(p x{j})"),
    _smtlib_nest("forall", "(forall ((x{j} Int)) (=> (> x{j} x{i}) ", "(> x{j} 0)"),
    _smtlib_nest("forall, predicates", "(forall ((x{j} Int)) (=> (p x{i}) ", "(p x{j})"),
    _smtlib_nest("exists", "(exists ((x{j} Int)) (and (> x{j} x{i}) ", "(> x{j} 0)"),
    _smtlib_nest("alternation", "(forall ((y Int)) (exists ((x{j} Int)) (or (> y x{i}) ", "false"),
    _smtlib_nest("ite in a head", "(ite (= x100000 {i}) (p {i}) ", "(p 0)"),
    _smtlib_nest("match", "(match l ((nil (p {i})) ((cons h l) ", "(p h)", _LIST),
    _ehc_list("clauses", 20_000, "", "(forall ((x int) ($p x)) ($p (+ x {i})))\n"),
    _ehc_list("predicates", 30_000, "(var $p{i} (int))\n", "($p{i} 0)"),
    _ehc_list("functions", 30_000, "(constant f{i} (func 0 (int) int))\n", "($p (f{i} 0))"),
    _ehc_list("datatypes", 5_000, "(datatype (T{i} 0) ((A{i} ()) (B{i} ((f{i} T{i})))))\n", ""),
    _ehc_list("long names", 10_000, f"(constant {_LONG}{{i}} int)\n", ""),
    Shape("ehc", "constructors", 10_000, _ehc_constructors),
    _ehc_nest("shared lets", "(let ((x{j} (+ x{i} x{i}))) ", "x{j}", "($p {})"),
    _ehc_nest("binders", "(forall ((x{j} int) ($p x{i})) (exists ((y int) (true)) ", "($p x{j})"),
    _ehc_nest("quantifiers", "(exists ((x{j} int)) (and (> x{j} x{i}) ", "true", "((not {}))"),
    _irt_list("functions", 10_000, "f{i} :: x:Int -> {{v:Int | v > x}}\nf{i} x = x + {i}\n"),
    _irt_list("data types", 10_000, "data T{i} = A{i} | B{i} Int T{i}\n"),
    _irt_list("long names", 10_000, f"{_LONG}{{i}} = 1\n"),
    _irt_list("lets", 10_000, "  let x{j} = x{i} + x{i} in\n", _FUNCTION, "  x{j}\n"),
    _irt_list("ifs", 10_000, "  if x100000 == {i} then {i} else\n", _FUNCTION, "  1\n"),
    Shape("irt", "lambdas", 10_000, _irt_lambdas),
    Shape("irt", "constructors", 10_000, _irt_constructors),
    Shape("irt", "binds", 10_000, chain),
]
