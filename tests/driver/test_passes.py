"""The steps by which the claims of an .ehc input are settled."""

import re
import unittest

import flux_shapes
from program import as_flux, ehcsolve, require_verdicts


def tags(reply):
    status = reply["status"]
    return [tag for _, tag in status["contents"][1]] if status["tag"] == "Unsafe" else []


def chained_joins(depth, width, claim):
    """Each join is of one unknown over `width` values, and has the join before it in an arm."""

    def call(level, values):
        return f"(and {' '.join(f'($k{level}_{i} {values(i)})' for i in range(width))})"

    def over(level, first):
        return call(level, lambda i: " ".join([first, *["n"] * (width - 1)][i:]))

    def join(level, rest):
        inner = over(level, f"(+ x{level - 1} 1)")
        arm = join(level - 1, inner) if level else over(level, "n")
        result = f"(forall ((x{level} int) {over(level, f'x{level}')}) {rest})"
        return f"(and {arm} {over(level, '(+ n 1)')} {result})"

    unknowns = (
        f"(var $k{level}_{i} ({'int ' * (width - i)}))"
        for level in range(depth + 1)
        for i in range(width)
    )
    body = join(depth, f'(tag ({claim.replace("x", f"x{depth}")}) "0")')
    return f"{' '.join(unknowns)} (constraint (forall ((n int) (true)) {body}))"


def counter(claims, start="0", step="2"):
    return f"""(qualif Ge ((a int) (b int)) ((>= a b))) (var $k (int int))
      (constraint (forall ((n int) ((>= n 0))) (and ($k {start} n) (forall ((i int) ($k i n))
        (and (forall ((_$ int) ((< i n))) ($k (+ i {step}) n)) {claims})))))"""


class Chains(unittest.TestCase):
    def test_long_chains_in_nested_joins_are_proved_and_refuted(self):
        for claim, verdict in [("(<= x (+ n 9))", "sat"), ("(<= x (+ n 8))", "unsat")]:
            run = ehcsolve("--engine=liquid", stdin=chained_joins(8, 10, claim))
            require_verdicts(run, [verdict])

    def test_what_only_looks_like_a_chain_keeps_its_own_solution(self):
        heads = "(and ($a 1 2) ($b 2))"
        for other_head, assumed, verdict in [
            ("(true)", "($b y)", "sat"),
            ("(true)", "(and ($a x z) ($b y))", "sat"),
            ("($a 1 3)", "(and ($a x y) ($b y))", "sat"),
            ("(and ($a 1 3) ($b 3))", "(and ($a x y) ($b y))", "unsat"),
        ]:
            with self.subTest(other_head=other_head, assumed=assumed):
                text = f"""(var $a (int int)) (var $b (int)) (constraint (and {heads} {other_head}
                  (forall ((x int) (true)) (forall ((z int) (true))
                    (forall ((y int) {assumed}) (tag ((= y 2)) "0"))))))"""
                require_verdicts(ehcsolve("--engine=liquid", stdin=text), [verdict])


class LargeFunctions(unittest.TestCase):
    def test_zones_prove_one_without_a_further_pass(self):
        run = ehcsolve("-v", stdin=flux_shapes.mixed(300, 7).text())
        require_verdicts(run, ["sat"])
        self.assertEqual(re.findall(r"the (\w+) pass", run.stderr), ["evident"])

    def test_every_fault_is_reported_with_values(self):
        function = flux_shapes.mixed(300, 7, faults=12)
        run = ehcsolve(stdin=function.text())
        require_verdicts(run, ["unsat"])
        self.assertEqual(re.findall(r"fails: (\d+)\n  where a\d+ = ", run.stderr), function.faults)
        self.assertNotIn("may fail too", run.stderr)

    def test_a_claim_that_needs_more_than_zones_is_not_set_aside(self):
        function = flux_shapes.mixed(300, 7, faults=12)
        needy = counter('(forall ((x int) ((> x 0))) (tag ((!= (* 2 x) (+ i 1))) "needy"))')
        text = function.text() + needy.replace("(qualif Ge ", "(qualif Other ")
        text += "(qualif Even ((a int)) ((= (mod a 2) 0)))"
        self.assertEqual(tags(as_flux(text, "--patience=20")), function.faults)


class SideBySide(unittest.TestCase):
    def test_the_scout_and_the_passes_each_settle_their_claims(self):
        claims = '(tag ((>= i 0)) "0") (tag ((!= i 30)) "1") (tag ((!= i 7)) "2")'
        text = counter(f'{claims} (tag ((!= i 60)) "3")')
        for jobs in ["--jobs=1", "--jobs=2", "--jobs=4"]:
            with self.subTest(jobs):
                run = ehcsolve(jobs, "--patience=20", stdin=text)
                self.assertEqual(re.findall(r"fails: (\d)", run.stderr), ["1", "3"])
                self.assertNotIn("may fail too", run.stderr)

    def test_a_solution_from_the_portfolio_solves_the_constraint(self):
        claims = '(tag ((!= i 7)) "0") (tag ((>= i 0)) "1")'
        reply = as_flux(counter(claims), "--patience=20")
        self.assertEqual(reply["status"]["tag"], "Safe")
        (solution,) = reply["solution"]
        found = re.fullmatch(r"\(lambda \((\(\S+ int\) \(\S+ int\))\) (.*)\)", solution["val"])
        defined = f"(define_fun k ({found[1]}) bool ({found[2]}))"
        solved = re.sub(r"\(\$k (.*? n)\)", r"((k \1))", counter(claims))
        require_verdicts(ehcsolve(stdin=solved.replace("(var $k (int int))", defined)), ["sat"])


class SmallDivisors(unittest.TestCase):
    def test_every_value_of_the_divisor_counts(self):
        for excuse, blamed in [("(= a 7)", []), ("(= a 6)", ["0"])]:
            aligned = "(= (mod (- (- x (mod x a)) (+ b (if (= a 7) 1 0))) a) 0)"
            text = f"""(constraint (forall ((a int) ((and (< 0 a) (<= a 8))))
              (forall ((b int) ((= (mod b a) 0))) (forall ((x int) ((> x b)))
                (tag ((or {excuse} {aligned})) "0")))))"""
            self.assertEqual(tags(as_flux(text)), blamed)


if __name__ == "__main__":
    unittest.main()
