"""Every program in the manual gives the result that it states."""

import re
import unittest

from irt_program import PROJECT, require_as_stated

EXAMPLE = re.compile(r"^```haskell\n(.*?)^```", re.MULTILINE | re.DOTALL)


class Examples(unittest.TestCase):
    def test_each_is_as_stated(self):
        for page in ("irt-tutorial.md", "irt.md"):
            examples = EXAMPLE.findall((PROJECT / "docs" / page).read_text(encoding="utf-8"))
            self.assertTrue(examples, f"{page} has no example")
            for number, example in enumerate(examples, start=1):
                with self.subTest(page, example=number):
                    require_as_stated(example)


if __name__ == "__main__":
    unittest.main()
