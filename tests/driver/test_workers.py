"""The lives of the worker processes."""

import contextlib
import json
import os
import signal
import unittest

from coprocess import Coprocess, eventually, is_paused
from finite import system
from problems import HARD, SAFE
from program import ehcsolve, verdicts

FAULTS = (signal.SIGKILL, signal.SIGABRT, signal.SIGTERM)


class Workers(unittest.TestCase):
    def set_to_work(self, solver, count=2):
        solver.send(HARD)
        self.assertTrue(eventually(lambda: len(solver.workers()) >= count), "no workers started")

    def test_none_outlives_an_answer(self):
        with Coprocess("--jobs=2", "--timeout=2") as solver:
            self.set_to_work(solver)
            self.assertEqual(solver.receive(), "unknown")
            self.assertTrue(eventually(lambda: not solver.workers()), "a worker lives on")
            self.assertEqual(solver.finish(), 0)

    def test_none_outlives_a_signal(self):
        for ending in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGKILL):
            with self.subTest(ending.name), Coprocess("--jobs=1", "--no-engine=houdini") as solver:
                self.set_to_work(solver)
                self.assertTrue(eventually(lambda: any(map(is_paused, solver.workers()))))
                solver.process.send_signal(ending)
                self.assertEqual(solver.finish(), -ending)
                self.assertTrue(eventually(lambda: not solver.workers()), "a worker lives on")

    def test_a_lost_worker_costs_only_its_engine(self):
        """Each is lost in turn, and the answer comes only after the last."""
        for fault in FAULTS:
            options = ["--json", "--jobs=8", "--engine=spacer,bmc"]
            with self.subTest(fault.name), Coprocess(*options) as solver:
                self.set_to_work(solver)
                lost = set()
                while not solver.answers_within(0.1):
                    for victim in sorted(solver.workers() - lost)[:1]:
                        os.kill(victim, fault)
                        lost.add(victim)
                answer = json.loads(solver.receive())
                self.assertEqual(answer["verdict"], "unknown")
                self.assertGreaterEqual(len(lost), 2)
                crash = f"crashed ({signal.strsignal(fault)})"
                self.assertEqual(answer["reason"].count(crash), len(lost), answer["reason"])
                solver.send("(reset)" + SAFE)
                self.assertEqual(json.loads(solver.receive())["verdict"], "sat")

    def test_a_lost_winner_costs_only_its_witness(self):
        with Coprocess("--engine=spacer") as solver:
            solver.send(SAFE)
            self.assertEqual(solver.receive(), "sat")
            for worker in solver.workers():
                with contextlib.suppress(ProcessLookupError):
                    os.kill(worker, signal.SIGKILL)
            solver.send("(get-model)")
            self.assertIn("model is not available", solver.receive())
            self.assertEqual(solver.finish(), 0)

    def test_a_stuck_worker_starts_again(self):
        """A full standard error holds it up as a lock would."""
        reader, writer = os.pipe()
        self.addCleanup(os.close, reader)
        self.addCleanup(os.close, writer)
        with Coprocess("--engine=spacer", "--jobs=1", "-v", stderr=writer) as solver:
            fill(writer)
            solver.send(SAFE)
            self.assertTrue(eventually(solver.workers))
            first = min(solver.workers())
            self.assertTrue(eventually(lambda: first not in solver.workers(), 30), "it still waits")
            os.read(reader, 1 << 20)
            self.assertEqual(solver.receive(), "sat")


def fill(pipe):
    os.set_blocking(pipe, False)
    with contextlib.suppress(BlockingIOError):
        while True:
            os.write(pipe, bytes(4096))
    os.set_blocking(pipe, True)


class OneJob(unittest.TestCase):
    def test_a_run_that_ends_by_itself_repeats_its_verdict(self):
        """These engines give up on some systems, and nothing but chance could change which."""
        seen = set()
        for seed in range(12):
            text, _ = system(seed)
            options = ["--jobs=1", f"--seed={seed}", "--engine=houdini,elim"]
            answers = {tuple(verdicts(ehcsolve(*options, stdin=text))) for _ in range(3)}
            self.assertEqual(len(answers), 1, text)
            seen |= answers
        self.assertLessEqual({("sat",), ("unknown",)}, seen)


if __name__ == "__main__":
    # A shell starts its background jobs with these ignored, and the solver would inherit that.
    for inherited in (signal.SIGINT, signal.SIGHUP):
        signal.signal(inherited, signal.SIG_DFL)
    unittest.main()
