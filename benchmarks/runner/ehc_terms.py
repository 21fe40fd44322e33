"""The sorts and expressions of `.ehc` in SMT-LIB, written from the manual and not from the reader.

It leaves out functions as values, recursion, bags, and polymorphism at more than one sort.
"""

from __future__ import annotations

import itertools
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

# An atom is a string, and a list holds forms. In SMT-LIB an atom may also be a Hole.
Form = Any


class Untranslatable(Exception):
    """The input has something that this translation leaves out."""


@dataclass(eq=False)
class Hole:
    """A sort that is still to be inferred."""

    sort: Form = None


class Term(NamedTuple):
    form: Form
    sort: Form


class Function(NamedTuple):
    head: Form
    inputs: list[Form]
    output: Form


def resolved(sort: Form) -> Form:
    return resolved(sort.sort) if isinstance(sort, Hole) and sort.sort else sort


def show(form: Form) -> str:
    form = resolved(form)
    if isinstance(form, list):
        return f"({' '.join(map(show, form))})"
    return "Int" if isinstance(form, Hole) else str(form)


def unify(one: Form, other: Form) -> Form:
    """The sort that both have. z3 widens an integer by itself."""
    one, other = resolved(one), resolved(other)
    if one == other:
        return one
    if isinstance(other, Hole):
        one, other = other, one
    if isinstance(one, Hole):
        one.sort = other
        return other
    if [one, other] in (["Int", "Real"], ["Real", "Int"]):
        return "Real"
    if isinstance(one, list) and isinstance(other, list) and len(one) == len(other):
        return list(map(unify, one, other))
    raise Untranslatable(f"{show(one)} is not {show(other)}")


_SORTS = {"real": "Real", "Real": "Real", "Frac": "Real", "bool": "Bool", "Bool": "Bool"}
_SORTS |= {"Str": "String"}


def _theory(name: str) -> Function | None:
    """With new holes at each call."""
    a, b = Hole(), Hole()
    sets, maps = ["Array", a, "Bool"], ["Array", a, b]
    empty = [["as", "const", sets], "false"]
    table: dict[str, tuple[Callable[..., Form] | str, list[Form], Form]] = {
        "not": ("not", ["Bool"], "Bool"),
        "=>": ("=>", ["Bool", "Bool"], "Bool"),
        "<=>": ("=", ["Bool", "Bool"], "Bool"),
        "mod": ("mod", ["Int", "Int"], "Int"),
        "bool_to_int": (lambda x: ["ite", x, "1", "0"], ["Bool"], "Int"),
        "Set_empty": (lambda _: empty, ["Int"], sets),
        "Set_sng": (lambda x: ["store", empty, x, "true"], [a], sets),
        "Set_mem": (lambda x, s: ["select", s, x], [a, sets], "Bool"),
        "Set_emp": (lambda s: ["=", s, empty], [sets], "Bool"),
        "Set_sub": ("subset", [sets, sets], "Bool"),
        "Set_cup": ("union", [sets, sets], sets),
        "Set_cap": ("intersection", [sets, sets], sets),
        "Set_dif": ("setminus", [sets, sets], sets),
        "Set_com": ("complement", [sets], sets),
        "Map_default": (lambda v: [["as", "const", maps], v], [b], maps),
        "Map_select": ("select", [maps, a], b),
        "Map_store": ("store", [maps, a, b], maps),
        "strLen": ("str.len", ["String"], "Int"),
        "subString": ("str.substr", ["String", "Int", "Int"], "String"),
        "strConcat": ("str.++", ["String", "String"], "String"),
        "concatString": ("str.++", ["String", "String"], "String"),
        "strPrefixOf": ("str.prefixof", ["String", "String"], "Bool"),
        "strSuffixOf": ("str.suffixof", ["String", "String"], "Bool"),
        "strContains": ("str.contains", ["String", "String"], "Bool"),
    }
    if re.fullmatch(r"bv[us][lg][te]", name):
        return Function(name, [a, a], "Bool")
    if re.fullmatch(r"bv(not|neg)", name):
        return Function(name, [a], a)
    if re.fullmatch(r"bv(add|sub|mul|n?and|[nx]?or|xnor|shl|[al]shr|[us](div|rem)|smod)", name):
        return Function(name, [a, a], a)
    if match := re.fullmatch(r"int_to_bv(\d+)", name):
        return Function(["_", "int2bv", match[1]], ["Int"], ["_", "BitVec", match[1]])
    if match := re.fullmatch(r"bv(\d+)_to_int", name):
        return Function("bv2nat", [["_", "BitVec", match[1]]], "Int")
    return Function(*table[name]) if name in table else None


def _apply(function: Function, args: list[Term]) -> Term:
    if len(args) != len(function.inputs):
        raise Untranslatable("a function as a value")
    for arg, sort in zip(args, function.inputs):
        unify(arg.sort, sort)
    forms = [arg.form for arg in args]
    if callable(function.head):
        return Term(function.head(*forms), function.output)
    return Term([function.head, *forms] if forms else function.head, function.output)


def _operate(name: str, args: list[Term]) -> Term | None:
    """For the operators that take any number of operands, or numbers of either sort."""
    forms = [arg.form for arg in args]
    if name in ("and", "or"):
        neutral = "true" if name == "and" else "false"
        return _apply(
            Function(name, ["Bool"] * (len(args) + 1), "Bool"), [*args, _literal(neutral)]
        )
    if name == "if":
        return Term(["ite", *forms], unify(args[1].sort, args[2].sort))
    if name not in ("=", "!=", "<", "<=", ">", ">=", "+", "-", "*", "/"):
        return None
    sort = unify(args[0].sort, args[-1].sort)
    if name in ("=", "!="):
        return Term(["=" if name == "=" else "distinct", *forms], "Bool")
    sort = unify(sort, "Int")
    operator = "div" if (name, sort) == ("/", "Int") else name
    return Term([operator, *forms], "Bool" if name[0] in "<>" else sort)


def _literal(atom: str) -> Term:
    if atom in ("true", "false"):
        return Term(atom, "Bool")
    if re.fullmatch(r"\d+|0x[\da-fA-F]+|0o[0-7]+", atom):
        return Term(atom if atom.isdigit() else str(int(atom, 0)), "Int")
    if re.fullmatch(r"\d+\.\d+", atom):
        return Term(atom, "Real")
    if re.fullmatch(r'"[ -\[\]-~]*"', atom):
        return Term(atom, "String")
    raise Untranslatable(atom)


@dataclass
class Vocabulary:
    """What an input has declared. A polymorphic name has one instance, which all its uses share."""

    datatypes: dict[str, tuple[str, list[Hole]]] = field(default_factory=dict)
    functions: dict[str, Function] = field(default_factory=dict)
    macros: dict[str, Form] = field(default_factory=dict)  # each `define_fun`, by its name
    _numbers: itertools.count[int] = field(default_factory=itertools.count)

    def variable(self, sort: Form) -> Term:
        return Term(f"|variable {next(self._numbers)}|", sort)

    def sort(self, form: Form, holes: Mapping[str, Hole] | None = None) -> Form:
        name, *rest = form if isinstance(form, list) else [form]
        if isinstance(name, list) or name in ("func", "Bag_t"):
            raise Untranslatable(show(form))
        if name == "BitVec":
            return ["_", "BitVec", rest[0].removeprefix("Size")]
        args = [self.sort(arg, holes) for arg in rest]
        if name in ("Set_Set", "Map_t", "Array_t"):
            return ["Array", *args, "Bool"][:3]
        if name in self.datatypes:
            symbol, parameters = self.datatypes[name]
            for parameter, arg in zip(parameters, args):
                unify(parameter, arg)
            return symbol
        return (holes or {}).get(name) or _SORTS.get(name, "Int")

    def term(self, form: Form, scope: Mapping[str, Term]) -> Term:
        head, *rest = form if isinstance(form, list) else [form]
        if isinstance(head, list):
            return self.term([*head, *rest], scope)
        if head in scope and not rest:
            return scope[head]
        if head == "let":
            ((name, value),) = rest[0]
            return self._let({name: self.term(value, scope)}, rest[1], scope)
        if head in ("forall", "exists"):
            bound = {name: self.variable(self.sort(sort)) for name, sort in rest[0]}
            body = self.term(rest[1], {**scope, **bound})
            return Term([head, [list(variable) for variable in bound.values()], body.form], "Bool")
        if head in ("cast", "!"):
            term = self.term(rest[0], scope)
            return term if head == "!" else Term(term.form, unify(term.sort, self.sort(rest[1])))
        if head == "lit" and rest[0].startswith('"#'):
            return Term(rest[0].strip('"'), self.sort(rest[1]))
        return self._call(head, [self.term(arg, scope) for arg in rest])

    def _call(self, name: str, args: list[Term]) -> Term:
        if name in self.macros:
            return self._expand(name, args)
        if name == "Set_add" and len(args) == 2:
            into, element = args if isinstance(resolved(args[0].sort), list) else args[::-1]
            return self._call("Set_cup", [into, self._call("Set_sng", [element])])
        if function := self.functions.get(name) or _theory(name):
            return _apply(function, args)
        if term := _operate(name, args):
            return term
        if args:
            raise Untranslatable(name)
        return _literal(name)

    def _expand(self, name: str, args: list[Term]) -> Term:
        """The macro is unknown within itself, so a recursive one is not translated."""
        _, _, parameters, _, body = macro = self.macros.pop(name)
        if len(args) != len(parameters):
            raise Untranslatable("a function as a value")
        values = {
            parameter: Term(arg.form, unify(arg.sort, self.sort(sort)))
            for (parameter, sort), arg in zip(parameters, args)
        }
        term = self._let(values, body, {})
        self.macros[name] = macro
        return term

    def _let(self, values: Mapping[str, Term], body: Form, scope: Mapping[str, Term]) -> Term:
        bound = {name: self.variable(value.sort) for name, value in values.items()}
        inner = self.term(body, {**scope, **bound})
        bindings = [[bound[name].form, value.form] for name, value in values.items()]
        return Term(["let", bindings, inner.form], inner.sort) if bindings else inner
