"""`rlimit` bounds the work of a check, whichever engine does it."""

import unittest

from problems import HARD, SAFE, UNSAFE
from program import ENGINES, ehcsolve, require_verdicts
from scratch import ScratchTest
from test_limits import PIGEONS

SPENT = '(:reason-unknown "max. resource limit exceeded")'
WHY = "(get-info :reason-unknown)"

CHOICE = HARD.replace(
    "(assert (random 0 1))", "(assert (exists ((x Int)) (random 0 (+ 1 (* x x)))))"
)
NESTED = """
(var $random (int int))
(constraint (and ($random 0 1)
  (forall ((i int) ((true))) (forall ((x int) ($random i x)) (and
    ($random (+ i 1) (mod (+ (* 48271 x) i) 2305843009213693951))
    (forall ((u int) ((= i 1000000000000000))) (tag ((< x 1152921504606846976)) "low")))))))
"""


class Rlimit(ScratchTest):
    def require_counted(self, problem, *options):
        """The timeout comes before the time that stands in for work that Z3 does not count."""
        run = ehcsolve("--rlimit=20000", "--check-timeout=5", *options, stdin=problem)
        require_verdicts(run, ["unknown"])
        self.assertNotIn("timeout", run.stderr)
        return run

    def test_a_hopeless_problem_ends_with_the_reason_of_z3(self):
        for problem in (HARD, CHOICE, NESTED):
            self.assertIn("max. resource limit exceeded", self.require_counted(problem).stderr)

    def test_each_engine_stops(self):
        for engine in ENGINES:
            with self.subTest(engine):
                self.require_counted(HARD, f"--engine={engine}")

    def test_the_checker_stops(self):
        empty = self.write("model", "()")
        for option in ("--engine=elim", f"--check-model={empty}"):
            run = self.require_counted(PIGEONS, option)
            self.assertIn("max. resource limit exceeded", run.stderr)

    def test_each_check_has_the_whole_limit(self):
        script = f"(set-option :rlimit 20000){HARD}{WHY}(reset){SAFE}(reset){HARD}{WHY}"
        self.assertEqual(
            ehcsolve(stdin=script).stdout.splitlines(), ["unknown", SPENT, "sat", "unknown", SPENT]
        )

    def test_the_script_overrides_the_option(self):
        script = f"{UNSAFE}(set-option :rlimit 0)(check-sat)"
        script += "(set-option :reproducible-resource-limit 1)(check-sat)"
        require_verdicts(ehcsolve("--rlimit=1", stdin=script), ["unknown", "unsat", "unknown"])

    def test_spacer_answers_within_a_limit(self):
        for problem, verdict in ((SAFE, "sat"), (UNSAFE, "unsat")):
            run = ehcsolve("--rlimit=4294967295", "--engine=spacer", stdin=problem)
            require_verdicts(run, [verdict])

    def test_a_limit_beyond_the_range_of_z3_is_refused(self):
        for value in ("4294967296", "true"):
            self.assertEqual(ehcsolve(f"--rlimit={value}", stdin=SAFE).status, 2)
            self.assertEqual(ehcsolve(stdin=f"(set-option :rlimit {value}){SAFE}").status, 2)


if __name__ == "__main__":
    unittest.main()
