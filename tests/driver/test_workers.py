"""The lives of the worker processes."""

import contextlib
import json
import os
import signal
import subprocess
import sys
import unittest

from coprocess import Coprocess, eventually, is_paused, members, status, workers
from finite import system
from problems import HARD, SAFE
from program import EHCSOLVE, PATIENCE, ehcsolve, verdicts

FAULTS = (signal.SIGKILL, signal.SIGABRT, signal.SIGTERM)

# Starts its arguments as a job, as a shell does, prints the job's number, and waits.
LAUNCHER = """
import os, subprocess, sys
job = subprocess.Popen(sys.argv[1:], preexec_fn=os.setpgrp)
print(job.pid, flush=True)
job.wait()
"""


class Workers(unittest.TestCase):
    def set_to_work(self, solver, count=2):
        solver.send(HARD)
        self.assertTrue(eventually(lambda: len(solver.workers()) >= count), "no workers started")

    def test_none_outlives_an_answer(self):
        with Coprocess("--jobs=2", "--timeout=2") as solver:
            self.set_to_work(solver)
            self.assertEqual(solver.receive(), "unknown")
            self.assertTrue(eventually(lambda: not solver.forks()), "a worker lives on")
            self.assertEqual(solver.finish(), 0)

    def test_none_outlives_a_signal(self):
        for ending in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGKILL):
            with self.subTest(ending.name), Coprocess("--jobs=1", "--no-engine=houdini") as solver:
                self.set_to_work(solver)
                self.assertTrue(eventually(lambda: any(map(is_paused, solver.workers()))))
                solver.process.send_signal(ending)
                self.assertEqual(solver.finish(), -ending)
                self.assertTrue(eventually(lambda: not solver.forks()), "a worker lives on")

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
            for fork in solver.forks():
                with contextlib.suppress(ProcessLookupError):
                    os.kill(fork, signal.SIGKILL)
            solver.send("(get-model)")
            self.assertIn("model is not available", solver.receive())
            self.assertEqual(solver.finish(), 0)

    def test_a_lost_deputy_costs_one_answer(self):
        with Coprocess("--json", "--jobs=2") as solver:
            self.set_to_work(solver)
            os.kill(solver.deputies().pop(), signal.SIGKILL)
            self.assertIn("crashed", json.loads(solver.receive())["reason"])
            self.assertTrue(eventually(lambda: not solver.forks()), "a worker lives on")
            solver.send("(reset)" + SAFE)
            self.assertEqual(json.loads(solver.receive())["verdict"], "sat")

    def test_none_is_kept_once_no_witness_can_be_asked_for(self):
        with Coprocess("--engine=spacer") as solver:
            solver.send("(push)" + SAFE)
            self.assertEqual(solver.receive(), "sat")
            self.assertTrue(solver.workers())
            solver.send("(pop)")
            self.assertTrue(eventually(lambda: not solver.forks()), "a worker lives on")

    def test_a_job_outlives_its_launcher(self):
        """Linux hangs up on a job that has a stopped process when that happens."""
        pipe = subprocess.PIPE
        command = [sys.executable, "-c", LAUNCHER, EHCSOLVE, "--jobs=1", "--no-engine=houdini"]
        with subprocess.Popen(
            command, stdin=pipe, stdout=pipe, text=True, start_new_session=True
        ) as launcher:
            job = int(launcher.stdout.readline())
            try:
                launcher.stdin.write("(set-option :timeout 2000)" + HARD)
                launcher.stdin.flush()
                self.assertTrue(eventually(lambda: len(members(job)) >= 4), "no workers started")
                self.assertTrue(eventually(lambda: sum(map(is_paused, workers(job))) >= 2))
                states = [status(pid, "State") for pid in members(job)]
                self.assertNotIn("T (stopped)", states)
                launcher.kill()
                self.assertEqual(launcher.communicate(timeout=PATIENCE)[0], "unknown\n")
            finally:
                launcher.kill()
                if members(job):
                    with contextlib.suppress(ProcessLookupError):
                        os.kill(job, signal.SIGKILL)

    def test_a_stuck_worker_starts_again(self):
        """A full standard error holds it up as a lock would."""
        reader, writer = os.pipe()
        self.addCleanup(os.close, reader)
        self.addCleanup(os.close, writer)
        with Coprocess("--engine=spacer", "--jobs=1", "-v", stderr=writer) as solver:
            fill(writer)
            solver.send(SAFE)
            self.assertTrue(eventually(solver.forks))
            first = min(solver.forks())
            self.assertTrue(eventually(lambda: first not in solver.forks(), 30), "it still waits")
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
