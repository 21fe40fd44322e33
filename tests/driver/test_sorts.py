"""Scripts with declared sorts against cvc5's finite model finder. Skipped without cvc5."""

from __future__ import annotations

import re
import shutil
import sys
import unittest
from collections import Counter

import random_sorts
from program import PATIENCE, ehcsolve, require, require_nothing_wrong, seeds, verdicts
from runner import sexp
from runner.process import execute
from test_datalog import check_model

SKIPPED = 77


def cvc5_verdict(script: str) -> str:
    run = execute(["cvc5", "--finite-model-find", "--tlimit-per=5000", "-"], PATIENCE, script)
    require(len(verdicts(run)) == 1, f"cvc5 gives no verdict on\n{script}", run)
    return verdicts(run)[0]


def denial(script: str, output: str) -> str:
    """A script that is unsatisfiable if the model in `output` makes every assertion true."""
    commands = sexp.split(script)
    entries = sexp.items(sexp.split(output)[1])
    lines = [c for c in commands if c.startswith(("(set-logic", "(declare-sort"))]
    for sort in "UV":
        elements = sorted(set(re.findall(rf"{sort}!val!\d+", output)))
        lines += [f"(declare-const {element} {sort})" for element in elements]
        if len(elements) > 1:
            lines.append(f"(assert (distinct {' '.join(elements)}))")
    lines += [f"(assert {entry})" if entry.startswith("(forall") else entry for entry in entries]
    assertions = [sexp.items(c)[1] for c in commands if c.startswith("(assert")]
    return "\n".join([*lines, f"(assert (not (and {' '.join(assertions)})))(check-sat)"])


class Sorts(unittest.TestCase):
    def test_cvc5_agrees_on_random_scripts(self) -> None:
        decided: Counter[str] = Counter()
        for seed in seeds(30):
            script = random_sorts.script(seed)
            expected = cvc5_verdict(script)
            with self.subTest(seed=seed):
                run = ehcsolve("--timeout=10", "--model", stdin=script)
                require_nothing_wrong(run, [expected])
                if verdicts(run) == ["sat"]:
                    self.assertEqual(cvc5_verdict(denial(script, run.stdout)), "unsat")
                    review = check_model(run.stdout, script).stdout.strip()
                    self.assertIn(review, ("valid", "unknown"))
                    decided[f"read back as {review}"] += 1
                decided[verdicts(run)[0] if expected != "unknown" else "not by cvc5"] += 1
        print(dict(decided))
        total = len(seeds(30))
        self.assertGreaterEqual(decided["sat"] + decided["unsat"], 0.95 * total)
        self.assertGreaterEqual(min(decided["sat"], decided["unsat"]), 0.15 * total)
        self.assertGreaterEqual(decided["read back as valid"], 0.9 * decided["sat"])

    def test_a_sort_has_no_elements_beyond_those_given(self) -> None:
        script = "(declare-sort U 0)(declare-const a U)(assert (distinct a a))(check-sat)"
        run = check_model("(forall ((x U)) (= x U!val!0))(define-fun a () U U!val!1)", script)
        self.assertIn("an element that its sort lacks", run.stderr)

    def test_one_store_may_fill_an_array(self) -> None:
        for index in ("U", "Box"):
            zeros, ones = (f"((as const (Array {index} Int)) {value})" for value in (0, 1))
            script = f"""(declare-sort U 0)(declare-datatype Box ((box (content U))))
                (assert (forall ((i {index})) (= (store {ones} i 0) {zeros})))(check-sat)"""
            require_nothing_wrong(ehcsolve("--timeout=1", stdin=script), ["sat"])


if __name__ == "__main__":
    if not shutil.which("cvc5"):
        print("cvc5 is not installed")
        sys.exit(SKIPPED)
    unittest.main()
