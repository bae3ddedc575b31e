"""The figures show what the command gives today. If they no longer do, run `make figures`."""
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from support.command import FOOTHOLD, PATIENCE, SOURCES

DOC = SOURCES / "doc"
FIGURES = sorted((DOC / "figures").glob("*.svg"))
PAGES = [(DOC / f"{name}.md").read_text(encoding="utf-8")
         for name in ("method", "error-bounds", "planner", "explain", "tutorial")]


class Figures(unittest.TestCase):
    def test_committed_figures_are_those_drawn_today(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            subprocess.run([sys.executable, "-B", SOURCES / "bench" / "figures" / "figures.py",
                            "--foothold", FOOTHOLD, "--into", folder], timeout=PATIENCE, check=True)
            drawn = sorted(Path(folder).iterdir())
            self.assertEqual([path.name for path in drawn], [path.name for path in FIGURES])
            for fresh, committed in zip(drawn, FIGURES):
                with self.subTest(committed.name):
                    self.assertTrue(fresh.read_bytes() == committed.read_bytes(),
                                    "run `make figures`, and look at the result")

    def test_each_figure_is_shown(self) -> None:
        shown = set(re.findall(r"\]\(figures/([\w.-]+)\)", "".join(PAGES)))
        self.assertEqual(shown, {path.name for path in FIGURES})

    def test_the_sources_that_the_pages_name_exist(self) -> None:
        named = set(re.findall(r"`((?:src|predicates|tests)/[^`]*)`", "".join(PAGES)))
        self.assertTrue(named)
        self.assertEqual([name for name in named if not any(SOURCES.glob(name))], [])


if __name__ == "__main__":
    unittest.main()
