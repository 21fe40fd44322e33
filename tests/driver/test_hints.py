"""Hints are tried first, and never trusted."""

import json
import unittest
from pathlib import Path

from problems import SAFE, UNSAFE
from program import PATIENCE, Z3, ehcsolve, require_sound_model, require_verdicts
from runner.process import execute
from scratch import ScratchTest

ROOT = Path(__file__).resolve().parents[2]

# Unrolling proves nothing of a loop, so with this option `sat` can come from the hints alone.
ALONE = "--engine=bmc"

LOOP = """
(declare-fun loop (Int Int) Bool)
(assert (loop 0 0))
(assert (forall ((i Int) (s Int)) (=> (and (loop i s) (< i 100)) (loop (+ i 1) (+ s 7)))))
(assert (forall ((i Int) (s Int)) (=> (and (loop i s) (>= i 100)) (= s 700))))
"""
HEADING = "loop ((a Int) (b Int))"
MODEL = f"sat\n((define-fun {HEADING} Bool (and (>= a 0) (<= a 100) (= b (* 7 a)))))"
OFFER = f"(initial-predicates {HEADING} (<= a 100) (= b (* 7 a)))"

# The same loop, with its body split in two.
SPLIT = """
(declare-fun loop (Int Int) Bool)
(declare-fun middle (Int Int) Bool)
(assert (loop 0 0))
(assert (forall ((i Int) (s Int)) (=> (and (loop i s) (< i 100)) (middle (+ i 1) s))))
(assert (forall ((i Int) (s Int)) (=> (middle i s) (loop i (+ s 7)))))
(assert (forall ((i Int) (s Int)) (=> (and (loop i s) (>= i 100)) (= s 700))))
"""

NESTED = """
(fixpoint "--wide-scope")
(var $loop (int int))
(constraint (forall ((n int) ((>= n 0))) (and
  ($loop 0 0)
  (forall ((i int) ((true))) (forall ((s int) ($loop i s)) (and
    (forall ((u int) ((< i n))) ($loop (+ i 1) (+ s 7)))
    (forall ((u int) ((>= i n))) (tag ((= s (* 7 n))) "sum"))))))))
"""


class Hints(ScratchTest):
    def solve(self, problem, hints, *options):
        path = self.write("hints", hints)
        return ehcsolve("--timeout=40", f"--hints={path}", *options, stdin=problem)

    def require_solved_by(self, problem, hints):
        """Returns the reply, whose model has been read back and found valid."""
        reply = json.loads(self.solve(problem, hints, ALONE, "--json", "--model").stdout)
        self.assertEqual((reply["verdict"], reply.get("engine")), ("sat", "hints"), reply)
        model = self.write("model", reply["model"])
        self.assertEqual(ehcsolve(f"--check-model={model}", stdin=problem).stdout, "valid\n")
        return reply

    def test_a_model_solves_its_own_problem_again(self):
        paths = [ROOT / "docs/examples/counter.smt2", ROOT / "tests/engines/sizes.smt2"]
        paths += [ROOT / "tests/engines/lemmas.smt2"]
        paths += [ROOT / "tests/exists/game-needs-a-congruence.smt2"]
        chosen = "(declare-const k Int)(declare-fun p (Int) Bool)(assert (p k))(assert (> k 4))"
        chosen += "(assert (not (p 5)))(check-sat)"
        for problem in [SAFE, NESTED, chosen, *(path.read_text() for path in paths)]:
            with self.subTest(problem):
                earlier = ehcsolve("--model", stdin=problem)
                require_verdicts(earlier, ["sat"])
                self.assertNotIn("remarks", self.require_solved_by(problem, earlier.stdout))

    def test_a_model_solves_a_problem_that_has_changed(self):
        changes = {
            "a larger bound": LOOP.replace("100", "3000").replace("700", "21000"),
            "a smaller bound": LOOP.replace("100", "50").replace("700", "350"),
            "another step": LOOP.replace("s 7", "s 9").replace("700", "900"),
            "a lemma that fails": LOOP + "(assert (loop (- 2) (- 14)))",
            "a predicate added": SPLIT,
        }
        for change, problem in changes.items():
            with self.subTest(change):
                self.require_solved_by(problem + "(check-sat)", MODEL)
        self.require_solved_by(NESTED.replace("7", "12"), ehcsolve("--model", stdin=NESTED).stdout)

    def test_what_no_longer_fits_is_left_out_with_a_warning(self):
        stale = [
            "(define-fun middle ((a Int) (b Int)) Bool true)",
            "(define-fun loop ((a Int)) Bool false)",
            "(define-fun old ((a Gone)) Bool true)",
            f"(initial-predicates {HEADING} (< a limit))",
            "(define-fun-rec both ((a Int) (b Int)) Int 0)",
        ]
        reply = self.require_solved_by(LOOP + "(check-sat)", "\n".join([*stale, OFFER]))
        places = [line.split(":")[1] for line in reply["remarks"].splitlines()]
        self.assertEqual(sorted(places), ["1", "2", "3", "4", "5"])
        run = self.solve(SAFE, stale[0], "--fatal-warnings")
        self.assertEqual((run.stdout, run.status), ("sat\n", 1))

    def test_the_engines_get_the_lemmas_that_hold(self):
        """The hint is too weak by itself, and houdini's own candidates are too."""
        problem = LOOP + "(check-sat)"
        hint = f"(initial-predicates {HEADING} (= b (* 7 a)) (< b a))"
        require_verdicts(ehcsolve("--engine=houdini", stdin=problem), ["unknown"])
        run = self.solve(problem, hint, "--engine=houdini", "--model", "--stats")
        require_verdicts(run, ["sat"])
        self.assertIn("engine: houdini", run.stderr)
        self.assertTrue(require_sound_model(run, problem))

    def test_no_hint_changes_a_verdict(self):
        for body in ("false", "true", "(<= n 4)", "(<= 0 n 5)", "(exists ((k Int)) (< n k 3))"):
            hint = f"(define-fun count ((n Int)) Bool {body})"
            with self.subTest(body):
                require_verdicts(self.solve(SAFE, hint), ["sat"])
                run = self.solve(UNSAFE, hint, "--cex")
                require_verdicts(run, ["unsat"])
                cex = self.write("cex", run.stdout)
                self.assertEqual(ehcsolve(f"--check-cex={cex}", stdin=UNSAFE).stdout, "valid\n")

    def test_a_claim_that_fails_is_still_named(self):
        model = ehcsolve("--model", stdin=NESTED).stdout
        run = self.solve(NESTED.replace("(* 7 n)", "(* 8 n)"), model)
        require_verdicts(run, ["unsat"])
        self.assertIn("sum", run.stderr)

    def test_a_wrong_choice_costs_nothing(self):
        problem = (ROOT / "docs/examples/counter.smt2").read_text()
        hint = "(define-fun |exists 1 h| ((n Int) (i Int) (total Int)) Int 1)"
        require_verdicts(self.solve(problem, hint), ["sat"])

    def test_any_earlier_output_will_do(self):
        for output in ("", "unknown\n", ehcsolve("--cex", stdin=UNSAFE).stdout):
            run = self.solve(SAFE, output)
            self.assertEqual((run.stdout, run.stderr), ("sat\n", ""))

    def test_a_bad_file_is_an_error_at_its_place(self):
        for text, place in (("\n(define-fun count", "hints:2:"), ("(assert true)", "hints:1:1:")):
            run = self.solve(SAFE, text)
            self.assertEqual(run.status, 2)
            self.assertIn(place, run.stderr)
        run = ehcsolve(f"--hints={self.folder}/none", stdin=SAFE)
        self.assertEqual(run.status, 2)
        self.assertIn("none:1:1: error: cannot open it", run.stderr)

    def test_each_check_of_a_script_gets_the_file(self):
        run = self.solve(
            f"{LOOP}(check-sat)(eval (loop 2 14))(reset){SPLIT}(check-sat)", MODEL, ALONE
        )
        self.assertEqual(run.stdout, "sat\ntrue\nsat\n")

    def test_a_script_offers_hints_until_they_are_popped(self):
        script = f"{LOOP}(push){OFFER}(check-sat)(pop)(check-sat)"
        require_verdicts(ehcsolve("--engine=houdini", stdin=script), ["sat", "unknown"])

    def test_a_certificate_defines_the_size_that_a_hint_uses(self):
        hint = """(initial-predicates length ((a Chain) (n Int)) (= (+ n 1) (_size a)))
            (initial-predicates join ((a Chain) (b Chain) (c Chain))
              (= (+ (_size a) (_size b)) (+ (_size c) 1)))"""
        proof = self.folder / "proof.smt2"
        problem = (ROOT / "tests/engines/sizes.smt2").read_text()
        require_verdicts(self.solve(problem, hint, ALONE, f"--certificate={proof}"), ["sat"])
        self.assertEqual(set(execute([Z3, str(proof)], PATIENCE).stdout.split()), {"unsat"})

    def test_a_query_takes_hints(self):
        script = LOOP.replace("(assert", "(rule").replace("(= s 700)", "(=> (not (= s 700)) bad)")
        script = script.replace("declare-fun loop (Int Int) Bool", "declare-rel loop (Int Int)")
        run = ehcsolve(
            ALONE, "--timeout=40", stdin=f"(declare-rel bad ()){script}{OFFER}(query bad)"
        )
        require_verdicts(run, ["unsat"])

    def test_a_script_with_a_bad_hint_is_refused(self):
        for hint, complaint in (
            ("loop ((a Int)) true", "no predicate 'loop' with these sorts"),
            (f"{HEADING} (loop b a)", "must not apply a predicate"),
            (f"{HEADING} (< a v)", "'v' is no parameter"),
        ):
            run = ehcsolve(stdin=f"{LOOP}(declare-var v Int)(initial-predicates {hint})(check-sat)")
            self.assertEqual(run.status, 2)
            self.assertIn(complaint, run.stderr)


if __name__ == "__main__":
    unittest.main()
