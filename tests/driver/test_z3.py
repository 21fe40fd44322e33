"""The mode in which ehcsolve stands in for z3, held against that program."""

import os
import re
import unittest
from pathlib import Path
from unittest import mock

from coprocess import Coprocess, eventually
from problems import HARD
from program import EHCSOLVE, PATIENCE, Z3, ehcsolve
from proofs import read_proof
from runner.process import execute
from scratch import ScratchTest

LINK = str(Path(EHCSOLVE).parent / "z3/z3")
SOLC = "-smt2 rlimit=2000000 rewriter.pull_cheap_ite=true fp.spacer.mbqi=false fp.xform.slice=true"

EVENS = """(declare-fun p (Int) Bool)
(assert (p 0))
(assert (forall ((x Int)) (=> (p x) (p (+ x 2)))))
"""
HORN = f"(set-logic HORN)\n{EVENS}"
SAFE = f"{HORN}(assert (forall ((x Int)) (=> (p x) (>= x 0))))\n(check-sat)\n"
UNSAFE = f"{HORN}(assert (not (p 4)))\n(check-sat)\n"
PLAIN = "(declare-const x Int)\n(assert (< 2 x 4))\n(check-sat)\n"
RULES = "(declare-rel p (Int))(declare-rel e ())(rule (p 1))(rule (=> (p 1) e))(query e)"
FACTORING = """(declare-const x (_ BitVec 128))(declare-const y (_ BitVec 128))
(assert (= (bvmul x y) (_ bv18446744073709551557 128)))
(assert (and (bvult x (_ bv18446744073709551557 128)) (bvult y (_ bv18446744073709551557 128))))
(check-sat)"""


def stand_in(*arguments, stdin=""):
    return execute([LINK, *map(str, arguments)], PATIENCE, stdin)


def answers(script, *arguments):
    return stand_in("-in", *arguments, stdin=script).stdout.splitlines()


def is_ours(script):
    """Only our verdicts pass the checker."""
    return "checked on the input" in stand_in("-in", "-v:1", stdin=script).stderr


def outcome(run):
    """Of an error, the line counts."""
    return re.sub(r'(?m)^\(error "(line \d+)?.*', r"error \1", run.stdout), run.status


class BesideZ3(ScratchTest):
    def same(self, *arguments, stdin=""):
        with self.subTest(arguments=arguments, stdin=stdin):
            theirs = execute([Z3, *map(str, arguments)], PATIENCE, stdin)
            self.assertEqual(outcome(stand_in(*arguments, stdin=stdin)), outcome(theirs))

    def test_command_lines(self):
        plain, horn = self.write("plain.smt2", PLAIN), self.write("horn.smt2", UNSAFE)
        for arguments in (
            ["-version"],
            ["--version"],
            [*SOLC.split(), horn],
            [horn, "-nw", "-t:50000", "-T:50", "-memory:4000", "-v:0"],
            [f"-file:{horn}"],
            ["--", horn],
            [plain, horn],
            ["-model", plain],
            ["-model", horn],
            ["dump_models=true", "Model.Completion=true", plain],
            [],
            ["-frobnicate", plain],
            ["-t", plain],
            ["frobnicate=1", plain],
            ["timeout=soon", plain],
            ["model=perhaps", plain],
            [self.folder / "missing.smt2"],
        ):
            self.same(*arguments)

    def test_plain_scripts(self):
        for script in (
            "",
            f"{PLAIN}(get-value (x (+ x 1)))(get-model)(push)(assert false)(check-sat)(pop)",
            f'{PLAIN}(echo "a ) "" (")(simplify (+ 1 2)) ; (exit)\n(check-sat)(exit)(check-sat)',
            f"{PLAIN}(assert y)\n(frobnicate)\n(check-sat)\n(assert z)",
            f"{PLAIN}(assert",
            "(set-option :produce-unsat-cores true)(assert (! false :named |a)|))"
            "(check-sat)(get-unsat-core)",
            "(set-option :produce-proofs true)(assert false)(check-sat)(get-proof)",
            f'(set-option :regular-output-channel "stdout"){PLAIN}',
        ):
            self.same("-in", stdin=script)

    def test_horn_scripts(self):
        for script in (
            SAFE,
            RULES,
            HORN,
            f"{UNSAFE}(get-info :version)(get-info :name)",
            f'{SAFE}(echo "(error is no error")',
            f"{HORN}(assert q)\n(assert (not (p 0)))(check-sat)",
            f"{SAFE}(push)\n(assert q)\n(assert (not (p 4)))(check-sat)(pop)(check-sat)",
            f"(set-option :print-success true){UNSAFE}(reset){PLAIN}(eval x)(reset){SAFE}(exit)",
        ):
            self.same("-in", stdin=script)
        self.same("-in", "-model", stdin=RULES)
        self.same("-in", "-model", stdin=f'{PLAIN}(echo "then")(check-sat)(exit)')


class Routes(unittest.TestCase):
    def test_horn_problems_are_ours(self):
        unnamed = SAFE.replace("(set-logic HORN)", "")
        for script in (SAFE, UNSAFE, RULES, unnamed, f"{PLAIN}(reset){SAFE}"):
            self.assertTrue(is_ours(script), script)

    def test_other_scripts_are_not(self):
        either = "(declare-fun p (Int) Bool)(assert (forall ((x Int)) (or (p x) (p (- x)))))"
        for script in (PLAIN, f"{either}(check-sat)", f"(declare-const c Int){EVENS}(check-sat)"):
            self.assertFalse(is_ours(f"(set-option :timeout 100){script}"), script)

    def test_a_parameter_that_changes_a_theory_is_never_ignored(self):
        script = "(set-logic HORN)(assert (= (bvudiv #x1 #x0) #xf))(check-sat)"
        self.assertTrue(is_ours(script))
        run = stand_in("-in", "-v:1", "rewriter.hi_div0=false", stdin=script)
        self.assertIn("takes over", run.stderr)
        self.assertEqual(ehcsolve("rewriter.hi_div0=false", stdin=script).status, 2)

    def test_a_dialogue(self):
        with Coprocess("--z3", "-in") as solver:
            for command, reply in (
                ("(set-option :print-success true)", "success"),
                ("(declare-fun p (Int) Bool)", "success"),
                ("(assert (p 0))", "success"),
                ("(assert (forall ((x Int)) (=> (p x) (p (+ x 2)))))", "success"),
                ("(assert (not (p 1)))", "success"),
                ("(check-sat)", "sat"),
                ("(assert (not (p 2)))", "success"),
                ("(check-sat)", "unsat"),
                ("(reset)", "success"),
                ("(declare-const p Int)", "success"),
                ("(assert (= p 7))", "success"),
                ("(check-sat)", "sat"),
                ("(get-value (p))", "((p 7))"),
            ):
                solver.send(command)
                self.assertEqual(solver.receive(), reply, command)
            self.assertEqual(solver.finish(), 0)
            self.assertTrue(eventually(lambda: not solver.forks()))


class Output(unittest.TestCase):
    def test_the_model_and_the_statistics_come_last(self):
        text = "\n".join(answers(f'{SAFE}(echo "end")', "-model", "-st"))
        self.assertRegex(text, r"(?s)^sat\nend\n\(:.*:total-time +[\d.]+\)\n\(\s*\(define-fun p ")

    def test_bit_vectors_are_spelled_as_solc_reads_them(self):
        fact = f"(|p (_ bv1 1)| #x0{'f' * 40} #b00101)"
        script = f"""(set-logic HORN)(declare-fun |p (_ bv1 1)| ((_ BitVec 164) (_ BitVec 5)) Bool)
                     (assert {fact})(push)(assert (not {fact}))(check-sat)(get-proof)
                     (pop)(assert (not {fact.replace("101", "111")}))(check-sat)"""
        for option in ("-model", "dump_models=true"):
            proof, model = "\n".join(answers(script, option)).split("\nsat\n")
            self.assertIn(fact, proof)
            self.assertNotIn("(_ bv", model.replace("|p (_ bv1 1)|", ""))
            self.assertIn("#", model)

    def test_a_missing_model_is_an_error_that_is_not_final(self):
        run = stand_in("-in", stdin=f"{UNSAFE}(get-model)(check-sat)")
        self.assertEqual(outcome(run), ("unsat\nerror \nunsat\n", 1))

    def test_limits_on_one_check(self):
        for hard in (f"(set-logic HORN){HARD}", FACTORING):
            for limit in ("-t:100", "rlimit=20000"):
                run = stand_in("-in", limit, stdin=f'{hard}(echo "on")')
                self.assertEqual((run.stdout, run.stderr, run.status), ("unknown\non\n", "", 0))

    def test_the_hard_timeout_counts_the_wait_for_input(self):
        with Coprocess("--z3", "-in", "-T:1") as solver:
            self.assertEqual((solver.receive(), solver.finish()), ("timeout", 0))

    def test_memory(self):
        for hard in (f"(set-logic HORN){HARD}", FACTORING):
            run = stand_in("-in", "-memory:1", stdin=hard)
            self.assertEqual((run.stderr, run.status), ('(error "out of memory")\n', 101))

    def test_options_from_the_environment(self):
        with mock.patch.dict(os.environ, EHC_OPTIONS=" --jobs=1  --engine=bmc "):
            self.assertIn("bmc] witness checked", stand_in("-in", "-v:1", stdin=UNSAFE).stderr)
        with mock.patch.dict(os.environ, EHC_OPTIONS="--frobnicate"):
            self.assertIn("in EHC_OPTIONS", stand_in("-in").stderr)


class OrdinaryMode(ScratchTest):
    def test_it_takes_the_flags(self):
        run = ehcsolve("-in", "-model", "-st", "-T:50", "-memory:4000", *SOLC.split(), stdin=SAFE)
        self.assertRegex(run.stdout, r"^sat\n\(\s*\(define-fun p ")
        self.assertIn("engine:", run.stderr)
        self.assertEqual(ehcsolve("-t:100", stdin=HARD).stdout, "unknown\n")
        self.assertEqual(ehcsolve("-version").stdout, ehcsolve("--version").stdout)

    def test_a_file_may_look_like_a_parameter(self):
        self.write("rlimit=1", UNSAFE)
        self.addCleanup(os.chdir, Path.cwd())
        os.chdir(self.folder)
        self.assertEqual(ehcsolve("rlimit=1").stdout, "unsat\n")


class Proofs(unittest.TestCase):
    def facts(self, clauses, *options):
        script = f"(set-option :produce-proofs true)(set-logic HORN){clauses}(check-sat)(get-proof)"
        run = ehcsolve("--z3", "-in", *options, stdin=script)
        return read_proof(script, run.stdout)

    def test_each_step_has_the_premises_of_its_clause_in_order(self):
        facts = self.facts(
            """(declare-fun a (Int) Bool)(declare-fun b (Int) Bool)(declare-fun c (Int Int) Bool)
            (assert (a (- 1)))(assert (b 5))
            (assert (forall ((x Int) (y Int)) (=> (and (b y) (a x)) (c x y))))
            (assert (forall ((x Int) (y Int)) (=> (c x y) (> x y))))"""
        )
        self.assertIn(("(c (- 1) 5)", ["(b 5)", "(a (- 1))"]), facts)

    def test_a_fact_starts_with_its_predicate(self):
        array = "((as const (Array Int Int)) 0)"
        for index in range(1, 30):
            array = f"(store {array} {index} {index})"
        facts = self.facts(
            f"""(declare-fun p ((Array Int Int) (Array Int Int)) Bool)(assert (p {array} {array}))
            (assert (forall ((a (Array Int Int))) (not (p a a))))"""
        )
        self.assertTrue(facts[0][0].startswith("(p "))

    def test_loops_are_written_out(self):
        facts = self.facts(
            """(declare-fun p (Int Int) Bool)(assert (p 0 0))
            (assert (forall ((i Int) (k Int)) (=> (and (p i k) (< k 9)) (p i (+ k 1)))))
            (assert (forall ((i Int)) (=> (p i 9) (p (+ i 1) 0))))
            (assert (not (p 12 3)))""",
            "--engine=leap",
        )
        self.assertEqual(len(facts), 12 * 10 + 4 + 1)

    def test_a_proof_that_is_too_long_is_refused(self):
        script = f"{HORN}(assert (not (p 2000000000000)))(check-sat)(get-proof)"
        self.assertEqual(outcome(stand_in("-in", stdin=script)), ("unsat\nerror \n", 1))

    def test_parts_of_clauses_do_not_show(self):
        facts = self.facts(
            """(declare-fun a (Int) Bool)(declare-fun b (Int) Bool)(declare-fun query!0 (Int) Bool)
            (assert (b 3))
            (assert (forall ((x Int) (y Int)) (=> (and (or (a x) (and (b y) (= x (+ y 1))))
                                                       (or (a y) (b y))) (query!0 x))))
            (assert (not (query!0 4)))"""
        )
        self.assertIn(("(query!0 4)", ["(b 3)", "(b 3)"]), facts)


if __name__ == "__main__":
    unittest.main()
