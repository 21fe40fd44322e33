"""Recursive equations of .ehc are proved to terminate, or refused, or named as assumptions."""

import unittest

from program import ENGINES, as_flux, ehcsolve, require, require_verdicts, verdicts

PLE = '(fixpoint "--ple")'
LIST = "(datatype (L 0) ((N ()) (C ((hd int) (tl L)))))"
OPAQUE = "(constant Nil T) (constant Cons (func 0 (int T) T))"
BYTE = "(BitVec Size8)"


def function(body, parameters="x"):
    declared = " ".join(f"({name} int)" for name in parameters.split())
    return f"(define_fun f ({declared}) int {body})"


def byte(digits):
    return f'(lit "#x{digits}" {BYTE})'


def measure(sort, *matches):
    return f"{PLE} (constant f (func 0 ({sort}) int)) " + " ".join(matches)


# Definitions, a call, and its value.
TERMINATING = [
    (function("(if (<= x 0) 0 (+ 2 (f (- x 1))))"), "(f 2)", 4),
    (function("(if (< x (- 3)) 0 (+ 1 (f (- x 2))))"), "(f 0)", 2),
    (function("(if (< x n) (+ x (f (+ x 1) n)) 0)", "x n"), "(f 1 3)", 3),
    (function("(if (<= x 1) 0 (+ 1 (f (/ x 2))))"), "(f 4)", 2),
    (
        function(
            "(if (<= m 0) (+ n 1) (if (<= n 0) (f (- m 1) 1) (f (- m 1) (f m (- n 1)))))", "m n"
        ),
        "(f 1 1)",
        3,
    ),
    (
        function("(g x)") + "(define_fun g ((y int)) int (if (<= y 0) 7 (f (- y 1))))",
        "(f 2)",
        7,
    ),
    ("(define_fun f ((x int)) bool (or (<= x 0) (f (- x 1))))", "(bool_to_int (f 2))", 1),
    (
        f"""(define_fun f ((w {BYTE})) int
            (if (= w {byte("00")}) 0 (+ 1 (f (bvlshr w {byte("01")})))))""",
        f"(f {byte('03')})",
        2,
    ),
    (f"{LIST} (define_fun f ((l L)) int (if (is$N l) 0 (+ (hd l) (f (tl l)))))", "(f (C 5 N))", 5),
    (LIST + measure("L", "(match f (N) 0) (match f (C x xs) (+ x (f xs)))"), "(f (C 5 N))", 5),
    (
        OPAQUE + measure("T", "(match f (Nil) 0) (match f (Cons x xs) (+ 1 (f xs)))"),
        "(f (Cons 5 Nil))",
        1,
    ),
]

# Definitions that have a solution, though not by termination.
DOUBTFUL = [
    (function("(if (<= x 1) 0 (+ 1 (f (if (= (mod x 2) 0) (/ x 2) (+ 1 (* 3 x))))))"), "(f 4)", 2),
    (function("(if (= x 0) 0 (+ 1 (f (- x 1))))"), "(f 2)", 2),
    (function("(if (> x 9) (f (* x x)) 1)"), "(f 2)", 1),
]

# Definitions that have none, and a call.
CONTRADICTORY = [
    (function("(- 1 (f x))"), "(f 0)"),
    (function("(if (= x 123456) (+ 1 (f x)) 0)"), "(f 0)"),
    (function("(if (>= x 500) (+ 1 (f 0)) (f (+ x 1)))"), "(f 0)"),
    (function("(if (= (mod x 977) 5) (+ 1 (f (- 987 x))) 0)"), "(f 0)"),
    (function("(+ 1 (g x))") + "(define_fun g ((y int)) int (f y))", "(f 0)"),
    (function("((lam (y int) (+ 1 (f y))) x)"), "(f 0)"),
    ("(define_fun f ((x @(0))) int (+ 1 (f x)))", "(f true)"),
    ("(define_fun f () int (+ 1 f))", "f"),
    (function("(if (forall ((y int)) (= (f y) 0)) 1 0)"), "(f 0)"),
    (
        measure("int", "(define f ((x int)) int x) (define f ((x int)) int (if (= x 77) 0 x))"),
        "(f 0)",
    ),
    (LIST + measure("L", "(define f ((l L)) int 0) (match f (C x xs) x)"), "(f N)"),
    (LIST + measure("L", "(match f (C x xs) (+ 1 (f (C x xs))))"), "(f N)"),
    ("(constant g (func 0 (int) bool))" + measure("bool", "(match f (g x) x)"), "(f (g 0))"),
]

OPTION_SETS = [[], ["--certify"], ["--seed=7"], *([f"--engine={name}"] for name in ENGINES)]


def claiming(definitions, claim):
    return f"{definitions} (constraint ({claim}))"


class Equations(unittest.TestCase):
    def check(self, cases, assumed):
        for definitions, call, value in cases:
            for offset, verdict in enumerate(["sat", "unsat"]):
                with self.subTest(definitions, verdict=verdict):
                    run = ehcsolve(stdin=claiming(definitions, f"(= {call} {value + offset})"))
                    require_verdicts(run, [verdict])
                    warning = "warning: the verdict assumes that some function satisfies"
                    named = f"{warning} the definition of 'f'" in run.stderr
                    require(named if assumed else "warning" not in run.stderr, "warnings", run)

    def test_those_that_terminate_need_no_warning(self):
        self.check(TERMINATING, assumed=False)

    def test_the_others_are_named(self):
        self.check(DOUBTFUL, assumed=True)

    def test_a_contradiction_is_an_error(self):
        for definitions, call in CONTRADICTORY:
            with self.subTest(definitions):
                run = ehcsolve(stdin=claiming(definitions, f"(and (= {call} {call}) false)"))
                refused = "error: no function satisfies the definition of" in run.stderr
                require(run.status == 2 and refused, "expected an error", run)

    def test_the_error_has_a_place_and_a_call(self):
        problem = claiming("\n" + CONTRADICTORY[1][0], "(= (f 0) 0)")
        self.assertRegex(ehcsolve(stdin=problem).stderr, r":2:13: error: .* \(f 123456\)")
        self.assertEqual(as_flux(problem)["status"]["tag"], "Crash")

    def test_a_lambda_may_contradict_itself(self):
        liar = "(lam (x int) (exists ((g (func 0 (int) bool))) (and (~~ g x) (not (g x)))))"
        run = ehcsolve("--timeout=5", stdin=claiming("", f"(and ({liar} 0) false)"))
        require("the definition of this lambda" in run.stderr, "expected a word on it", run)

    def test_no_options_disagree_over_a_hidden_contradiction(self):
        """It takes 20,000 steps to see, but the claims lay out all but the last few."""
        hidden = function("(if (>= x 20000) (+ 1 (f 0)) (f (+ x 1)))")
        shortcut = "(forall ((_ int) ((= (f 0) (f 19999)))) (false))"
        for constraint in (shortcut, f"(and {shortcut} (forall ((y int) (true)) ((> y 5))))"):
            said = {
                verdict
                for options in OPTION_SETS
                for verdict in verdicts(
                    ehcsolve("--timeout=1", *options, stdin=f"{hidden} (constraint {constraint})")
                )
            }
            self.assertEqual(len(said - {"unknown"}), 1, constraint)


if __name__ == "__main__":
    unittest.main()
