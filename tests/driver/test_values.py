"""`get-value` and `eval` after a verdict, and witnesses as data."""

import json
import unittest
from pathlib import Path

from problems import COUNTER, SAFE, UNSAFE
from program import PATIENCE, Z3, ehcsolve
from runner.process import execute

ROOT = Path(__file__).resolve().parents[2]


def replies(script, *options):
    return ehcsolve(*options, stdin=script).stdout.splitlines()[1:]


def data(script, key):
    return json.loads(ehcsolve("--json", "--model", "--cex", stdin=script).stdout)[key]


class Values(unittest.TestCase):
    def test_they_are_those_of_z3_where_the_clauses_force_them(self):
        script = f"""{SAFE.replace("(check-sat)", "")}
            (declare-datatypes ((Box 0)) (((box (content Int)))))
            (define-fun next ((x Int)) Int (+ x 1))
            (check-sat)
            (get-value ((count 3) (count (next 5)) (let ((y 2)) (count y))))
            (get-value ((- 4) (/ 1.0 3.0) (bvadd #xff #x02) #b101 "a""b" (box (|next| 1))))
            (get-value ((div 1 0)))
            (eval (count 0))
            (eval (ite (count 6) 1 2) :completion true)"""
        self.assertEqual(
            ehcsolve(stdin=script).stdout, execute([Z3, "-in"], PATIENCE, script).stdout
        )

    def test_quantifiers_are_decided(self):
        asked = "(eval (forall ((n Int)) (=> (count n) (< n 6))))"
        asked += "(eval (ite (exists ((n Int)) (and (count n) (> n 5))) 1 2))"
        self.assertEqual(replies(SAFE + asked), ["true", "2"])

    def test_a_name_alone_gives_the_definition(self):
        (function,) = replies(SAFE + "(eval count)")
        script = f"(assert (select {function} 5))(assert (not (select {function} 6)))(check-sat)"
        self.assertEqual(execute([Z3, "-in"], PATIENCE, script).stdout, "sat\n")

    def test_chosen_functions_have_their_values(self):
        script = """(declare-const k Int)(declare-fun f (Int) Int)
            (assert (= k 4))(assert (= (f k) 9))(check-sat)(get-value (k (f 4)))"""
        self.assertEqual(replies(script), ["((k 4)", " ((f 4) 9))"])

    def test_the_recursive_functions_of_a_model_are_evaluated(self):
        problem = (ROOT / "tests/engines/sizes.smt2").read_text()
        asked = "(eval (length (link 5 end) 1))(eval (length (link 5 end) 2))"
        self.assertEqual(replies(problem + asked), ["true", "false"])

    def test_an_unreachable_query_has_values(self):
        script = "(declare-rel r (Int))(rule (r 1))(query (r 2))(eval (r 1))(eval (r 2))"
        self.assertEqual(replies(script), ["true", "false"])

    def test_without_a_model_the_script_goes_on(self):
        asked = '(get-value ((count 1)))(eval (count 1))(echo "on")'
        for script in (UNSAFE, SAFE + "(assert true)", '(echo "")' + COUNTER):
            *errors, last = replies(script + asked + "(check-sat)")[:3]
            self.assertEqual(last, "on")
            for error in errors:
                self.assertRegex(error, r'^\(error "model is not available')

    def test_a_bad_term_is_an_error(self):
        for command in ("(get-value ())", "(get-value (none))", "(eval (count true))", "(eval)"):
            self.assertEqual(ehcsolve(stdin=SAFE + command).status, 2, command)


class Data(unittest.TestCase):
    def test_a_model_can_be_put_together_from_its_data(self):
        for name in ("docs/examples/counter.smt2", "tests/engines/sizes.smt2"):
            reply = json.loads(ehcsolve("--json", "--model", ROOT / name).stdout)
            text = " ".join(reply["model"].replace("|", "").split())
            definitions = reply["model_data"]["definitions"]
            self.assertGreaterEqual(len(definitions), 3)
            for d in definitions:
                parameters = " ".join(f"({p['name']} {p['sort']})" for p in d["parameters"])
                heading = f"{d['name']} ({parameters}) {d['sort']}"
                whole = f"(define-fun {heading} {d['body']})"
                for part in (f"({heading})", d["body"]) if d.get("recursive") else (whole,):
                    self.assertIn(part, text)

    def test_a_finite_sort_has_its_elements(self):
        script = "(declare-sort U 0)(assert (forall ((a U) (b U)) (= a b)))(check-sat)"
        sorts = data(script, "model_data")["sorts"]
        self.assertEqual(sorts, [{"sort": "U", "elements": ["U!val!0"]}])

    def test_a_counterexample(self):
        script = """(declare-fun |a "p"| (Int Bool Int String) Bool)(declare-fun q () Bool)
            (assert (|a "p"| (- 3) true 12345678901234567890 "x"))
            (assert (forall ((i Int) (b Bool) (n Int) (s String)) (=> (|a "p"| i b n s) q)))
            (assert (! (not q) :named last))(check-sat)"""
        arguments = [-3, True, "12345678901234567890", '"x"']
        values = [{"name": name, "value": value} for name, value in zip("ibns", arguments)]
        conclusions = [
            {"derives": {"predicate": 'a "p"', "arguments": arguments}},
            {"values": values, "premises": [1], "derives": {"predicate": "q", "arguments": []}},
            {"name": "last", "premises": [2], "fails": "false"},
        ]
        steps = [
            {"step": n, "clause": n, "line": n + 1, "values": [], "premises": [], **more}
            for n, more in enumerate(conclusions, 1)
        ]
        self.assertEqual(data(script, "counterexample_data"), {"definitions": [], "steps": steps})

    def test_arguments_that_share_a_large_term(self):
        chain = "(link " * 60 + "end" + ")" * 60
        script = f"""(declare-datatype Chain ((end) (link (rest Chain))))
            (declare-fun p (Chain Chain Int) Bool)(assert (p {chain} {chain} 1))
            (assert (forall ((a Chain) (n Int)) (not (p a a n))))(check-sat)"""
        fact = data(script, "counterexample_data")["steps"][0]["derives"]
        self.assertEqual((fact["predicate"], fact["arguments"][2]), ("p", 1))
        self.assertIn(chain, fact["arguments"][1])

    def test_loops_and_choices(self):
        run = ehcsolve("--json", "--cex", "--engine=leap", ROOT / "docs/examples/million.smt2")
        steps = json.loads(run.stdout)["counterexample_data"]["steps"]
        (loop,) = [step for step in steps if "repeat" in step]
        self.assertEqual(loop["rounds"] * len(loop["steps"]) + len(steps) - 3, 1000000)
        moves = data((ROOT / "docs/examples/guess.smt2").read_text(), "counterexample_data")
        self.assertEqual(moves["steps"][0]["values"], [{"name": "guess", "any": "guess!1"}])

    def test_a_witness_that_is_asked_for_later(self):
        for script, key in (
            (SAFE + "(get-model)", "model"),
            (UNSAFE + "(get-proof)", "counterexample"),
        ):
            (line,) = replies(script, "--json")
            self.assertEqual(set(json.loads(line)), {"text", f"{key}_data"})


if __name__ == "__main__":
    unittest.main()
