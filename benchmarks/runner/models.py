"""Validates a printed model with other programs, sharing no code with the solver that found it."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from enum import Enum

from runner import ehc, sexp
from runner.ehc_terms import Untranslatable
from runner.process import execute

Command = list[str]

_SORTS = {"declare-sort", "define-sort", "declare-datatype", "declare-datatypes"}
_DECLARATIONS = {"declare-fun", "declare-const"}
_DEFINITIONS = {"define-fun", "define-const", "define-fun-rec", "define-funs-rec"}
_BEYOND_REACH = {"push", "pop", "reset", "reset-assertions", "query", "rule", "constraint"}
_EXHAUSTED = re.compile(r"canceled|timeout|out of memory|resource limit")

# The first line of a competition_query that is bound to fail.
RECURSIVE = "; The model needs a recursive function, which is dropped."


class Validity(str, Enum):
    VALID = "valid"
    UNDECIDED = "undecided"  # z3 gave up, or the input cannot be put to it
    REFUTED = "refuted"
    INCOMPLETE = "incomplete"  # a declared predicate has no definition
    MALFORMED = "malformed"


FAULTS = (Validity.REFUTED, Validity.INCOMPLETE, Validity.MALFORMED)


@dataclass(frozen=True)
class Interpretation:
    """A problem with the definitions of a model in the place of its declarations."""

    sorts: list[Command]
    undefined: list[Command]  # the declarations that the model leaves alone
    model: list[Command]
    rest: list[Command]  # the problem's own definitions and assertions

    def script(self, logic: str) -> str:
        commands = [["set-logic", logic], *self.sorts, *self.undefined, *self.model, *self.rest]
        return "".join(f"({' '.join(command)})\n" for command in commands)


def is_single_problem(problem: str) -> bool:
    """Whether this is SMT-LIB that asks one question about all that it has asserted."""
    try:
        heads = [command[0] for command in _commands(problem)]
    except ValueError:
        return False
    return heads.count("check-sat") == 1 and _BEYOND_REACH.isdisjoint(heads)


def interpret(problem: str, output: str) -> Interpretation:
    """`output` has a line `sat` and then a model. Raises ValueError if it does not."""
    commands = _commands(problem)
    commands = commands[: commands.index(["check-sat"])]
    model = _model(output)
    defined = {definition[1].strip("|") for definition in model}
    return Interpretation(
        sorts=[c for c in commands if c[0] in _SORTS],
        undefined=[c for c in commands if c[0] in _DECLARATIONS and c[1].strip("|") not in defined],
        model=model,
        rest=[c for c in commands if c[0] in _DEFINITIONS or c[0] == "assert"],
    )


def validate(problem: str, output: str, z3: str, timeout: float) -> Validity:
    if ehc.is_ehc(problem):
        return _validate_ehc(problem, output, z3, timeout)
    # Here a model that bounds the size of a declared sort would be checked for every size.
    if not is_single_problem(problem) or "\n  (forall ((" in output:
        return Validity.UNDECIDED
    try:
        interpretation = interpret(problem, output)
    except ValueError:
        return Validity.MALFORMED
    if any(declaration[-1] == "Bool" for declaration in interpretation.undefined):
        return Validity.INCOMPLETE
    validity = _ask_z3(interpretation, z3, timeout)
    # Some other value of a function that the model leaves open might have done.
    if validity is Validity.REFUTED and interpretation.undefined:
        return Validity.UNDECIDED
    return validity


def competition_query(problem: str, output: str) -> str:
    """The script by which CHC-COMP 2026 validates a model: it is valid if that is `unsat`.

    Each declaration gives way to the `define-fun` of its name, the rest of the model is dropped,
    and all clauses are denied at once. Raises ValueError where that validator fails: if text
    follows the model, or a definition is missing.
    """
    model = _model(output)
    if len(_after_verdict(output)) > 1:
        raise ValueError("text follows the model")
    definitions = {entry[1].strip("|"): entry for entry in model if entry[0] == "define-fun"}
    script = [RECURSIVE] if any(entry[0].endswith("-rec") for entry in model) else []
    clauses = []
    for command in _commands(problem):
        if command[0] == "assert":
            clauses.append(command[1])
        elif command[0] == "declare-fun":
            if command[1].strip("|") not in definitions:
                raise ValueError(f"{command[1]} has no definition")
            script.append(f"({' '.join(definitions[command[1].strip('|')])})")
        elif command[0] == "set-logic":
            script.append("(set-logic ALL)")
        elif command[0] not in ("check-sat", "get-model", "exit"):
            script.append(f"({' '.join(command)})")
    return "\n".join([*script, "(assert (not (and", *clauses, ")))", "(check-sat)", ""])


def _validate_ehc(problem: str, output: str, z3: str, timeout: float) -> Validity:
    """Here the functions that are left open are arbitrary, so any of their values can refute."""
    try:
        model = _model(output)
        declarations, formula = ehc.translate(problem, model)
    except (Untranslatable, RecursionError):
        return Validity.UNDECIDED
    except ValueError:
        return Validity.MALFORMED
    if any(declaration[1].startswith("|$") for declaration in declarations):
        return Validity.INCOMPLETE
    return _ask_z3(Interpretation([], declarations, model, [["assert", formula]]), z3, timeout)


def _commands(text: str) -> list[Command]:
    return [sexp.items(command) for command in sexp.split(text)]


def _after_verdict(output: str) -> list[str]:
    return sexp.split("".join(re.split(r"^sat$", output, maxsplit=1, flags=re.MULTILINE)[1:]))


def _model(output: str) -> list[Command]:
    printed = _after_verdict(output)
    if not printed or not printed[0].startswith("("):
        raise ValueError("no model follows a line `sat`")
    model = _commands(printed[0][1:-1])
    if any(command[0] not in _DEFINITIONS or len(command) < 3 for command in model):
        raise ValueError("a model holds only definitions")
    return model


def _falsification(command: Command) -> list[Command]:
    """Turns an assertion into the question whether it can be false."""
    if command[0] != "assert":
        return [command]
    return [["push", "1"], ["assert", f"(not {command[1]})"], ["check-sat"], ["pop", "1"]]


def _ask_z3(problem: Interpretation, z3: str, timeout: float) -> Validity:
    questions = [step for command in problem.rest for step in _falsification(command)]
    script = replace(problem, rest=questions).script("ALL")
    # One hard assertion must leave time for the others.
    each = f"-t:{max(1, round(timeout * 1000 / 4))}"
    run = execute([z3, "-smt2", "-in", each], timeout, stdin=script)
    lines = run.stdout.splitlines()
    errors = [line for line in lines if line.startswith("(error")]
    if errors:
        return Validity.UNDECIDED if _EXHAUSTED.search(errors[0]) else Validity.MALFORMED
    if "sat" in lines:
        return Validity.REFUTED
    proved_all = run.status == 0 and lines.count("unsat") == questions.count(["check-sat"])
    return Validity.VALID if proved_all else Validity.UNDECIDED
