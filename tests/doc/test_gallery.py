"""The gallery shows what the command gives today. If it no longer does, run `make gallery`."""
import re
import subprocess
import sys
import unittest

from support.command import FOOTHOLD, PATIENCE, SOURCES

FOLDER = SOURCES / "doc" / "gallery"
GENERATOR = SOURCES / "bench" / "gallery" / "gallery.py"
PAGE = FOLDER.with_suffix(".md").read_text(encoding="utf-8")


def gallery(*arguments: str) -> str:
    return subprocess.run([sys.executable, "-B", GENERATOR, "--foothold", FOOTHOLD,
                           *arguments], text=True, stdout=subprocess.PIPE, timeout=PATIENCE,
                          check=True).stdout


class Gallery(unittest.TestCase):
    def test_named_terrains(self) -> None:
        """Only the exact rows: what floats say may depend on the platform."""
        shown = re.findall(r"^### (\S+)$.*?with R = (\S+):\s+```text\n(.*?)```.*?^(\| exact .*?)$",
                           PAGE, re.S | re.M)
        self.assertCountEqual([case[0] for case in shown],
                              [path.stem for path in FOLDER.glob("*.wkt")])
        for name, reach, wkt, exact in shown:
            with self.subTest(name):
                printed = gallery("case", name)
                self.assertIn(f"{wkt}\nR = {reach}\n", printed)
                self.assertIn(exact, printed.splitlines())
                self.assertTrue((FOLDER / f"{name}.svg").exists())

    def test_pictures_name_the_assumption_that_fails(self) -> None:
        for name, words in (("three-circles", "three circles meet"), ("touching", "polygons touch"),
                            ("r-apart", "are R apart"), ("2r-apart", "are 2R apart"),
                            ("h1-bare", "(H1)"), ("h2-two-corners", "(H2)"),
                            ("h3-tangent", "(H3)"), ("h4-midpoint", "(H4)")):
            self.assertIn(words, (FOLDER / f"{name}.svg").read_text(encoding="utf-8"), name)

    def test_floats_are_right_in_general_position(self) -> None:
        for family in ("generic", "generic-walls", "generic-bay"):
            self.assertIn(f"| `{family}` | 0.0% | 10 | 0 | 0 | 0 |",
                          gallery("share", family, "--count", "10"))

    def test_a_seed_fixes_its_terrain(self) -> None:
        first, again, other = (gallery("random", "nudged", seed) for seed in "112")
        self.assertEqual(first, again)
        self.assertNotEqual(first, other)


if __name__ == "__main__":
    unittest.main()
