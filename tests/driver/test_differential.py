"""Every engine and strategy against brute force. EHC_SEEDS=N tries more systems."""

import os
import unittest

from finite import system
from program import (
    ENGINES,
    STRATEGIES,
    ehcsolve,
    require_nothing_wrong,
    require_sound_model,
    verdicts,
)

SYSTEMS = [system(seed) for seed in range(int(os.environ.get("EHC_SEEDS", "24")))]


class Differential(unittest.TestCase):
    def test_both_verdicts_are_common(self):
        satisfiable = sum(verdict == "sat" for _, verdict in SYSTEMS)
        self.assertTrue(0.2 < satisfiable / len(SYSTEMS) < 0.8, satisfiable)

    def test_the_portfolio_decides_every_system(self):
        for text, verdict in SYSTEMS:
            with self.subTest(text):
                run = ehcsolve("--model", "--cex", "--timeout=30", stdin=text)
                self.assertEqual(verdicts(run), [verdict])
                if verdict == "sat":
                    require_sound_model(run, text)

    def test_no_engine_or_strategy_is_wrong(self):
        setups = [[f"--engine={engine}"] for engine in ENGINES]
        setups += [["--engine=elim", f"--qe={strategy}"] for strategy in STRATEGIES]
        for options in setups:
            decided = 0
            for text, verdict in SYSTEMS:
                with self.subTest(text, options=options):
                    run = ehcsolve(*options, "--timeout=0.5", stdin=text)
                    require_nothing_wrong(run, [verdict])
                    decided += verdicts(run) == [verdict]
            print(f"{' '.join(options)}: decided {decided} of {len(SYSTEMS)}")


if __name__ == "__main__":
    unittest.main()
