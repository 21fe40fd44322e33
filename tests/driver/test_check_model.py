"""--check-model. EHC_SEEDS=N corrupts the models of more systems."""

import gzip
import os
import random
import re
import unittest
from collections import Counter
from pathlib import Path

from finite import system
from problems import SAFE
from program import PATIENCE, Z3, ehcsolve, require
from runner import sexp
from runner.process import execute
from scratch import ScratchTest

SEEDS = int(os.environ.get("EHC_SEEDS", "8"))
EXAMPLES = Path(__file__).parents[2] / "docs/examples"

GOOD = "(define-fun count ((n Int)) Bool (<= n 5))"

SUCCESSOR = """(declare-fun p (Int Int) Bool)
(assert (forall ((x Int)) (exists ((y Int)) (and (> y x) (p x y)))))
(assert (forall ((x Int) (y Int)) (=> (p x y) (< y (+ x 3)))))
(check-sat)"""
NEAR = "(define-fun p ((x Int) (y Int)) Bool (< y (+ x 3)))"

LISTS = """(declare-datatypes ((L 0)) (((nil) (cons (head Int) (tail L)))))
(declare-fun long (L Int) Bool)
(assert (long nil 0))
(assert (forall ((l L) (n Int) (x Int)) (=> (long l n) (long (cons x l) (+ n 1)))))
(assert (forall ((l L) (n Int) (m Int)) (=> (and (long l n) (long l m)) (= n m))))
(check-sat)"""
LONG = "(define-fun long ((l L) (n Int)) Bool (= n (size l)))"

# The unknown depends on the outer `n`, which the inner one hides.
SHADOWED = """(var $k (int))
(constraint (forall ((n int) (true)) (forall ((m int) ((= m n))) (forall ((n int) ((> n m)))
  (and (forall ((v int) ((= v (+ m n)))) ($k v))
       (forall ((w int) ($k w)) (tag ((> w (* 2 m))) "large")))))))"""


class CheckTest(ScratchTest):
    def check(self, model, problem=SAFE, *options):
        path = self.folder / "model"
        path.write_bytes(model if isinstance(model, bytes) else model.encode())
        return ehcsolve(f"--check-model={path}", *options, stdin=problem)

    def valid(self, model, problem=SAFE):
        run = self.check(model, problem)
        require((run.status, run.stdout, run.stderr) == (0, "valid\n", ""), "expected valid", run)

    def invalid(self, model, problem, *details):
        run = self.check(model, problem)
        require((run.status, run.stdout) == (1, "invalid\n"), "expected invalid", run)
        for detail in details:
            self.assertIn(detail, run.stderr)

    def refused(self, model, problem, message):
        run = self.check(model, problem)
        require(run.status == 2 and "valid" not in run.stdout.split(), "expected an error", run)
        self.assertIn(message, run.stderr)

    def own_model(self, problem):
        run = ehcsolve("--model", stdin=problem)
        require("define-fun" in run.stdout, "expected a model", run)
        return run.stdout


class Forms(CheckTest):
    def test_the_layouts_of_solvers(self):
        for layout in ["{}", "sat\n{}", "({})", "sat\n(\n{}\n)\n", "sat (model {})", "; é\n{}"]:
            with self.subTest(layout):
                self.valid(layout.format(GOOD))

    def test_the_model_of_z3(self):
        self.valid(execute([Z3, "-in"], PATIENCE, SAFE + "(get-model)").stdout)

    def test_encodings(self):
        text = f"sat\n(\n{GOOD}\n)\n"
        for data in [
            gzip.compress(text.encode()),
            text.replace("\n", "\r\n"),
            text.encode("utf-8-sig"),
            text.encode("utf-16"),
        ]:
            with self.subTest(data):
                self.valid(data)

    def test_definitions_come_in_any_order(self):
        caller = "(define-fun count ((n Int)) Bool (not (over n)))"
        helper = "(define-fun over ((count Int)) Bool (> count 5))"
        self.valid(caller + helper)
        self.valid(helper + caller)

    def test_quantified_bodies(self):
        body = "(define-fun count ((n Int)) Bool (exists ((k Int)) (and (>= k 0) (= (+ n k) {}))))"
        self.valid(body.format(5))
        self.invalid(body.format(6), SAFE, "clause 3")

    def test_what_no_clause_uses_needs_no_definition(self):
        self.valid(GOOD, "(declare-fun spare (Int) Bool)(declare-const c Int)" + SAFE)

    def test_declared_functions(self):
        problem = "(declare-fun f (Int) Int)(assert (forall ((x Int)) (> (f x) x)))(check-sat)"
        self.valid("(define-fun f ((x Int)) Int (+ x 1))", problem)
        self.invalid("(define-fun f ((x Int)) Int (* 2 x))", problem, "clause 1")
        self.refused("()", problem, "does not define 'f'")

    def test_elements_of_a_declared_sort(self):
        problem = """(declare-sort U 0)(declare-const a U)(declare-const b U)
            (declare-fun p (U) Bool)(assert (p a))(assert (not (p b)))(check-sat)"""
        model = self.own_model(problem)
        self.valid(model, problem)
        self.invalid(model.replace("U!val!1", "U!val!0"), problem)

    def test_a_declared_sort_of_few_elements(self):
        problem = """(declare-sort U 0)(declare-const a U)
            (assert (forall ((x U)) (= x a)))(check-sat)"""
        a = "(define-fun a () U U!val!0)"
        self.valid(self.own_model(problem), problem)
        self.valid(f"(declare-fun U!val!0 () U)(forall ((x U)) (= x U!val!0)){a}", problem)
        self.invalid(a, problem)
        self.invalid(f"(forall ((x U)) (or (= x U!val!0) (= x U!val!1))){a}", problem)
        self.refused("(forall ((x U)) (not (= x x)))", problem, "expected (= VARIABLE ELEMENT)")

    def test_a_disjunction_of_predicates_in_a_body(self):
        problem = """(declare-fun p (Int) Bool)(declare-fun q (Int) Bool)
            (assert (forall ((x Int)) (=> (and (> x 0) (or (p x) (q x))) (< x 9))))(check-sat)"""
        model = "(define-fun p ((x Int)) Bool (< x 5))(define-fun q ((x Int)) Bool (= x {}))"
        self.valid(model.format(8), problem)
        self.invalid(model.format(9), problem, "clause 1 on line 2", "x = 9")

    def test_our_own_models(self):
        problems = [(EXAMPLES / f"{name}.smt2").read_text() for name in ["counter", "stride"]]
        for problem in [SAFE, SUCCESSOR, LISTS, SHADOWED, *problems]:
            with self.subTest(problem):
                self.valid(self.own_model(problem), problem)

    def test_the_model_of_a_query(self):
        problem = """(declare-rel p (Int))(declare-var x Int)
            (rule (=> (> x 0) (p x)))(query (p 0))"""
        self.valid(self.own_model(problem), problem)


class Failures(CheckTest):
    def test_the_clause_is_named_with_its_values(self):
        problem = SAFE.replace("(assert (count 0))", "(assert (! (count 0) :named start))")
        model = "(define-fun count ((n Int)) Bool {})"
        self.invalid(model.format("(= n 1)"), problem, "clause 1 on line 4 fails: start")
        self.invalid(model.format("(<= n 4)"), problem, "clause 2 on line 5 fails\n  where n = 4")
        self.invalid(model.format("(<= n 6)"), problem, "clause 3 on line 6 fails\n  where n = 6")

    def test_json(self):
        run = self.check(GOOD.replace("5", "6"), SAFE, "--json")
        self.assertRegex(run.stdout, r'^\{"verdict":"invalid",.*"reason":"clause 3 ')

    def test_errors_have_their_place_in_the_model(self):
        for model, message in [
            ("", "1:1: error: there is no model here"),
            ("sat\n", "1:4: error: there is no model here"),
            ("unknown", "1:1: error: expected a definition"),
            ("(\n)", "2:2: error: the model does not define 'count'"),
            ("(define-fun count () Bool true)", "1:13: error: 'count' must have the sorts (Int) B"),
            ("(define-fun count ((n Real)) Bool true)", "1:13: error: 'count' must have the sorts"),
            ("(define-fun count ((n Int)) Int 0)", "1:13: error: 'count' must have the sorts"),
            ("(define-fun count ((n Int)) Bool\n(< m 6))", "2:4: error: unknown name 'm'"),
            ("(define-fun count ((n Int)) Bool", "1:1: error: this '(' is never closed"),
            (f"{GOOD}\n{GOOD}", "2:13: error: 'count' is already declared"),
            (f"{GOOD}\n(assert false)", "2:1: error: expected a definition"),
        ]:
            with self.subTest(model):
                self.refused(model, SAFE, f"{self.folder}/model:{message}")

    def test_the_macros_of_the_input_are_not_the_models(self):
        problem = SAFE.replace(
            "(check-sat)", "(define-fun own ((n Int)) Bool (count n))(check-sat)"
        )
        self.refused("(define-fun count ((n Int)) Bool (own n))", problem, "unknown name 'own'")

    def test_errors_of_the_input_and_of_usage(self):
        self.refused(GOOD, SAFE + "(assert", "<stdin>:8:1: error")
        self.refused(GOOD, SAFE + "(check-sat)", "--check-model takes one problem")
        self.assertEqual(self.check(GOOD, SAFE, "--emit=dot").status, 2)
        run = ehcsolve(f"--check-model={self.folder}/none", stdin=SAFE)
        require(run.status == 2 and "cannot open it" in run.stderr, "expected an error", run)

    def test_an_undecided_check_is_unknown(self):
        problem = """(declare-fun p (Int Int Int) Bool)
            (assert (forall ((x Int) (y Int) (z Int)) (=> (and (> x 0) (> y 0)) (p x y z))))
            (check-sat)"""
        fermat = "(distinct (+ (* x x x) (* y y y)) (* z z z))"
        model = f"(define-fun p ((x Int) (y Int) (z Int)) Bool {fermat})"
        run = self.check(model, problem, "--timeout=0.5")
        self.assertEqual((run.status, run.stdout), (1, "unknown\n"))
        self.assertLess(run.seconds, 10)


class Recursion(CheckTest):
    def test_structural_recursion(self):
        for body in [
            "(ite ((_ is nil) l) 0 (+ {} (size (tail l))))",
            "(match l ((nil 0) ((cons x rest) (+ {} (size rest)))))",
        ]:
            with self.subTest(body):
                size = f"(define-fun-rec size ((l L)) Int {body})"
                self.valid(LONG + size.format(1), LISTS)
                self.invalid(LONG + size.format(2), LISTS, "clause 2")

    def test_mutual_recursion_on_integers(self):
        model = """(define-funs-rec ((even ((n Int)) Bool) (odd ((n Int)) Bool))
            ((ite (<= n 0) true (odd (- n 1))) (ite (<= n 0) false (even (- n 1)))))"""
        problem = "(declare-fun even (Int) Bool)(assert (even {}))(check-sat)"
        self.valid(model, problem.format(4))
        self.invalid(model, problem.format(3), "clause 1")

    def test_a_contradictory_definition_proves_nothing(self):
        for body in [
            "(+ 1 (size l))",
            "(+ 1 (size (tail l)))",
            "(ite ((_ is cons) l) 0 (+ 1 (size (tail l))))",
            "(ite ((_ is nil) l) 0 (+ 1 (size (tail (tail l)))))",
            "(ite ((_ is nil) l) 0 (+ 1 (size (cons (head l) (tail l)))))",
            "(ite (= (size l) 0) 1 0)",
            "(ite (forall ((m L)) (= (size m) 0)) 1 0)",
            "(+ 1 (again l))",
        ]:
            with self.subTest(body):
                model = f"(define-fun-rec size ((l L)) Int {body}) {LONG}"
                model += "(define-fun again ((l L)) Int (size l))"
                self.refused(model, LISTS, "1:17: error: cannot tell that 'size' terminates")

    def test_the_same_argument_must_shrink_in_every_call(self):
        model = """(define-fun-rec f ((a Int) (b Int)) Int
            (ite (and (> a 0) (> b 0)) (+ 1 (f (- a 1) (+ b 1)) (f (+ a 1) (- b 1))) 0))"""
        self.refused(model + GOOD, SAFE, "cannot tell that 'f' terminates")

    def test_a_plain_definition_is_not_recursive(self):
        model = "(define-fun count ((n Int)) Bool (not (count n)))"
        self.refused(model, SAFE, "'count' is defined in terms of itself")


class Choices(CheckTest):
    def test_a_skolem_function_is_used(self):
        skolem = "(define-fun |exists 1 y| ((x Int)) Int (+ x {}))"
        self.valid(NEAR + skolem.format(2), SUCCESSOR)
        for step in (0, 3):
            self.invalid(NEAR + skolem.format(step), SUCCESSOR, "clause 1 on line 2", "y = ")

    def test_without_one_any_value_will_do(self):
        self.valid(NEAR, SUCCESSOR)
        self.invalid(NEAR.replace("3", "1"), SUCCESSOR, "clause 1", "no value fits `y`")

    def test_one_that_does_not_fit_is_an_error(self):
        stray = "(define-fun |exists 2 y| ((x Int)) Int x)"
        self.refused(NEAR + stray, SUCCESSOR, "Skolem function of no variable")
        self.refused(NEAR + "(define-fun |exists 1 y| () Int 0)", SUCCESSOR, "must have the sorts")


class Ehc(CheckTest):
    def test_further_parameters_name_variables_in_scope(self):
        model = "(define-fun $k ((v Int) ({0} Int)) Bool (> v (* 2 {0})))"
        self.valid(model.format("m"), SHADOWED)
        self.valid(model.format("n^3"), SHADOWED)
        self.invalid(model.format("n"), SHADOWED, "clause 1 on line 3")
        self.invalid("(define-fun $k ((v Int)) Bool true)", SHADOWED, "line 4 fails: large")
        self.refused(model.format("w"), SHADOWED, "'$k' cannot take 'w'")

    def test_a_skolem_function_cannot_see_ahead(self):
        problem = "(constraint (exists ((y int) (true)) (forall ((x int) (true)) ((= x y)))))"
        self.refused("(define-fun |exists 1 y| ((x Int)) Int x)", problem, "must have the sorts")

    def test_constants_are_not_the_models_to_define(self):
        problem = "(constant c int)(var $k (int))(constraint (and ($k c) ((> c 0))))"
        model = "(define-fun $k ((v Int)) Bool (= v c))"
        self.invalid(model, problem, "clause 2")
        self.refused(model + "(define-fun c () Int 1)", problem, "'c' is already declared")

    def test_sets(self):
        problem = """(constant s (Set_Set int))(constant t (Set_Set int))(var $k ((Set_Set int)))
            (constraint ($k (Set_cup s t)))"""
        model = "(define-fun $k ((v (Array Int Bool))) Bool (= v (union t {})))"
        self.valid(model.format("s"), problem)
        self.invalid(model.format("t"), problem, "clause 1")

    def test_datatypes(self):
        problem = """(datatype (Box 0) ((empty ()) (full ((content int)))))(var $k (Box))
            (constraint (and ($k (full 3)) (forall ((b Box) ($k b)) ((= (content b) 3)))))"""
        self.valid(self.own_model(problem), problem)
        self.invalid("(define-fun $k ((b Box)) Bool ((_ is full) b))", problem, "clause 2")


SWAPS = {"and": "or", "or": "and", "<=": "<", ">=": ">", "<": "<=", ">": ">=", "=": "distinct"}
SWAPS |= {"+": "-", "true": "false", "false": "true"}
DEFINITION = re.compile(r"(\(define-fun (?:\|.*?\||\S+) \((.*)\) (\w+)\s+)(.*)\)", re.MULTILINE)


def corrupt(definition, chance):
    """Changes a token of its body, or else the whole value."""
    heading, _, sort, body = DEFINITION.fullmatch(definition).groups()
    tokens = re.split(r"([()\s])", body)
    places = [i for i, token in enumerate(tokens) if token in SWAPS or token.isdigit()]
    if places and chance.random() < 0.7:
        place = chance.choice(places)
        tokens[place] = SWAPS.get(tokens[place]) or str(int(tokens[place]) + chance.randint(1, 2))
        return f"{heading}{''.join(tokens)})"
    if sort == "Bool":
        return f"{heading}{chance.choice(['true', 'false', f'(not {body})'])})"
    return f"{heading}({chance.choice('+-')} {body} {chance.randint(1, 3)}))"


def z3_finds_valid(definitions, claim):
    script = "\n".join([*definitions, f"(assert (not {claim}))(check-sat)"])
    return {"unsat\n": True, "sat\n": False}[execute([Z3, "-in"], PATIENCE, script).stdout]


class Game:
    """Two nested choices, each within a window, in both dialects."""

    def __init__(self, seed):
        chance = random.Random(seed)
        low, high = chance.randint(0, 3), chance.randint(0, 3)
        self.first = f"(>= y (+ (* {chance.randint(1, 3)} a) {low}))"
        self.p = self.first.replace(">=", "<=").replace(f"{low}))", f"{low + high}))")
        self.second = f"(> z (- b {chance.choice('ay')}))"
        self.q = self.second.replace(">", "<").replace("b", f"(+ b {chance.randint(2, 4)})")

    def clauses(self, bind_y, bind_z, p="p", q="q"):
        inner = f"(forall ((b Int)) ({bind_z} (and {self.second} ({q} a y b z))))"
        return [
            f"(forall ((a Int)) ({bind_y} (and {self.first} ({p} a y) {inner})))",
            f"(forall ((a Int) (y Int)) (=> ({p} a y) {self.p}))",
            f"(forall ((a Int) (y Int) (b Int) (z Int)) (=> ({q} a y b z) {self.q}))",
        ]

    def smtlib(self):
        clauses = self.clauses("exists ((y Int))", "exists ((z Int))")
        declarations = "(declare-fun p (Int Int) Bool)(declare-fun q (Int Int Int Int) Bool)"
        return declarations + "".join(f"(assert {clause})" for clause in clauses) + "(check-sat)"

    def ehc(self):
        return f"""(var $p (int int)) (var $q (int int int int))
            (constraint (and
              (forall ((a int) (true)) (exists ((y int) ({self.first})) (and ($p a y)
                (forall ((b int) (true)) (exists ((z int) ({self.second})) ($q a y b z))))))
              (forall ((a int) (true)) (forall ((y int) ($p a y)) ({self.p})))
              (forall ((a int) (true)) (forall ((y int) (true)) (forall ((b int) (true))
                (forall ((z int) ($q a y b z)) ({self.q})))))))"""

    def claim(self, definitions, prefix):
        """The clauses, with each choice made by its Skolem function."""

        def bind(variable, name):
            definition = next(each for each in definitions if name in each)
            args = re.findall(r"\((\w+) Int\)", DEFINITION.fullmatch(definition).group(2))
            value = f"({name} {' '.join(args)})" if args else name
            return f"let (({variable} {value}))"

        binders = bind("y", "|exists 1 y|"), bind("z", "|exists 2 z|")
        return f"(and {' '.join(self.clauses(*binders, prefix + 'p', prefix + 'q'))})"


class Corruption(CheckTest):
    """Whether a corrupted model is still valid is decided by the z3 program alone."""

    def setUp(self):
        super().setUp()
        self.counts = Counter()

    def definitions_for(self, problem):
        model = self.own_model(problem)
        self.valid(model, problem)
        return sexp.split(sexp.split(model)[1][1:-1])

    def corrupt_each(self, problem, definitions, claim, seed):
        chance = random.Random(seed)
        for i in 2 * list(range(len(definitions))):
            model = [*definitions[:i], corrupt(definitions[i], chance), *definitions[i + 1 :]]
            truth = "valid" if z3_finds_valid(model, claim) else "invalid"
            run = self.check("\n".join(model), problem, "--timeout=20")
            with self.subTest(problem=problem, model=model):
                require(run.stdout.strip() in (truth, "unknown"), f"z3 finds it {truth}", run)
            kind = "Skolem functions" if "|exists" in definitions[i] else "predicates"
            self.counts[kind, truth, run.stdout.strip()] += 1

    def report(self, *kinds):
        for (kind, truth, verdict), count in sorted(self.counts.items()):
            print(f"corrupted {kind} that are {truth}: {count} found {verdict}")
        undecided = sum(n for (_, _, verdict), n in self.counts.items() if verdict == "unknown")
        self.assertLess(undecided, sum(self.counts.values()) / 50)
        for kind in kinds:
            self.assertTrue(self.counts[kind, "invalid", "invalid"], f"no invalid {kind}")

    def test_models_of_finite_systems(self):
        for seed in range(2 * SEEDS):
            problem, verdict = system(seed)
            if verdict == "sat":
                predicates = [d for d in self.definitions_for(problem) if "|exists" not in d]
                clauses = re.findall(r"(?m)^\(assert (.*)\)$", problem)
                self.corrupt_each(problem, predicates, f"(and {' '.join(clauses)})", seed)
        self.report("predicates")

    def test_models_with_skolem_functions(self):
        for seed in range(SEEDS):
            game = Game(seed)
            problem, prefix = (game.ehc(), "$") if seed % 2 else (game.smtlib(), "")
            definitions = self.definitions_for(problem)
            self.corrupt_each(problem, definitions, game.claim(definitions, prefix), seed)
        self.report("predicates", "Skolem functions")


if __name__ == "__main__":
    unittest.main()
