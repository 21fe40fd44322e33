"""The live line on a terminal."""

import os
import pty
import select
import struct
import termios
import unittest
from fcntl import ioctl
from unittest import mock

from coprocess import Coprocess
from problems import HARD
from program import PATIENCE, ehcsolve

ERASE = "\r\x1b[K"


class Terminal(unittest.TestCase):
    def setUp(self):
        self.screen, self.terminal = pty.openpty()
        self.addCleanup(os.close, self.screen)
        self.addCleanup(os.close, self.terminal)

    def solver(self, *options, kind="xterm"):
        with mock.patch.dict(os.environ, TERM=kind):
            return Coprocess(*options, stderr=self.terminal)

    def shown_until(self, done):
        shown = ""
        while not done(shown):
            self.assertTrue(select.select([self.screen], [], [], PATIENCE)[0], shown)
            shown += os.read(self.screen, 4096).decode()
        return shown

    def shown_by_timeout(self, *options, kind="xterm"):
        with self.solver("--timeout=1.5", *options, kind=kind) as solver:
            solver.send(HARD)
            self.assertEqual(solver.receive(), "unknown")
            return self.shown_until(lambda shown: shown.endswith("timeout\r\n"))

    def test_it_has_the_time_and_the_engines_and_fits_the_width(self):
        ioctl(self.terminal, termios.TIOCSWINSZ, struct.pack("4H", 24, 30, 0, 0))
        with self.solver("--engine=spacer,bmc") as solver:
            solver.send(HARD)
            shown = self.shown_until(lambda shown: shown.count("spacer ") >= 3)
        _, *lines, _ = shown.split(ERASE)
        self.assertRegex(lines[-1], r"^\d+ s  spacer \d+\.\d s, ")
        self.assertLess(max(map(len, lines)), 30)
        self.assertNotIn("\n", shown)

    def test_it_is_erased_before_the_answer(self):
        self.assertEqual(self.shown_by_timeout().rpartition(ERASE)[2], "ehcsolve: timeout\r\n")

    def test_a_dumb_terminal_gets_none(self):
        self.assertNotIn(ERASE, self.shown_by_timeout(kind="dumb"))

    def test_nor_does_a_log(self):
        self.assertNotIn(ERASE, self.shown_by_timeout("-v"))

    def test_nor_does_a_file(self):
        with mock.patch.dict(os.environ, TERM="xterm"):
            self.assertEqual(ehcsolve("--timeout=1.5", stdin=HARD).stderr, "ehcsolve: timeout\n")


if __name__ == "__main__":
    unittest.main()
