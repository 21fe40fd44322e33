"""Output that nobody reads, or that has no room."""

import os
import signal
import subprocess
import unittest
from pathlib import Path

from irt_program import IRT2EHC
from problems import HARD, SAFE
from program import EHCSOLVE, PATIENCE

PROGRAM = "one :: {v:Int | v > 0}\none = 1\n"


def run(command, text, output, **more):
    done = subprocess.run(
        command,
        input=text,
        stdout=output,
        stderr=subprocess.PIPE,
        text=True,
        timeout=PATIENCE,
        **more,
    )
    return done.returncode, done.stderr


class ClosedPipe(unittest.TestCase):
    def check_quiet_end(self, program, text):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        for restored in (True, False):  # Python, like many callers, ignores SIGPIPE
            with self.subTest(restored=restored):
                ending = run([program], text, writer, restore_signals=restored)
                self.assertEqual(ending, (-signal.SIGPIPE, ""))

    def test_irt2ehc(self):
        self.check_quiet_end(IRT2EHC, PROGRAM)

    def test_ehcsolve(self):
        self.check_quiet_end(EHCSOLVE, SAFE)

    def test_ehcsolve_does_not_go_on_solving(self):
        self.check_quiet_end(EHCSOLVE, HARD)


class FullDisk(unittest.TestCase):
    def test_it_is_an_error(self):
        for command, text in [
            ([EHCSOLVE], SAFE),
            ([IRT2EHC], PROGRAM),
            ([IRT2EHC, "-o", "/dev/full"], PROGRAM),
        ]:
            with self.subTest(command), Path("/dev/full").open("w") as full:
                status, complaint = run(command, text, full)
                self.assertEqual(status, 2)
                self.assertIn("No space left", complaint)


if __name__ == "__main__":
    unittest.main()
