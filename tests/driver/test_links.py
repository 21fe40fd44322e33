"""The links of the README and of the manual lead to files and headings that exist."""

from __future__ import annotations

import re
import unittest
from collections import Counter
from pathlib import Path
from urllib.parse import unquote, urlsplit

from scratch import ScratchTest

PROJECT = Path(__file__).resolve().parents[2]
PAGES = [PROJECT / "README.md", *sorted((PROJECT / "docs").rglob("*.md"))]

FENCED = re.compile(r"(?ms)^ *```.*?^ *```")
INLINE_CODE = re.compile(r"(?s)(`+).+?\1")
LINK = re.compile(r"\]\(([^)\s]+)")


def prose(page: Path) -> str:
    return FENCED.sub("", page.read_text(encoding="utf-8"))


def links(page: Path) -> list[str]:
    """Those that stay within the project."""
    targets = LINK.findall(INLINE_CODE.sub("", prose(page)))
    return [target for target in targets if not urlsplit(target).scheme]


def anchors(page: Path) -> set[str]:
    """As GitHub makes them of the headings. One that is repeated gets a number."""
    names = Counter(
        re.sub(r"\]\(.*?\)|[^\w -]", "", heading.strip().lower()).replace(" ", "-")
        for heading in re.findall(r"(?m)^#+ (.*)", prose(page))
    )
    return {f"{name}-{i}" if i else name for name, count in names.items() for i in range(count)}


def is_sound(page: Path, link: str) -> bool:
    path, _, anchor = unquote(link).partition("#")
    target = page.parent / path if path else page
    return target.exists() and (not anchor or anchor in anchors(target))


def broken(page: Path) -> list[str]:
    return [link for link in links(page) if not is_sound(page, link)]


class Links(ScratchTest):
    def test_none_is_broken(self) -> None:
        self.assertGreater(sum(len(links(page)) for page in PAGES), len(PAGES))
        for page in PAGES:
            with self.subTest(page.name):
                self.assertEqual(broken(page), [])

    def test_broken_ones_are_found(self) -> None:
        self.write("b.md", "# With `exists`, twice\n## Use\n## Use\n```sh\n# Comment\n```\n")
        sound = ["b.md", "b.md#with-exists-twice", "b.md#use-1", "#top"]
        wrong = ["c.md", "b.md#use-2", "b.md#comment", "#use"]
        text = "".join(f"[`a`\nlink]({link}) " for link in sound + wrong)
        self.assertEqual(broken(self.write("a.md", f"# Top\n`[x](code)` {text}")), wrong)


if __name__ == "__main__":
    unittest.main()
