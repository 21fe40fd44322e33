"""Faults at seeded moments of a solve. EHC_SEEDS=N injects more of them."""

import contextlib
import os
import signal
import time
import unittest
from random import Random

from coprocess import Coprocess, eventually
from problems import HARD
from program import SANITIZED, seeds

# A sanitizer would catch the last two, and report them as faults of the solver's own.
CRASHES = [signal.SIGKILL, signal.SIGTERM, signal.SIGABRT, signal.SIGSEGV, signal.SIGBUS]
CRASHES = CRASHES[:-2] if SANITIZED else CRASHES
ENDINGS = [signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGKILL, signal.SIGPIPE]

# The engines pdr and reach can each decide it alone, and neither does so at once.
RACE = """
(declare-fun p (Int Int) Bool)
(assert (p 0 0))
(assert (forall ((i Int) (x Int)) (=> (and (p i x) (< i 20)) (p (+ i 1) (+ x i)))))
(assert (forall ((i Int) (x Int)) (=> (and (p i x) {}) false)))
(check-sat)
"""
QUERIES = {"unsat": "(= x 190)", "sat": "(= i 5) (> x 10)"}


def crash_a_worker(solver, random):
    """Returns whether there was one."""
    eventually(lambda: solver.workers() or solver.answers_within(0))
    time.sleep(random.uniform(0, 0.05))
    workers = sorted(solver.workers())
    with contextlib.suppress(IndexError, ProcessLookupError):
        os.kill(random.choice(workers), random.choice(CRASHES))
        return True
    return False


class Faults(unittest.TestCase):
    def test_another_engine_answers_for_one_that_crashes(self):
        crashed = 0
        for seed in seeds(5):
            random = Random(seed)
            verdict = random.choice(list(QUERIES))
            options = ["--engine=pdr,reach", f"--jobs={random.randint(1, 3)}"]
            with self.subTest(seed), Coprocess(*options) as solver:
                solver.send(RACE.format(QUERIES[verdict]))
                crashed += crash_a_worker(solver, random)
                self.assertEqual(solver.receive(), verdict)
                self.assertEqual(solver.finish(), 0)
                self.assertTrue(eventually(lambda: not solver.forks()), "a worker lives on")
        print(f"{crashed} workers crashed")
        self.assertGreater(crashed, 0)

    def test_no_worker_is_left_whenever_the_end_comes(self):
        """Short delays are the most common, because that is when workers are being started."""
        for seed in seeds(10):
            random = Random(seed)
            ending = ENDINGS[seed % len(ENDINGS)]
            with self.subTest(seed), Coprocess(f"--jobs={random.randint(1, 4)}") as solver:
                solver.send(HARD)
                time.sleep(0.3 * random.random() ** 2)
                if ending == signal.SIGPIPE:
                    solver.output.close()
                else:
                    solver.process.send_signal(ending)
                self.assertEqual(solver.finish(), -ending)
                self.assertTrue(eventually(lambda: not solver.forks()), "a worker lives on")


if __name__ == "__main__":
    # A shell starts its background jobs with these ignored, and the solver would inherit that.
    for inherited in (signal.SIGINT, signal.SIGHUP):
        signal.signal(inherited, signal.SIG_DFL)
    unittest.main()
