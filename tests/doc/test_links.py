"""Every relative link in the README and the manual leads to a file, and to a heading in it."""
import re
import tempfile
import unittest
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import unquote

from support.command import SOURCES

PAGES = [*SOURCES.glob("*.md"), *(SOURCES / "doc").rglob("*.md")]
LINK = re.compile(r"""\]\(([^)\s]+)|^\[[^]]+\]: +(\S+)|\b(?:src|href)="([^"]+)""", re.M)


def without_listings(page: Path) -> str:
    return re.sub(r"(?ms)^ *```.*?^ *```", "", page.read_text("utf-8"))


def anchors(page: Path) -> set[str]:
    """As GitHub names them: a repeated heading gets -1, -2 and so on."""
    text, seen = without_listings(page), Counter()
    found = set(re.findall(r'<a (?:id|name)="([^"]+)"', text))
    for heading in re.findall(r"(?m)^#+ +(.*)", text):
        words = re.sub(r"\]\([^)]*\)|<[^>]*>", "", heading).strip().lower()
        name = re.sub(r"[^\w -]", "", words).replace(" ", "-")
        found.add(f"{name}-{seen[name]}" if seen[name] else name)
        seen[name] += 1
    return found


def links(page: Path) -> Iterator[tuple[str, Path, str]]:
    """Each relative link as it is written, its file and its anchor."""
    for found in LINK.finditer(re.sub(r"`[^`]*`", "", without_listings(page))):
        link = found[found.lastindex]
        if not re.match(r"\w+:", link):
            file, _, anchor = unquote(link).partition("#")
            yield link, (page.parent / file).resolve() if file else page, anchor


def broken(page: Path) -> list[str]:
    targets = {file for _, file, anchor in links(page) if anchor and file.is_file()}
    known = {file: anchors(file) for file in targets}
    return [link for link, file, anchor in links(page)
            if not file.exists() or anchor and anchor not in known.get(file, ())]


class Links(unittest.TestCase):
    def test_links_and_anchors_resolve(self) -> None:
        self.assertGreater(len(PAGES), 10)
        for page in PAGES:
            with self.subTest(page.name):
                self.assertEqual(broken(page), [])

    def test_the_readme_lists_every_page(self) -> None:
        listed = {file for _, file, _ in links(SOURCES / "README.md")}
        self.assertEqual(set((SOURCES / "doc").glob("*.md")) - listed, set())

    def test_the_sources_that_pages_name_exist(self) -> None:
        path = re.compile(r"`((?:src|predicates|include|tests|bench|build-aux|doc)/[\w/]*\w\.\w+)`")
        for page in PAGES:
            with self.subTest(page.name):
                named = path.findall(without_listings(page))
                self.assertEqual([name for name in named if not (SOURCES / name).exists()], [])

    def test_a_broken_link_is_noticed(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            page = Path(folder) / "a.md"
            page.write_text("# JSON, `v1`\n# Two\n# Two\n```\n# code [x](no.md)\n```\n"
                            "[a](#json-v1) [b](a.md#two-1) [c](https://example.org) `[d](no.md)`\n"
                            "[e](#code) ![f](b.svg) [g](a.md#two-2)\n")
            self.assertEqual(broken(page), ["#code", "b.svg", "a.md#two-2"])


if __name__ == "__main__":
    unittest.main()
