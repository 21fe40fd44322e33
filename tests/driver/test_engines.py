"""In the portfolio a broken engine is hidden by the others, so each must decide inputs alone."""

import json
import re
import unittest
from pathlib import Path

import directives
from program import ENGINES, ehcsolve
from runner.tasks import DECISIVE

TESTS = Path(__file__).parents[1]

# Any other engine gives both verdicts.
ONE_SIDED = {"elim": "sat", "houdini": "sat", "induction": "sat", "synth": "sat"}
ONE_SIDED |= {"bmc": "unsat", "leap": "unsat"}


def cases_for(engine: str, verdict: str) -> list[Path]:
    """Those that expect the verdict from a run with no other engine, smallest first."""
    found = []
    for path in [*TESTS.glob("*/*.smt2"), *TESTS.glob("*/*.ehc")]:
        expected = directives.parse(path.read_text(errors="replace"))
        alone = any(f"--engine={engine}" in options for options in expected.options)
        if alone and expected.verdicts == [verdict]:
            found.append(path)
    return sorted(found, key=lambda path: path.stat().st_size)


def is_the_work_of(engine: str, verdict: str, path: Path) -> bool:
    """Not if a helper answers, or if the transformations leave the engine nothing to do."""
    run = ehcsolve(f"--engine={engine}", "--json", "-v", path)
    answer = json.loads(run.stdout)
    task = answer.get("engine", "")
    idle = re.search(rf" {re.escape(task)}\] (\d+ clauses become 0|a view leaves 0)", run.stderr)
    return answer["verdict"] == verdict and re.split("[-/]", task)[0] == engine and not idle


class Engines(unittest.TestCase):
    def test_each_has_a_case_for_each_of_its_verdicts(self) -> None:
        self.assertLessEqual(set(ONE_SIDED), set(ENGINES))
        for engine in ENGINES:
            for verdict in [ONE_SIDED[engine]] if engine in ONE_SIDED else DECISIVE:
                with self.subTest(engine=engine, verdict=verdict):
                    cases = cases_for(engine, verdict)
                    self.assertTrue(any(is_the_work_of(engine, verdict, path) for path in cases))


if __name__ == "__main__":
    unittest.main()
