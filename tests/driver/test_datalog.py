"""Queries against z3's Datalog engine, and what the witnesses of a query say."""

from __future__ import annotations

import tempfile
import unittest
from collections import Counter
from pathlib import Path

import random_rules
from program import Z3, ehcsolve, require, require_nothing_wrong, seeds, verdicts
from runner.process import Execution, execute

DOORS = """(declare-rel door (Int))(declare-rel locked (Int))(declare-var d Int)
(rule (door 1))(rule (door 2))(rule (locked 1))
(rule (=> (and (locked d) (< d 2)) (locked (+ d 1))))
(query (and (door d) (not (locked d))))
"""


def datalog_verdict(script: str) -> str:
    """Now and then z3 sets out to enumerate a wide sort."""
    run = execute([Z3, "-in", "fp.engine=datalog"], 5, script)
    require(run.timed_out or run.stdout in ("sat\n", "unsat\n"), f"z3 refuses\n{script}", run)
    return "unknown" if run.timed_out else run.stdout.strip()


def check_model(model: str, script: str) -> Execution:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "model")
        path.write_text(model)
        return ehcsolve(f"--check-model={path}", stdin=script)


class Datalog(unittest.TestCase):
    def test_z3_agrees_on_random_programs(self) -> None:
        decided: Counter[str] = Counter()
        for seed in seeds(16):
            rules, queries = random_rules.program(seed)
            expected = [datalog_verdict(rules + query) for query in queries]
            witnesses = ["--model", "--cex"] if seed % 2 else []
            with self.subTest(seed=seed):
                run = ehcsolve("--timeout=30", *witnesses, stdin=rules + "".join(queries))
                require_nothing_wrong(run, expected)
                for ours, theirs in zip(verdicts(run), expected):
                    decided[ours if theirs != "unknown" else "not by z3"] += 1
        print(dict(decided))
        total = len(seeds(16)) * random_rules.QUERIES
        self.assertGreaterEqual(decided["sat"] + decided["unsat"], 0.95 * total)
        self.assertGreaterEqual(min(decided["sat"], decided["unsat"]), 0.2 * total)

    def test_a_negated_relation_must_be_given_exactly(self) -> None:
        own = ehcsolve("--model", stdin=DOORS).stdout
        self.assertEqual(check_model(own, DOORS).stdout, "valid\n")
        door = "(define-fun door ((d Int)) Bool (<= 1 d 2))"
        for locked, verdict in (
            ("(<= 1 d 2)", "valid"),
            ("(<= 1 d 3)", "invalid"),
            ("(= d 1)", "invalid"),
        ):
            run = check_model(f"{door}(define-fun locked ((d Int)) Bool {locked})", DOORS)
            self.assertEqual(run.stdout, f"{verdict}\n", locked)

    def test_what_another_format_cannot_say_is_not_emitted(self) -> None:
        for form, script, complaint in (
            ("ehc", DOORS, "cannot express the negation"),
            ("ehc", "(declare-const k Int)(query (> k 0))", "cannot express the declared"),
            ("smtlib", "(declare-rel p ())(rule (=> (not p) p))(query p)", "not stratified"),
        ):
            run = ehcsolve(f"--emit={form}", stdin=script)
            self.assertEqual((run.status, run.stdout), (2, ""))
            self.assertIn(complaint, run.stderr)

    def test_an_endless_relation_is_given_up(self) -> None:
        script = """(declare-rel even (Int))(declare-var x Int)
            (rule (even 0))(rule (=> (even x) (even (+ x 2))))(query (not (even 3)))"""
        run = ehcsolve(stdin=script)
        self.assertEqual(run.stdout, "unknown\n")
        self.assertIn("a negation needs all that 'even' holds of", run.stderr)

    def test_a_model_may_use_an_arbitrary_constant_but_not_choose_it(self) -> None:
        script = "(declare-const k Int)(declare-rel p (Int))(rule (p k))(query (p (+ k 1)))"
        self.assertEqual(
            check_model(ehcsolve("--model", stdin=script).stdout, script).stdout, "valid\n"
        )
        chosen = "(define-fun k () Int 0)(define-fun p ((x Int)) Bool (= x 0))"
        self.assertNotEqual(check_model(chosen, script).stdout, "valid\n")

    def test_a_model_cannot_presume_two_elements(self) -> None:
        script = """(declare-sort U 0)(declare-rel p (U))(declare-rel goal ())
            (rule (=> (forall ((x U) (y U)) (= x y)) goal))(declare-var u U)
            (rule (=> (p u) (p u)))(query goal)"""
        model = """(define-fun goal () Bool (= U!val!0 U!val!1))
            (define-fun p ((x U)) Bool true)"""
        self.assertIn("may have one", check_model(model, script).stderr)


if __name__ == "__main__":
    unittest.main()
