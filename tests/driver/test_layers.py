"""The includes follow the order of docs/architecture.md, and no folders form a cycle."""

import re
import unittest
from collections import defaultdict
from graphlib import TopologicalSorter
from pathlib import Path, PurePosixPath

ROOT = Path(__file__).resolve().parents[2]

BASE = ["support", "logic"]
BELOW_DRIVER = [*BASE, "parser", "qe", "solver/check", "solver/transform", "solver/engines"]

# What each layer may include, besides itself.
MAY_USE = {
    "support": [],
    "logic": ["support"],
    "parser": BASE,
    "qe": BASE,
    "solver/check": BASE,
    "solver/transform": [*BASE, "qe"],
    "solver/engines": [*BASE, "qe", "solver/check", "solver/transform"],
    "solver/report": [*BASE, "parser", "solver/check"],
    "solver/driver": [*BELOW_DRIVER, "solver/report"],
    "solver/api": [*BASE, "parser", "solver/driver"],
    "solver/cli": ["support", "solver/api/include"],
    "frontend-irt": ["support"],
}

# An Answer that starts with a verdict, or is given one.
OPENS_AN_ANSWER = r"(?:Answer(?:\)| \w+ = )|\.answer = |(?:Outcome|Findings)(?:\)| \w+ = )\{)\{"
MAKES_A_VERDICT = (
    rf"{OPENS_AN_ANSWER}(?:(?!0|VERDICT_UNKNOWN|\.)|[^;]*\.verdict = )|answer(?:\.|->)verdict = "
)


def is_in(path, folder):
    return path.startswith(f"{folder}/")


def sources():
    """The path and the text of each."""
    tops = {layer.partition("/")[0] for layer in MAY_USE}
    files = [file for top in tops for file in (ROOT / top).rglob("*.[chly]")]
    return {file.relative_to(ROOT).as_posix(): file.read_text() for file in files}


def includes():
    for path, text in sources().items():
        for header in re.findall(r'(?m)^#include "(.*)"', text):
            yield path, header


def files_with(pattern, folder):
    return {
        PurePosixPath(path).name
        for path, text in sources().items()
        if is_in(path, folder) and re.search(pattern, text)
    }


class Layers(unittest.TestCase):
    def test_each_file_uses_the_layers_that_it_may(self):
        found = list(includes())
        self.assertGreater(len(found), 500)
        for path, header in found:
            layers = [layer for layer in MAY_USE if is_in(path, layer)]
            self.assertTrue(layers, f"{path} is in no layer")
            allowed = any(is_in(header, folder) for folder in [*layers, *MAY_USE[layers[0]]])
            self.assertTrue(allowed, f"{path} must not include {header}")

    def test_no_folders_form_a_cycle(self):
        uses = defaultdict(set)
        for path, header in includes():
            user, used = (str(PurePosixPath(file).parent) for file in (path, header))
            uses[user] |= {used} - {user}
        self.assertGreater(len(list(TopologicalSorter(uses).static_order())), len(MAY_USE))

    def test_only_the_gate_makes_a_verdict(self):
        """Beside it, the review calls a given witness valid or invalid, in a type of its own."""
        checks = r"\bcheck_(witness|model|refutation|instances)\w*\("
        self.assertEqual(files_with(checks, "solver/driver"), {"gate.c", "review.c"})
        self.assertEqual(files_with(MAKES_A_VERDICT, "solver"), {"gate.c"})
        self.assertEqual(len(re.findall(MAKES_A_VERDICT, sources()["solver/driver/gate.c"])), 1)
        self.assertNotIn("review.c", files_with(r"\bAnswer\b", "solver/driver"))

    def test_each_way_to_make_a_verdict_would_be_noticed(self):
        for code in (
            "return (Answer){VERDICT_SAT, name};",
            "return (Answer){valid ? VERDICT_SAT : VERDICT_UNSAT};",
            "Answer made = {.engine = name,\n .verdict = witness.verdict};",
            "return (Outcome){.answer = {VERDICT_SAT}};",
            "return (Outcome){{VERDICT_SAT}};",
            "return (Outcome){.answer.verdict = VERDICT_SAT};",
            "answer->verdict = VERDICT_UNSAT;",
        ):
            self.assertRegex(code, MAKES_A_VERDICT)

    def test_z3_stays_out_of_the_front_end_and_its_support(self):
        for path, text in sources().items():
            if is_in(path, "support") or is_in(path, "frontend-irt"):
                self.assertNotIn("<z3", text, path)


if __name__ == "__main__":
    unittest.main()
