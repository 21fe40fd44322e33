"""irt2ehc as a program: its options, its files, the form of its output, and its limits."""

import random
import re
import shlex
import stat
import unittest

from irt_chain import chain
from irt_program import IRT2EHC, PROJECT, constraints_of, irt2ehc, require_refused, require_safe
from irt_twins import twins_of
from program import EHCSOLVE, PATIENCE, ehcsolve, require, require_nothing_wrong, require_verdicts
from runner.process import execute
from scratch import ScratchTest

SAFE = "one :: {v:Int | v > 0}\none = 1\n"
UNSAFE = "one :: {v:Int | v > 1}\none = 1\n"
ILL_FORMED = "one = two\n"


def shell(command, *words):
    return execute(["sh", "-c", command.format(*(shlex.quote(str(w)) for w in words))], PATIENCE)


class Options(ScratchTest):
    def test_help_and_version(self):
        self.assertIn("Usage: irt2ehc [-o OUT] [FILE]", irt2ehc("--help").stdout)
        self.assertRegex(irt2ehc("--version").stdout, r"^irt2ehc \d+\.\d+")

    def test_misuse(self):
        for arguments in (["--nonsense"], ["-o"], ["a.irt", "b.irt"], ["-o", "a", "-o", "b"]):
            with self.subTest(arguments):
                run = irt2ehc(*arguments, stdin=SAFE)
                self.assertEqual((run.status, run.stdout), (2, ""))
                self.assertIn("irt2ehc --help", run.stderr)

    def test_a_dash_is_standard_input_or_output(self):
        self.assertEqual(irt2ehc("-o", "-", "-", stdin=SAFE).stdout, constraints_of(SAFE))

    def test_input_that_cannot_be_read(self):
        for path in (self.folder / "missing.irt", self.folder):
            run = irt2ehc(path)
            self.assertEqual((run.status, run.stdout), (2, ""))
            self.assertIn(f"{path}: error: cannot", run.stderr)

    def test_a_failure_does_not_become_sat_down_the_pipe(self):
        run = shell("{} {} | {}", IRT2EHC, self.write("bad.irt", ILL_FORMED), EHCSOLVE)
        self.assertEqual(run.status, 2)
        require_verdicts(run, [])


class OutputFile(ScratchTest):
    def test_it_gets_the_constraints(self):
        run = irt2ehc("-o", self.folder / "out.ehc", stdin=SAFE)
        self.assertEqual((run.status, run.stdout), (0, ""))
        self.assertEqual((self.folder / "out.ehc").read_text(), constraints_of(SAFE))

    def test_an_error_leaves_it_alone(self):
        old = self.write("old.ehc", "before")
        for path in (old, self.folder / "new.ehc"):
            self.assertEqual(irt2ehc("-o", path, stdin=ILL_FORMED).status, 2)
        self.assertEqual(list(self.folder.iterdir()), [old])
        self.assertEqual(old.read_text(), "before")

    def test_so_does_a_write_that_fails_half_way(self):
        program, old = self.write("chain.irt", chain(50)), self.write("old.ehc", "before")
        run = shell("ulimit -f 8; {} -o {} {}", IRT2EHC, old, program)
        self.assertEqual(run.status, 2)
        self.assertIn("cannot write", run.stderr)
        self.assertEqual(sorted(self.folder.iterdir()), [program, old])
        self.assertEqual(old.read_text(), "before")

    def test_a_link_and_a_mode_survive(self):
        target, link = self.write("target.ehc", "before"), self.folder / "link.ehc"
        target.chmod(0o640)
        link.symlink_to(target)
        irt2ehc("-o", link, stdin=SAFE)
        self.assertTrue(link.is_symlink())
        self.assertEqual(target.read_text(), constraints_of(SAFE))
        self.assertEqual(stat.S_IMODE(target.stat().st_mode), 0o640)

    def test_it_cannot_be_the_program(self):
        program = self.write("one.irt", SAFE)
        self.assertEqual(irt2ehc("-o", program, program).status, 2)
        self.assertEqual(program.read_text(), SAFE)


class Encodings(ScratchTest):
    def compile(self, data):
        path = self.folder / "program.irt"
        path.write_bytes(data)
        return irt2ehc(path)

    def test_windows_files_and_a_missing_last_newline(self):
        plain = self.compile(UNSAFE.encode()).stdout
        for text in ("\ufeff" + UNSAFE, UNSAFE.replace("\n", "\r\n"), UNSAFE.rstrip()):
            self.assertEqual(self.compile(text.encode()).stdout, plain)

    def test_what_is_refused(self):
        for data, message in (
            (b"", "empty"),
            (b"-- only a comment\n", "empty"),
            (SAFE.encode("utf-32"), "UTF-32"),
            (b"x = 1 -- a comment must not swallow the rest\ry = 2\r", "CR alone"),
            (b"x = 1\0", "0x00"),
            (b"x =\xc2\xa01", "no-break space"),
            (b"\x1b[32mx = 1", "colour code"),
            (b'x = "\xe9"', "UTF-8"),
        ):
            with self.subTest(message):
                run = self.compile(data)
                self.assertEqual((run.status, run.stdout), (2, ""))
                self.assertIn(message, run.stderr)

    def test_any_file_name_fits_in_a_tag(self):
        path = self.write('a "b" \\ é.irt', UNSAFE)
        run = ehcsolve(stdin=irt2ehc(path).stdout)
        require_verdicts(run, ["unsat"])
        self.assertIn(f"{path}:2:7: 'one' must satisfy 1 > 1", run.stderr)


class Output(unittest.TestCase):
    def test_an_implicit_is_named_after_its_call(self):
        program = "(<+) :: [n:Int] -> {v | v = n} -> Int -> Int\n\nmain :: Int\nmain = 1 <+ 2\n"
        self.assertRegex(constraints_of(program), r"\(exists \(\(n#\d+#%3C%2B#4#10 int\)")

    def test_only_a_witness_over_a_finite_type_variable_must_be_shown_genuine(self):
        declarations = "data Light = Red | Green\ndata Seen >a\nlook :: [x] -> Seen x -> ()\n"
        for sort, value, doubtful in [
            ("forall a. y:a", "Red", True),
            ("forall a. y:List a", "[True]", True),
            ("forall a. y:a", "1", False),
            ("y:Light", "Red", False),
            ("y:Set (Maybe Bool)", "{}", False),
        ]:
            with self.subTest(sort, value=value):
                look = f"f :: {sort} -> Seen y -> ()\nf y seen = look seen\ng = f {value}\n"
                constraints = constraints_of(declarations + look)
                self.assertEqual("must be known to be a value" in constraints, doubtful)

    def test_an_open_obligation_is_listed_at_its_place(self):
        program = "f :: [n] -> {v:Int | v < n /\\ n < v + 2} -> ()\nmain x = f x\n"
        run = ehcsolve("--engine=elim", "--qe=congruence", stdin=constraints_of(program))
        self.assertEqual(run.stdout, "unknown\n")
        self.assertIn("\n<stdin>:2:12: undecided: argument 1 of 'f'", run.stderr)

    def test_a_misspelled_definition_gets_a_warning(self):
        program = "absolute :: Int -> Int\nneg x = 0 - x\nabsolut x = neg x\n"
        run = irt2ehc(stdin=program)
        self.assertEqual(run.status, 0)
        self.assertRegex(
            run.stderr, "^<stdin>:1:1: warning: 'absolute' .* line 3 defines 'absolut'"
        )
        fatal = irt2ehc("--fatal-warnings", stdin=program)
        self.assertEqual((fatal.status, fatal.stdout, fatal.stderr), (2, "", run.stderr))
        constraints_of(program.replace("absolute ::", "absolute as"))

    def test_a_polymorphic_definition_cannot_supply_a_third_boolean(self):
        third = "third :: x:s -> y:s -> [z:{v:s | v /= x /\\ v /= y}]. ()\nthird x y = ()\n"
        require_safe(third + "main = third 1 2\n")
        constraints = constraints_of(third + "main = third True False\n")
        require_nothing_wrong(ehcsolve("--timeout=1", stdin=constraints), ["unsat"])

    def test_assumptions_are_listed(self):
        listed = re.findall(r"(?m)^; (.*)", constraints_of("a :: Int\nb as Int\nb = 0\n" + SAFE))
        self.assertEqual(listed, ["assumed at line 1: a", "assumed at line 2: b"])

    def test_it_is_linear_in_a_chain_of_binds(self):
        self.assertLess(len(constraints_of(chain(1000))), 11 * len(constraints_of(chain(100))))

    def test_a_chain_is_safe(self):
        require_safe(chain(21))


class Limits(unittest.TestCase):
    def test_deep_programs(self):
        for text in (
            "x = " + "(" * 10000 + "1" + ")" * 10000,
            "x = 1" + " + 1" * 10000,
            "x = [1" + ", 1" * 10000 + "]",
            "f b = " + "if b then 1 else " * 10000 + "2",
            "f x = " + "let x = x + x in " * 10000 + "x",
            "g :: Int -> (Int -> Int) -> Int\nf x = " + "g x (\\x -> " * 10000 + "x" + ")" * 10000,
        ):
            with self.subTest(text[:20]):
                self.assertIn("(constraint", constraints_of(text))

    def test_too_deep_programs(self):
        for text in (
            "x = " + "(" * 500000,
            "x = 1" + " + 1" * 100000,
            "f [1" + ", 1" * 99 + "] = 1",
        ):
            run = irt2ehc(stdin=text)
            place = re.match(r"<stdin>:(1:\d+)", run.stderr)
            require(bool(place), "expected an error", run)
            require_refused(run, place[1], "nested too deeply")


class Mutants(unittest.TestCase):
    """A program with one word changed is refused, or else gives well-formed constraints."""

    def test_no_crash_and_no_malformed_output(self):
        paths = [*PROJECT.glob("tests/irt/*.irt"), *PROJECT.glob("benchmarks/case-studies/*.irt")]
        chance = random.Random(1)
        accepted = 0
        for path in sorted(paths) * 8:
            text = re.sub(r"--.*", "", path.read_text(encoding="utf-8"))
            words = list(re.finditer(r"\w+|[^\w\s]+", text))
            old, new = chance.choice(words), chance.choice(words)[0]
            run = irt2ehc(stdin=text[: old.start()] + new + text[old.end() :])
            if run.status == 0:
                accepted += 1
                solved = ehcsolve("--timeout=0.1", "--jobs=1", stdin=run.stdout)
                require(solved.status != 2, f"{path.name}: `{new}` at {old.start()}", solved)
        self.assertGreater(accepted, 5)


class Tools(unittest.TestCase):
    def test_a_twin_changes_the_next_line_of_code(self):
        (twin,) = twins_of("x = 1\n  -- twin: 1 ==> 2\n-- why\ny = 1\n")
        self.assertEqual((twin.line, twin.text.splitlines()[::3]), (4, ["x = 1", "y = 2"]))

    def test_a_twin_must_say_what_changes(self):
        for text in ("-- twin: 1 ==> 2\nx = 1 + 1", "-- twin: 1\nx = 1", "-- twin: 1 ==> 2\n"):
            with self.assertRaises(ValueError):
                twins_of(text)


if __name__ == "__main__":
    unittest.main()
