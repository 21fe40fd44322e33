"""The command line: input, options and the forms of output."""

import json
import unittest
from pathlib import Path

from coprocess import Coprocess
from problems import COUNTER, HARD, SAFE, UNSAFE, at_most
from program import ehcsolve, require_sound_model, require_verdicts, verdicts
from runner import models, sexp

EXAMPLE = Path(__file__).parents[2] / "docs/examples/counter.smt2"


class Input(unittest.TestCase):
    def test_a_dash_is_standard_input(self):
        self.assertEqual(ehcsolve("-", stdin=UNSAFE).stdout, "unsat\n")

    def test_a_carriage_return_ends_a_comment(self):
        require_verdicts(ehcsolve(stdin="; one\r(assert false) ; two\n(check-sat)"), ["unsat"])
        require_verdicts(ehcsolve(stdin="; one\r(constraint (false))"), ["unsat"])

    def test_each_command_on_a_pipe_is_answered_as_it_arrives(self):
        with Coprocess() as solver:
            solver.send(COUNTER)
            for bound, verdict in [(5, "sat"), (4, "unsat"), (9, "sat")]:
                solver.send("(push 1)" + at_most(bound).rstrip())  # no newline follows
                self.assertEqual(solver.receive(), verdict)
                solver.send("(pop 1)")
            self.assertEqual(solver.finish(), 0)

    def test_input_that_asks_nothing_is_refused(self):
        for text in ["", " \n; a comment\n", COUNTER, SAFE[:-3], SAFE[:60], '(echo "cut']:
            with self.subTest(text):
                run = ehcsolve(stdin=text)
                self.assertEqual((run.status, verdicts(run)), (2, []))
                self.assertIn("error: ", run.stderr)

    def test_a_file_that_cannot_be_read_is_named(self):
        for path in [EXAMPLE.with_name("missing.smt2"), EXAMPLE.parent]:
            with self.subTest(path):
                run = ehcsolve(path)
                self.assertEqual((run.status, verdicts(run)), (2, []))
                self.assertIn(str(path), run.stderr)


class Depth(unittest.TestCase):
    DEPTH = 10_000

    def check(self, level):
        """`level` binds x{next} to x{this} + 1 and leaves its parentheses open."""
        nest = "".join(level.format(this=i, next=i + 1) for i in range(self.DEPTH))
        body = f"{nest}(p (- x{self.DEPTH} x0)){')' * (nest.count('(') - nest.count(')'))}"
        clause = f"(declare-fun p (Int) Bool)(assert (forall ((x0 Int)) {body}))"
        for bound, verdict in [(self.DEPTH, "sat"), (self.DEPTH - 1, "unsat")]:
            query = f"(assert (forall ((n Int)) (=> (p n) (<= n {bound}))))(check-sat)"
            require_verdicts(ehcsolve(stdin=clause + query), [verdict])

    def test_nested_lets(self):
        self.check("(let ((x{next} (+ x{this} 1))) ")

    def test_nested_binders(self):
        self.check("(forall ((x{next} Int)) (=> (= x{next} (+ x{this} 1)) ")


class Options(unittest.TestCase):
    def test_bad_options_are_refused_by_name(self):
        bad = ["--frobnicate", "--timeout=soon", "--timeout=-1", "--memory=", "--jobs=1x"]
        for option in [*bad, "--qe=magic", "--engine=elim,magic", "--no-engine=magic"]:
            with self.subTest(option):
                run = ehcsolve(option, stdin=SAFE)
                self.assertEqual((run.status, verdicts(run)), (2, []))
                self.assertIn(option.partition("=")[0].lstrip("-"), run.stderr)

    def test_two_files_are_refused(self):
        run = ehcsolve(EXAMPLE, EXAMPLE)
        self.assertEqual((run.status, verdicts(run)), (2, []))

    def test_help_lists_the_options(self):
        run = ehcsolve("--help")
        self.assertEqual(run.status, 0)
        for option in ["timeout", "memory", "jobs", "qe", "engine", "model", "cex", "certify"]:
            self.assertIn(f"--{option}", run.stdout)

    def test_version(self):
        run = ehcsolve("--version")
        self.assertEqual(run.status, 0)
        self.assertRegex(run.stdout, r"^ehcsolve \d+\.\d+\.\d+")

    def test_statistics_go_to_standard_error_and_name_the_engine(self):
        run = ehcsolve("--stats", "--engine=bmc", stdin=UNSAFE)
        self.assertEqual(run.stdout, "unsat\n")
        self.assertIn("engine: bmc", run.stderr.splitlines())


class Witnesses(unittest.TestCase):
    def test_a_model_parses_again_and_holds(self):
        for problem in [SAFE, EXAMPLE.read_text()]:
            with self.subTest(problem):
                run = ehcsolve("--model", stdin=problem)
                require_sound_model(run, problem)
                again = models.interpret(problem, run.stdout).script("HORN") + "(check-sat)"
                self.assertNotIn("declare-fun", again)
                require_verdicts(ehcsolve(stdin=again), ["sat"])

    def test_a_counterexample_is_a_list_of_steps(self):
        verdict, counterexample = sexp.split(ehcsolve("--cex", stdin=UNSAFE).stdout)
        head, *steps = sexp.items(counterexample)
        self.assertEqual((verdict, head), ("unsat", "counterexample"))
        self.assertGreaterEqual(sum(step.startswith("(step") for step in steps), 6)


class Json(unittest.TestCase):
    def objects(self, *options, stdin):
        run = ehcsolve("--json", *options, stdin=stdin)
        return [json.loads(line) for line in run.stdout.splitlines()]

    def test_one_object_for_each_check(self):
        safe, unsafe = self.objects("--model", "--cex", stdin=SAFE + at_most(4))
        self.assertEqual((safe["verdict"], unsafe["verdict"]), ("sat", "unsat"))
        self.assertIn("(define-fun count ", safe["model"])
        self.assertIn("(counterexample", unsafe["counterexample"])
        self.assertTrue(safe["engine"] and unsafe["engine"])

    def test_unknown_has_a_reason(self):
        [answer] = self.objects("--timeout=0.3", stdin=HARD)
        self.assertEqual(answer["verdict"], "unknown")
        self.assertIn("time", answer["reason"])

    def test_an_error_is_escaped(self):
        [answer] = self.objects(stdin='(assert |a "quoted" name|)(check-sat)')
        self.assertIn('a "quoted" name', answer["error"])


if __name__ == "__main__":
    unittest.main()
