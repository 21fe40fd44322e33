"""Turns an `.ehc` input into the SMT-LIB formula that a given model of it must make valid."""

from __future__ import annotations

import re
from collections import defaultdict
from typing import NamedTuple

from runner import sexp
from runner.ehc_terms import Form, Function, Hole, Term, Untranslatable, Vocabulary, show, unify

Command = list[str]

_FORMS = {"constraint", "var", "constant", "distinct", "datatype", "numeric", "define_fun"}
_FORMS |= {"define", "match", "axiom", "qualif", "cut", "fixpoint"}
_TOKEN = re.compile(r';.*|/\*\s(?s:.*?)\*/|"(?:[^"\\]|\\.)*"|@\(\d+\)|[()]|[^\s()";]+')


class Binder(NamedTuple):
    name: str
    variable: Term


Path = list[Binder]  # outermost first


class Translation(NamedTuple):
    declarations: list[Command]  # of sorts and constants, and of the unknowns that the model lacks
    formula: str


def is_ehc(text: str) -> bool:
    """Tells by the first word."""
    tokens = (match.group() for match in _TOKEN.finditer(text))
    return next((token for token in tokens if not token.startswith(("(", ";", "/*"))), "") in _FORMS


def translate(text: str, model: list[Command]) -> Translation:
    """Raises Untranslatable, or ValueError if a definition asks for a variable out of its scope."""
    forms = defaultdict(list)
    for form in _parse(text):
        forms[form[0]].append(form)
    if forms["define"] or forms["match"]:
        raise Untranslatable("equations")
    return _Translator(model).translate(forms)


def _parse(text: str) -> list[Form]:
    stack: list[list[Form]] = [[]]
    for token in _TOKEN.findall(text):
        if token == "(":
            stack.append([])
        elif token == ")":
            stack[-2].append(stack.pop())
        elif not token.startswith((";", "/*")):
            stack[-1].append(token)
    return stack[0]


def _common(paths: list[Path]) -> Path:
    return [binders[0] for binders in zip(*paths) if all(b is binders[0] for b in binders)]


def _captured(parameter: str, path: Path) -> Form:
    """`x` is the innermost variable of that name, and `x^3` the third in scope."""
    name, _, depth = parameter.partition("!")[0].partition("^")
    for count, binder in enumerate(reversed(path), 1):
        if binder.name == name and depth in ("", str(count)):
            return binder.variable.form
    raise ValueError(f"{parameter} is not in scope")


class _Translator:
    def __init__(self, model: list[Command]) -> None:
        self.words = set(re.findall(r"[^\s()|]+", show(model)))
        self.parameters = {
            command[1].strip("|"): [
                sexp.items(p)[0].strip("|") for p in sexp.split(command[2][1:-1])
            ]
            for command in model
            if command[0] == "define-fun"
        }
        self.vocabulary = Vocabulary()
        self.unknowns: dict[str, list[Form]] = {}
        self.calls: dict[str, list[tuple[Form, Path]]] = defaultdict(list)
        self.existentials = 0

    def translate(self, forms: dict[str, list[Form]]) -> Translation:
        declarations = self.declare_datatypes(forms["datatype"])
        declarations += map(self.declare_constant, forms["constant"] + forms["distinct"])
        self.vocabulary.macros = {form[1]: form for form in forms["define_fun"]}
        for _, name, sorts, *_ in forms["var"]:
            self.unknowns[name] = list(map(self.vocabulary.sort, sorts))
            if name not in self.parameters:
                declarations.append(["declare-fun", f"|{name}|", self.unknowns[name], "Bool"])
        assumed = [self.formula(form[1], []) for form in forms["axiom"]]
        assumed += self.differences(forms["distinct"])
        required = [self.constraint(form[1], []) for form in forms["constraint"]]
        self.pass_scopes()
        formula = ["=>", ["and", "true", *assumed], ["and", "true", *required]]
        return Translation([list(map(show, form)) for form in declarations], show(formula))

    def symbol(self, name: str) -> str:
        """As the model spells it."""
        if f"{name}!2" in self.words:
            raise Untranslatable(f"{name} has several instances")
        return f"|{name}!1|" if f"{name}!1" in self.words else f"|{name}|"

    def declare_datatypes(self, forms: list[Form]) -> list[Form]:
        datatypes = self.vocabulary.datatypes
        for _, (name, arity), _ in forms:
            datatypes[name] = (self.symbol(name), [Hole() for _ in range(int(arity))])
        heads = [[symbol, "0"] for symbol, _ in datatypes.values()]
        bodies = [[self.constructor(name, *c) for c in body] for _, (name, _), body in forms]
        return [["declare-datatypes", heads, bodies]] if forms else []

    def constructor(self, datatype: str, name: str, fields: list[Form]) -> Form:
        sort, parameters = self.vocabulary.datatypes[datatype]
        holes = {f"@({i})": hole for i, hole in enumerate(parameters)}
        sorts = {field: self.vocabulary.sort(written, holes) for field, written in fields}
        functions = self.vocabulary.functions
        functions[name] = Function(self.symbol(name), list(sorts.values()), sort)
        functions[f"is${name}"] = Function(["_", "is", self.symbol(name)], [sort], "Bool")
        for field, output in sorts.items():
            functions[field] = Function(self.symbol(field), [sort], output)
        return [self.symbol(name), *([self.symbol(field), sorts[field]] for field in sorts)]

    def declare_constant(self, form: Form) -> Form:
        _, name, sort = form
        _, count, inputs, output = sort if sort[0] == "func" else ("func", "0", [], sort)
        holes = {f"@({i})": Hole() for i in range(int(count))}
        *inputs, output = (self.vocabulary.sort(part, holes) for part in [*inputs, output])
        self.vocabulary.functions[name] = Function(self.symbol(name), inputs, output)
        return ["declare-fun", self.symbol(name), inputs, output]

    def differences(self, forms: list[Form]) -> list[Form]:
        by_sort = defaultdict(list)
        for _, name, sort in forms:
            by_sort[show(sort)].append(self.symbol(name))
        return [["distinct", *names] for names in by_sort.values() if len(names) > 1]

    def term(self, form: Form, path: Path, sort: Form) -> Form:
        term = self.vocabulary.term(form, dict(path))
        unify(term.sort, sort)
        return term.form

    def formula(self, form: Form, path: Path) -> Form:
        return self.term(form, path, "Bool")

    def constraint(self, form: Form, path: Path, outside: Path | None = None) -> Form:
        """`outside` is what encloses the calls, where that is less than `path`."""
        head, *rest = form
        if head == "and":
            return ["and", "true", *(self.constraint(part, path, outside) for part in rest)]
        if head == "tag":
            return self.constraint(rest[0], path)
        if head in ("forall", "exists"):
            ((name, sort), guard), body = rest
            inner = [*path, Binder(name, self.vocabulary.variable(self.vocabulary.sort(sort)))]
            return (self.forall if head == "forall" else self.exists)(guard, body, inner)
        if isinstance(head, str) and head in self.unknowns:
            args = [self.term(arg, path, sort) for arg, sort in zip(rest, self.unknowns[head])]
            call = [f"|{head}|", *args]
            self.calls[head].append((call, path if outside is None else outside))
            return call
        return self.formula(form, path)

    def forall(self, guard: Form, body: Form, path: Path) -> Form:
        implication = ["=>", self.constraint(guard, path, path[:-1]), self.constraint(body, path)]
        return ["forall", [list(path[-1].variable)], implication]

    def exists(self, guard: Form, body: Form, path: Path) -> Form:
        self.existentials += 1
        name, variable = path[-1]
        skolem = f"exists {self.existentials} {name}"
        both = ["and", self.constraint(guard, path), self.constraint(body, path)]
        if skolem not in self.parameters:
            return ["exists", [list(variable)], both]
        args = [_captured(parameter, path[:-1]) for parameter in self.parameters[skolem]]
        return ["let", [[variable.form, [f"|{skolem}|", *args] if args else f"|{skolem}|"]], both]

    def pass_scopes(self) -> None:
        """A definition's further parameters are variables of the binders around all the calls."""
        for name, calls in self.calls.items():
            scope = _common([path for _, path in calls])
            further = self.parameters.get(name, [])[len(self.unknowns[name]) :]
            for call, _ in calls:
                call += [_captured(parameter, scope) for parameter in further]
                if len(call) == 1:
                    call.insert(0, "and")
