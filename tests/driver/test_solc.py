"""Solidity's SMTChecker, from the stock solc-js, with our `z3` first in PATH.
EHC_ALL_CONTRACTS=1 tries all of benchmarks/contracts."""

import os
import sys
import unittest
from pathlib import Path
from unittest import mock

import solidity
from program import EHCSOLVE, SANITIZED, Z3, ehcsolve
from proofs import read_proof
from runner.errors import UsageError
from scratch import ScratchTest

LINK_FOLDER = Path(EHCSOLVE).parent / "z3"
GIVEN = sorted(Path(os.environ["EHC_CORPUS"]).glob("faults/clients/*.sol"))
TURNSTILE = solidity.CONTRACTS / "tuning/Turnstile.sol"
THOROUGH = bool(os.environ.get("EHC_ALL_CONTRACTS"))
OWN = sorted(solidity.CONTRACTS.glob("*/*.sol")) if THOROUGH else [TURNSTILE]
Z3_SECONDS = 9 if THOROUGH else 2  # solc-js reports nothing at all if a query takes 10


def findings(contract, z3_folder, engine):
    """What is proved or refuted: the place and the words."""
    reports = solidity.check(contract, z3_folder, engine=engine, showProvedSafe=True)
    return {
        (place["start"], report["message"].partition("\n")[0])
        for report in reports
        if (place := report.get("sourceLocation"))
        and ("happens here" in report["message"] or "is safe" in report["message"])
    }


class Solc(ScratchTest):
    def require_all_that_z3_finds(self, contract, engine):
        self.write_program("z3", f'exec "{Z3}" -T:{Z3_SECONDS} "$@"')
        theirs = findings(contract, self.folder, engine)
        ours = findings(contract, LINK_FOLDER, engine)
        self.assertTrue(ours)
        self.assertEqual(theirs - ours, set())

    def test_horn_clauses(self):
        for contract in [*OWN, *GIVEN]:
            with self.subTest(contract.name):
                self.require_all_that_z3_finds(contract, "chc")

    def test_plain_queries(self):
        self.require_all_that_z3_finds(solidity.CONTRACTS / "tuning/Piggy.sol", "bmc")

    def test_it_reads_our_invariants(self):
        with mock.patch.dict(os.environ, EHC_OPTIONS="-model"):
            reports = solidity.check(TURNSTILE, LINK_FOLDER, engine="chc", invariants=["contract"])
        messages = "\n".join(report["message"] for report in reports)
        self.assertRegex(messages, r"Contract invariant.*Turnstile:\n(.*\n)*.*coins")
        self.assertNotIn("Error", messages)

    def test_a_proof_holds_the_transactions(self):
        """solc-js never asks for one, so this does, as the native solc would."""
        queries = [
            Path(call[-1]).read_text() for call in solidity.queries_of(TURNSTILE, self.folder)
        ]
        scripts = [f"{query}(get-proof)" for query in queries if "(set-logic HORN)" in query]
        runs = [(script, ehcsolve("--z3", "-in", stdin=script).stdout) for script in scripts]
        (steps,) = [read_proof(*run) for run in runs if run[1].startswith("unsat")]
        facts = [fact for fact, _ in steps]
        transactions = [
            premise.split("_")[3]
            for fact, premises in steps
            for premise in premises
            if fact.startswith(("(interface_", "error_target_")) and "_function_" in premise
        ]
        self.assertEqual(
            [name for name in transactions if name != "audit"][:4], ["pay", "pass"] * 2
        )
        self.assertEqual(transactions[-1], "audit")
        self.assertTrue(facts[-2].startswith("error_target_"))


if __name__ == "__main__":
    try:
        if SANITIZED:
            raise UsageError("solc-js would not wait for a solver under the sanitizers")
        solidity.install()
    except UsageError as error:
        print(error)
        sys.exit(77)
    unittest.main()
