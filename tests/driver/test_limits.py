"""--timeout and --memory hold in every phase, as closely as the manual promises.

A busy machine can delay any one run, but a solver that is late is late each time. So a phase fails
only if it misses the promise in every one of several runs.
"""

import contextlib
import json
import time
import unittest
from collections.abc import Callable
from functools import partial

from coprocess import Coprocess, eventually
from problems import HARD, UNSAFE
from program import EHCSOLVE, PATIENCE, SANITIZED, ehcsolve
from runner.process import execute
from scratch import ScratchTest

SECONDS_LATE = 0.3
SHARE_TOO_MUCH = 0.1
PAUSES = (0, 0, 1, 2, 4, 8, 16)  # before each run, in seconds, so that a burst of load can pass

LONG = "(declare-fun p (Int) Bool)" + "".join(
    f"(assert (forall ((x Int)) (=> (p x) (p (+ x {step})))))\n" for step in range(600_000)
)

# As circuits, these operations take gigabytes.
WIDE = """
(define-sort Wide () (_ BitVec 2048))
(declare-fun p (Wide) Bool)
(assert (forall ((x Wide) (y Wide)) (=> (bvugt y x) (p (bvudiv (bvmul x y) (bvadd x y))))))
(assert (forall ((x Wide)) (=> (p x) (distinct (bvmul x x) (_ bv1369 2048)))))
(check-sat)
"""

# With no predicate, the model is empty, and all the work is the checker's: 14 pigeons, 13 holes.
PIGEONS = "(assert (forall ({}) (=> (and {}) (not (distinct {})))))(check-sat)".format(
    "".join(f"(x{i} Int)" for i in range(14)),
    "".join(f"(<= 1 x{i} 13)" for i in range(14)),
    " ".join(f"x{i}" for i in range(14)),
)

# Short to write and long to read: each assertion is a new copy of a large macro.
MACRO = "(define-fun large ((x Int)) Int (+ {}))".format(
    " ".join(f"(* {factor} x)" for factor in range(2000))
)
COPIES = "".join(f"(assert (>= (large {n}) 0)) ; a ')'\n" for n in range(1000))

HUNGRY_PHASES = {
    "reading": (LONG + "(check-sat)", []),
    "cheap steps": (WIDE, []),
    "workers": (WIDE, ["--engine=spacer", "--jobs=2"]),
}
SLOW_PHASES = {
    **HUNGRY_PHASES,
    "one core": (HARD, ["--jobs=1"]),
    "three cores": (HARD, ["--jobs=3"]),
    "checking": (PIGEONS, ["--engine=elim", "--no-engine=bmc"]),
}


def solves(solver: Coprocess) -> bool:
    """On a busy machine even this may meet a short timeout."""
    solver.send("(check-sat)")
    return bool(json.loads(solver.receive())["verdict"] == "sat")


class Limits(ScratchTest):
    def stopped(self, problem, options, reason):
        command = [EHCSOLVE, "--json", *options, str(self.write("problem.smt2", problem))]
        run = execute(command, PATIENCE, watch_memory="memory" in reason)
        answer = json.loads(run.stdout)
        self.assertEqual((run.status, answer["verdict"]), (0, "unknown"))
        self.assertIn(reason, answer["reason"])
        return run

    def require_within(self, most: float, phase: str, measure: Callable[[], float]) -> None:
        found = []
        for pause in PAUSES:
            time.sleep(pause)
            found.append(round(measure(), 2))
            if found[-1] <= most:
                break
        print(f"{phase}: {found}, at most {most:g}")
        self.assertLessEqual(found[-1], most, found)

    def seconds(self, problem: str, options: list[str], limit: float) -> float:
        run = self.stopped(problem, [f"--timeout={limit}", *options], "timeout")
        self.assertGreaterEqual(run.seconds, limit)
        return run.seconds

    def megabytes(self, problem: str, options: list[str], limit: int) -> float:
        return self.stopped(problem, [f"--memory={limit}", *options], "out of memory").mebibytes

    def test_timeout(self):
        limit = 0.5
        for phase, task in SLOW_PHASES.items():
            with self.subTest(phase):
                self.require_within(
                    limit + SECONDS_LATE, phase, partial(self.seconds, *task, limit)
                )

    def test_memory(self):
        limit = 150
        for phase, task in HUNGRY_PHASES.items():
            with self.subTest(phase):
                measure = partial(self.megabytes, *task, limit)
                self.require_within(limit * (1 + SHARE_TOO_MUCH), phase, measure)

    @unittest.skipIf(SANITIZED, "the sanitizer's own memory counts too")
    def test_pages_that_workers_share_count_once(self):
        ballast = f"; {'x' * 40_000_000}\n"
        run = ehcsolve(
            "--memory=250",
            "--engine=spacer,houdini,bmc",
            "--jobs=4",
            "--timeout=2",
            "-v",
            stdin=ballast + HARD,
        )
        self.assertIn("clauses become", run.stderr)
        self.assertNotIn("out of memory", run.stderr)

    def require_one_unknown(self, options: list[str], setting: str, reason: str) -> None:
        for phase in ("cheap steps", "workers"):
            problem, engines = HUNGRY_PHASES[phase]
            with self.subTest(phase), Coprocess("--json", *options, *engines) as solver:
                solver.send(setting + problem)
                self.assertIn(reason, json.loads(solver.receive())["reason"])
                solver.send('(reset)(echo "more")')
                self.assertEqual(json.loads(solver.receive())["text"], "more\n")
                self.assertTrue(eventually(partial(solves, solver)), "no later check is answered")
                self.assertEqual(solver.finish(), 0)

    def test_a_timeout_costs_one_answer(self):
        self.require_one_unknown(["--timeout=0.4"], "", "timeout")

    def test_a_timeout_of_the_script_costs_one_answer(self):
        self.require_one_unknown([], "(set-option :timeout 300)", "timeout")

    @unittest.skipIf(SANITIZED, "the sanitizer's own memory counts too")
    def test_a_limit_on_memory_costs_one_answer(self):
        self.require_one_unknown(["--memory=150"], "", "out of memory")

    def goes_on_after_reading(self, option: str, reason: str) -> bool:
        """What follows the limit is skimmed, and read when a later check needs it."""
        with Coprocess(option) as solver:
            solver.send(f"(declare-fun |p)| (Int) Bool)(push){MACRO}{COPIES}(check-sat)")
            self.assertEqual(solver.receive(), "unknown")
            with contextlib.suppress(BrokenPipeError):
                solver.send('(get-info :reason-unknown)(pop)(assert (|p)| 1))(echo "a;")')
            if solver.receive() != f'(:reason-unknown "{reason}")' or solver.receive() != "a;":
                return False
            solver.send("(check-sat)")
            first = solver.receive()
            solver.send("(assert (not (|p)| 1)))(check-sat)")
            return (first, solver.receive(), solver.finish()) == ("sat", "unsat", 0)

    def test_a_timeout_while_reading_costs_one_answer(self):
        attempt = partial(self.goes_on_after_reading, "--timeout=0.3", "timeout")
        self.assertTrue(eventually(attempt, seconds=30))

    @unittest.skipIf(SANITIZED, "the sanitizer's own memory counts too")
    def test_a_limit_on_memory_while_reading_costs_one_answer(self):
        self.assertTrue(self.goes_on_after_reading("--memory=120", "out of memory"))

    @unittest.skipIf(SANITIZED, "the sanitizer's own memory counts too")
    def test_what_was_skimmed_keeps_its_meaning_and_its_place(self):
        start = f"(declare-rel r ())(push){MACRO}{COPIES}"
        for rest, complaint in (
            ("(rule r)(check-sat)(pop)(query r)", "line 1001"),
            ("(check-sat)(pop)\n (assert none)(check-sat)", ":1002:10:"),
        ):
            run = ehcsolve("--memory=120", self.write("skimmed.smt2", start + rest))
            self.assertEqual((run.stdout.split()[0], run.status), ("unknown", 2))
            self.assertIn(complaint, run.stderr)

    def test_a_file_goes_on_after_a_limit(self):
        path = self.write("two.smt2", f"(set-option :timeout 300){WIDE}(reset)(check-sat)")
        self.assertEqual(ehcsolve(str(path)).stdout, "unknown\nsat\n")

    def test_ample_limits_cost_no_answer(self):
        self.assertEqual(ehcsolve("--timeout=50", "--memory=4000", stdin=UNSAFE).stdout, "unsat\n")


if __name__ == "__main__":
    unittest.main()
