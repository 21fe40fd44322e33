"""A long script takes no more memory than a short one, and forgets only what it has taken back.

EHC_REQUESTS=N sets the length of the sessions that are measured.
"""

import os
import unittest
from collections.abc import Callable

from coprocess import Coprocess
from program import SANITIZED, ehcsolve

REQUESTS = int(os.environ.get("EHC_REQUESTS", "4000"))
WARM_UP = 200
MOST_GROWTH = 1.25

DECLARATION = "(declare-fun p (Int) Bool)"
SEPARATORS = {
    "reset": ("", DECLARATION + "{}(reset)"),
    "reset-assertions": (DECLARATION, "{}(reset-assertions)"),
    "push and pop": (DECLARATION, "(push){}(pop)"),
}

# Enough that the script moves to a new context, and changes nothing.
CLUTTER = "(push)(assert (distinct {}))(pop)".format(" ".join(map(str, range(8000))))


def clauses(number: int) -> str:
    """They have a model if the number is odd."""
    return (
        f"(assert (forall ((x{number} Int)) (=> (> x{number} {number}) (p (* 2 x{number})))))\n"
        f"(assert (not (p {3 * number + 4})))\n"
    )


class Sessions(unittest.TestCase):
    def require_no_growth(
        self, start: str, request: str, is_checked: Callable[[int], bool]
    ) -> None:
        sizes = []
        with Coprocess() as solver:
            solver.send(start)
            for number in range(1, REQUESTS + 1):
                checked = is_checked(number)
                solver.send(request.format(clauses(number) + "(check-sat)" * checked))
                if checked:
                    self.assertEqual(solver.receive(), "sat" if number % 2 else "unsat")
                if number in (WARM_UP, REQUESTS):
                    sizes.append(solver.megabytes())
            self.assertEqual(solver.finish(), 0)
        print(f"{sizes[0]:.1f} MB after {WARM_UP} requests, {sizes[1]:.1f} MB after {REQUESTS}")
        self.assertLessEqual(sizes[1], MOST_GROWTH * sizes[0])

    @unittest.skipIf(SANITIZED, "the sanitizer holds freed memory back")
    def test_a_coprocess_does_not_grow(self):
        """Checks take most of the time, so by default few of the requests have one."""

        def is_checked(number: int) -> bool:
            return "EHC_REQUESTS" in os.environ or number % 100 < 2

        for name, (start, request) in SEPARATORS.items():
            with self.subTest(name):
                self.require_no_growth(start, request, is_checked)

    def require_same(self, script: str, expected: str) -> None:
        """With clutter at each `@`, the script gives what it gives with as many blanks there."""
        plain, cluttered = (
            ehcsolve(stdin=script.replace("@", f"{' ' * 70}{filling}{' ' * 70}"))
            for filling in (" " * len(CLUTTER), CLUTTER)
        )
        self.assertIn(expected, plain.stdout + plain.stderr)
        self.assertEqual((cluttered.stdout, cluttered.stderr), (plain.stdout, plain.stderr))

    def test_the_stack_survives(self):
        self.require_same(
            "(declare-fun p (Int) Bool)(push 3)(assert (p 1))@(push)(assert (not (p 1)))(push 2)@"
            "(check-sat)(pop 2)@(check-sat)(pop)(check-sat)@(pop)(assert (not (p 1)))(check-sat)"
            "(pop 2)@(pop)",
            'unsat\nunsat\nsat\nsat\n(error "',
        )

    def test_what_an_assertion_declares_survives_its_retraction(self):
        self.require_same(
            "(declare-datatypes ((L 1)) ((par (T) ((nil) (cons (hd T) (tl (L T)))))))"
            "(assert (! false :named no))(assert (= (as nil (L Int)) (as nil (L Int))))"
            "(assert (< 1 0))(reset-assertions)@@(assert (= nil nil))(check-sat)"
            "(assert no)@(check-sat)",
            "sat\nunsat\n",
        )

    def test_a_reset_name_stays_forgotten(self):
        self.require_same("(declare-const gone Bool)(reset)@(assert gone)", "'gone'")

    def test_settings_and_the_witness_survive(self):
        self.require_same(
            "(set-option :dump-models true)(declare-fun p () Bool)(assert p)@(check-sat)",
            "(define-fun p ",
        )
        self.require_same(
            f"(declare-fun p () Bool)(assert p)(check-sat)(set-info :x |{'x' * 40000}|)(get-model)",
            "(define-fun p ",
        )

    def test_a_popped_rule_is_remembered(self):
        self.require_same("(declare-rel r ())(push)\n(rule r)(pop)\n@(query r)", "rule on line 2")

    def test_errors_keep_their_place_and_excerpt(self):
        rule = "(declare-rel r ())(rule r)(assert (not r))"
        for gap in ("", "\n", "\r\n\t", '(echo "é")' * 3, '(echo "é")' * 9):
            with self.subTest(gap):
                self.require_same(f"@{gap}{rule}{gap}@{gap}@(check-sat)", "^")
                self.require_same(f"(declare-rel s ())\n@\n(push){gap}{rule}\n@\n@(check-sat)", "^")
                self.require_same(f"@\n@{gap}(assert nothing){gap}", "^")

    def test_an_excerpt_shows_commands_that_are_forgotten(self):
        line = "(push)(assert (< 1 2))(pop)" * 2000 + "(assert nothing)"
        self.assertIn(f"  ...{line[-68:]}\n", ehcsolve(stdin=line).stderr)


if __name__ == "__main__":
    unittest.main()
