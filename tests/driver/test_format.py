"""What each form of .ehc means. A formula is put as a claim: those that hold must be `sat`, and
those that are false, or true only of some interpretations, `unsat`."""

import unittest

from program import ehcsolve, require, require_verdicts

LIST = "(datatype (L 1) ((N ()) (C ((hd @(0)) (tl L)))))"
LENGTH = f"""{LIST} (constant len (func 1 ((L @(0))) int))
(match len (N) 0) (match len (C x xs) (+ 1 (len xs)))"""
SUM = """(constant sum (func 0 (int) int))
(define sum ((n int)) int (if (<= n 0) 0 (+ n (sum (- n 1)))))"""
PLE = '(fixpoint "--ple")'
BYTE = "(BitVec Size8)"


def byte(digits):
    return f'(lit "#x{digits}" {BYTE})'


# Declarations, a formula that holds, and one that does not.
MEANINGS = [
    (LIST, "(= (hd (C 1 N)) 1)", "(= (hd (cast N (L int))) 0)"),
    (LIST, "(and (is$C (C true N)) (is$N (tl (C 1.5 N))))", "(is$N (C 1 N))"),
    (
        "(datatype (A 0) ((A ((b B))) (Z ()))) (datatype (B 0) ((B ((a A)))))",
        "(= (a (b (A (B Z)))) Z)",
        "(= (A (B Z)) Z)",
    ),
    ("(datatype (List 0) ((store ((select int)))))", "(= (select (store 1)) 1)", "(= 1 2)"),
    ("(define_fun twice ((x int)) int (+ x x))", "(= (twice 2) 4)", "(= (twice 2) 5)"),
    ("(define_fun id ((x @(0))) @(0) x)", "(and (id true) (= (id 2) 2))", "(= (id 2) 3)"),
    (
        "(define_fun f ((n int)) int (if (<= n 0) 1 (* 2 (f (- n 1)))))",
        "(= (f 3) 8)",
        "(= (f 3) 6)",
    ),
    (PLE + SUM, "(= (sum 3) 6)", "(= (sum 3) 7)"),
    (SUM, "(= (sum 3) (sum (+ 1 2)))", "(= (sum 3) 6)"),
    (PLE + LENGTH, "(= (len (C 1 (C 2 N))) (+ 1 (len (C true N))))", "(= (len (C 1 N)) 2)"),
    ("(constant c int) (axiom (> c 3))", "(> c 2)", "(> c 4)"),
    (
        (
            "(constant f (func 0 (int) int)) (axiom (forall ((x int)) (! (>"
            " (f x) 0) :pattern ((f x)))))"
        ),
        "(>= (f 5) 1)",
        "(>= (f 5) 2)",
    ),
    ("(distinct a T) (distinct b T) (constant c T)", "(!= a b)", "(!= a c)"),
    ("(numeric T) (constant t T)", "(< t (+ t 1))", "(< t 1)"),
    ("", "(= ((lam (x int) (+ x 1)) 2) 3)", "(= ((lam (x int) (+ x 1)) 2) 2)"),
    (LIST + "(constant c int)", "(let ((f (C c))) (= (hd (f N)) c))", "(= c 0)"),
    ("", "(= (coerce int int 1) 1)", "(coerce int bool 1)"),
    ("(constant a A)", "(= (coerce A A a) a)", "(~~ (coerce A B a) a)"),
    ("", r'(= "\x41\65\o101\X41\O101" "AAAAA")', r'(= "\x41" "x41")'),
    ("", r'(= "\49\&0 \SO\&H" "10 \14H")', r'(= "\SOH" "\SO\&H")'),
    ("", r'(= "\SOH\^A\^\\DEL\SP\ESC" "\1\1\28\127 \27")', r'(= "\^A" "\^B")'),
    ("", r'(= (strLen "a\0b\NUL\^@") 5)', r'(= "a\0b" "a")'),
    ("", r'(= "\955\x1F600" "λ😀")', r'(= (strLen "\955") 2)'),
    ("", '(= "a\\ \n \\b\\ \\" "ab")', '(= "a\\ b" "ab")'),
    ("", r'(= "\d\x\^a\ " "\\d\\x\\^a\\ ")', r'(= "\d" "d")'),
    ("", '(= "a\r\n" "a\\r\\n")', '(= "a\r\n" "a\n")'),
    ("", "(and (~~ 1 1.0) (!~ 1 2))", "(~~ 1 true)"),
    ("", '(= (lit "12" int) (ETApp 12 int))', '(= (lit "1.5" real) 1)'),
    (
        "",
        "(= (Bag_count 1 (Bag_sng 1 2)) (Bag_count (Bag_sng 1 2) 1) )",
        "(= (Bag_count 1 (Bag_empty 0)) 1)",
    ),
    (
        "",
        "(= (Bag_union (Bag_sng 1 2) (Bag_sng 1 3)) (Bag_sng 1 5))",
        "(Bag_sub (Bag_sng 1 2) (Bag_sng 1 1))",
    ),
    ("", "(= (Bag_count 1 (Bag_union_max (Bag_sng 1 2) (Bag_sng 1 3))) 3)", "(= 2 3)"),
    (
        "",
        "(= (Bag_count 1 (Bag_inter_min (Bag_sng 1 2) (Bag_sng 1 3))) 2)",
        "(= (Set_card (Set_sng 1)) 1)",
    ),
    (
        "",
        f"(= (bvadd {byte('ff')} {byte('02')}) (int_to_bv8 257))",
        f"(bvslt {byte('01')} {byte('ff')})",
    ),
    (
        "",
        f"(= (bv16_to_int (concat {byte('01')} {byte('ff')})) 511)",
        f"(< (bv8_to_int {byte('ff')}) 0)",
    ),
    (
        "",
        f'(= (app (_ extract 7 4) {byte("a5")}) (lit "#b1010" (BitVec Size4)))',
        f"(= (app (_ sign_extend 8) {byte('80')}) (app (_ zero_extend 8) {byte('80')}))",
    ),
    ('(fixpoint "--linear")', "(= (* 2 3) (* 2 (+ 1 2)))", "(= (* 2 3) 6)"),
    (
        '(fixpoint "--nostringtheory")',
        '(and (!= "a" "b") (= (strLen "ab") 2))',
        '(strPrefixOf "a" "ab")',
    ),
]

ERRORS = [
    ("(constraint ((x < 1)))", "infix dialect"),
    ("(constraint (forall ((x int) (x < 1)) (true)))", "infix dialect"),
    ('(fixpoint "--nosmthorn") (constraint (true))', "infix dialect"),
    ("bind 0 x : {v: int | true}", ".fq format"),
    ("(constraint ((= (FF_val 1) 1)))", "finite fields"),
    ("(datatype (T 1) ((C ((f (T (T @(0))))) ) (N ()))) (constraint (true))", "not regular"),
    ("(datatype (T 0) ((C ((f T))))) (constraint (true))", "bad datatype"),
    ("(datatype (T 0) ((C ((f (Set_Set T)))) (N ()))) (constraint (true))", "recursive through"),
    (f'(constraint ((= (lit "#x1" {BYTE}) {byte("01")})))', "4 bits, not 8"),
    (f"(constraint ((= (app (_ extract 8 0) {byte('01')}) 0)))", "do not fit"),
    ("(define f ((x int)) int x) (constraint (true))", "not declared by 'constant'"),
    ("(constant f int) (define f ((x int)) int x) (constraint (true))", "too many parameters"),
    (r'(constraint ((= "\x110000" "")))', "1:17: error: an escape in this string"),
    (r'(constraint ((= "\xD800" "")))', "a number that is no character"),
    (f"{LENGTH} (match len (C x) 0) (constraint (true))", "needs more parameters"),
    ("(define_fun f ((x int)) bool x) (constraint (true))", "expected sort bool"),
]


class Format(unittest.TestCase):
    def test_meanings(self):
        for declarations, true, false in MEANINGS:
            for formula, verdict in ((true, "sat"), (false, "unsat")):
                with self.subTest(formula):
                    run = ehcsolve(stdin=f"{declarations} (constraint ({formula}))")
                    require_verdicts(run, [verdict])

    def test_errors(self):
        for text, message in ERRORS:
            with self.subTest(text):
                run = ehcsolve(stdin=text)
                require(run.status == 2 and message in run.stderr, f"expected `{message}`", run)


if __name__ == "__main__":
    unittest.main()
