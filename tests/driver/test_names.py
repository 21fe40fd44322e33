"""Names, tags and strings stay text in every output, and never clash with a name of ours."""

import json
import re
import subprocess
import unittest
from collections.abc import Iterator

import forms
from program import EHCSOLVE, as_flux, ehcsolve, require, require_sound_model, require_verdicts
from scratch import ScratchTest

NAMES = [
    'a"b',
    "a\\b",
    "a\\",
    "a\nb",
    "a\tb\x1b[0m\x7f",
    "a;b",
    "(a)",
    "é∀",
    "let",
    "1",
    "",
    "&lt;",
]
TOKEN = re.compile(r'\|[^|]*\||"(?:[^"]|"")*"|;.*|[()]|[^\s()|";]+|(\S)')


def parse(text):
    """The forms of SMT-LIB text, with each atom as it is written."""
    stack = [[]]
    for token in TOKEN.finditer(text):
        assert not token[1], f"an open quote in {text!r}"
        if token[0] == "(":
            stack.append([])
        elif token[0] == ")":
            stack[-2].append(stack.pop())
        elif token[0][0] != ";":
            stack[-1].append(token[0])
    (forms,) = stack
    return forms


def everywhere(name):
    """Declarations and a fact that use the name for a sort, a field, a predicate and a variable."""
    v = f"|{name}v|"
    return (
        f"(declare-datatype |{name}| ((|{name}c| (|{name}f| Int))))",
        f"(declare-fun |{name}| (|{name}|) Bool)",
        f"(assert (forall (({v} Int)) (=> (> {v} 0) (|{name}| (|{name}c| {v})))))",
    )


def query(name, bound):
    claim = f"(forall ((x |{name}|)) (=> (|{name}| x) (> (|{name}f| x) {bound})))"
    return f"(assert (! {claim} :named |{name}n|))(check-sat)"


def problem(name, bound):
    return "".join(everywhere(name)) + query(name, bound)


def answer(text, option):
    return json.loads(ehcsolve("--json", option, stdin=text).stdout)


def emit(form, text):
    run = ehcsolve(f"--emit={form}", stdin=text)
    require(run.status == 0, "refused", run)
    return run.stdout


class Witnesses(unittest.TestCase):
    def test_a_model_is_read_back_and_holds(self):
        for name in NAMES:
            with self.subTest(name):
                definitions = answer(problem(name, 0), "--model")["model"].strip()[1:-1]
                datatype, _, fact = everywhere(name)
                require_verdicts(
                    ehcsolve(stdin=datatype + definitions + fact + query(name, 0)), ["sat"]
                )

    def test_a_counterexample_has_the_names(self):
        for name in NAMES[:8]:
            with self.subTest(name):
                ((_, fact, failure),) = parse(answer(problem(name, 1), "--cex")["counterexample"])
                self.assertEqual(fact[-1], ["derives", [f"|{name}|", [f"|{name}c|", "1"]]])
                self.assertEqual(failure[2][-1], '"' + name.replace('"', '""') + 'n"')

    def test_a_tag(self):
        tag = 'a"b|c\\d\n\t\x01é'
        written = tag.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n")
        reply = answer(f'(constraint (tag (false) "{written}"))', "--cex")
        self.assertIn(tag, reply["reason"])
        ((_, step),) = parse(reply["counterexample"])
        self.assertEqual(step[2][-1], '"' + tag.replace('"', '""') + '"')

    def test_json_is_utf8_even_if_a_tag_is_not(self):
        text = b'(constraint (tag (false) "caf\xe9 \xed\xa0\x80 \xc3\xa9"))'
        run = subprocess.run([EHCSOLVE, "--json"], input=text, capture_output=True, check=False)
        self.assertIn("café \xed\xa0\x80 é", json.loads(run.stdout.decode())["reason"])

    def test_a_bar_in_the_name_of_an_implicit(self):
        text = "(constraint (exists ((a%7Cb#1 int) (true)) (and ((> a%7Cb#1 0)) ((< a%7Cb#1 0)))))"
        (counterexample,) = parse(answer(text, "--cex")["counterexample"])
        self.assertEqual(counterexample[1][3][1][1], ["any", "|a%7Cb!1|"])


class Formats(unittest.TestCase):
    def test_names_through_both_conversions(self):
        names = "".join("".join(everywhere(name)) for name in NAMES)
        for bound, verdict in ((0, "sat"), (1, "unsat")):
            ehc = emit("ehc", names + query(NAMES[0], bound))
            require_verdicts(ehcsolve(stdin=ehc), [verdict])
            require_verdicts(ehcsolve(stdin=emit("smtlib", ehc)), [verdict])

    def test_strings_through_both_conversions(self):
        literal = r'"a""b|\u{5c}u{41}\u{5c}\u{a}\u{d}\u{1}\u{7f}\u{e9}\u{2200}\u{1f600}"'
        ehc = emit("ehc", f"(assert (forall ((s String)) (= s {literal})))(check-sat)")
        self.assertIn('"a\\"b|\\\\u{41}\\\\\\n\\r\x01\x7fé∀\U0001f600"', ehc)
        again = emit("smtlib", ehc)
        (written,) = re.findall(r'".*"', again, re.DOTALL)
        require_verdicts(ehcsolve(stdin=f"(assert (= {written} {literal}))(check-sat)"), ["sat"])

    def test_labels_of_a_graph(self):
        for name, label in [
            ('a"b', r"a\"b"),
            ("a\\", r"a\\"),
            ("a\nb\x7f", r"a\\x0Ab\\x7F"),
            ("&lt;é", "&amp;lt;é"),
        ]:
            graph = emit("dot", f"(declare-fun |{name}| () Bool)(check-sat)")
            self.assertIn(f'[label="{label}"]', graph)


# In these inputs, each name that starts with `my` is the input's to choose.
LISTS = """(declare-datatype L ((mynil) (mycons (myhead Int) (mytail L))))
(declare-fun myp (L Int) Bool) (declare-fun myq (L) Bool) (assert (myp mynil 0))
(assert (forall ((l L) (n Int)) (=> (myp l n) (myp (mycons 1 l) (+ n 1)))))
(assert (forall ((l L) (n Int)) (=> (myp (mycons 1 l) n) (myp l (- n 1)))))
(assert (forall ((n Int)) (=> (myp mynil n) (= n 0)))) (check-sat)"""
CHOICE = """(declare-fun myp (Int) Int) (declare-fun myq (Int) Bool)
(assert (forall ((x Int)) (exists ((y Int)) (and (> y x) (myq y))))) (check-sat)"""
PARTIAL = """(constant myf (func 0 (int) int)) (constant myg (func 0 (T) int))
(datatype (T 0) ((None ()) (Some ((get int)))))
(constraint ((or (= (/ 1 0) (myf 1)) (= (mod 1 0) (myf 1)) (= (get None) (myg None)))))"""
LOOP = """(declare-fun myp (Int) Bool) (assert (myp 0))
(assert (forall ((x Int)) (=> (myp x) (myp (+ x 1))))) (assert (not (myp 5000))) (check-sat)"""
ELEMENTS = """(declare-sort U 0) (declare-const mya U) (declare-const myb U)
(assert (distinct mya myb)) (check-sat)"""
CONSTANT = """(constant myc int) (qualif Q ((a int)) (= a myc)) (var $k (int)) (cut $k)
(constraint (and ($k myc) (forall ((x int) ($k x)) ((= x myc)))))"""
NO_CHOICE = """(declare-fun myp (Int) Bool)
(assert (exists ((y Int)) (and (myp y) (> y 0) (< y 0)))) (check-sat)"""


def words(text: str) -> list[str]:
    return [atom.strip("|") for atom in forms.atoms(forms.parse(text))]


def invented(output: str, text: str) -> list[str]:
    """The words of the output that are not the input's, a keyword or a number."""
    found = [name for name in {*words(output)} - {*words(text)} if re.search(r"\D[\d!.]", name)]
    assert found, output
    return sorted(found)


def renamings(text: str, names: list[str], spelling: str = "|{}|") -> Iterator[str]:
    """Gives each of the names to each symbol of the input in turn."""
    own = sorted(set(re.findall(r"\bmy\w+", text)))
    names = names + own[len(names) :]
    for shift in range(len(names)):
        given = dict(zip(own, names[shift:] + names[:shift]))
        yield re.sub(r"\bmy\w+", lambda old, new=given: spelling.format(new[old[0]]), text)


class Clashes(ScratchTest):
    """The names that an output has made up are fed back as the input's own."""

    def test_in_a_model(self) -> None:
        for text, options in [(LISTS, ["--engine=pdr", "--model"]), (CHOICE, ["--model"])]:
            for renamed in renamings(text, invented(ehcsolve(*options, stdin=text).stdout, text)):
                with self.subTest(renamed):
                    run = ehcsolve(*options, stdin=renamed)
                    require_verdicts(run, ["sat"])
                    require_sound_model(run, renamed)
                    model = self.write("model", run.stdout)
                    review = ehcsolve(f"--check-model={model}", stdin=renamed)
                    require(review.stdout == "valid\n", "the model is not read back", review)

    def test_in_a_counterexample(self) -> None:
        for text, engine in [(LOOP, "--engine=leap"), (NO_CHOICE, "--engine=duel")]:
            output = ehcsolve(engine, "--cex", stdin=text).stdout
            for name in invented(output, text):
                with self.subTest(name):
                    again = ehcsolve(engine, "--cex", stdin=text.replace("myp", name)).stdout
                    self.assertEqual(words(again).count(name), words(output).count("myp"))

    def test_with_the_elements_of_a_sort(self) -> None:
        ours = invented(ehcsolve("--model", stdin=ELEMENTS).stdout, ELEMENTS)
        for renamed in renamings(ELEMENTS, ours):
            with self.subTest(renamed):
                output = ehcsolve("--model", stdin=renamed).stdout
                self.assertEqual(len(invented(output, renamed)), len(ours))
                review = ehcsolve(f"--check-model={self.write('model', output)}", stdin=renamed)
                require(review.stdout == "valid\n", "the model is not read back", review)

    def test_in_a_solution_for_flux(self) -> None:
        (name,) = invented(as_flux(CONSTANT)["solution"][0]["val"], CONSTANT)
        solution = as_flux(CONSTANT.replace("myc", name))["solution"][0]["val"]
        self.assertEqual(words(solution).count(name), 1, solution)

    def test_in_a_conversion(self) -> None:
        for renamed in renamings(PARTIAL, invented(emit("smtlib", PARTIAL), PARTIAL), "{}"):
            with self.subTest(renamed):
                require_verdicts(ehcsolve(stdin=emit("smtlib", renamed)), ["unsat"])


if __name__ == "__main__":
    unittest.main()
