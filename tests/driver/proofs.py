"""Reads a proof in Z3's shape, and has z3 confirm each of its steps."""

from __future__ import annotations

from program import PATIENCE, Z3
from runner import sexp
from runner.process import execute


def _parts(term: str) -> list[str]:
    return sexp.items(term) if term.startswith("(") else [term]


def _bindings(term: str) -> tuple[dict[str, list[str]], list[str]]:
    """The proofs that the outer `let`s name, and the one that they lead to."""
    named = {}
    while (parts := sexp.items(term))[0] == "let":
        name, proof = sexp.items(sexp.items(parts[1])[0])
        named[name], term = sexp.items(proof), parts[2]
    return named, parts


def _same_atom(one: str, other: str) -> str:
    (name, *values), (other_name, *others) = _parts(one), _parts(other)
    equations = " ".join(f"(= {a} {b})" for a, b in zip(values, others))
    return f"(and true {equations})" if name == other_name else "false"


def _instance_check(rule: str, premises: list[str], fact: str) -> str:
    """Is `sat` if an instance of the rule leads from the premises, in their order, to the fact."""
    variables: list[str] = []
    lets: list[str] = []
    if (parts := _parts(rule))[0] == "forall":
        variables, rule = sexp.items(parts[1]), parts[2]
    while (parts := _parts(rule))[0] == "let":
        lets, rule = [*lets, f"(let {parts[1]} "], parts[2]
    body, head = parts[1:] if parts[0] == "=>" else ("true", rule)
    conjuncts = _parts(body)[1:] if _parts(body)[0] == "and" else [body]
    assert len(conjuncts) >= len(premises), f"a step has too many premises: {rule}"
    claims = [*map(_same_atom, conjuncts, premises), *conjuncts[len(premises) :]]
    return (
        "(push)"
        + "".join(f"(declare-const {variable[1:-1]})" for variable in variables)
        + f"(assert {''.join(lets)}(and {' '.join(claims)} {_same_atom(head, fact)})"
        + ")" * len(lets)
        + ")(check-sat)(pop)"
    )


def read_proof(script: str, output: str) -> list[tuple[str, list[str]]]:
    """The fact of each step, with those of its premises. `output` is `unsat` and the proof."""
    verdict, wrapper = sexp.split(output)
    *_, goal, proof = sexp.items(wrapper)
    named, root = _bindings(sexp.items(proof)[1])
    assert (verdict, root[0], root[-1]) == ("unsat", "mp", "false"), output
    assert named[root[1]][-1] == sexp.items(goal)[1], "the proof does not end in its goal"
    declarations = [c for c in sexp.split(script) if sexp.items(c)[0].startswith("declare-")]
    predicates = {sexp.items(c)[1].strip("|") for c in [*declarations, goal]}
    steps, checks = [], []
    for kind, rule, *premises, fact in (step for step in named.values() if step[0] != "asserted"):
        facts = [named[premise][-1] for premise in premises]
        assert sexp.items(kind)[1] == "hyper-res" and named[rule][0] == "asserted", kind
        assert _parts(fact)[0].strip("|") in predicates, f"{fact} is not of the input"
        steps.append((fact, facts))
        checks.append(_instance_check(named[rule][1], facts, fact))
    # Without the predicates, so that a call which has no premise is an error.
    sorts = [c for c in declarations if not c.startswith("(declare-fun")]
    run = execute([Z3, "-in"], PATIENCE, "".join([*sorts, *checks]))
    assert run.stdout.split() == ["sat"] * len(checks), f"a step does not hold: {run.stdout}"
    return steps
