"""Every engine, every strategy and z3 against brute force. EHC_SEEDS=N tries more systems."""

import unittest
from collections.abc import Callable
from typing import NamedTuple

import finite
import finite_horn
from least_model import decide
from program import ENGINES, STRATEGIES, ehcsolve, require_sound_model, seeds
from trial import Trial, z3_verdict


class System(NamedTuple):
    family: str
    text: str
    verdict: str
    reference: Callable[[str], str]  # decides what the shrinker makes of it


# The generator, the shrinker's reference, and the number of systems in a quick run.
FAMILIES = {
    "exists": (finite.system, z3_verdict, 16),
    "relations": (finite_horn.relations, decide, 8),
    "loops": (finite_horn.loops, decide, 4),
}
SYSTEMS = [
    System(family, *generate(seed), reference)
    for family, (generate, reference, count) in FAMILIES.items()
    for seed in seeds(count)
]
# These need qualifiers, declared sorts and recursive datatypes, which no family has. See
# driver/loops, driver/sorts and driver/lemmas.
MAY_BE_IDLE = {"liquid", "finite", "lemmas"}


def of_family(family):
    return [system for system in SYSTEMS if system.family == family]


def tally(name, decided):
    families = [system.family for system in decided]
    print(f"{name}: decided", ", ".join(f"{families.count(f)} {f}" for f in FAMILIES), flush=True)


class Differential(unittest.TestCase):
    def decides(self, system, options, seconds):
        with self.subTest(system.text, options=options):
            return Trial(system.reference, options, seconds).decides(system.text, system.verdict)

    def compare(self, systems, *options, seconds=0.3):
        decided = [system for system in systems if self.decides(system, options, seconds)]
        tally(" ".join(options), decided)
        return decided

    def test_both_verdicts_are_common(self):
        for family, (generate, _, _) in FAMILIES.items():
            found = [generate(seed)[1] for seed in range(30)]
            self.assertTrue(6 < found.count("sat") == 30 - found.count("unsat") < 24, family)

    def test_every_seed_gives_a_system(self):
        for seed in range(80):
            self.assertIn(finite_horn.relations(seed)[1], ("sat", "unsat"))

    def test_the_portfolio_decides_every_small_system(self):
        small = [system for system in SYSTEMS if system.family != "loops"]
        decided = self.compare(small, "--model", "--cex", seconds=30)
        self.assertEqual(decided, small)
        safe = [system.text for system in decided if system.verdict == "sat"]
        validated = 0
        for text in safe:
            with self.subTest(text):
                validated += require_sound_model(ehcsolve("--model", stdin=text), text)
        self.assertGreater(validated, len(safe) / 2)

    def test_the_portfolio_is_not_wrong_on_a_loop(self):
        self.compare(of_family("loops"), "--model", "--cex", seconds=1)

    def test_no_engine_is_wrong_or_idle(self):
        for engine in ENGINES:
            option = f"--engine={engine}"
            # A busy machine could make it decide nothing in the short time.
            if not self.compare(SYSTEMS, option) and engine not in MAY_BE_IDLE:
                with self.subTest(option):
                    self.assertTrue(any(self.decides(system, [option], 10) for system in SYSTEMS))

    def test_no_strategy_is_wrong(self):
        for strategy in STRATEGIES:
            self.compare(of_family("exists"), "--engine=elim", f"--qe={strategy}")

    def test_z3_agrees(self):
        answers = [(system, z3_verdict(system.text)) for system in SYSTEMS]
        tally("z3", [system for system, answer in answers if answer == system.verdict])
        for system, answer in answers:
            with self.subTest(system.text):
                self.assertIn(answer, (system.verdict, "unknown"))


if __name__ == "__main__":
    unittest.main()
