"""A test case with a folder of its own."""

import tempfile
import unittest
from pathlib import Path


class ScratchTest(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name: str, text: str) -> Path:
        path = self.folder / name
        path.write_text(text)
        return path

    def write_program(self, name: str, shell_code: str) -> Path:
        path = self.write(name, f"#!/bin/sh\n{shell_code}\n")
        path.chmod(0o755)
        return path
