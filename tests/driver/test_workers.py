"""The hard limits, and the lives of the worker processes."""

import json
import os
import signal
import time
import unittest

from coprocess import Coprocess, eventually
from problems import HARD, UNSAFE
from program import ehcsolve


class Limits(unittest.TestCase):
    def test_timeout(self):
        for jobs in (1, 3):
            with self.subTest(jobs=jobs):
                run = ehcsolve("--timeout=1", f"--jobs={jobs}", stdin=HARD)
                self.assertEqual((run.status, run.stdout), (0, "unknown\n"))
                self.assertTrue(1 <= run.seconds < 10, f"took {run.seconds} s")

    def test_memory(self):
        run = ehcsolve("--memory=20", "--json", stdin=HARD)
        answer = json.loads(run.stdout)
        self.assertEqual((run.status, answer["verdict"]), (0, "unknown"))
        self.assertIn("memory", answer["reason"])

    def test_ample_limits_cost_no_answer(self):
        self.assertEqual(ehcsolve("--timeout=50", "--memory=4000", stdin=UNSAFE).stdout, "unsat\n")


class Workers(unittest.TestCase):
    def set_to_work(self, solver):
        solver.send(HARD)
        self.assertTrue(eventually(lambda: len(solver.workers()) >= 2), "no workers started")

    def test_none_outlives_an_answer(self):
        with Coprocess("--jobs=2", "--timeout=3") as solver:
            self.set_to_work(solver)
            self.assertEqual(solver.receive(), "unknown")
            self.assertEqual(solver.finish(), 0)
            self.assertEqual(solver.workers(), set())

    def test_none_outlives_a_signal(self):
        for ending in (signal.SIGTERM, signal.SIGKILL):
            with self.subTest(ending.name), Coprocess("--jobs=2") as solver:
                self.set_to_work(solver)
                solver.process.send_signal(ending)
                self.assertNotEqual(solver.finish(), 0)
                self.assertTrue(eventually(lambda: not solver.workers()), "a worker lives on")

    def test_a_killed_worker_costs_only_its_engine(self):
        with Coprocess("--jobs=2", "--engine=spacer,bmc", "--timeout=4") as solver:
            self.set_to_work(solver)
            victim = min(solver.workers())
            os.kill(victim, signal.SIGKILL)
            time.sleep(0.5)
            self.assertTrue(solver.workers() - {victim}, "the other engines stopped too")
            self.assertEqual(solver.receive(), "unknown")
            self.assertEqual(solver.finish(), 0)


if __name__ == "__main__":
    unittest.main()
