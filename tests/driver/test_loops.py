"""Loops that fill a vector, encoded as Flux does. The oracle is a run of the program itself."""

import unittest
from collections import Counter

import loops
from program import as_flux, seeds


class Loops(unittest.TestCase):
    def test_the_checks_that_fail_are_the_ones_blamed(self):
        outcomes = Counter()
        for seed in seeds(40):
            program = loops.generate(seed)
            status = as_flux(loops.encode(program, seed), "--patience=0.5")["status"]
            blamed = {tag for _, tag in status["contents"][1]} if status["tag"] != "Safe" else set()
            failing = loops.failing_checks(program)
            self.assertLessEqual(failing, blamed, f"seed {seed} has a failure that is not blamed")
            outcomes["false alarm" if blamed != failing else status["tag"]] += 1
        print(dict(outcomes))
        total = sum(outcomes.values())
        self.assertLessEqual(outcomes["false alarm"], total / 5)
        self.assertGreaterEqual(min(outcomes["Safe"], outcomes["Unsafe"]), total / 10)


if __name__ == "__main__":
    unittest.main()
