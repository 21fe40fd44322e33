"""The case studies verify, their twins do not, and none owes its proof to a contradiction."""

import re
import unittest

from irt_program import PROJECT, constraints_of, require_safe, require_twin_refuted, solve
from irt_twins import twins_of
from program import require_verdicts

FOLDER = PROJECT / "benchmarks/case-studies"
STUDIES = {path.stem: path.read_text(encoding="utf-8") for path in sorted(FOLDER.rglob("*.irt"))}
EVERYDAY = sorted((PROJECT / "benchmarks/irt-programs").glob("*.irt"))

HEAD = re.compile(r'\(tag (.*)(\n *"<stdin>:(\d+):)')


def lines_with_obligations(constraints):
    """A line whose only obligation is to be unreachable does not count, nor does a probe."""
    heads = HEAD.findall(constraints)
    return sorted({line for claim, _, line in heads if claim not in ("(false)", "(true)")})


def with_line_failing(constraints, line):
    return HEAD.sub(lambda m: f"(tag (false){m[2]}" if m[3] == line else m[0], constraints)


class Safe(unittest.TestCase):
    def test_all_are_there(self):
        self.assertEqual(len(list(FOLDER.glob("*.irt"))), 13)
        self.assertEqual(len(list(FOLDER.glob("overview/*.irt"))), 6)

    def test_each_verifies(self):
        for name, program in STUDIES.items():
            with self.subTest(name):
                require_safe(program, "--certify")

    def test_each_everyday_program_verifies(self):
        self.assertEqual(len(EVERYDAY), 15)
        for path in EVERYDAY:
            with self.subTest(path.stem):
                require_safe(path.read_text(encoding="utf-8"))

    def test_congruence_suffices_except_for_inequalities(self):
        for name, program in STUDIES.items():
            if name != "d2":
                with self.subTest(name):
                    require_safe(program, "--qe=congruence")


class Twins(unittest.TestCase):
    def test_each_is_refuted_at_its_line(self):
        for name, program in STUDIES.items():
            self.assertTrue(twins_of(program), f"{name} has no twin")
            for twin in twins_of(program):
                with self.subTest(name, line=twin.line, change=twin.change):
                    require_twin_refuted(twin)


class Consistent(unittest.TestCase):
    """Where the assumptions contradict each other, even `false` can be proved."""

    def test_false_is_refuted_on_each_line(self):
        for name, program in STUDIES.items():
            constraints = constraints_of(program)
            lines = lines_with_obligations(constraints)
            self.assertTrue(lines, f"{name} has no obligation")
            for line in lines:
                with self.subTest(name, line=line):
                    failing = with_line_failing(constraints, line)
                    require_verdicts(solve(failing, "--patience=0.01"), ["unsat"])

    def test_a_contradiction_would_show(self):
        constraints = constraints_of("c :: {v:Int | v < v}\nx :: {v:Int | v = c}\nx = 1\n")
        self.assertEqual(lines_with_obligations(constraints), ["3"])
        self.assertIn("(tag (false)", with_line_failing(constraints, "3"))
        require_verdicts(solve(with_line_failing(constraints, "3")), ["sat"])


if __name__ == "__main__":
    unittest.main()
