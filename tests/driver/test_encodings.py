"""Files as they come: each reader gives the clean file's result, or names what is wrong."""

import codecs
import gzip
import random
import subprocess
import unittest
import zlib

from coprocess import Coprocess
from irt_program import IRT2EHC
from problems import COUNTER, SAFE, at_most
from program import EHCSOLVE, PATIENCE
from scratch import ScratchTest

# Each sample has a comment in Latin-1's range, and wider characters that reach the output.
SMTLIB = f'; Gödel, ½ ± ÿ\n(set-info :source |two\nlines|)\n(echo "∀ 😀 é")\n{SAFE}\n'
EHC = '; Gödel, ½ ± ÿ\n(constraint\n  (forall ((x int) (true))\n    (tag ((> x 0)) "∀ 😀")))\n'
IRT = '-- Gödel, ½ ± ÿ\nname :: {v:String | v ≠ ""}\nname =\n  "∀ 😀"\n'
READERS = {"smt2": (EHCSOLVE, SMTLIB), "ehc": (EHCSOLVE, EHC), "irt": (IRT2EHC, IRT)}
COMMENT = "Gödel, ½ ± ÿ"


def members(data, size):
    return b"".join(gzip.compress(data[at : at + size]) for at in range(0, len(data), size))


FORMS = {
    "CR LF": lambda text: text.replace("\n", "\r\n").encode(),
    "UTF-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16 LE": lambda text: text.encode("utf-16-le"),
    "UTF-16 BE": lambda text: text.encode("utf-16-be"),
    "UTF-16 LE with a mark": lambda text: codecs.BOM_UTF16_LE + text.encode("utf-16-le"),
    "UTF-16 BE with a mark": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "Latin-1": lambda text: text.encode().replace(COMMENT.encode(), COMMENT.encode("latin-1")),
    "tabs": lambda text: text.replace("\n  ", "\n\t\t").replace(" (", "\t(").encode(),
    "no final newline": lambda text: text.rstrip().encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
    "gzip in members": lambda text: gzip.compress(b"") + members(text.encode(), 3),
    "gzip with padding": lambda text: gzip.compress(text.encode()) + bytes(512),
    "all at once": lambda text: gzip.compress(text.replace("\n", "\r\n").encode("utf-16")),
}


def run(command, data=b""):
    """The status and both outputs. `data` comes through a pipe."""
    done = subprocess.run(command, input=data, capture_output=True, timeout=PATIENCE)
    return done.returncode, done.stdout.decode(), done.stderr.decode(errors="replace")


class SameResult(ScratchTest):
    def check_forms(self, read):
        for suffix, (program, text) in READERS.items():
            clean = read(program, text.encode())
            self.assertNotEqual(clean[0], 2, clean)
            self.assertIn("∀ 😀", clean[1] + clean[2])
            for name, form in FORMS.items():
                with self.subTest(f"{suffix}, {name}"):
                    self.assertEqual(read(program, form(text)), clean)

    def test_from_a_pipe(self):
        self.check_forms(lambda program, data: run([program], data))

    def test_from_a_file_whose_name_is_not_ascii(self):
        def read(program, data):
            path = self.folder / "données 試験"
            path.write_bytes(data)
            return run([program, path])

        self.check_forms(read)

    def test_an_error_has_the_same_place_and_line(self):
        text = '(echo "é")\n(assert (= "😀" nothing))\n'
        clean = run([EHCSOLVE], text.encode())
        self.assertIn("<stdin>:2:", clean[2])
        self.assertEqual(run([EHCSOLVE], FORMS["all at once"](text)), clean)


class Streaming(unittest.TestCase):
    def converse(self, encode):
        with Coprocess() as solver:
            solver.input.write(encode(COUNTER))
            for bound, verdict in [(5, "sat"), (4, "unsat")]:
                solver.input.write(encode("(push 1)" + at_most(bound).rstrip()))
                self.assertEqual(solver.receive(), verdict)
                solver.input.write(encode("(pop 1)\r\n"))

    def test_utf16(self):
        for encoding in ("utf-16", "utf-16-be"):
            with self.subTest(encoding):
                self.converse(codecs.getincrementalencoder(encoding)().encode)

    def test_a_gzip_member_for_each_command(self):
        self.converse(lambda text: gzip.compress(text.encode()))

    def test_gzip_that_is_flushed(self):
        packer = zlib.compressobj(wbits=31)
        self.converse(lambda text: packer.compress(text.encode()) + packer.flush(zlib.Z_SYNC_FLUSH))


class Refusals(ScratchTest):
    def assert_refused(self, program, data, cause):
        path = self.folder / "input"
        path.write_bytes(data)
        status, output, errors = run([program, path])
        self.assertEqual(status, 2)
        self.assertIn(cause, errors)
        self.assertNotRegex(output, r"(?m)^(sat|unsat|\(constraint)")

    def test_the_cause_is_named_and_no_verdict_is_given(self):
        for suffix, (program, text) in READERS.items():
            packed = gzip.compress(text.encode())
            for cause, data in [
                ("gzip data is cut off", packed[: len(packed) // 2]),
                ("gzip data is cut off", packed[:-1]),
                ("gzip data is corrupt", packed[:-8] + bytes(4) + packed[-4:]),
                ("follows the end of its gzip data", packed + b"more"),
                ("gzip twice", gzip.compress(packed)),
                ("UTF-32", text.encode("utf-32")),
                ("middle of a character", text.encode("utf-16")[:21]),
                ("surrogate", ("\ufeff\ud800" + text).encode("utf-16-le", "surrogatepass")),
            ]:
                with self.subTest(f"{suffix}, {cause}"):
                    self.assert_refused(program, data, cause)

    def test_invisible_characters_are_named(self):
        for text in ("(assert (not{}true))(check-sat)", "(constraint ((not{}true)))"):
            for character, cause in (("\xa0", "no-break space"), ("\x1b[0m", "colour code")):
                self.assert_refused(EHCSOLVE, text.format(character).encode(), cause)

    def test_other_formats_are_named(self):
        for cause, start in [
            ("bzip2", b"BZh91AY&SY"),
            ("xz", b"\xfd7zXZ\0"),
            ("zstd", b"\x28\xb5\x2f\xfd"),
            ("zip archive", b"PK\3\4"),
            ("UTF-32", "(".encode("utf-32-le")),
            ("UTF-32", "(".encode("utf-32-be")),
        ]:
            with self.subTest(cause):
                self.assert_refused(EHCSOLVE, start, cause)

    def test_damage_at_the_end_of_a_long_file_stops_a_verdict_at_its_start(self):
        filler = random.Random(1).randbytes(200_000).hex()
        packed = gzip.compress(f"{SAFE}; {filler}".encode())
        self.assert_refused(EHCSOLVE, packed[:-8] + bytes(8), "corrupt")

    def test_a_bomb_meets_the_limit(self):
        packer = zlib.compressobj(wbits=31)
        mebibyte = b" " * 2**20
        first, again = (packer.compress(mebibyte) + packer.flush(zlib.Z_FULL_FLUSH) for _ in "12")
        self.assert_refused(EHCSOLVE, first + again * 4096, "limit of 256 MiB")
        self.assert_refused(IRT2EHC, gzip.compress(mebibyte) * 4096, "limit of 256 MiB")

    def test_so_does_endless_text(self):
        status, _, errors = run(["sh", "-c", 'yes | "$0"', IRT2EHC])
        self.assertEqual(status, 2)
        self.assertIn("larger than the limit of 256 MiB", errors)


if __name__ == "__main__":
    unittest.main()
