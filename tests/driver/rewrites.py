"""Random changes that keep the verdict of an `.ehc` input, or of a script up to `check-sat`."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from random import Random

import forms
from forms import Form, atoms, is_ehc, operator, parts, rebuild
from program import ehcsolve, require

Script = list[Form]

_COMMUTATIVE = ("and", "or", "=", "distinct", "+", "*", "bvadd", "bvand", "bvor")


def _symbol(atom: str) -> str:
    return atom.strip("|")


def _is_clause(command: Form) -> bool:
    return operator(command) in ("assert", "constraint")


def _declares_predicate(command: Form) -> bool:
    return operator(command) == "var" or (operator(command), command[-1]) == ("declare-fun", "Bool")


def _bindings(script: Script) -> list[Form]:
    """Each `(x Sort)` of a quantifier, and `(x value)` of a `let`."""
    most = 1 if is_ehc(script) else None  # what follows there is a guard
    binders = [part for part in parts(script) if operator(part) in ("forall", "exists", "let")]
    return [binding for binder in binders for binding in binder[1][:most]]


def _predicates(script: Script) -> dict[str, int]:
    """With their arities. Those whose name also means something else are left out."""
    declared = [form[1] for form in script if operator(form).startswith(("var", "de"))]
    bound = [binding[0] for binding in _bindings(script)]
    meanings = Counter(map(_symbol, atoms([*declared, *bound])))
    arities = {_symbol(form[1]): len(form[2]) for form in script if _declares_predicate(form)}
    return {name: arity for name, arity in arities.items() if meanings[name] == 1}


def _variables(script: Script) -> list[str]:
    """Likewise. A name that starts more lists than it has bindings is also a function."""
    bound = Counter(_symbol(binding[0]) for binding in _bindings(script))
    leading = Counter(_symbol(operator(part)) for part in parts(script))
    declared = set(map(_symbol, atoms([form for form in script if not _is_clause(form)])))
    return [name for name in bound if leading[name] == bound[name] and name not in declared]


def _fresh(script: Script, stem: str) -> str:
    """No atom of the script contains it."""
    text = forms.show(script)
    while stem in text:
        stem += "z"
    return stem


def rename(script: Script, random: Random) -> Script:
    old = [*_predicates(script), *_variables(script)]
    random.shuffle(old)
    stem = _fresh(script, "name")
    new = {name: f"{'$' * name.startswith('$')}{stem}{index}" for index, name in enumerate(old)}

    def step(form: Form) -> Form:
        return new.get(_symbol(form), form) if isinstance(form, str) else form

    return [rebuild(command, step) for command in script]


def reorder_clauses(script: Script, random: Random) -> Script:
    """One that names a term stays in its place, ahead of those that may use the name."""
    *commands, last = script
    movable = [form for form in commands if _is_clause(form) and ":named" not in atoms(form)]
    fixed = [form for form in commands if form not in movable]
    return [*fixed, *random.sample(movable, len(movable)), last]


def reorder_operands(script: Script, random: Random) -> Script:
    def step(form: Form) -> Form:
        if operator(form) not in _COMMUTATIVE or ":named" in atoms(form):
            return form
        return [form[0], *random.sample(form[1:], len(form) - 1)]

    return [rebuild(command, step) if _is_clause(command) else command for command in script]


def reorder_arguments(script: Script, random: Random) -> Script:
    orders = {name: random.sample(range(n), n) for name, n in _predicates(script).items()}

    def permuted(name: str, items: list[Form]) -> list[Form]:
        order = orders.get(_symbol(name), [])
        return [items[index] for index in order] if len(order) == len(items) else items

    def step(form: Form) -> Form:
        if operator(form) in ("var", "declare-fun"):
            return [*form[:2], permuted(form[1], form[2]), *form[3:]]
        return [form[0], *permuted(form[0], form[1:])] if operator(form) else form

    return [rebuild(command, step) for command in script]


def split_clauses(script: Script, random: Random) -> Script:
    stem = _fresh(script, "split")
    if is_ehc(script):
        return [
            [form[0], _split_heads(form[1], stem, random)] if _is_clause(form) else form
            for form in script
        ]
    groups = [_split_assertion(form, f"{stem}{i}", random) for i, form in enumerate(script)]
    return [command for group in groups for command in group]


def _cases(number: str, random: Random) -> list[Form]:
    bound = str(random.randrange(4))
    return [["<", number, bound], [">=", number, bound]]


def _split_assertion(command: Form, name: str, random: Random) -> Script:
    """Into two cases, or into two halves that meet in a new predicate."""
    if not _is_clause(command) or operator(command[1]) != "forall" or ":named" in atoms(command):
        return [command]
    _, binders, clause = command[1]

    def asserted(body: Form, head: Form) -> Form:
        return ["assert", ["forall", binders, ["=>", body, head]]]

    numbers = [variable for variable, sort in binders if sort in ("Int", "Real")]
    if numbers and random.random() < 0.4:
        return [asserted(case, clause) for case in _cases(random.choice(numbers), random)]
    if operator(clause) == "=>" and len(clause) == 3 and random.random() < 0.6:
        call = [name, *(variable for variable, _ in binders)]
        declaration = ["declare-fun", name, [sort for _, sort in binders], "Bool"]
        return [declaration, asserted(clause[1], call), asserted(call, clause[2])]
    return [command]


def _split_heads(constraint: Form, name: str, random: Random, number: str = "0") -> Form:
    """Into two cases. To copy any more than a head would change the implicit scopes."""
    if operator(constraint) == "and":
        return ["and", *(_split_heads(part, name, random, number) for part in constraint[1:])]
    if operator(constraint) in ("forall", "exists"):
        word, ((variable, sort), guard), body = constraint
        number = variable if sort in ("int", "Int") else "0" if variable == number else number
        return [word, [[variable, sort], guard], _split_heads(body, name, random, number)]
    cases = [["forall", [[name, "int"], [case]], constraint] for case in _cases(number, random)]
    return random.choice([constraint, ["and", *cases]])


def convert(script: Script, _: Random) -> Script:
    """To the other format, if that can express it."""
    run = ehcsolve("--emit=smtlib" if is_ehc(script) else "--emit=ehc", stdin=forms.show(script))
    require(run.status == 0 or "cannot express" in run.stderr, "--emit refused it", run)
    return script if run.status else forms.parse(run.stdout)


def round_trip(script: Script, random: Random) -> Script:
    return convert(convert(script, random), random)


Rewrite = Callable[[Script, Random], Script]
EDITS: list[Rewrite] = [rename, reorder_clauses, reorder_operands, reorder_arguments, split_clauses]


def rewrite(text: str, seed: int) -> str:
    """Some of the edits, in any order, and for one seed in two a conversion or a round trip."""
    random = Random(seed)
    steps = random.sample(EDITS, random.randint(1, len(EDITS)))
    steps += random.choice([[], [], [convert], [round_trip]])
    script = forms.parse(text)
    for step in steps:
        script = step(script, random)
    return forms.show(script)
