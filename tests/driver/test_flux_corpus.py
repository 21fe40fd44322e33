"""The constraints that Flux itself wrote, which are kept outside the project."""

import csv
import os
import sys
import unittest
from pathlib import Path

import flux_grammar
from program import SANITIZED, as_flux, ehcsolve

FOLDER = Path(os.environ["EHC_CORPUS"]) / "flux"
SKIPPED = 77  # the status by which ctest knows
UNLISTED = "?"  # for the tags of an unsafe file

OLD_Z3 = "(4." in ehcsolve("--version").stdout
TOO_SLOW_WITH_OLD_Z3 = {
    "tock/cortexm-3bW3dh.smt2",
    "tock/cortexm-K8se38.smt2",
    "tock/cortexm-tGENfv.smt2",
    "tock/cortexm-u0U3zz.smt2",
    "tock/kernel-JHdDzQ.smt2",
    "tock/rv32i-ErX0gC.smt2",
    "tock/rv32i-Q0bz7E.smt2",
}


def rows():
    """Under the sanitizers, which are slow to start, every tenth."""
    with (FOLDER / "expected.tsv").open() as listing:
        return list(csv.DictReader(listing, delimiter="\t"))[:: 10 if SANITIZED else 1]


class Flux(unittest.TestCase):
    def test_each_gets_its_verdict_and_tags_and_solutions_that_flux_reads(self):
        self.assertGreaterEqual(len(rows()), 195 if SANITIZED else 1957)
        unknowns = solved = 0
        for row in rows():
            with self.subTest(row["file"]):
                if OLD_Z3 and row["file"] in TOO_SLOW_WITH_OLD_Z3:
                    self.skipTest("too slow with Z3 4")
                text = (FOLDER / row["file"]).read_bytes().decode()
                reply = as_flux(text)
                unknowns += text.count("(var $k")
                solved += flux_grammar.check_reply(reply)
                status = reply["status"]
                self.assertEqual(status["tag"], {"sat": "Safe", "unsat": "Unsafe"}[row["expected"]])
                if status["tag"] == "Unsafe" and row["tags"] != UNLISTED:
                    blamed = {tag for _, tag in status["contents"][1]}
                    self.assertEqual(blamed, set(row["tags"].split(",")))
        print(f"{solved} of {unknowns} unknowns have a solution")
        self.assertGreater(solved, 0.9 * unknowns)


if __name__ == "__main__":
    if not FOLDER.is_dir():
        print(f"skipped: there is no {FOLDER}")
        sys.exit(SKIPPED)
    unittest.main()
