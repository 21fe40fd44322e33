"""--timeout and --memory hold in every phase.

A loaded machine delays any process, so these allow a wide margin. On a quiet one, EHC_STRICT=1
holds the solver to what the manual promises.
"""

import json
import os
import unittest

from problems import HARD, UNSAFE
from program import EHCSOLVE, PATIENCE, SANITIZED, ehcsolve
from runner.process import execute
from scratch import ScratchTest

STRICT = os.environ.get("EHC_STRICT") == "1"
SECONDS_LATE = 0.3 if STRICT else 5
SHARE_TOO_MUCH = 0.1 if STRICT else 0.5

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


class Limits(ScratchTest):
    def stopped(self, problem, options, reason):
        command = [EHCSOLVE, "--json", *options, str(self.write("problem.smt2", problem))]
        run = execute(command, PATIENCE, watch_memory="memory" in reason)
        answer = json.loads(run.stdout)
        self.assertEqual((run.status, answer["verdict"]), (0, "unknown"))
        self.assertIn(reason, answer["reason"])
        return run

    def test_timeout(self):
        limit = 2 if STRICT else 0.5
        for phase, (problem, options) in SLOW_PHASES.items():
            with self.subTest(phase):
                run = self.stopped(problem, [f"--timeout={limit}", *options], "timeout")
                print(f"{phase}: {run.seconds:.2f} s of {limit}")
                self.assertTrue(limit <= run.seconds < limit + SECONDS_LATE, run.seconds)

    def test_memory(self):
        limit = 150
        for phase, (problem, options) in HUNGRY_PHASES.items():
            with self.subTest(phase):
                run = self.stopped(problem, [f"--memory={limit}", *options], "out of memory")
                print(f"{phase}: {run.mebibytes:.0f} MB of {limit}")
                self.assertLess(run.mebibytes, limit * (1 + SHARE_TOO_MUCH))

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

    def test_ample_limits_cost_no_answer(self):
        self.assertEqual(ehcsolve("--timeout=50", "--memory=4000", stdin=UNSAFE).stdout, "unsat\n")


if __name__ == "__main__":
    unittest.main()
