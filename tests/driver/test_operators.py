"""The theories' rarer operators: their meaning against the z3 program, and their way to a witness.

The z3 program is of the linked release, and what it does not know is left out."""

from __future__ import annotations

import itertools
import re
import unittest

from evidence import require_evidence
from program import PATIENCE, Z3, ehcsolve, require_verdicts, verdicts
from runner import sexp
from runner.process import execute

PRELUDE = """(declare-datatype Shape ((dot) (box (width Int) (height Int))))
(define-fun twice ((n Int)) Int (* 2 n))
"""
SET = "((as const (Array Int Bool)) {})"
FLOAT = "(_ FloatingPoint 3 4)"

# A sort and values of it, for each letter that stands for an argument below.
KINDS = {
    "B": ("Bool", ["true", "false"]),
    "I": ("Int", ["(- 2)", "0", "1", "3"]),
    "N": ("Int", ["0", "1"]),
    "R": ("Real", ["(- 1.5)", "0.0", "0.25", "4.0"]),
    "U": ("(_ BitVec 1)", ["#b0", "#b1"]),
    "V": ("(_ BitVec 3)", [f"#b{n:03b}" for n in range(8)]),
    "W": ("(_ BitVec 7)", ["#b0000000", "#b0101101", "#b1110000"]),
    "D": ("Shape", ["dot", "(box 1 2)"]),
    "S": ("(Array Int Bool)", [f"(store {SET.format(a)} 1 {b})" for a, b in
                               (("false", "true"), ("true", "false"), ("false", "false"))]),
    "A": ("(Array Int Int)", ["(store ((as const (Array Int Int)) 5) 1 7)"]),
    "T": ("String", ['""', '"a"', '"a7a"']),
    "Q": ("(Seq Int)", ["(as seq.empty (Seq Int))", "(seq.unit 1)",
                        "(seq.++ (seq.unit 3) (seq.unit 1))"]),
    "M": ("RoundingMode", ["RNE", "roundTowardZero", "RTP"]),
    "F": (FLOAT, ["(_ -zero 3 4)", "(_ +oo 3 4)", "(_ NaN 3 4)", "(fp #b1 #b100 #b101)",
                  "(fp #b0 #b000 #b011)"]),
    "G": (FLOAT, ["(fp #b0 #b100 #b101)", "(fp #b0 #b010 #b001)"]),
}  # fmt: skip


def each(names: str, *forms: str) -> list[str]:
    return [f"({name} {form})" for name in names.split() for form in forms]


FAMILIES = {
    "words": [
        *each("bvuaddo bvsaddo bvusubo bvssubo bvumulo bvsmulo bvsdivo", "$V $V", "$U $U"),
        *each("bvumul_noovfl", "$V $V", "$U $U"),
        *each("ext_rotate_left ext_rotate_right", "$V $V", "$U $U"),
        *each("bvnego", "$V", "$U"),
    ],
    "counting": [
        "((_ at-most 1) $B $B $B)",
        "((_ at-least 2) $B $B $B)",
        "((_ at-least 1) $B)",
        *(f"((_ {name} 2 2 -3 5) $B $B $B)" for name in ("pble", "pbge", "pbeq")),
    ],
    "powers": ["(^ $I 3)", "(^ $I 1)", "(** $I 2)", "(^ $R 2)", "(^ 2 256)"],
    "fields": ["((_ update-field height) $D $I)"],
    "sets": [
        *(f"(select {term} $N)" for term in each("union intersection setminus", "$S $S")),
        "(select ((as union (Array Int Bool)) $S $S) $N)",
        "(select (complement $S) $N)",
        "(select ((_ map and) $S $S) $N)",
        "(select ((_ map (not (Bool) Bool)) $S) $N)",
        "(select ((_ map (+ (Int Int) Int)) $A $A) $N)",
        "(subset $S $S)",
    ],
    "sequences": [
        *each("seq.++ seq.contains seq.prefixof seq.suffixof", "$Q $Q"),
        *each("seq.len", "$Q", "$T"),
        "(seq.unit $I)",
        "(seq.at $Q $I)",
        "(seq.extract $Q $N $I)",
        "(seq.nth (seq.++ (seq.unit 4) (seq.unit 5) $Q) $N)",
        "(seq.indexof $Q $Q $N)",
    ],
    "floats": [
        *each("fp.abs fp.neg fp.isNormal fp.isSubnormal fp.isZero fp.isInfinite fp.isNaN", "$F"),
        *each("fp.isNegative fp.isPositive", "$F"),
        *each("fp.eq fp.leq fp.lt fp.geq fp.gt fp.min fp.max", "$F $G"),
        *each("fp.add fp.sub fp.mul fp.div", "$M $F $G"),
        "(fp.sqrt $M $F)",
        "((_ to_fp 3 4) $W)",
        "((_ to_fp 4 3) $M $F)",
        "((_ to_fp 3 4) $M $V)",
        "((_ to_fp_unsigned 3 4) $M $V)",
        "((_ fp.to_ubv 4) $M $G)",
        "((_ fp.to_sbv 4) $M $G)",
    ],
}

# Z3 evaluates these, but is slow or unable to reason about them.
ON_VALUES_ONLY = [
    "(seq.replace $Q $Q $Q)",
    "(seq.last_indexof $T $T)",
    "(seq.map (lambda ((n Int)) (+ n 1)) $Q)",
    "(seq.fold_left (lambda ((a Int) (b Int)) (- a b)) $I $Q)",
    '(str.in_re $T ((_ re.loop 2) (re.range "0" "z")))',
    "(str.++ $T (_ char #x41))",
    "(str.from_ubv $V)",
    "(fp.fma $M $G $F $G)",
    "(fp.rem $G $G)",
    "(fp.roundToIntegral $M $F)",
    "(fp.to_real $G)",
    "(fp.to_ieee_bv $G)",
    "((_ to_fp 3 4) $M $R)",
]

# Z3 4.8.12 gives these another meaning, fails on them, or hides them from its C interface.
SINCE_Z3_5 = [
    *each("bvsmul_noovfl bvsmul_noudfl", "$V $V", "$U $U"),
    "(seq.unit (_ Char 66))",
    '(char.to_int (seq.nth "a7" $N))',
    '(char.is_digit (seq.nth "a7" $N))',
    '(char.<= (seq.nth "a7" $N) (_ Char 60))',
    *each("^ **", "$I $I"),
    *each("^", "$I 0", "$R (- 1.0)", "4.0 0.5"),
    "(seq.in.re $Q (re.* (seq.to.re $Q)))",
]

# Each may have any value.
UNSPECIFIED = [
    ("(seq.nth (seq.unit 1) 4)", "0", "1"),
    ("(fp.min (_ +zero 3 4) (_ -zero 3 4))", "(_ +zero 3 4)", "(_ -zero 3 4)"),
    ("(fp.to_real (_ NaN 3 4))", "0.0", "1.0"),
    ("((_ fp.to_ubv 1) RNE (_ +oo 3 4))", "#b0", "#b1"),
]


def z3_says(script: str) -> str:
    return execute([Z3, "-in"], PATIENCE, PRELUDE + script).stdout


def filled(template: str, arguments: tuple[str, ...]) -> str:
    remaining = iter(arguments)
    return re.sub(r"\$\w", lambda _: next(remaining), template)


def instances(template: str) -> list[str]:
    choices = (KINDS[letter][1] for letter in re.findall(r"\$(\w)", template))
    return [filled(template, values) for values in itertools.product(*choices)]


def known(templates: list[str]) -> list[str]:
    probes = (f'(echo "@")(simplify {instances(template)[0]})' for template in templates)
    replies = z3_says("".join(probes)).split("@")[1:]
    return [t for t, reply in zip(templates, replies, strict=True) if "(error" not in reply]


IS_Z3_5 = bool(known(["(** 1 1)"]))


def modelled(templates: list[str]) -> str:
    """The model must have each term, on variables."""
    script = PRELUDE
    for number, template in enumerate(templates):
        sorts = [KINDS[letter][0] for letter in re.findall(r"\$(\w)", template)]
        names = tuple(f"v{i}" for i in range(len(sorts)))
        variables = " ".join(f"({name} {sort})" for name, sort in zip(names, sorts))
        fact = f"(= {filled(template, names)} {instances(template)[-1]})"
        call = f"(p{number} {' '.join(names)})"
        if names:
            script += f"""(declare-fun p{number} ({" ".join(sorts)}) Bool)
            (assert (forall ({variables}) (and (=> {fact} {call}) (=> {call} {fact}))))\n"""
    return script + "(check-sat)"


class Operators(unittest.TestCase):
    def test_values_are_those_of_z3(self) -> None:
        templates = [*itertools.chain(*FAMILIES.values()), *ON_VALUES_ONLY]
        understood = known(templates)
        if IS_Z3_5:
            self.assertEqual(understood, templates)
            understood += SINCE_Z3_5
        self.assertGreater(len(understood), 0.7 * len(templates))
        terms = [term for template in understood for term in instances(template)]
        requests = "".join(f"(get-value ({term}))" for term in terms)
        pairs = sexp.split(z3_says(f"(check-sat){requests}"))[1:]
        values = [sexp.items(sexp.items(pair)[0])[1] for pair in pairs]
        claims = (f"(assert (= {t} {v}))\n" for t, v in zip(terms, values, strict=True))
        script = f"{PRELUDE}{''.join(claims)}(check-sat)"
        run = ehcsolve("--timeout=50", stdin=script)
        if line := re.search(r"on line (\d+)", run.stderr):
            self.fail(script.splitlines()[int(line[1]) - 1])
        require_verdicts(run, ["sat"])

    def test_models_read_back_and_are_certified(self) -> None:
        for family, templates in FAMILIES.items():
            with self.subTest(family):
                require_evidence(modelled(known(templates)), "sat")

    def test_counterexamples_read_back_and_are_certified(self) -> None:
        sorts = [sort for sort, _ in KINDS.values()] + ["(Seq Shape)", "(Set Int)"]
        values = [values[-1] for _, values in KINDS.values()]
        values += ["(seq.unit dot)", f"(complement {KINDS['S'][1][0]})"]
        if IS_Z3_5:
            sorts, values = [*sorts, "Unicode"], [*values, "(_ Char 97)"]
        variables = " ".join(f"(v{i} {sort})" for i, sort in enumerate(sorts))
        call = f"(p {' '.join(f'v{i}' for i in range(len(sorts)))})"
        script = f"""{PRELUDE} (declare-fun p ({" ".join(sorts)}) Bool)
        (assert (p {" ".join(values)})) (assert (forall ({variables}) (not {call}))) (check-sat)"""
        require_evidence(script, "unsat")

    def test_nothing_is_assumed_of_an_unspecified_value(self) -> None:
        for term, *values in UNSPECIFIED:
            for value in values:
                with self.subTest(term=term, value=value):
                    claim = f"(assert (= {term} {value})) (check-sat)"
                    self.assertNotIn("unsat", verdicts(ehcsolve("--timeout=0.3", stdin=claim)))
                    query = f"(declare-rel p ()) (rule (=> (= {term} {value}) p)) (query p)"
                    self.assertNotIn("unsat", verdicts(ehcsolve("--timeout=0.3", stdin=query)))
            both = "".join(f"(assert (= {term} {value}))" for value in values) + "(check-sat)"
            self.assertNotIn("sat", verdicts(ehcsolve("--timeout=0.3", stdin=both)))

    def test_functions_as_arrays(self) -> None:
        array = KINDS["A"][1][0]
        script = f"""{PRELUDE} (assert (= (select ((_ map twice) {array}) 1) 14))
        (assert (= (select (_ as-array twice) 4) 8)) (check-sat)"""
        require_verdicts(ehcsolve("--timeout=30", stdin=script), ["sat"])

    def test_errors_have_a_place_and_a_cause(self) -> None:
        for term, column, complaint in [
            ("(fp.isNaN 1.0)", 11, "must be a floating-point number"),
            ("(fp.isNaN (_ NaN 1 1))", 14, "has no '(_ NaN 1 1)'"),
            ("(seq.contains (seq.unit 1) (seq.unit true))", 28, "must be (Seq Int)"),
            ("(= seq.empty seq.empty)", 4, "(as seq.empty"),
            ("(subset 1 2)", 2, "has no 'subset' on Int, Int"),
            ("((_ pble 1 1) true true)", 5, "a weight for each"),
            ("((_ at-most x) true)", 13, "expected an integer"),
            ("(= dot ((_ update-field twice) dot 1))", 25, "must be Int"),
            ("(= dot ((_ update-field width) dot true))", 36, "must be Int"),
            ('(= "" (_ char #x30000))', 15, "the code of a character"),
            ("(= 1 ((_ map not) 1))", 19, "expected an array"),
        ]:
            with self.subTest(term):
                run = ehcsolve(stdin=f"{PRELUDE}(assert\n{term})(check-sat)")
                self.assertRegex(run.stderr, rf":4:{column}: error: .*{re.escape(complaint)}")

    def test_emit_keeps_the_verdict_or_refuses(self) -> None:
        def query(condition: str) -> str:
            rule = f"(rule (=> {condition} p))"
            return f"(declare-rel p ()) (declare-var x (_ BitVec 3)) {rule} (query p)"

        small = "(and (bvult x #b011) (bvumulo x (ext_rotate_left x #b011)))"
        for condition, verdict in ((small, "sat"), (small.replace("bvult", "bvule"), "unsat")):
            emitted = ehcsolve("--emit=ehc", stdin=query(condition)).stdout
            require_verdicts(ehcsolve("--timeout=30", stdin=emitted), [verdict])
        for term, value, _ in UNSPECIFIED:
            run = ehcsolve("--emit=ehc", stdin=query(f"(= {term} {value})"))
            self.assertIn("cannot express", run.stderr)


if __name__ == "__main__":
    unittest.main()
