"""The constraints that Flux itself wrote, which are kept outside the project."""

import csv
import os
import sys
import unittest
from pathlib import Path

from program import SANITIZED, as_flux

FOLDER = Path(os.environ["EHC_CORPUS"]) / "flux"
SKIPPED = 77  # the status by which ctest knows
UNLISTED = "?"  # for the tags of an unsafe file


def rows():
    """Under the sanitizers, which are slow to start, every tenth."""
    with (FOLDER / "expected.tsv").open() as listing:
        return list(csv.DictReader(listing, delimiter="\t"))[:: 10 if SANITIZED else 1]


class Flux(unittest.TestCase):
    def test_each_gets_its_verdict_and_tags(self):
        self.assertGreaterEqual(len(rows()), 195 if SANITIZED else 1957)
        for row in rows():
            with self.subTest(row["file"]):
                status = as_flux((FOLDER / row["file"]).read_bytes().decode())["status"]
                self.assertEqual(status["tag"], {"sat": "Safe", "unsat": "Unsafe"}[row["expected"]])
                if status["tag"] == "Unsafe" and row["tags"] != UNLISTED:
                    blamed = {tag for _, tag in status["contents"][1]}
                    self.assertEqual(blamed, set(row["tags"].split(",")))


if __name__ == "__main__":
    if not FOLDER.is_dir():
        print(f"skipped: there is no {FOLDER}")
        sys.exit(SKIPPED)
    unittest.main()
