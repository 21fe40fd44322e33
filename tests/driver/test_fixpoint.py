"""The stand-in for liquid-fixpoint: its protocol, its tags and its solutions."""

import json
import os
import subprocess
import unittest
from unittest import mock

import flux_grammar
import flux_shapes
from program import EHCSOLVE, as_flux, ehcsolve, require_verdicts
from scratch import ScratchTest

SAFE = '(constraint (forall ((x int) ((> x 0))) (tag ((>= x 0)) "0")))'
UNSAFE = '(constraint (forall ((x int) ((> x 0))) (and (tag ((>= x 0)) "0") (tag ((> x 1)) "7"))))'


def counter(claim, qualifier="", step="(+ i 2)", more=""):
    return f"""{qualifier} (var $k0 (int int)) {more} (constraint (forall ((a0 int) ((>= a0 0)))
      (and ($k0 0 a0) (forall ((i int) ($k0 i a0))
        (and (forall ((_$ int) ((< i a0))) ($k0 {step} a0)) {claim})))))"""


def tags(reply):
    status = reply["status"]
    return [tag for _, tag in status["contents"][1]] if status["tag"] == "Unsafe" else status["tag"]


def solution(reply):
    return reply["solution"][0]["val"]


class Protocol(ScratchTest):
    def test_verdict_text_and_statuses(self):
        for text, status, start in [
            (SAFE, 0, "Safe ("),
            ("(var $k (int))", 0, "Safe ("),
            (UNSAFE, 1, "Unsafe:"),
            ("(constraint ((> y 0)))", 1, "Crash!:"),
            ("(constraint ((+ 1 2)))", 1, "Crash!:"),
        ]:
            with self.subTest(text):
                run = ehcsolve("--fixpoint", self.write("p.smt2", text))
                self.assertEqual((run.status, run.stdout[: len(start)]), (status, start))
                self.assertEqual(ehcsolve("--fixpoint", "-q", stdin=text).stdout, "")

    def test_a_parse_error_has_no_json(self):
        for text in ["", "(constraint (true)", "(constraint (forall x))", "(check-sat)"]:
            with self.subTest(text):
                run = ehcsolve("--fixpoint", "--json", "--stdin", stdin=text)
                self.assertEqual((run.status, run.stdout), (2, ""))
                self.assertIn("error:", run.stderr)

    def test_json(self):
        safe, unsafe, crash = map(as_flux, [SAFE, UNSAFE, "(constraint (y))"])
        for reply in safe, unsafe, crash:
            self.assertEqual(list(reply), ["status", "solution", "nonCutsSolution"])
        counters = ["numCstr", "numIter", "numBrkt", "numChck", "numVald"]
        self.assertEqual(list(safe["status"]["contents"]), counters)
        self.assertEqual(unsafe["status"]["contents"][1], [[2, "7"]])
        self.assertEqual(crash["status"]["contents"], [[], "<stdin>:1:14: unknown name 'y'"])

    def test_the_name_chooses_the_mode(self):
        link = self.folder / "fixpoint"
        link.symlink_to(EHCSOLVE)
        command = [link, "--std", "--js", "--solver", "cvc5", "--cores=2"]
        run = subprocess.run(command, input=SAFE, capture_output=True, text=True, check=True)
        self.assertEqual(tags(json.loads(run.stdout)), "Safe")

    def test_an_unknown_flag_is_refused(self):
        run = ehcsolve("--fixpoint", "--s", stdin=SAFE)
        self.assertEqual(run.status, 2)
        self.assertIn("unknown flag '--s'", run.stderr)

    def test_the_flags_of_every_release(self):
        flags = """--defunct --no-string-theory --elimBound=3 --smtTimeout=9 --elim-stats --autokuts
          --save-dir=x --save-bfq-on-error --eta-elim --min-part-size=2 --minimal-sol --minimize
          --rewrite-axioms --ple-with-undecided-guards --inline-anf-binds --no-env-reduction
          --rest-ordering=kbo --explicit-kvars --rw-termination --solver-stats --non-lin-cuts"""
        self.assertEqual(tags(as_flux(f'(fixpoint "--stats") {UNSAFE}', *flags.split())), ["7"])
        self.assertEqual(tags(as_flux(UNSAFE, "--ex", "--min", "--sa", "--sol=z3")), ["7"])
        run = ehcsolve("--fixpoint", "--check-cstr=1", stdin=UNSAFE)
        self.assertEqual(run.status, 2)
        self.assertIn("every claim is checked", run.stderr)

    def test_the_environment_gives_further_options(self):
        product = "(constraint ((= (* 2 3) 6)))"
        with mock.patch.dict(os.environ, EHC_OPTIONS="--jobs=1  --linear"):
            self.assertEqual(tags(as_flux(product)), [None])
        with mock.patch.dict(os.environ, EHC_OPTIONS="--nonsense"):
            self.assertIn("EHC_OPTIONS", ehcsolve("--fixpoint", stdin=product).stderr)

    def test_extensionality(self):
        text = """(constant f (func 0 (int int) int)) (constant g (func 0 (int int) int))
          (constant h (func 0 (int int) int)) (axiom (forall ((x int) (y int)) (= (f x y) (g x y))))
          (constraint (and (tag ((= f g)) "0") (tag ((= f h)) "1")))"""
        self.assertEqual(tags(as_flux(text, "--patience=0.2")), ["0", "1"])
        self.assertEqual(tags(as_flux(text, "--patience=0.2", "--extensionality")), ["1"])

    def test_a_string_may_hold_nul(self):
        claims = ['(= "a\0b" "a\\NULb")', '(= "a\0b" "a\1b")', '(= (strLen "\0\\\0\0") 4)']
        heads = " ".join(f'(tag ({claim}) "{k}")' for k, claim in enumerate(claims))
        self.assertEqual(tags(as_flux(f"(constraint (and {heads}))")), ["1"])
        self.assertIn("1:13: error: unexpected NUL", ehcsolve(stdin="(constraint \0)").stderr)
        many = '(constraint (tag (true) "' + "\0" * 1000000 + '"))'
        require_verdicts(ehcsolve(stdin=many), ["sat"])

    def test_a_pragma_overrides_the_command_line(self):
        product = "(constraint ((= (* 2 3) 6)))"
        self.assertEqual(tags(as_flux(product, "--linear")), [None])
        self.assertEqual(tags(as_flux(f'(fixpoint "--linear=false") {product}', "--lin")), "Safe")

    def test_what_is_undecided_is_not_safe(self):
        cubes = """(constraint (forall ((x int) (true)) (forall ((y int) (true))
          (forall ((z int) (true))
          (tag ((!= (+ (* x (* x x)) (+ (* y (* y y)) (* z (* z z)))) 33)) "3")))))"""
        self.assertIn(tags(as_flux(cubes, "--timeout=0.3")), (["3"], "Crash"))
        distant = counter('(tag ((< i 2000000000)) "3")')
        self.assertEqual(tags(as_flux(distant, "--patience=0.1")), ["3"])


class Tags(unittest.TestCase):
    def test_every_fault_and_nothing_else(self):
        for seed in range(4):
            with self.subTest(seed):
                function = flux_shapes.mixed(25, seed, faults=3)
                self.assertEqual(tags(as_flux(function.text(), "--patience=20")), function.faults)

    def test_a_missing_qualifier_is_no_false_alarm(self):
        claims = '(tag ((!= i 7)) "0") (tag ((< i 40)) "1") (tag ((<= i (+ a0 1))) "2")'
        self.assertEqual(tags(as_flux(counter(claims), "--patience=20")), ["1"])

    def test_a_bug_comes_with_values(self):
        run = ehcsolve("--fixpoint", stdin=counter('(tag ((!= i 6)) "0")'))
        self.assertIn("i = 6", run.stderr)

    def test_a_chain_of_joins(self):
        text = flux_shapes.chain_of_joins(200, 0).text()
        require_verdicts(ehcsolve(stdin=text), ["sat"])
        require_verdicts(ehcsolve(stdin=text.replace("(+ a0 200)", "(+ a0 700)")), ["unsat"])

    def test_a_long_loop_body_does_not_hide_its_guard(self):
        body = "($k0 (+ i 1) a0)"
        for k in range(100):
            body = f"(forall ((x{k} int) ((> x{k} (+ i a0)))) {body})"
        text = counter('(tag ((<= i a0)) "0")', "(qualif Q ((v int) (w int)) (<= v w))")
        run = ehcsolve("-v", stdin=text.replace("($k0 (+ i 2) a0)", body))
        require_verdicts(run, ["sat"])
        self.assertNotIn("thorough", run.stderr)

    def test_a_function_needs_no_qualifier(self):
        lines = flux_shapes.mixed(25, 3).text().splitlines()
        text = "\n".join(line for line in lines if not line.startswith("(qualif"))
        require_verdicts(ehcsolve(stdin=text), ["sat"])


class Solutions(unittest.TestCase):
    def test_a_cut_unknown_is_its_qualifiers(self):
        reply = as_flux(counter("", "(qualif Q ((v int) (w int)) (<= v w))", "(+ i 1)"))
        value = "(lambda ((v$1 int) (v$2 int)) (<= v$1 v$2))"
        self.assertEqual(reply["solution"], [{"kvar": "k0", "val": value}])

    def test_cut_and_eliminate(self):
        text = "(qualif Q ((v int)) (> v 0)) (var $k0 (int)) (constraint ($k0 1))"
        self.assertIn("(= v$1 1)", as_flux(text)["nonCutsSolution"][0]["val"])
        self.assertIn("(> v$1 0)", solution(as_flux(text + "(cut $k0)")))
        self.assertIn("(> v$1 0)", solution(as_flux(text, "--eliminate=none")))

    def test_kinds_of_qualifier(self):
        function = "(constant c0 (func 0 (int) int)) (axiom (forall ((x int)) (>= (c0 x) x)))"
        for declarations, expected in [
            ("(qualif Q ((v int) (k# int)) (>= v k))", "(>= v$1 0)"),
            ("(qualif Q ((v a) (w a)) (<= v w))", "(<= v$1 v$2)"),
            ('(fixpoint "--scrape=both")', "(>= v$1 0)"),
            (
                f"{function} (qualif Q ((v int) (w a) (f (func 0 (a) int))) (<= v (f w)))",
                "(<= v$1 ((cast c0 Int) v$2))",
            ),
        ]:
            with self.subTest(declarations):
                self.assertIn(expected, solution(as_flux(counter("", declarations, "(+ i 1)"))))

    def test_flux_reads_bit_vectors_and_constructors(self):
        text = """(datatype (Adt0 0) ((mkadt0$0 ()) (mkadt0$1 ((fld0$0 int)))))
          (var $k0 ((BitVec Size4) Adt0 Adt0))
          (constraint ($k0 (lit "#x5" (BitVec Size4)) (mkadt0$0 ) (mkadt0$1 (- 1))))"""
        value = as_flux(text)["nonCutsSolution"][0]["val"]
        for part in ['"#b00101"', "(= v$2 mkadt0$0)", "((cast mkadt0$1 Int) (- 1))"]:
            self.assertIn(part, value)

    def test_flux_reads_the_theories(self):
        declared = """(constant c0 (Set_Set int)) (constant c1 (BitVec Size32))
          (constant c2 (func 0 (int int) int))"""
        for sort, value, part in [
            ("(Set_Set int)", "(Set_cup c0 (Set_sng 1))", "((cast Set_sng Int) 1)"),
            ("(Map_t int int)", "(Map_store (Map_default 0) 1 2)", "((cast Map_store Int) "),
            ("int", "(bv32_to_int (bvadd c1 c1))", "((cast bvadd Int) c1 c1)"),
            ("int", "(c2 1 2)", " c2) 1)) 2)"),
            ("int", str(2**127 - 1), str(2**127 - 1)),
            ("Str", '"λ"', '"λ"'),
            ("bool", "(forall ((x int)) (> (c2 x x) 0))", "(not (exists (("),
        ]:
            with self.subTest(value):
                reply = as_flux(f"{declared} (var $k0 ({sort})) (constraint ($k0 {value}))")
                self.assertEqual(flux_grammar.check_reply(reply), 1)
                self.assertIn(part, reply["nonCutsSolution"][0]["val"])

    def test_the_grammar_refuses_what_flux_does(self):
        for body in ["(Set_cup v v)", "(+ v v v)", "1.5", "w", "((cast gt Int) v v)", "(v)"]:
            with self.subTest(body), self.assertRaises(flux_grammar.Unreadable):
                flux_grammar.check_solution(f"(lambda ((v int)) {body})")

    def test_what_flux_cannot_read_is_left_out(self):
        for sort, value in [("real", "1.5"), ("bool", "(gt 1 2)"), ("int", 2**127)]:
            text = f"""(constant gt (func 0 (int int) bool))
              (var $k0 ({sort})) (constraint ($k0 {value}))"""
            self.assertEqual(as_flux(text)["nonCutsSolution"], [])


if __name__ == "__main__":
    unittest.main()
